// One piece of a cross-validation: everything that is fitted to one training set.
import type { LinearModel, Predictor, Tree } from '../../model/artifacts.ts'
import { seeded } from '../random.ts'
import { rowsOf, type Examples, type Targets } from './examples.ts'
import { itemsIn, itemsOutside, type Split } from './folds.ts'
import { growTree } from './forest.ts'
import { lassoSolver, type Stopping } from './lasso.ts'
import { fitLinear, predict } from './models.ts'
import { TrainingSet, type Grams, type Moments } from './moments.ts'
import { strengthOf, type LinearRegressor } from './penalties.ts'
import { ridgeSolver } from './ridge.ts'
import { Tally } from './scores.ts'

export interface Material {
  training: Examples
  /** The same items, as they are tested. */
  evaluation: Examples
  moments: Moments
  grams: Grams | null
  sorted: Int32Array | null
  split: Split
  targets: Targets[]
  betas: number[]
  stopping: Omit<Stopping, 'onUnsettled'>
  seed: number
}

interface Piece {
  /** The blocks that it must not see. */
  without: number[]
  /** Positions in the material's `targets`. */
  targets: number[]
}

/** Either the lasso alone, or those that share one reduction. An inner piece returns errors in place of models. */
export interface LinearPiece extends Piece {
  regressors: LinearRegressor[]
  inner: boolean
}

export interface ForestPiece extends Piece {
  /** The random stream of each tree. */
  trees: number[][]
}

export interface Fitted {
  regressor: LinearRegressor | 'random_forest'
  target: number
  /** One per β. */
  models?: LinearModel[]
  /** Per block left out and per β, the sum of its items' mean squared errors. */
  errors?: number[][]
  trees?: Tree[]
  unsettled?: boolean
}

/** Errors differ far more between items than between copies, so this many copies are enough to choose a penalty. */
export const copiesForChoosing = 32

/** Per model, the sum of the mean squared errors of the block's items. */
export function errorsOf(
  { evaluation, split }: Pick<Material, 'evaluation' | 'split'>,
  block: number,
  targets: Targets,
  models: Predictor[],
): number[] {
  const items = itemsIn(split, [block])
  const tallies = models.map(() => new Tally(targets))
  for (const item of items) {
    const rows = new Float64Array(rowsOf(evaluation, item, copiesForChoosing))
    models.forEach((model, at) => tallies[at].add(item, predict(model, rows, evaluation.width)))
  }
  return tallies.map((tally) => tally.accuracy().mse * items.length)
}

export function fitPiece(material: Material, piece: LinearPiece | ForestPiece): Fitted[] {
  const { training, moments, grams, split, betas, seed } = material
  if ('trees' in piece) {
    const items = itemsOutside(split, piece.without)
    return piece.targets.map((target) => ({
      regressor: 'random_forest',
      target,
      trees: piece.trees.map((stream) =>
        growTree(training, material.sorted!, material.targets[target], items, seeded(seed, ...stream)),
      ),
    }))
  }
  const set = new TrainingSet(training, moments, split, piece.without)
  let unsettled = false
  const solve = piece.regressors.includes('lasso')
    ? lassoSolver(set, grams!, { ...material.stopping, onUnsettled: () => (unsettled = true) })
    : ridgeSolver(set, grams)
  return piece.regressors.flatMap((regressor) =>
    piece.targets.map((target): Fitted => {
      const targets = material.targets[target]
      const strengths = (regressor === 'linear' ? [0] : betas).map((beta) =>
        strengthOf(regressor, beta, set.items.length, training.width),
      )
      const models = fitLinear(set, solve, targets, strengths)
      if (!piece.inner) return { regressor, target, models, unsettled }
      return { regressor, target, errors: piece.without.map((block) => errorsOf(material, block, targets, models)) }
    }),
  )
}
