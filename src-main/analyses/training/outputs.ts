// The artifacts of a trained network: itself, the mapping by which it places pictures, and its scorecard.
import type { Mapping, Scorecard, Space } from '../../model/artifacts.ts'
import { findItems } from '../../model/names.ts'
import type { NetworkDesign, TrainedNetwork } from '../../model/networks.ts'
import { parseOptions } from '../../model/option.ts'
import { counted } from '../../model/words.ts'
import { centreOf } from '../../science/learning/models.ts'
import { copiesForPlacing } from '../../science/learning/outcomes.ts'
import { pointsAt, radiusOf, shiftsBetween } from '../../science/spaces/geometry.ts'
import { median } from '../../science/stats/describe.ts'
import { meanScores, type Scores } from '../../science/training/tally.ts'
import type { Loaded } from '../analysis.ts'
import { testCells, testColumns } from '../mapping/comparison.ts'
import { labelledScores, validationMse } from '../mapping/scorecard.ts'
import { augmentationOf } from '../pictures/augmentation-options.ts'
import { extractionOptions, type ExtractionOptions } from '../pictures/extraction-options.ts'
import type { FoldFinding } from './findings.ts'
import type { Settings } from './options.ts'

/** New pictures get the variation and noise that the test pictures had. */
export function copyingOf(settings: Settings): NetworkDesign['copying'] {
  const noise = settings.noiseOnlyTrain ? 0 : settings.noiseProb
  return {
    ...augmentationOf({ ...settings, saltAndPepper: noise, drawingNoise: noise }),
    copies: Math.min(settings.testCopies, copiesForPlacing),
    seed: settings.seed,
  }
}

export function networkOf(design: NetworkDesign, folds: TrainedNetwork['folds']): TrainedNetwork {
  const description = `${design.architecture.imageSize} pixels, ${counted(folds.length, 'fold')}`
  return { kind: 'network', description, ...design, folds }
}

/** The options that turn a picture into the bottlenecks of these folds' networks, side by side. */
export function bottleneckOf(
  { architecture, standardised, folds }: TrainedNetwork,
  title = 'Trained network',
): ExtractionOptions {
  const usual = parseOptions(title, extractionOptions, {}) as ExtractionOptions
  return {
    ...usual,
    features: 'trained',
    trained: { title, architecture, standardised, weights: folds.map(({ weights }) => weights) },
  }
}

/** Takes the mean of the folds' coordinate units, and restores the space's own units. It must have `placing`. */
export function predictorOf({
  architecture,
  folds,
  placing,
}: TrainedNetwork): NonNullable<Mapping['model']>['predictor'] {
  const { dimensions: dims, bottleneck } = architecture
  const coordinates = Float64Array.from(placing!.coordinates)
  const share = radiusOf(coordinates, dims) / folds.length
  const width = folds.length * bottleneck
  const weights = new Float64Array(dims * width)
  for (let k = 0; k < dims; k++) for (let at = k; at < width; at += bottleneck) weights[k * width + at] = share
  return { type: 'linear', weights, intercept: centreOf(coordinates, dims) }
}

/** It must have `placing`. */
export function mappingOf(network: TrainedNetwork, { name, ref, items, dims, coordinates }: Loaded<Space>): Mapping {
  const { tested, scores } = network.placing!
  const heldOut = Float64Array.from(network.placing!.heldOut)
  const { imageSize } = network.architecture
  return {
    kind: 'mapping',
    items: tested,
    space: { kind: 'space', name, ref, items, dims, coordinates },
    features: `Trained on ${imageSize} pixels`,
    copies: Number(network.copying.copies),
    scores,
    model: {
      regressor: 'network',
      predictor: predictorOf(network),
      extraction: { ...bottleneckOf(network), ...network.copying },
      heldOut,
      typicalError: median(shiftsBetween(heldOut, pointsAt(coordinates, dims, findItems(tested, items)), dims)),
    },
  }
}

const cardLabels = {
  [validationMse.key]: validationMse.label,
  validation_loss: 'Validation loss without decay',
  ...testColumns,
  berlin_weighted_acc: 'Test accuracy, pictures by class',
  sketchy_weighted_acc: 'Test accuracy, more pictures by class',
  reconstruction_loss: 'Test reconstruction loss',
  kendall_Euclidean_optimized: 'Kendall’s τ, fitted Euclidean',
}

/** Weight decay is left out of the criterion, or a weaker one would always win. */
export function scorecardOf(
  findings: FoldFinding[],
  { placing }: NetworkDesign,
  options: Record<string, unknown>,
): Scorecard {
  const correct = findings.filter(({ targets }) => targets === 'correct')
  const validation = meanScores(correct.map((one) => one.validation))
  const key = placing ? validationMse.key : 'validation_loss'
  const values: Scores = {
    ...meanScores(correct.map(({ test }) => test)),
    ...(placing && testCells(placing.scores[0].test)),
    [key]: validation.mapping_loss ?? validation.task_loss,
  }
  return {
    kind: 'scorecard',
    options,
    scores: labelledScores(cardLabels, values).filter(({ value }) => value !== null),
    criterion: { key, best: 'lowest' },
    source: { analysis: 'train' },
  }
}
