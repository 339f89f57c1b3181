// Rough costs, in seconds of one processor core. They pace the progress bar and give the estimate before a run.
import { availableParallelism } from 'node:os'
import type { ForestPiece, LinearPiece } from '../../science/learning/fitting.ts'
import { itemsOutside, randomFolds, splitOf } from '../../science/learning/folds.ts'
import { isBaseline } from '../../science/learning/outcomes.ts'
import { piecesFor } from '../../science/learning/pieces.ts'
import { seeded } from '../../science/random.ts'
import { sum } from '../../science/stats/describe.ts'
import { featureWidth, secondsPerPicture } from '../pictures/extraction-options.ts'
import { betasOf, looksAtPictures, type MappingOptions } from './options.ts'

/** `dims` lists the dimensions of each of the piece's targets. */
export function secondsForPiece(piece: LinearPiece | ForestPiece, rows: number, width: number, dims: number[]): number {
  const allDims = sum(dims)
  if ('trees' in piece) return 2e-8 * piece.trees.length * rows * width * (2 * dims.length + allDims / 2)
  const size = Math.min(rows, width)
  if (piece.regressors.includes('lasso')) return 1e-8 * width ** 2 + allDims * size * (6e-7 * size + 2e-7 * width)
  return 2e-10 * size ** 2 * (size + (rows > width ? 0 : width)) + 2e-8 * allDims * size * width
}

/** On all of this computer's cores, if nothing is cached. `dims` lists the dimensions of each space. */
export function secondsForMapping(
  options: MappingOptions,
  items: number,
  dims: number[],
): { features: number; learning: number } {
  const { copies, testOn, regressor: regressors, trees, repetitions } = options
  if (!looksAtPictures(options)) return { features: 0, learning: 1 }
  const width = featureWidth(options) ?? 2048
  const split = splitOf(randomFolds(items, options.foldCount, seeded(0)))
  const targets = options.shuffled ? [...dims, ...dims] : dims
  const nested = options.selection === 'nested'
  const kept = [...dims.keys()]
  const wanted = { regressors, betas: betasOf(options), nested, trees, kept, validated: kept, repetition: 0 }
  const fits = piecesFor(split, targets.length, wanted).map((piece) =>
    secondsForPiece(
      piece,
      itemsOutside(split, piece.without).length * copies,
      width,
      piece.targets.map((target) => targets[target]),
    ),
  )
  const scoring = 1e-8 * items * copies * width * sum(targets) * regressors.filter((one) => !isBaseline(one)).length
  const tested = { copies: 0, noiseless: copies, originals: 1 }[testOn]
  return {
    features: items * (copies + tested) * secondsPerPicture(options),
    learning: repetitions * (1 + scoring + sum(fits) / Math.min(availableParallelism(), 16) ** 0.8),
  }
}
