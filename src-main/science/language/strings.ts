// Messages as lists of symbols, and the distances between them.
import type { Language } from '../../model/languages.ts'
import { pairCount } from '../../model/pairs.ts'
import { lettersOf } from '../../model/words.ts'

export type Symbols = Language['symbols']

/** The form in which two ways of storing one message agree. */
export function plainMessage(message: string, symbols: Symbols): string {
  return symbols === 'spaced' ? symbolsOf(message, symbols).join(' ') : message.normalize('NFC')
}

export function symbolsOf(message: string, symbols: Symbols): string[] {
  const text = message.normalize('NFC')
  return symbols === 'spaced' ? text.split(/\s+/).filter(Boolean) : lettersOf(text)
}

/** Numbers each value by its first appearance. */
export function numbering<T>(): (value: T) => number {
  const numbers = new Map<T, number>()
  return (value) => numbers.get(value) ?? numbers.set(value, numbers.size).size - 1
}

/** Each message as the numbers of its symbols. */
export function coded(messages: readonly string[], symbols: Symbols): Int32Array[] {
  const numberOf = numbering<string>()
  return messages.map((message) => Int32Array.from(symbolsOf(message, symbols), numberOf))
}

let costs = new Int32Array(64)

/** Levenshtein's distance, with unit costs. */
export function editDistance(a: Int32Array, b: Int32Array): number {
  if (costs.length <= b.length) costs = new Int32Array(2 * b.length)
  const row = costs
  for (let j = 0; j <= b.length; j++) row[j] = j
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]
    let left = (row[0] = i + 1)
    for (let j = 0; j < b.length; j++) {
      const above = row[j + 1]
      left = row[j + 1] = Math.min(above + 1, left + 1, diagonal + (a[i] === b[j] ? 0 : 1))
      diagonal = above
    }
  }
  return row[b.length]
}

/** δ of Carr et al. (2017): edits per symbol of the longer message, from 0 to 1. */
export function stringDistance(a: Int32Array, b: Int32Array): number {
  return editDistance(a, b) / Math.max(1, a.length, b.length)
}

export function wordDistance(a: string, b: string): number {
  const [first, second] = coded([a, b], 'letters')
  return stringDistance(first, second)
}

/** In pair order. */
export function overPairs<T>(things: readonly T[], distance: (a: T, b: T) => number): Float64Array {
  const values = new Float64Array(pairCount(things.length))
  for (let i = 0, pair = 0; i < things.length; i++) {
    for (let j = i + 1; j < things.length; j++) values[pair++] = distance(things[i], things[j])
  }
  return values
}

export function stringDistances(messages: readonly string[], symbols: Symbols): Float64Array {
  return overPairs(coded(messages, symbols), stringDistance)
}

/** The distinct values with their counts, commonest first; ties keep their order. */
export function frequencies<T>(values: readonly T[]): [T, number][] {
  const counts = new Map<T, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}
