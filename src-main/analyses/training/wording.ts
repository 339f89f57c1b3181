// A training run in words: its name, its summary and its methods paragraph.
import type { MappingScore } from '../../model/artifacts.ts'
import { twoDecimals } from '../../model/drawing/numbers.ts'
import { counted, wholePercent } from '../../model/words.ts'
import { sourceKeys } from '../../science/training/batches.ts'
import type { Scores } from '../../science/training/tally.ts'
import { augmentationWords } from '../pictures/augmentation-options.ts'
import type { Course } from './course.ts'
import type { Settings } from './options.ts'

export const trainingCitations = [
  'Bechberger, L., & Kühnberger, K.-U. (2022). Grounding psychological shape space in convolutional neural networks. In Software Engineering and Formal Methods: SEFM 2021 Collocated Workshops. Springer.',
  'Yu, Q., Yang, Y., Liu, F., Song, Y.-Z., Xiang, T., & Hospedales, T. M. (2017). Sketch-a-Net: A deep neural network that beats humans. International Journal of Computer Vision, 122, 411–425.',
]

const list = (parts: (string | false)[]): string =>
  new Intl.ListFormat('en-GB').format(parts.filter((part) => !!part) as string[])

function tasksOf({ mappingWeight, classificationWeight, reconstructionWeight }: Settings): [string, number][] {
  const weights = { mapping: mappingWeight, classification: classificationWeight, reconstruction: reconstructionWeight }
  return Object.entries(weights).filter(([, weight]) => weight > 0)
}

export function trainingName(settings: Settings): string {
  return ['Network', list(tasksOf(settings).map(([task]) => task))].filter(Boolean).join(', ')
}

/** With the course and its devices, it also says what was only known once the run had begun. */
export function trainingMethods(settings: Settings, course?: Course, devices: string[] = []): string {
  const { imageSize, initialStride, padding, width, bottleneckSize, noiseProb, testCopies, fold } = settings
  const dropouts = list([
    settings.encoderDropout && 'encoder',
    settings.bottleneckDropout && 'bottleneck',
    settings.decoderDropout && 'decoder',
  ])
  const sources = sourceKeys.flatMap((key) => {
    const [source, rows] = [course?.sources[key], course?.composition[key]]
    return source && rows ? `${rows} from “${source.name}” (${counted(source.pictures.length, 'picture')})` : []
  })
  const copies = [
    settings.mappingWeight + settings.reconstructionWeight > 0 && `${settings.copies} per rated picture`,
    ...(['berlin', 'sketchy'] as const).map((key) => {
      const source = course?.sources[key]
      return !!source && `${settings[`${key}Copies`]} per picture in “${source.name}”`
    }),
  ]
  const bolder = settings.pipeline === 'line-drawings' && Object.keys(course?.sources ?? {}).length > 1
  const optimiser = settings.optimizer === 'sgd' ? `SGD with momentum ${settings.momentum}` : 'Adam'
  const shortened = settings.stepsPerEpoch <= 1e6 ? ` of at most ${counted(settings.stepsPerEpoch, 'step')}` : ''
  return [
    `A Sketch-a-Net (${imageSize} × ${imageSize} ${settings.standardised ? 'standardised ' : ''}grey pixels, first stride ${initialStride}, ${padding} padding,`,
    `${width === 1 ? 'full' : `${width} times the`} width, ${counted(bottleneckSize, 'bottleneck unit')}) was trained on`,
    `${list(tasksOf(settings).map(([task, weight]) => `${task} (weight ${weight})`))}, with a weight decay of ${settings.weightDecayEncoder}`,
    `${settings.reconstructionWeight > 0 ? `(decoder ${settings.weightDecayDecoder}) ` : ''}and ${dropouts ? `dropout in the ${dropouts}` : 'no dropout'}.`,
    `Each epoch drew on new copies (${list(copies) || 'of the pictures by class'}), ${augmentationWords({ ...settings, saltAndPepper: 0, drawingNoise: 0 })}.`,
    bolder && 'Unrated pictures were also mirrored (p = 0.5), rotated and sheared (±15°).',
    noiseProb > 0 &&
      `Salt-and-pepper noise (p = ${noiseProb}) was added ${settings.noiseOnlyTrain ? 'in training only' : 'throughout'}.`,
    `${optimiser} (learning rate ${settings.learningRate}) took batches of ${settings.batchSize}${sources.length > 1 ? `, with ${list(sources)},` : ''}`,
    `for up to ${counted(settings.epochs, 'epoch')}${shortened}, with a patience of ${settings.patience}.`,
    `Of ${course?.foldCount ?? settings.foldCount} folds, ${fold.length > 0 ? `fold ${list(fold.map(String))}` : 'each in turn'} was tested`,
    `(${testCopies > 0 ? `${counted(testCopies, 'copy', 'copies')} per rated picture` : 'on untouched pictures'}), the one before it chose the best epoch,`,
    `and the others were trained on (seed ${settings.seed}${devices.length > 0 ? `; ${list(devices)}` : ''}).`,
  ]
    .filter(Boolean)
    .join(' ')
}

export function trainingSummary({ sources }: Course, scores: MappingScore[] | undefined, averages: Scores): string {
  const find = (regressor: string, targets = 'correct'): MappingScore['test'] | undefined =>
    scores?.find((one) => one.regressor === regressor && one.targets === targets)?.test
  const [network, zero, control] = [find('network'), find('zero'), find('network', 'shuffled')]
  const accuracies = (['berlin', 'sketchy'] as const).flatMap((key) => {
    const [accuracy, source] = [averages[`${key}_weighted_acc`], sources[key]!]
    if (accuracy === undefined) return []
    return `${wholePercent(accuracy)} of unseen pictures in “${source.name}” (${new Set(source.labels).size} classes)`
  })
  return [
    network &&
      `The network places unseen pictures with a test MSE of ${twoDecimals(network.mse)} (R² ${twoDecimals(network.r2)}), where guessing the centre gives ${twoDecimals(zero!.mse)}.`,
    control && `With shuffled points it is ${twoDecimals(control.mse)}.`,
    network &&
      network.mse > 0.95 * zero!.mse &&
      'It has learned little or nothing that holds for new pictures: try less noise, more of the variation that people would ignore, or “Learn a mapping”.',
    accuracies.length > 0 && `It names the class of ${list(accuracies)}.`,
    averages.reconstruction_loss !== undefined &&
      `It redraws unseen pictures with a loss of ${averages.reconstruction_loss.toFixed(3)} per pixel.`,
  ]
    .filter(Boolean)
    .join(' ')
}
