// An iterated learning experiment is a study whose task is `chain`. Scripts and attempts are saved in project files.
import type { Ref } from './artifacts.ts'
import type { Field } from './fields.ts'
import type { ChainDesign } from './languages.ts'
import type { Overview, Stimulus } from './studies.ts'

export const chainTask = 'chain'
export const isChainDesign = ({ task }: { task: string }): boolean => task === chainTask

export const chainName = (chain: number): string => String.fromCharCode(65 + chain)
/** In communication. A directs the dynamic trials, so only A's words are passed on. */
export const roleNames = ['A', 'B']

/** What gets a name: a position in the design's stimuli, or the corners of a triangle that was drawn for one trial. */
export type Meaning = number | number[]

export interface TestTrial {
  set: 'dynamic' | 'static'
  /** Its position in that set. */
  at: number
  /** In communication: what the matcher picks from, row by row, and where the target is among them. */
  array?: Meaning[]
  target?: number
}

/** All that chance decides for one generation. It holds no participant's words, so that they can be erased. */
export interface Script {
  /** In trial order. */
  dynamic: Meaning[]
  static: Meaning[]
  /** Positions in the previous generation's dynamic set. */
  training: number[]
  miniTests: number[]
  trials: TestTrial[]
  /** Only generation 0 has these. */
  words?: { dynamic: string[]; static: string[] }
}

/** The researcher's change to what is taught. Later ones override earlier ones. */
export interface Replacement {
  /** In the dynamic set. */
  positions: number[]
  taught: string
  reason: string
  at: string
}

/** One try at one generation of one chain. A generation that is run again has several, all but one set aside. */
export interface Attempt {
  id: number
  chain: number
  generation: number
  /** The attempt whose language is taught, and how many of that one's replacements had been made by then. */
  source: number | null
  sourceReplacements: number
  script: Script
  /** A seat is released if its participant stops before the game, and another takes the role. */
  seats: { session: number; role: number; released: boolean }[]
  replacements: Replacement[]
  startedAt: string
  /** When the last test trial was answered. */
  completedAt: string | null
  passedAt: string | null
  setAsideAt: string | null
  /** Why it was set aside. */
  reason: string | null
}

export interface Place {
  chain: number
  generation: number
  role: number
}

export interface BoardCell {
  /** `later` waits for the generation before it, and `partner` for a second participant. */
  state: 'later' | 'free' | 'partner' | 'running' | 'review' | 'passed' | 'withdrawn'
  attempt: number | null
  participants: string[]
  /** From 0 to 1. */
  progress: number
  /** Distinct words in the dynamic set, once it is complete. */
  words: number | null
}

export interface Board {
  /** Per chain, from generation 0. */
  cells: BoardCell[][]
  next: Place | null
  sessions: Overview['sessions']
  setAside: { attempt: number; chain: number; generation: number; participants: string[]; reason: string }[]
  /** In the complete generations of a communication experiment. */
  failedTrials: number
}

/** One generation's dynamic set, as the researcher reviews it. */
export interface Review {
  /** In alphabetical order. */
  words: { word: string; taught: string; stimuli: Stimulus[] }[]
  replacements: (Replacement & { word: string })[]
  /** No later generation has begun to learn it. */
  changeable: boolean
  miniTests: { right: number; total: number }
  refusals: number | null
  successes: { right: number; total: number } | null
}

/** What languages are scored against: dissimilarities of the static set, and ratings of the failed trials. */
export interface ChainRatings {
  meanings?: Ref
  mistakes?: Ref
}

export interface ChainCatalogue {
  designs: { name: ChainDesign; title: string; purpose: string }[]
  /** The options of each page of the wizard. */
  pages: Record<'chains' | 'stimuli' | 'language' | 'training' | 'test', Record<string, Field>>
  consent: string
  instructions: string
  debriefing: string
}
