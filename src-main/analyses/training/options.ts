// The options of `train`. Their names follow the flags of the Shapes study's run_ann.py.
import { InputError } from '../../model/errors.ts'
import { option, type Option, type OptionValues } from '../../model/option.ts'
import { augmentationOptions } from '../pictures/augmentation-options.ts'

const original = {
  ...{ imageSize: 128, initialStride: 2, width: 1, bottleneckSize: 512 },
  ...{ batchSize: 128, learningRate: 1e-4, weightDecayEncoder: 5e-4, epochs: 100, patience: 10, stepsPerEpoch: 1e9 },
  ...{ copies: 2000, berlinCopies: 12, sketchyCopies: 4, testCopies: 100 },
} as const

export const presets = {
  small: {
    ...{ imageSize: 48, initialStride: 3, width: 0.125, bottleneckSize: 64 },
    ...{ batchSize: 16, learningRate: 1e-3, weightDecayEncoder: 5e-4, epochs: 20, patience: 10, stepsPerEpoch: 50 },
    ...{ copies: 16, berlinCopies: 1, sketchyCopies: 1, testCopies: 8 },
  },
  original,
  study: { ...original, imageSize: 224, initialStride: 3, epochs: 200, patience: 200 },
} as const
type Preset = keyof typeof presets
type Sized = keyof typeof original

/** Left empty, it takes the preset's value. `range` is the least and the most. */
function sized(key: Sized, label: string, help: string, [min, max]: number[], advanced = true): Option<number | null> {
  const [small, usual, study] = Object.values(presets).map((preset) =>
    preset[key] > max ? 'no limit' : preset[key].toLocaleString('en-US', { maximumFractionDigits: 6 }),
  )
  const others = usual === study ? `otherwise ${usual}` : `original ${usual}, study ${study}`
  const whole = !['width', 'learningRate', 'weightDecayEncoder'].includes(key)
  const about = { label, help: `${help} Small ${small}, ${others}.`, empty: 'As the preset' }
  return option.optionalNumber({ ...about, min, max, whole, advanced })
}

const taskWeight = (label: string, help: string, usual: number): Option<number> =>
  option.number({ label, help, default: usual, min: 0, max: 1000 })
const rareSwitch = (label: string, help: string, usual = false): Option<boolean> =>
  option.switch({ label, help, default: usual, advanced: true })
const folder = (label: string, help: string): Option<string> => option.text({ label, help, default: '', folder: true })

export const folderOptions = {
  berlin: folder('Pictures by class', 'A folder with one subfolder per class, such as TU Berlin’s sketches.'),
  sketchy: folder('More pictures by class', 'A second such folder, such as Sketchy. It gets its own accuracy.'),
  additional: folder('Unlabelled pictures', 'A folder of further pictures like the rated ones, for reconstruction.'),
}

// One option sets the noise of both pipelines, because the decoder must also see each copy without it.
type Variation = Omit<typeof augmentationOptions, 'saltAndPepper' | 'drawingNoise'>
export const variationOptions = Object.fromEntries(
  Object.entries(augmentationOptions)
    .filter(([key]) => key !== 'saltAndPepper' && key !== 'drawingNoise')
    .map(([key, { schema, field }]) => [key, { schema, field: { ...field, advanced: key !== 'pipeline' } }]),
) as Variation
const { pipeline, ...amounts } = variationOptions

