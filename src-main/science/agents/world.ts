// What every world gives the agents: games to play, and a way to see them.
import type { Domain, SavedAgent, Scene, Views } from '../../model/agents.ts'
import type { Random } from '../random.ts'

export interface Games {
  count: number
  /** Candidates per game. */
  size: number
  /** Per game, what is shown, as a place in the world's meanings. */
  meanings: Uint16Array
  /** Game by game, the numbers of the captions. */
  candidates: Uint16Array
  /** Per game, the right candidate's place. */
  answers: Uint8Array
}

/** Test games are divided between the speakers once, so that every pair and every check meets the same ones. */
export interface TestGames extends Games {
  /** Per game, the share of the object that the first speaker sees. */
  visible: Float32Array
  pictures?: NonNullable<Scene['picture']>[]
}

export interface World {
  /** What can be shown: combinations of colour and shape, or the items of a space. */
  meanings: string[]
  heldOut: boolean[]
  /** With a value per meaning. */
  attributes: { name: string; values: (string | null)[] }[]
  captions: string[]
  words: string[]
  /** Per caption, the numbers of its words. */
  wording: number[][]
  training: Games
  tests: Record<Domain, TestGames>
}

export interface Sight {
  /** Numbers per view. */
  width: number
  /** Divides these training games anew between two agents, who are given in speaking order. */
  glimpse(games: readonly number[], agents: readonly number[], random: Random): Views | Promise<Views>
  /** The test games as an agent sees them, in either role. */
  examine(domain: Domain, agent: number): Views | Promise<Views>
  /** Where each agent has a network of its own that learns. */
  eyes?: {
    /** Takes the loss's slope in the latest glimpse, and returns the squared length of each speaker's gradient. */
    blame(slopes: Views): Promise<number[]>
    descend(scales: readonly number[], rate: number): Promise<void>
    /** Agents are numbered in the order in which they are added. */
    add(saved: SavedAgent['eyes'], seed: number): Promise<void>
    save(agent: number): Promise<NonNullable<SavedAgent['eyes']>>
  }
  close?(): void
}

export const domains: Domain[] = ['in', 'out']

/** The independent random streams of a seed. */
export const streams = {
  games: { training: 1, in: 2, out: 3 },
  cuts: 4,
  testViews: 5,
  heldOut: 6,
  graph: 7,
  weights: 8,
  epoch: 9,
  step: 10,
  tracked: 11,
  arithmetic: 12,
  classifier: 13,
  words: 14,
} as const

export function noGames(count: number, size: number): Games {
  const [meanings, candidates] = [new Uint16Array(count), new Uint16Array(count * size)]
  return { count, size, meanings, candidates, answers: new Uint8Array(count) }
}

/** Writes one game, with the answer at a random place among the distractors. */
export function deal(games: Games, game: number, target: number, distractors: number[], random: Random): void {
  games.answers[game] = random.below(games.size)
  games.candidates.set(distractors.toSpliced(games.answers[game], 0, target), game * games.size)
}

export function gamesAmong(games: Games, chosen: readonly number[]): Games {
  const { size } = games
  const some = noGames(chosen.length, size)
  chosen.forEach((game, at) => {
    some.meanings[at] = games.meanings[game]
    some.answers[at] = games.answers[game]
    for (let k = 0; k < size; k++) some.candidates[at * size + k] = games.candidates[game * size + k]
  })
  return some
}

export function rowsAmong(rows: Float32Array, width: number, chosen: readonly number[]): Float32Array {
  const some = new Float32Array(chosen.length * width)
  chosen.forEach((row, at) => some.set(rows.subarray(row * width, (row + 1) * width), at * width))
  return some
}

export const targetOf = ({ candidates, size, answers }: Games, game: number): number =>
  candidates[game * size + answers[game]]

/** The share of the object that a speaker sees, 0 being the first. */
export const seenBy = (speaker: number, visible: number): number => (speaker === 0 ? visible : 1 - visible)

export function scenesOf(world: World, domain: Domain, most: number): Scene[] {
  const { count, size, meanings, candidates, answers, visible, pictures } = world.tests[domain]
  return Array.from({ length: Math.min(most, count) }, (_, game) => ({
    meaning: world.meanings[meanings[game]],
    heldOut: world.heldOut[meanings[game]],
    candidates: [...candidates.subarray(game * size, (game + 1) * size)],
    answer: answers[game],
    visible: visible[game],
    ...(pictures && { picture: pictures[game] }),
  }))
}
