// A study is one version of a design, and the sessions that were run with it. Designs are saved in project files.
import { z } from 'zod'
import type { Attempt } from './chain-experiments.ts'
import type { Field } from './fields.ts'
import { limits } from './limits.ts'
import type { Figure } from './results.ts'
import { hash } from './schemas.ts'
import type { Ending, Response, Step } from './screens.ts'

const line = z.string().trim().max(500, 'may have at most 500 characters')
const page = z.string().max(20_000, 'may have at most 20,000 characters')

/** With no picture, sound or triangle, the name is shown as a word. */
export const stimulus = z.object({
  name: line,
  picture: hash.optional(),
  thumbnail: hash.optional(),
  sound: hash.optional(),
  /** x and y of three corners, on a canvas of 500 × 500 with y downward. The first corner has a spot. */
  triangle: z.array(z.number().min(0).max(500)).length(6).optional(),
})
export type Stimulus = z.infer<typeof stimulus>

export const design = z.object({
  name: line,
  task: z.string(),
  stimuli: z.array(stimulus).max(limits.items, `may be at most ${limits.items}`),
  options: z.record(z.string(), z.unknown()),
  consent: page,
  instructions: page,
  debriefing: page,
  questions: z.array(z.object({ text: line, choices: z.array(line).max(12), correct: z.int().nonnegative() })).max(20),
})
export type Design = z.infer<typeof design>

export const sessionKinds = ['real', 'preview', 'simulated'] as const
export type SessionKind = (typeof sessionKinds)[number]

export interface TaskInfo {
  name: string
  title: string
  purpose: string
  options: Record<string, Field>
  /** To start from. */
  instructions: string
}

export interface Preset {
  title: string
  about: string
  design: Partial<Design> & Pick<Design, 'task' | 'options'>
  /** How many triangles to generate. */
  triangles?: number
}

export interface Catalogue {
  tasks: TaskInfo[]
  /** The options that every task has. */
  procedure: Record<string, Field>
  presets: Preset[]
  consent: string
  debriefing: string
}

export interface Estimate {
  /** Of the longest list, with practice and catch trials. */
  trials: number
  minutes: number
  /** After this many participants, all lists have been done once. */
  lists: number
  participants: number
  /** What gets the wanted number of ratings, such as "pair". */
  unit: string
  wanted: number
  /** Only some pairs are rated, too few to give a space. */
  scattered?: boolean
}

export interface StudySummary {
  id: number
  name: string
  version: number
  /** New participants may join. */
  open: boolean
  network: boolean
  /** Real participants have joined. */
  frozen: boolean
}

export interface Links {
  here: string
  preview: string
  /** One per address of this computer; none while the lab network is off. */
  network: string[]
}

export interface Session {
  id: number
  participant: string
  /** Decides the list, the order and the sides. */
  slot: number
  steps: number
  position: number
  ending: Ending | null
  /** Why its feature ratings are not analysed. Raters of pairs are excluded from their ratings instead. */
  leftOut: string | null
  completionCode: string
  startedAt: string
  lastSeenAt: string
  gaps: { index: number; cause: 'reload' | 'connection'; seconds: number }[]
}

export interface Answer {
  step: Step
  response: Response
  milliseconds: number
  savedAt: string
}

export interface Participation extends Session {
  answers: Answer[]
}

/** Everything that one kind of participant has given to one study. */
export interface Collected {
  design: Design
  version: number
  kind: SessionKind
  /** For simulated participants: each item's place in the space that they answered from. */
  planted: number[][] | null
  sessions: Participation[]
  /** Of a chain experiment. */
  attempts?: Attempt[]
}

export interface Overview {
  sessions: (Session & {
    /** In a chain, such as “B3”. */
    place?: string
    catchPassed: number
    catchTotal: number
    agreement: number | null
    medianSeconds: number | null
  })[]
  /** Of pairs, or of items on features. */
  coverage: { total: number; rated: number; enough: number }
  figures: Figure[]
}

/**
 * `Collected` is saved and passed between threads as lines of JSON, which the engine can put together without parsing:
 * first everything but the answers, and then [session, step, response, milliseconds, savedAt] for each answer, in order.
 */
export function parseCollected(text: string): Collected {
  const [first, ...lines] = text.trimEnd().split('\n')
  const collected = JSON.parse(first) as Collected
  const sessions = new Map(
    collected.sessions.map((session) => [session.id, Object.assign(session, { answers: [] as Answer[] })]),
  )
  for (const one of lines) {
    const [session, step, response, milliseconds, savedAt] = JSON.parse(one) as [number, Step, Response, number, string]
    sessions.get(session)?.answers.push({ step, response, milliseconds, savedAt })
  }
  return collected
}

/** Replacements go with the words that they replaced. */
export function withoutSeat(attempt: Attempt, session: number): Attempt {
  const authored = attempt.seats.some((seat) => seat.session === session && seat.role === 0 && !seat.released)
  return {
    ...attempt,
    seats: attempt.seats.filter((seat) => seat.session !== session),
    replacements: authored ? [] : attempt.replacements,
  }
}

/** Null if that session is not in it. */
export function withoutSession(text: string, session: number): string | null {
  const [first, ...lines] = text.split('\n')
  const head = JSON.parse(first) as Collected
  const sessions = head.sessions.filter(({ id }) => id !== session)
  if (sessions.length === head.sessions.length) return null
  const attempts = head.attempts?.map((attempt) => withoutSeat(attempt, session))
  return [
    JSON.stringify({ ...head, sessions, attempts }),
    ...lines.filter((one) => !one.startsWith(`[${session},`)),
  ].join('\n')
}
