// Topographic similarity (Brighton and Kirby, 2006): do messages differ as much as their meanings do?
import { spearman } from '../stats/correlation.ts'
import { attributeDistance } from './lexicon.ts'
import { editDistance, frequencies, numbering, overPairs, stringDistance } from './strings.ts'

/** Only the coordinates that are not 0. */
type Sparse = Map<number, number>

function product(a: Sparse, b: Sparse): number {
  let total = 0
  for (const [k, value] of a) total += value * (b.get(k) ?? 0)
  return total
}

const vectorDistances = {
  cosine: (a: Sparse, b: Sparse): number =>
    a.size && b.size ? 1 - product(a, b) / Math.sqrt(product(a, a) * product(b, b)) : Number(a.size !== b.size),
  euclidean: (a: Sparse, b: Sparse): number =>
    Math.sqrt(Math.max(0, product(a, a) + product(b, b) - 2 * product(a, b))),
  jaccard(a: Sparse, b: Sparse): number {
    let shared = 0
    for (const k of a.keys()) if (b.has(k)) shared++
    return (a.size + b.size - 2 * shared) / Math.max(1, a.size + b.size - shared)
  },
}

const sequenceDistances = {
  edit: (a: Int32Array, b: Int32Array): number => (2 * editDistance(a, b)) / Math.max(1, a.length + b.length),
  'edit-longer': stringDistance,
  hamming: (a: Int32Array, b: Int32Array): number =>
    (a.length > b.length ? a : b).reduce((count, _, k) => count + Number(a[k] !== b[k]), 0),
}

export type MeaningDistance = 'hamming' | keyof typeof vectorDistances
export type MessageDistance = keyof typeof sequenceDistances | keyof typeof vectorDistances

/** An attribute whose values are all numbers is one coordinate; any other has one per value. */
function vectorsOf(attributes: readonly (string | null)[][]): Sparse[] {
  const coordinate = numbering<string>()
  const numeric = attributes.map((values) => values.every((value) => value?.trim() && Number.isFinite(Number(value))))
  return attributes[0].map((_, at) => {
    const entries = attributes.map((values, k): [number, number] =>
      numeric[k] ? [coordinate(`${k}`), Number(values[at])] : [coordinate(JSON.stringify([k, values[at]])), 1],
    )
    return new Map(entries.filter(([, value]) => value !== 0))
  })
}

/** `attributes` holds, per attribute, one value per message. Vector distances compare messages as counts of symbols. */
export function topographicSimilarity(
  messages: readonly Int32Array[],
  attributes: readonly (string | null)[][],
  meaning: MeaningDistance,
  message: MessageDistance,
): number {
  if (messages.length < 3 || attributes.length === 0) return NaN
  const meanings =
    meaning === 'hamming'
      ? overPairs(
          messages.map((_, at) => attributes.map((values) => values[at])),
          attributeDistance,
        )
      : overPairs(vectorsOf(attributes), vectorDistances[meaning])
  const forms =
    message === 'edit' || message === 'edit-longer' || message === 'hamming'
      ? overPairs(messages, sequenceDistances[message])
      : overPairs(
          messages.map((symbols) => new Map(frequencies([...symbols]))),
          vectorDistances[message],
        )
  // Distances that differ only by rounding are tied.
  const [x, y] = [meanings, forms].map((values) => values.map((value) => Math.round(value * 1e10)))
  return spearman(x, y)
}
