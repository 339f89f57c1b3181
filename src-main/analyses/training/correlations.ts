// Kendall's τ between distances in the bottleneck and the dissimilarities.
import type { Dissimilarities } from '../../model/artifacts.ts'
import { pairsAmong } from '../../model/pairs.ts'
import { correlateProfiles, ratedPairs } from '../../science/inspection/correlate.ts'
import { shuffledFolds } from '../../science/inspection/folds.ts'
import type { Scores } from '../../science/training/tally.ts'
import { defineKernel } from '../kernel.ts'

export const distances = ['Euclidean', 'Manhattan', 'InnerProduct'] as const

const WEIGHT_FOLDS = 5
/** Fewer pairs per fold cannot give a correlation worth reading, and more would take minutes to fit. */
const [LEAST_FITTED_PAIRS, MOST_FITTED_PAIRS] = [3 * WEIGHT_FOLDS, 20_000]

export interface Compared {
  /** Positions among the dissimilarities' items, and for each its bottleneck. */
  items: number[]
  profiles: Float64Array[]
}

export default defineKernel(
  import.meta.url,
  ({ rated, seed }: { rated: Pick<Dissimilarities, 'items' | 'values'>; seed: number }) =>
    ({ items, profiles }: Compared): Scores => {
      const values = pairsAmong(rated.values, rated.items.length, items)
      const pairs = ratedPairs(values, items.length, (count) => shuffledFolds(count, WEIGHT_FOLDS, seed))
      const count = pairs.fold.length
      if (count < 3) return {}
      const fits = count >= LEAST_FITTED_PAIRS && count <= MOST_FITTED_PAIRS
      return Object.fromEntries(
        correlateProfiles(profiles, pairs, distances, fits ? ['fixed', 'optimized'] : ['fixed']).map(
          ({ scoring, weights, agreement }) => [`kendall_${scoring}_${weights}`, agreement.kendall],
        ),
      )
    },
)
