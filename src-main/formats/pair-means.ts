import type { Judgements } from '../model/artifacts.ts'
import { pairCount, pairIndex } from '../model/pairs.ts'
import type { RatedPair } from '../model/reading.ts'
import { counted, named } from '../model/words.ts'
import { connectedGroups } from '../science/spaces/connected.ts'

export interface PairMeans {
  /** In pair order, on the file's own scale; NaN for a pair that nobody rated. */
  means: Float64Array
  counts: Uint32Array
  missing: number
}

export function pairMeans({ items, first, second, value }: Judgements): PairMeans {
  const means = new Float64Array(pairCount(items.length))
  const counts = new Uint32Array(means.length)
  for (let i = 0; i < value.length; i++) {
    if (first[i] === second[i]) continue
    const pair = pairIndex(items.length, first[i], second[i])
    means[pair] += value[i]
    counts[pair]++
  }
  let missing = 0
  for (let pair = 0; pair < means.length; pair++) {
    means[pair] /= counts[pair]
    if (counts[pair] === 0) missing++
  }
  return { means, counts, missing }
}

/** The five pairs with the highest means (`sign` 1) or the lowest (−1), the most extreme first. */
export function extremePairs(items: readonly string[], means: Float64Array, sign: 1 | -1): RatedPair[] {
  const most = 5
  const best: RatedPair[] = []
  let bar = -Infinity
  for (let a = 0, pair = 0; a < items.length; a++) {
    for (let b = a + 1; b < items.length; b++, pair++) {
      if (!(sign * means[pair] > bar)) continue
      const at = best.findIndex(({ value }) => sign * value < sign * means[pair])
      best.splice(at < 0 ? best.length : at, 0, { a: items[a], b: items[b], value: means[pair] })
      if (best.length > most) best.pop()
      if (best.length === most) bar = sign * best[most - 1].value
    }
  }
  return best
}

export function ratingsSummary({ items, raters, value, triplets }: Judgements, missing: number): string {
  const answers = triplets ? counted(triplets.rater.length, 'triplet') : counted(value.length, 'rating')
  const gaps = missing === 0 ? 'no pair' : counted(missing, 'pair')
  return `${counted(items.length, 'item')}, ${counted(raters.length, 'rater')}, ${answers}, ${gaps} missing`
}

/** The warning for ratings that do not link all items, or null. */
export function disconnection(items: readonly string[], { means, missing }: PairMeans): string | null {
  const groups = missing === 0 ? [] : connectedGroups(means, items.length)
  if (groups.length < 2) return null
  return (
    `The rated pairs form ${groups.length} disconnected groups of items, so they do not determine a single space. ` +
    `The smallest group holds ${named(
      groups.at(-1)!.map((item) => items[item]),
      4,
    )}. To build a space, collect ratings that link the groups.`
  )
}
