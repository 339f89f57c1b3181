// How well directors and matchers understood each other.
import type { Dissimilarities, Judgements } from '../../model/artifacts.ts'
import { triangleName, wasUnderstood, type Generation, type Stimulus } from '../../model/languages.ts'
import { pairIndex } from '../../model/pairs.ts'
import { weightsOf } from '../../science/ratings/aggregate.ts'
import { mean, sum } from '../../science/stats/describe.ts'
import type { Context, Loaded } from '../analysis.ts'
import { rescaledRatings } from '../ratings/usable.ts'
import { conversionOf } from '../spaces/conversion.ts'
import { screened } from './screened-means.ts'

/** NaN for a pair that was not rated. */
export type PairLookup = (target: Stimulus, choice: Stimulus) => number

/** A triangle may be named by its corners or by its item. */
function lookupIn(items: readonly string[], valueOf: (pair: number) => number): PairLookup {
  const positions = new Map(items.map((item, at) => [item, at]))
  const find = ({ item, triangle }: Stimulus): number =>
    (triangle && positions.get(triangleName(triangle))) ?? positions.get(item) ?? -1
  return (target, choice) => {
    const [a, b] = [find(target), find(choice)]
    return a < 0 || b < 0 || a === b ? NaN : valueOf(pairIndex(items.length, a, b))
  }
}

export function dissimilarityLookup({ items, values }: Dissimilarities): PairLookup {
  return lookupIn(items, (pair) => values[pair])
}

/** Nearly every failed trial has triangles of its own, so only the rated pairs are kept and not a whole matrix. */
export function ratingLookup(given: Loaded<Judgements>, context: Pick<Context, 'warn'>): PairLookup {
  const ratings = given.screening ? rescaledRatings(screened(given, context), context) : given
  const { items, rater, first, second, value } = ratings
  const { top } = conversionOf(ratings, null, 'Correct the ratings.')
  const counts = weightsOf(ratings)
  const byPair = Map.groupBy(
    [...value.keys()].filter((k) => counts[rater[k]] > 0 && first[k] !== second[k]),
    (k) => pairIndex(items.length, first[k], second[k]),
  )
  return lookupIn(items, (pair) =>
    mean((byPair.get(pair) ?? []).map((k) => (top === null ? value[k] : top - value[k]))),
  )
}

/** `unrated` counts the failed trials without a dissimilarity, any one of which leaves the error undefined. */
export function communicationOf(
  generation: Generation,
  lookup: PairLookup | undefined,
): { values: Record<string, number>; unrated: number } {
  const trials = [...generation.dynamic, ...generation.static].filter(({ choice }) => choice)
  if (trials.length === 0) return { values: {}, unrated: 0 }
  const errors = trials.filter((trial) => !wasUnderstood(trial)).map((trial) => lookup?.(trial, trial.choice!) ?? NaN)
  return {
    values: {
      trials: trials.length,
      communicative_accuracy: trials.length - errors.length,
      communicative_error: sum(errors),
    },
    unrated: errors.filter(Number.isNaN).length,
  }
}
