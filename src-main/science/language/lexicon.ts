// A language item by item. Tests shuffle whole items, since two uses of one item are not independent.
import { triangleName, type Language } from '../../model/languages.ts'
import { pairIndex } from '../../model/pairs.ts'
import { frequencies, numbering, overPairs, plainMessage, stringDistances, type Symbols } from './strings.ts'

export interface Entry {
  item: string
  /** Its commonest message. */
  word: string
  /** All its messages. */
  said: string[]
  triangle?: number[]
  attributes: (string | null)[]
}

export interface Lexicon {
  symbols: Symbols
  entries: Entry[]
}

/** Every pair of distinct messages is compared, so their number is bounded. */
const MOST_DISTINCT = 2_000

/** Where items have no names, or `byAttributes`, each combination of attributes is one item. */
export function lexiconOf(language: Language, byAttributes = false): Lexicon {
  const { messages, symbols, items, triangles } = language
  const entries = new Map<string, Entry>()
  messages.forEach((message, at) => {
    const attributes = language.attributes.map(({ values }) => values[at])
    const triangle = triangles?.[at]
    const own = byAttributes ? undefined : items[at] || (triangle && triangleName(triangle))
    if (!own && attributes.length === 0) return
    const key = JSON.stringify(own || attributes)
    const item = own || attributes.map((value) => value ?? 'none').join(', ')
    if (!entries.has(key)) entries.set(key, { item, word: '', said: [], triangle, attributes })
    entries.get(key)!.said.push(plainMessage(message, symbols))
  })
  return { symbols, entries: [...entries.values()].map((entry) => ({ ...entry, word: frequencies(entry.said)[0][0] })) }
}

/** How many of each item's messages `itemDistances` looks at. */
export function messagesPerItem({ entries }: Lexicon): number {
  const distinct = new Set(entries.flatMap(({ said }) => said)).size
  return distinct <= MOST_DISTINCT ? Infinity : Math.max(1, Math.floor(MOST_DISTINCT / entries.length))
}

/** Per pair of items, the mean δ between the messages for one and those for the other. */
export function itemDistances(lexicon: Lexicon): Float64Array {
  const most = messagesPerItem(lexicon)
  const used = lexicon.entries.map(({ said }) => said.slice(0, most))
  const distinct = [...new Set(used.flat())]
  const between = stringDistances(distinct, lexicon.symbols)
  const numberOf = numbering<string>()
  distinct.forEach(numberOf)
  const uses = used.map((said) =>
    frequencies(said).map(([message, count]) => ({ number: numberOf(message), share: count / said.length })),
  )
  return overPairs(uses, (first, second) => {
    let total = 0
    for (const a of first) {
      for (const b of second) {
        if (a.number !== b.number) total += a.share * b.share * between[pairIndex(distinct.length, a.number, b.number)]
      }
    }
    return total
  })
}

/** The distinct commonest words, and each item's place among them. */
export function wordGroups({ entries }: Lexicon): { words: string[]; groupOf: number[] } {
  const words = entries.map(({ word }) => word)
  return { words: [...new Set(words)], groupOf: words.map(numbering()) }
}

/** The share of attributes on which two things differ. */
export function attributeDistance(a: readonly unknown[], b: readonly unknown[]): number {
  let differing = 0
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) differing++
  return differing / a.length
}
