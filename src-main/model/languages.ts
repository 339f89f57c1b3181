// Languages, and the chains of learners that pass them on. These shapes are saved in project files.

/** Messages, with what each was said of. A message may recur, and so may an item. */
export interface Language {
  kind: 'language'
  /** As written, in any script. */
  messages: string[]
  /** `letters`: each message is one written word. `spaced`: it is opaque symbols with a space between them. */
  symbols: 'letters' | 'spaced'
  /** Per message, the item that it names. Empty where only the messages are known. */
  items: string[]
  /** Per message, properties of what it names, such as shape and colour. */
  attributes: { name: string; values: (string | null)[] }[]
  /** Per message, where the items are triangles: x and y of the three corners, the spotted one first. */
  triangles?: number[][]
}

export interface Stimulus {
  /** Static triangles are "0", "1", … in triangle order, as in their ratings. */
  item: string
  triangle?: number[]
}

/** One test trial. */
export interface Naming extends Stimulus {
  /** As typed. This is what is analysed. */
  word: string
  /** What the next generation learned in its place, where the researcher replaced it. */
  taught?: string
  note?: string
  /** Its place among the trials of its set, from 1. */
  position?: number
  time?: string
  /** In communication: what the matcher picked. */
  choice?: Stimulus
}

export interface Learner {
  /** Positions in the previous generation's dynamic set, in the order in which they were shown. */
  training: number[]
  miniTests: { target: string; answer: string }[]
  /** Words refused for overuse; null where that was not counted. */
  refusals: number | null
  startedAt?: string
  endedAt?: string
}

export interface Generation {
  /** Generation 0 is the random language, and has no learners. */
  number: number
  /** In trial order. It is taught to the next generation. */
  dynamic: Naming[]
  /** In item order, and the same items in every generation. It is only for measuring. */
  static: Naming[]
  /** One, or a director and a matcher. */
  learners: Learner[]
}

export type ChainDesign = 'transmission' | 'limited' | 'communication'

export interface Chain {
  name: string
  design: ChainDesign
  generations: Generation[]
}

export interface Chains {
  kind: 'chains'
  chains: Chain[]
  simulated?: boolean
}
