import { availableParallelism, homedir } from 'node:os'
import { basename } from 'node:path'
import { z } from 'zod'
import { isNetwork, networks } from '../../compute/networks/catalogue.ts'
import type { TrainedWeights } from '../../compute/networks/trained.ts'
import { option, type Option, type OptionValues } from '../../model/option.ts'
import { aggregators } from '../../science/inspection/blocks.ts'

const choices = {
  'dinov2-small': 'DINOv2-small',
  'inception-v3': 'Inception-v3, as in the NOUN study',
  resnet18: 'ResNet-18, the quickest network',
  resnet34: 'ResNet-34',
  resnet50: 'ResNet-50',
  resnet101: 'ResNet-101',
  resnet152: 'ResNet-152',
  pixels: 'Blocks of pixels',
  onnx: 'Your own ONNX model',
}
const forPixels = { option: 'features', is: ['pixels'] }
const forOwnModel = { option: 'features', is: ['onnx'] }

/** A menu in the window. The command line may also name an ONNX file directly. */
const featuresAmong = (choices: Record<string, string>): Option<string> => ({
  field: {
    type: 'choice',
    label: 'Features',
    help: 'What describes each picture. A network is downloaded the first time that it is used (50 to 100 MB).',
    choices,
    default: 'dinov2-small',
  },
  schema: z
    .string({ error: 'must be text' })
    .refine((name) => Object.hasOwn(choices, name) || /\.onnx$/i.test(name), {
      error: `must be one of: ${Object.keys(choices).join(', ')}, or a file ending in .onnx`,
    })
    .default('dinov2-small'),
})

/** For analyses that take a trained network as an input. */
export const featuresOrTrained = featuresAmong({ ...choices, trained: 'The bottleneck of the trained network' })

export const extractionOptions = {
  features: featuresAmong(choices),
  blockSize: option.number({
    label: 'Block size',
    help: 'Pixels along the side of a block. The NOUN study used 12 and 24.',
    default: 24,
    min: 1,
    max: 1024,
    whole: true,
    when: forPixels,
  }),
  aggregator: option.choice({
    label: 'Summarise blocks by',
    help: 'The minimum keeps the darkest value of a block, and the maximum the lightest.',
    choices: aggregators,
    default: 'mean',
    when: forPixels,
  }),
  grey: option.switch({
    label: 'Ignore colour',
    help: 'Uses only the brightness of the pixels.',
    default: false,
    when: forPixels,
  }),
  modelFile: option.text({
    label: 'Model file',
    help: 'The full path of an ONNX file that takes square pictures.',
    default: '',
    when: forOwnModel,
  }),
  modelScaling: option.choice({
    label: 'Model input',
    help: 'How the pictures that the model was trained on were scaled. Most PyTorch models use ImageNet’s.',
    choices: { imagenet: 'ImageNet’s mean and SD', centred: '−1 to 1', unit: '0 to 1', levels: '0 to 255' },
    default: 'imagenet',
    when: forOwnModel,
  }),
  modelOutput: option.text({
    label: 'Model output',
    help: 'The name of the output that holds the features. Left empty, it is the first.',
    default: '',
    advanced: true,
    when: forOwnModel,
  }),
  pictureSize: option.optionalNumber({
    label: 'Picture size',
    help: 'Pictures are fitted into a white square with this many pixels a side. Left empty, it is 300 for pixel blocks, and 224 for a model that takes any size.',
    min: 8,
    max: 1024,
    whole: true,
    advanced: true,
    when: { option: 'features', is: ['pixels', 'onnx'] },
  }),
  weightsFolder: option.text({
    label: 'Weights folder',
    help: 'For working offline: the full path of a folder with the network’s safetensors file. Left empty, it is downloaded.',
    default: '',
    advanced: true,
    when: { option: 'features', is: Object.keys(networks) },
  }),
}
/** `trained` is supplied by the analysis, from its input, where the features are `trained`. */
export type ExtractionOptions = OptionValues<typeof extractionOptions> & { trained?: TrainedWeights }

type Choice = Pick<ExtractionOptions, 'features'> & Partial<ExtractionOptions>

export const pixelSide = ({ pictureSize }: Choice): number => pictureSize ?? 300

/** A pasted path often comes in quotation marks. “~” is the home folder. */
export const typedPath = (typed: string): string =>
  typed
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replace(/^~(?=$|[\\/])/, () => homedir())

export const modelPath = ({ features, modelFile = '' }: Choice): string =>
  typedPath(features === 'onnx' ? modelFile : features)

/** The number of features per picture. Null for a user's model, which must be opened to find out. */
export function featureWidth(options: Choice): number | null {
  const { features, blockSize = 24, grey, trained } = options
  if (trained) return trained.weights.length * trained.architecture.bottleneck
  if (features === 'pixels') return Math.ceil(pixelSide(options) / blockSize) ** 2 * (grey ? 1 : 3)
  return isNetwork(features) ? networks[features].width : null
}

/** A rough guess for one copy on this computer's processor. It assumes that a user's model is like ResNet-50. */
export function secondsPerPicture(options: Choice): number {
  const { features } = options
  const [copySeconds, gigaflopsPerCore] = [0.004, 60]
  const gigaflops =
    { pixels: 0, trained: 1 }[features] ?? networks[isNetwork(features) ? features : 'resnet50'].gigaflops
  // Further cores help less and less, and often share their arithmetic units.
  return (copySeconds + gigaflops / gigaflopsPerCore) / Math.min(availableParallelism(), 16) ** 0.8
}

/** A short name, such as "ResNet-50". */
export function featuresTitle(options: Choice): string {
  const { features, blockSize = 24 } = options
  if (features === 'trained') return options.trained?.title ?? 'Trained network'
  if (features === 'pixels') return `Pixel blocks of ${blockSize}`
  return isNetwork(features) ? networks[features].title : basename(modelPath(options)) || 'Own model'
}

/** For a methods section: completes "Pictures were described by …". */
export function featuresWords(options: ExtractionOptions): string {
  const { features, aggregator, blockSize, grey } = options
  if (features === 'pixels') {
    const blocks = `${blockSize} × ${blockSize} blocks of ${grey ? 'grey' : 'colour'} pixels`
    return `the ${aggregators[aggregator].toLowerCase()} of ${blocks}, at ${pixelSide(options)} pixels square`
  }
  if (features === 'trained') return 'the bottleneck activations of each fold’s trained network in turn'
  if (!isNetwork(features)) return `the output of the ONNX model ${featuresTitle(options)}`
  const { title, width, repository, side } = networks[features]
  const layer = features === 'dinov2-small' ? 'class token' : 'last pooling layer'
  const source = typedPath(options.weightsFolder) ? 'weights from a local file' : repository
  return `the ${width.toLocaleString('en-US')} values of the ${layer} of ${title} (${source}), at ${side} pixels square`
}
