// How words go with meanings, as statistics that permutations.ts can test. Undefined values are NaN.
import { pairCount, pairIndex } from '../../model/pairs.ts'
import { dot } from '../linalg/vectors.ts'
import { completeCases, pearson } from '../stats/correlation.ts'
import { extent } from '../stats/describe.ts'

/** Less their mean. A missing value becomes 0, and so adds nothing to a product. */
export function centredValues(values: Float64Array): Float64Array {
  let [total, count] = [0, 0]
  for (const value of values) {
    if (Number.isNaN(value)) continue
    total += value
    count++
  }
  const [low, high] = extent(values)
  // Rounding must not pass for variation.
  const varies = high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high))
  return values.map((value) => (varies && !Number.isNaN(value) ? value - total / count : 0))
}

/** Over the places where `fixed` has a value. */
export function correlation(fixed: Float64Array, row: Float64Array): number {
  return fixed.some(Number.isNaN) ? pearson(...completeCases(fixed, row)) : pearson(fixed, row)
}

/** Sums of products over the full matrix: of pairs that share both items, one item, and none. */
function overlapSums(centred: Float64Array, size: number): [number, number, number] {
  const rowSums = new Float64Array(size)
  for (let i = 0, pair = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++, pair++) {
      rowSums[i] += centred[pair]
      rowSums[j] += centred[pair]
    }
  }
  const both = 2 * dot(centred, centred)
  const one = dot(rowSums, rowSums) - both
  return [both, one, -2 * both - 4 * one]
}

/** The standard score of Σ a · b against all size! orders of the items, from Mantel's (1967) variance. */
export function limitingMantelZ(a: Float64Array, b: Float64Array, size: number): number {
  if (size < 3) return NaN
  const [[a2, a3, a4], [b2, b3, b4]] = [overlapSums(a, size), overlapSums(b, size)]
  const twos = size * (size - 1)
  const threes = twos * (size - 2)
  const leading = (2 * a2 * b2) / twos
  const variance = leading + (4 * a3 * b3) / threes + (size > 3 ? (a4 * b4) / (threes * (size - 3)) : 0)
  return variance > 1e-10 * leading ? (2 * dot(a, b)) / Math.sqrt(variance) : NaN
}

/** Per pair of groups, the sum of the values of the pairs of items between them. */
export function sumsBetweenGroups(values: Float64Array, groupOf: readonly number[], groups: number): Float64Array {
  const sums = new Float64Array(pairCount(groups))
  for (let i = 0, pair = 0; i < groupOf.length; i++) {
    for (let j = i + 1; j < groupOf.length; j++, pair++) {
      if (groupOf[i] !== groupOf[j]) sums[pairIndex(groups, groupOf[i], groupOf[j])] += values[pair]
    }
  }
  return sums
}