export const trainingOptions = {
  preset: option.choice({
    label: 'Preset',
    help: 'Fills in the sizes that you leave empty. The two full networks need a graphics card, or days.',
    choices: {
      small: 'Small: minutes on a laptop',
      original: 'Original: Sketch-a-Net on 128 pixels',
      study: 'Study: 224 pixels, as in the Shapes experiments',
    } satisfies Record<Preset, string>,
    default: 'small',
  }),
  pipeline,
  epochs: sized('epochs', 'Epochs', 'The most passes through the training pictures.', [1, 10_000], false),
  shuffled: option.switch({
    label: 'Also learn shuffled points',
    help: 'A control, which doubles the time: each picture is given another item’s point. Its test MSE should be near or above 1.',
    default: true,
  }),
  mappingWeight: taskWeight('Mapping weight', 'How much it counts to place the rated pictures in the space.', 1),
  classificationWeight: taskWeight('Classification weight', 'How much it counts to name the class of a picture.', 0),
  reconstructionWeight: taskWeight('Reconstruction weight', 'How much it counts to redraw a picture without noise.', 0),
  ...folderOptions,

  patience: sized('patience', 'Patience', 'Stops after this many epochs without a better validation loss.', [1, 1e4]),
  bottleneckSize: sized('bottleneckSize', 'Bottleneck size', 'Units in the middle layer.', [1, 8192]),
  imageSize: sized('imageSize', 'Image size', 'Pixels along a side of the grey picture.', [16, 512]),
  initialStride: sized('initialStride', 'Initial stride', 'The step of the first convolution, in pixels.', [1, 8]),
  padding: option.choice({
    label: 'Padding',
    help: 'Of the layers that shrink the picture. Valid drops its edges. The small preset has same, the others valid.',
    choices: { preset: 'As the preset', valid: 'Valid', same: 'Same' },
    default: 'preset',
    advanced: true,
  }),
  greyLevels: option.choice({
    label: 'Grey levels',
    help: 'Standardising darkens faint lines, which a network otherwise loses in the noise. Only the small preset does it.',
    choices: { preset: 'As the preset', plain: 'From 0 to 1', standardised: 'Standardised' },
    default: 'preset',
    advanced: true,
  }),
  width: sized('width', 'Width', 'The size of every other layer, as a share of Sketch-a-Net’s.', [0.01, 4]),
  weightDecayEncoder: sized(
    'weightDecayEncoder',
    'Encoder weight decay',
    'A penalty on the squared weights of the encoder and classifier. The small preset has none when it reconstructs.',
    [0, 10],
  ),
  weightDecayDecoder: option.number({
    label: 'Decoder weight decay',
    help: 'A penalty on the squared weights of the decoder.',
    ...{ default: 0, min: 0, max: 10, advanced: true },
  }),
  encoderDropout: rareSwitch('Encoder dropout', 'Drops half of the first dense layer’s units in each training step.'),
  decoderDropout: rareSwitch('Decoder dropout', 'The same in the decoder’s two dense layers.'),
  bottleneckDropout: rareSwitch('Bottleneck dropout', 'The same for what the classifier and decoder receive.'),
  noiseProb: option.optionalNumber({
    label: 'Noise',
    help: 'The share of pixels that turn black or white. Left empty, it is 0.1 for line drawings and 0.01 for photographs.',
    ...{ min: 0, max: 1, advanced: true },
  }),
  noiseOnlyTrain: rareSwitch('Noise only in training', 'Validation and test pictures stay clean.', true),
  optimizer: option.choice({
    label: 'Optimiser',
    help: 'The rule by which the weights are changed.',
    choices: { adam: 'Adam', sgd: 'SGD' },
    default: 'adam',
    advanced: true,
  }),
  learningRate: sized('learningRate', 'Learning rate', 'The size of each change of the weights.', [1e-9, 1000]),
  momentum: option.number({
    label: 'Momentum',
    help: 'The share of the last change that is carried into the next.',
    ...{ default: 0.9, min: 0, max: 0.999, advanced: true },
    when: { option: 'optimizer', is: ['sgd'] },
  }),
  batchSize: sized('batchSize', 'Batch size', 'Pictures per training step.', [4, 1024]),
  stepsPerEpoch: sized(
    'stepsPerEpoch',
    'Most steps per epoch',
    'Shortens epochs, and the validation on folders of pictures with them.',
    [1, 1e6],
  ),
  copies: sized('copies', 'Copies per epoch', 'Of each rated or unlabelled picture.', [1, 10_000]),
  berlinCopies: sized('berlinCopies', 'Copies of pictures by class', 'Per picture and epoch.', [1, 100]),
  sketchyCopies: sized('sketchyCopies', 'Copies of more pictures by class', 'Per picture and epoch.', [1, 100]),
  testCopies: sized(
    'testCopies',
    'Copies for testing',
    'Of each rated picture, in validation and test. With 0, the untouched picture is used.',
    [0, 2000],
  ),
  folds: option.files({
    label: 'Folds file',
    help: 'A table with each item’s name and its fold. Without one, items are dealt into folds by category, or at random.',
    advanced: true,
  }),
  foldCount: option.number({
    label: 'Number of folds',
    help: 'Used without a folds file. One network is trained for each.',
    ...{ default: 5, min: 3, max: 20, whole: true, advanced: true },
  }),
  fold: option.numbers({
    label: 'Only these test folds',
    help: 'Counted from 1, such as 1 or 1-3. Left empty, every fold is tested.',
    ...{ default: [], min: 1, max: 100, advanced: true },
  }),
  ...amounts,
  seed: option.seed(),
}
export type TrainingOptions = OptionValues<typeof trainingOptions>

/** The options with nothing left open. */
export type Settings = Omit<TrainingOptions, Sized | 'padding' | 'noiseProb'> &
  Record<Sized | 'noiseProb', number> & { padding: 'valid' | 'same'; standardised: boolean }

export function settingsOf(options: TrainingOptions): Settings {
  const isSmall = options.preset === 'small'
  const sizes = Object.entries(presets[options.preset]).map(([key, usual]) => [key, options[key as Sized] ?? usual])
  return {
    ...options,
    ...(Object.fromEntries(sizes) as Record<Sized, number>),
    // A small decoder's first gradients are so weak that any decay wipes out the encoder.
    ...(isSmall && options.reconstructionWeight > 0 && { weightDecayEncoder: options.weightDecayEncoder ?? 0 }),
    padding: options.padding === 'preset' ? (isSmall ? 'same' : 'valid') : options.padding,
    standardised: options.greyLevels === 'preset' ? isSmall : options.greyLevels === 'standardised',
    noiseProb: options.noiseProb ?? { photographs: 0.01, 'line-drawings': 0.1, none: 0 }[options.pipeline],
  }
}

export function checkTasks({ mappingWeight, classificationWeight, reconstructionWeight }: Settings): void {
  if (mappingWeight + classificationWeight + reconstructionWeight === 0)
    throw new InputError('The network has nothing to learn. Give mapping, classification or reconstruction a weight.')
}
