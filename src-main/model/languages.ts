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
  /** Of an imported log: every screen in order, as it was recorded ("TR-36", "MT-33", "BREAK", …). */
  sequence?: string[]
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

/** The original study's name for the experiment with each design. */
export const experimentNumbers: Record<ChainDesign, number> = { transmission: 1, limited: 2, communication: 3 }

export const designNames: Record<ChainDesign, string> = {
  transmission: 'Plain transmission',
  limited: 'Limited repeats',
  communication: 'Communication',
}

export const setNames = { static: 'Static set', dynamic: 'Dynamic set', both: 'Both sets' }
export type SetName = keyof typeof setNames

/** "x,y;x,y;x,y": how a triangle without a number is named in ratings. */
export function triangleName(corners: readonly number[]): string {
  return [0, 2, 4].map((at) => `${corners[at]},${corners[at + 1]}`).join(';')
}

/** In communication: whether the matcher picked the director's stimulus. */
export function wasUnderstood({ item, triangle, choice }: Naming): boolean {
  return triangle && choice?.triangle ? triangleName(triangle) === triangleName(choice.triangle) : choice?.item === item
}

/** What one generation said, as a Language. */
export function languageOf(generation: Generation, set: SetName = 'static'): Language {
  const namings = set === 'both' ? [...generation.static, ...generation.dynamic] : generation[set]
  const triangles = namings.flatMap(({ triangle }) => (triangle ? [triangle] : []))
  return {
    kind: 'language',
    messages: namings.map(({ word }) => word),
    symbols: 'letters',
    items: namings.map(({ item }) => item),
    attributes: [],
    ...(triangles.length > 0 && triangles.length === namings.length && { triangles }),
  }
}

/** Such as "Chain A, generation 10". */
export function generationName(chain: string, generation: number): string {
  return `Chain ${chain}, generation ${generation}`
}

/** Whether a path names a set or a log of the original folders, such as "A/3d" or "I/1logSubA". Editors add ".txt". */
export function chainFileOf(path: string): { generation: number; part: string } | null {
  const match = /(?:^|[\\/])(\d{1,4})(d|s|log|logSub[AB])(?:\.(?:txt|tsv))?$/i.exec(path)
  return match && { generation: Number(match[1]), part: match[2].toLowerCase() }
}
