// What a participant is shown, and what they answer. Steps and responses are saved in project files.
import { z } from 'zod'

export interface Choice {
  label: string
  key: string
}

/** `items` are positions in the design's stimuli, from left to right. */
export type Screen = { items: number[] } & (
  | { type: 'text'; title: string; text: string }
  | { type: 'quiz'; questions: { text: string; choices: string[] }[] }
  | { type: 'scale'; prompt: string; choices: Choice[]; left: string; right: string }
  | { type: 'slider'; prompt: string; left: string; right: string }
  /** With `target`, the first item stands above the others and cannot be picked. */
  | { type: 'pick'; prompt: string; target: boolean }
  | { type: 'arrange'; prompt: string; arena: 'circle' | 'square' }
  | { type: 'brief'; prompt: string; choices: Choice[]; milliseconds: number; maskMilliseconds: number }
  // In chains. What is optional is filled in only as the screen is shown.
  /** The word appears after `delay` seconds. `speech` is the address of its sound. */
  | { type: 'word'; delay: number; word?: string; speech?: string }
  | { type: 'name'; prompt: string; letters: Letters; refused?: string }
  | { type: 'match'; prompt: string; word?: string }
  /** A matcher gets `target` and `choice`, which are places among the items, and a director a label per item. */
  | {
      type: 'feedback'
      sound: boolean
      right?: boolean
      word?: string
      target?: number
      choice?: number
      labels?: string[]
    }
  /** It takes no answer. `away`: nothing has been heard of the partner for a while. */
  | { type: 'wait'; text: string; away: boolean }
)
export type ScreenOf<Type extends Screen['type']> = Extract<Screen, { type: Type }>

/** Sliders run from 0 to this, and so do both sides of an arena. */
export const span = 1000

export const mostLetters = 20
export type Letters = 'latin' | 'any'

/** The form in which a word is saved and compared. */
export const typedWord = (text: string): string => text.trim().toLowerCase().normalize('NFC')

export function isWord(word: string, letters: Letters): boolean {
  const allowed = letters === 'latin' ? /^[a-z]+$/ : /^\p{L}[\p{L}\p{M}]*$/u
  return allowed.test(word) && word === typedWord(word) && [...word].length <= mostLetters
}

export const wordRule = (letters: Letters): string =>
  `A word has 1 to ${mostLetters} letters${letters === 'latin' ? ' from a to z' : ''}, and nothing else.`

export const response = z.strictObject({
  /** A button of a scale or a brief display, or the position of a picked item in the screen's `items`. */
  choice: z.int().nonnegative().optional(),
  choices: z.array(z.int().nonnegative()).max(50).optional(),
  position: z.int().min(0).max(span).optional(),
  /** x and y of each item, y downward. */
  places: z
    .array(z.tuple([z.number().min(0).max(span), z.number().min(0).max(span)]))
    .max(200)
    .optional(),
  /** From the frame that first showed the stimulus to the one that masked it. */
  shownMilliseconds: z.number().min(0).max(3_600_000).optional(),
  word: z
    .string()
    .max(2 * mostLetters)
    .optional(),
  /** Whether the browser let a word be spoken. */
  played: z.boolean().optional(),
})
export type Response = z.infer<typeof response>

type ChainPhase = 'training' | 'mini-test' | 'correction' | 'test' | 'directing' | 'matching' | 'outcome'

/** One screen of a session, with what the participant must not be told. */
export interface Step {
  phase: 'instructions' | 'quiz' | 'practice' | 'main' | 'catch' | 'break' | ChainPhase
  screen: Screen
  /** No answer is taken sooner. */
  seconds: number
  feature?: string
  /** The rating that each choice stands for. */
  scores?: number[]
  /** The slider's rating is its span minus its position. */
  reversed?: boolean
  /** What passes a catch trial or quiz. */
  expected?:
    { rating: [low: number, high: number] } | { choice: number } | { choices: number[] } | { twins: [number, number] }
  /** In a chain: a position in the language that is taught, or among the script's trials. */
  at?: number
  /** The word was refused for overuse, and the step was shown again. */
  refused?: boolean
  /** It is not shown until the partner has answered the step at this position. */
  waitsFor?: number
}

/** A stimulus as a participant's page gets it: never by its name, unless it is a word. */
export type Shown = { word: string } | { picture: string } | { sound: string } | { triangle: number[] }

/** `stopped`: its generation of a chain was set aside, through no fault of the participant. */
export type Ending = 'finished' | 'left' | 'failed' | 'stopped'

export interface Trial {
  /** How many answers came before. */
  index: number
  screen: Screen
  stimuli: Shown[]
  seconds: number
  /** Such as "Practice". */
  heading: string
  /** From 0 to 1. */
  progress: number
  /** A button must be clicked before this trial, which brings the pointer back to the middle. */
  pause: boolean
}

/** What the engine tells a participant's page to do next. */
export type Turn = { trial: Trial } | { ending: Ending; text: string; completionCode: string | null }

const token = z.string().regex(/^[0-9a-f]{32}$/)
const milliseconds = z.number().min(0).max(1e10)

/** All that a participant's page can ask. The token is made by the page, so that joining twice makes one session. */
export const participantRequests = {
  join: z.strictObject({ token }),
  isUnfinished: z.strictObject({ token }),
  resume: z.strictObject({ token }),
  answer: z.strictObject({
    token,
    index: z.int().nonnegative(),
    response,
    milliseconds,
    /** How long the page has been trying to send it. */
    waited: milliseconds.default(0),
  }),
  /** Replies as soon as the partner has moved, or else after a moment. */
  wait: z.strictObject({ token, waited: milliseconds.default(0) }),
  /** Tells the partner that this page is still there. */
  beat: z.strictObject({ token }),
  leave: z.strictObject({ token }),
  withdraw: z.strictObject({ token }),
}
export type ParticipantRequest<Name extends keyof typeof participantRequests> = z.infer<
  (typeof participantRequests)[Name]
>

export interface Welcome {
  consent: string
  open: boolean
  closedBecause?: string
  preview: boolean
  /** Sessions have a partner at another computer. */
  paired?: boolean
  /** Sessions play sounds by themselves, which browsers allow only after a click. */
  audible?: boolean
}
