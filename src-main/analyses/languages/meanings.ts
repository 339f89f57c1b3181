// What a language is scored against: given dissimilarities, or else what its own triangles or attributes say.
import type { Dissimilarities } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { Language } from '../../model/languages.ts'
import { findItems } from '../../model/names.ts'
import { option, type Option } from '../../model/option.ts'
import { pairsAmong } from '../../model/pairs.ts'
import { counted, named } from '../../model/words.ts'
import { geometricDistances, geometricTypes } from '../../science/language/geometry.ts'
import { attributeDistance, lexiconOf, type Entry, type Lexicon } from '../../science/language/lexicon.ts'
import { overPairs } from '../../science/language/strings.ts'
import { seeded } from '../../science/random.ts'
import type { Context } from '../analysis.ts'

export interface NamedItems {
  name: string
  items: readonly string[]
}

export interface Meaningful {
  lexicon: Lexicon
  /** Over the lexicon's pairs. Languages with the same items get the very same array. */
  values: Float64Array
  source: string
}

export const LEAST_ITEMS = 4

export const geometryOption = (use: string): Option<number> =>
  option.number({
    label: 'Type of geometric distance',
    help: `${use} 1 is location, 2 orientation, 3 shape and 4 size. 5 to 10 are the pairs 1+2, 1+3, 1+4, 2+3, 2+4 and 3+4; 11 to 14 leave out 4, 3, 2 and 1; 15 is all four.`,
    default: 15,
    min: 1,
    max: 15,
    whole: true,
    advanced: true,
  })

const countsFrom = (items: readonly string[], first: number): boolean =>
  items.length > 0 && items.every((item, at) => item === String(at + first))

/** Each item's position in `other`, or −1. Static triangles are numbered from 0, but a file's unnamed rows from 1. */
export function positionsIn(items: readonly string[], other: NamedItems, warn: Context['warn']): number[] {
  if (!countsFrom(items, 0) || !countsFrom(other.items, 1)) return findItems(items, other.items)
  if (items.length !== other.items.length) return items.map(() => -1)
  warn(
    `The items of “${other.name}” have no names, so its first row was taken to be item 0, its second item 1, and so on.`,
  )
  return [...items.keys()]
}

/** The entries that `other` has, with their positions in it. Null if there are too few. */
export function entriesIn(
  { entries }: Lexicon,
  other: NamedItems,
  warn: Context['warn'],
): (Entry & { at: number })[] | null {
  const items = entries.map(({ item }) => item)
  const found = positionsIn(items, other, warn)
  const kept = entries.map((entry, k) => ({ ...entry, at: found[k] })).filter(({ at }) => at >= 0)
  if (kept.length < LEAST_ITEMS) return null
  const lacking = items.filter((_, k) => found[k] < 0)
  if (lacking.length > 0) warn(`Left out, because “${other.name}” does not have them: ${named(lacking)}.`)
  return kept
}

export function mismatch(name: string, { entries }: Lexicon, other: NamedItems): InputError {
  const items = entries.map(({ item }) => item)
  if (items.length === 0)
    return new InputError(
      `“${name}” does not say what its messages name. Import it with a column of items or attributes.`,
    )
  const has = (names: readonly string[]): string => `${counted(names.length, 'item')} (${named(names, 3)})`
  return new InputError(
    `“${name}” and “${other.name}” need at least ${LEAST_ITEMS} items in common. The first has ${has(items)}; the ` +
      `second has ${has(other.items)}. Choose data about the same items, under the same names.`,
  )
}

/** At most `most`, drawn at random and kept in order. */
export function sampleOf<T>(list: readonly T[], most: number, seed: number): T[] {
  const kept = new Set(
    list.length > most
      ? seeded(seed, most)
          .shuffle([...list.keys()])
          .slice(0, most)
      : list.keys(),
  )
  return list.filter((_, at) => kept.has(at))
}

export function trianglesOf({ entries }: Lexicon): number[][] | undefined {
  return entries.length > 0 && entries.every(({ triangle }) => triangle)
    ? entries.map(({ triangle }) => triangle!)
    : undefined
}

interface Settings {
  geometry: number
  mostItems: number
  seed: number
}

export class Meanings {
  readonly #settings: Settings
  readonly #warn: Context['warn']
  readonly #known = new Map<string, unknown>()

  constructor(settings: Settings, warn: Context['warn']) {
    this.#settings = settings
    this.#warn = warn
  }

  /** Makes a thing once per key, so that languages with the same items can share their permutations. */
  once<T>(key: unknown, make: () => T): T {
    const text = JSON.stringify(key)
    if (!this.#known.has(text)) this.#known.set(text, make())
    return this.#known.get(text) as T
  }

  geometry(triangles: number[][]): (type: number) => Float64Array {
    return this.once(['geometry', triangles], () => geometricDistances(triangles))
  }

  /** Null if they have too few items in common. */
  given(language: Language, given: Dissimilarities & NamedItems): Meaningful | null {
    const found = entriesIn(lexiconOf(language), given, this.#warn)
    if (!found) return null
    // Every static set is numbered from 0, so names alone cannot tell one from another.
    const isOther = ({ at, triangle }: Entry & { at: number }): boolean =>
      !!triangle && this.once(['triangle', given.name, at], () => String(triangle)) !== String(triangle)
    if (found.some(isOther))
      this.#warn(
        `These languages give the same numbers to different triangles, so “${given.name}” can be right for only some of them. Measure each static set against its own ratings.`,
      )
    const entries = this.#fewer(found)
    const positions = entries.map(({ at }) => at)
    const values = this.once([given.name, positions], () => {
      const among = pairsAmong(given.values, given.items.length, positions)
      const missing = among.filter(Number.isNaN).length
      if (missing > 0)
        this.#warn(`“${given.name}” lacks ${counted(missing, 'pair')}. Structure is measured over the others.`)
      return among
    })
    return { lexicon: { symbols: language.symbols, entries }, values, source: given.name }
  }

  /** Null if the language has neither triangles nor attributes for enough items. */
  own(language: Language): Meaningful | null {
    if (!language.triangles && language.attributes.length === 0) return null
    const whole = lexiconOf(language, !language.triangles)
    if (whole.entries.length < LEAST_ITEMS) return null
    const lexicon = { ...whole, entries: this.#fewer(whole.entries) }
    const triangles = language.triangles && trianglesOf(lexicon)
    const { geometry } = this.#settings
    if (triangles) {
      const source = `the triangles’ geometry (${geometricTypes[geometry - 1].replaceAll('+', ', ')})`
      return { lexicon, values: this.geometry(triangles)(geometry), source }
    }
    const attributes = lexicon.entries.map((entry) => entry.attributes)
    const values = this.once(['attributes', attributes], () => overPairs(attributes, attributeDistance))
    return { lexicon, values, source: 'the share of attributes that differ' }
  }

  #fewer<T>(entries: T[]): T[] {
    const { mostItems, seed } = this.#settings
    if (entries.length > mostItems)
      this.#warn(`Only a random ${mostItems.toLocaleString('en-US')} of ${counted(entries.length, 'item')} were used.`)
    return sampleOf(entries, mostItems, seed)
  }
}
