// Calls for the wizard and the explorer of agents that talk; see api.ts.
import { z } from 'zod'
import type { Agents, Population, Scene } from './agents.ts'
import { ref } from './schemas.ts'

const agent = z.int().nonnegative()
const setUp = { options: z.record(z.string(), z.unknown()), start: z.array(ref).max(100), space: ref.optional() }

export const gameRequests = {
  'game/preview': z.object(setUp),
  'game/describe': z.object({ agents: ref }),
  /** `pair` is in speaking order, and counts from 0. */
  'game/replay': z.object({ agents: ref, pair: z.tuple([agent, agent]), domain: z.enum(['in', 'out']) }),
}

export interface Choice {
  /** Per candidate. */
  beliefs: number[]
  right: boolean
}

export interface Replay extends Scene {
  /** In speaking order, with the bits of each round. */
  speakers: { before: Choice; after: Choice; messages: number[][] }[]
}

export interface GameReplies {
  /** `seconds` is rough, and as if nothing were cached. */
  'game/preview': { population: Population; captions: string[]; scenes: Scene[]; seconds: number; warnings: string[] }
  'game/describe': Pick<Agents, 'population' | 'inherited'> & { onSpace: boolean }
  'game/replay': { captions: string[]; games: Replay[] }
}
