// Lists the fits that a cross-validation needs, each once.
import type { Baseline } from './baselines.ts'
import type { ForestPiece, LinearPiece } from './fitting.ts'
import { innerFolds, validationBlocks, type Split } from './folds.ts'
import type { LinearRegressor } from './penalties.ts'

export type Regressor = Baseline | LinearRegressor | 'random_forest'

export interface Wanted {
  regressors: readonly Regressor[]
  betas: readonly number[]
  /** Otherwise the β with the best test score is reported, as in the study. */
  nested: boolean
  trees: number
  /** Positions of the targets for which a model of all items is wanted. */
  kept: number[]
  /** Positions of the targets that need a validation error, which never sees the tested fold. */
  validated?: number[]
  /** Names the random streams. */
  repetition: number
}

const treesAtOnce = 5

export function keyOf(blocks: readonly number[]): string {
  return blocks.toSorted((a, b) => a - b).join()
}

export function piecesFor(split: Split, targetCount: number, wanted: Wanted): (LinearPiece | ForestPiece)[] {
  const all = Array.from({ length: targetCount }, (_, target) => target)
  const outer = split.folds.map((without) => ({ without, targets: all }))
  if (wanted.kept.length > 0) outer.push({ without: [], targets: wanted.kept })
  // Leaving out folds a and b serves both a's choice and b's, which halves the inner fits.
  const inner = new Map<string, number[]>()
  for (const fold of wanted.nested && wanted.betas.length > 1 ? split.folds : []) {
    for (const blocks of innerFolds(split, fold)) inner.set(keyOf([...fold, ...blocks]), [...fold, ...blocks])
  }

  const pairs = split.folds.map((fold, at) => [...fold, ...validationBlocks(split, at)])
  const validating = [...new Map(pairs.map((without) => [keyOf(without), without])).values()]
    .map((without) => ({ without, targets: wanted.validated ?? [] }))
    .filter(({ targets }) => targets.length > 0)

  const families: LinearRegressor[][] = [['lasso'], ['linear', 'ridge']]
  const pieces: (LinearPiece | ForestPiece)[] = families.flatMap((family) => {
    const regressors = family.filter((one) => wanted.regressors.includes(one))
    const penalised = regressors.filter((one) => one !== 'linear')
    const unnested = regressors.filter((one) => one === 'linear' || inner.size === 0)
    return [
      ...outer.map((piece) => ({ ...piece, regressors, inner: false })),
      ...[...inner.values()].map((without) => ({ without, targets: all, regressors: penalised, inner: true })),
      ...validating.map((piece) => ({ ...piece, regressors: unnested, inner: false })),
    ].filter((piece) => piece.regressors.length > 0)
  })
  if (!wanted.regressors.includes('random_forest')) return pieces
  for (const [fold, piece] of [...outer, ...validating].entries()) {
    const streams = Array.from({ length: wanted.trees }, (_, tree) => [3, wanted.repetition, fold, tree])
    for (let first = 0; first < wanted.trees; first += treesAtOnce)
      pieces.push({ ...piece, trees: streams.slice(first, first + treesAtOnce) })
  }
  return pieces
}
