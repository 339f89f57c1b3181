// Chooses each fold's model from the fitted pieces, and scores the pooled predictions.
import type { Accuracy, Predictor } from '../../model/artifacts.ts'
import { seeded } from '../random.ts'
import { mean } from '../stats/describe.ts'
import { baselines, guesser, type Baseline } from './baselines.ts'
import { rowsOf, type Examples, type Targets } from './examples.ts'
import { copiesForChoosing, errorsOf, type Fitted, type Material } from './fitting.ts'
import { innerFolds, itemsIn, itemsOutside, validationBlocks, type Split } from './folds.ts'
import { centreOf, predict } from './models.ts'
import { keyOf, type Regressor, type Wanted } from './pieces.ts'
import { Tally } from './scores.ts'

export interface Outcome {
  train: Accuracy
  test: Accuracy
  /** The mean over folds of the MSE within their training items. Null for a baseline, or where it was not wanted. */
  validation: number | null
  /** Test R² per dimension. */
  explained: number[]
  folds: { items: number; mse: number; med: number; beta: number | null }[]
  /** The test scores of each β, if it were used in every fold. */
  curve: (Accuracy & { beta: number })[]
  /** Per item, the mean of its first held-out predictions. */
  heldOut: Float64Array
  /** Trained on all items. */
  predictor: Predictor | null
}

/** A picture is placed at the mean of this many copies, or of as many as there are. */
export const copiesForPlacing = copiesForChoosing / 2

export type FittedPiece = Fitted & { without: number[]; inner: boolean }
type Guess = (item: number, tested: boolean) => Float64Array

export function isBaseline(regressor: string): regressor is Baseline {
  return baselines.some((one) => one === regressor)
}

function scored(split: Split, targets: Targets, guesses: Guess[], betas: (number | null)[] = []): Outcome {
  const { dims } = targets
  const [train, test] = [new Tally(targets), new Tally(targets)]
  const heldOut = new Float64Array(targets.points.length)
  const folds = split.folds.map((blocks, fold) => {
    const own = new Tally(targets)
    const items = itemsIn(split, blocks)
    for (const item of items) {
      const predicted = guesses[fold](item, true)
      test.add(item, predicted)
      own.add(item, predicted)
      heldOut.set(centreOf(predicted.subarray(0, copiesForPlacing * dims), dims), item * dims)
    }
    for (const item of itemsOutside(split, blocks)) train.add(item, guesses[fold](item, false))
    const { mse, med } = own.accuracy()
    return { items: items.length, mse, med, beta: betas[fold] ?? null }
  })
  const scores = { train: train.accuracy(), test: test.accuracy(), explained: test.explained() }
  return { ...scores, folds, validation: null, curve: [], heldOut, predictor: null }
}

export function baselineOutcome(
  baseline: Baseline,
  { split, targets, copies }: { split: Split; targets: Targets; copies: number },
  seed: number,
  repetition: number,
): Outcome {
  const guesses = split.folds.map((blocks, fold) => {
    const guess = guesser(baseline, targets, itemsOutside(split, blocks), seeded(seed, 2, repetition, fold))
    return (): Float64Array => {
      const points = new Float64Array(copies * targets.dims)
      for (let copy = 0; copy < copies; copy++) points.set(guess(), copy * targets.dims)
      return points
    }
  })
  return scored(split, targets, guesses)
}

/** On a tie, the later and so the stronger penalty. */
const least = (errors: number[]): number => errors.lastIndexOf(Math.min(...errors))

function curveOf(evaluation: Examples, split: Split, targets: Targets, models: Predictor[][]): Accuracy[] {
  const tallies = models[0].map(() => new Tally(targets))
  split.folds.forEach((blocks, fold) => {
    for (const item of itemsIn(split, blocks)) {
      const rows = new Float64Array(rowsOf(evaluation, item))
      models[fold].forEach((model, at) => tallies[at].add(item, predict(model, rows, evaluation.width)))
    }
  })
  return tallies.map((tally) => tally.accuracy())
}

export function learnedOutcome(
  regressor: Regressor,
  target: number,
  { training, evaluation, split, betas, targets: allTargets }: Material,
  { nested }: Pick<Wanted, 'nested'>,
  pieces: readonly FittedPiece[],
): Outcome {
  const targets = allTargets[target]
  const own = Map.groupBy(
    pieces.filter((piece) => piece.regressor === regressor && piece.target === target),
    ({ without, inner }) => `${inner} ${keyOf(without)}`,
  )
  const candidates = (without: number[]): Predictor[] => {
    const found = own.get(`false ${keyOf(without)}`)
    if (!found) return []
    return found[0].models ?? [{ type: 'forest', dims: targets.dims, trees: found.flatMap(({ trees }) => trees!) }]
  }
  const models = split.folds.map(candidates)
  const penalised = regressor === 'ridge' || regressor === 'lasso'
  const curve = penalised ? curveOf(evaluation, split, targets, models) : []
  // Right for the model of all items, whose own test is yet to come; flattering for the scores of these folds.
  const bestTested = penalised ? least(curve.map(({ mse }) => mse)) : 0

  const isNested = nested && models[0].length > 1
  /** Per model, its mean error on those items outside the fold that it was not trained on. */
  const innerErrors = split.folds.map((fold, at): number[] | null => {
    const totals = models[0].map(() => 0)
    const groups = isNested ? innerFolds(split, fold) : [validationBlocks(split, at)]
    for (const blocks of groups) {
      const without = [...fold, ...blocks]
      const [piece] = own.get(`${isNested} ${keyOf(without)}`) ?? []
      if (!piece) return null
      for (const block of blocks) {
        const errors =
          piece.errors?.[piece.without.indexOf(block)] ??
          errorsOf({ evaluation, split }, block, targets, candidates(without))
        errors.forEach((error, model) => (totals[model] += error))
      }
    }
    return totals.map((total) => total / itemsIn(split, groups.flat()).length)
  })
  const chosen = innerErrors.map((errors) => (isNested ? least(errors!) : bestTested))
  const validation = innerErrors.every((errors) => errors !== null)
    ? Math.min(...models[0].map((_, model) => mean(innerErrors.map((errors) => errors[model]))))
    : null
  const guesses = chosen.map(
    (at, fold): Guess =>
      (item, tested) =>
        predict(models[fold][at], rowsOf(tested ? evaluation : training, item), training.width),
  )
  return {
    ...scored(split, targets, guesses, penalised ? chosen.map((at) => betas[at]) : []),
    validation,
    curve: curve.map((accuracy, at) => ({ ...accuracy, beta: betas[at] })),
    predictor: candidates([])[bestTested] ?? null,
  }
}
