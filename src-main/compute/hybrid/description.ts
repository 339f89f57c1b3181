// The shape of the hybrid network (Bechberger & Kühnberger, 2022): a Sketch-a-Net encoder, a bottleneck whose first
// units are the coordinates, a classifier and a decoder. Nothing here loads TensorFlow.js.
import { InputError } from '../../model/errors.ts'

export interface Architecture {
  /** Pixels along each side of the square, grey picture. */
  imageSize: number
  /** Of the first convolution. */
  stride: number
  /** Of the convolutions and poolings that shrink the picture. */
  padding: 'valid' | 'same'
  /** Multiplies the channels and units of every layer but the bottleneck. The original's is 1. */
  width: number
  bottleneck: number
  /** How many of the first bottleneck units are coordinates; 0 for none. */
  dimensions: number
  /** Outputs of the classifier, over all data sets together; 0 for no classifier. */
  classes: number
  decoder: boolean
}

/** `size` is the side of the layer's output. */
export interface Convolution {
  name: string
  kernel: number
  stride: number
  padding: 'valid' | 'same'
  inputs: number
  outputs: number
  size: number
}

export interface Plan {
  encoder: (Convolution & { pooled: boolean })[]
  /** Numbers that the last pooling gives for each picture. */
  flat: number
  /** Units of the dense layers on either side of the bottleneck. */
  hidden: number
  /** What the decoder's dense layers are reshaped to. */
  start: { size: number; channels: number }
  /** Transposed convolutions; empty without a decoder. */
  decoder: Convolution[]
}

export const POOL = { window: 3, stride: 2 }

/** Weights, gradients and Adam's two averages must fit in WebAssembly's 4 GB, with room to work. */
export const MOST_WEIGHTS = 100_000_000

/** In whole vectors of four, which every back end handles fastest. */
const scaled = (channels: number, width: number): number => 4 * Math.max(1, Math.round((channels * width) / 4))

const sizeAfter = (size: number, window: number, stride: number, padding: Convolution['padding']): number =>
  Math.ceil((padding === 'same' ? size : size - window + 1) / stride)

function encoderOf({ imageSize, stride, padding, width }: Architecture): Pick<Plan, 'encoder' | 'flat'> {
  const layers = [
    { kernel: 15, stride, padding, channels: 64, pooled: true },
    { kernel: 5, stride: 1, padding, channels: 128, pooled: true },
    { kernel: 3, stride: 1, padding: 'same', channels: 256, pooled: false },
    { kernel: 3, stride: 1, padding: 'same', channels: 256, pooled: false },
    { kernel: 3, stride: 1, padding: 'same', channels: 256, pooled: true },
  ] as const
  let [side, depth] = [imageSize, 1]
  const encoder = layers.map(({ channels, ...layer }, index) => {
    const [inputs, size] = [depth, sizeAfter(side, layer.kernel, layer.stride, layer.padding)]
    depth = scaled(channels, width)
    side = layer.pooled ? sizeAfter(size, POOL.window, POOL.stride, padding) : size
    return { ...layer, name: `encoder.convolution${index + 1}`, inputs, outputs: depth, size }
  })
  return { encoder, flat: Math.max(0, side) ** 2 * depth }
}

/** The original has one decoder for 224 pixels and one for 128. The second serves every other size. */
function decoderOf({ imageSize, width, decoder }: Architecture): Pick<Plan, 'start' | 'decoder'> {
  const isLarge = imageSize === 224
  const channels = [
    ...(isLarge ? [512, 256, 256, 128, 64, 32] : [128, 128, 64, 32, 16]).map((n) => scaled(n, width)),
    1,
  ]
  const layers = channels.slice(1).map((outputs, index): Convolution => {
    const doubles = !isLarge || index > 0
    return {
      name: `decoder.convolution${index + 1}`,
      kernel: 5,
      stride: doubles ? 2 : 1,
      padding: doubles ? 'same' : 'valid',
      inputs: channels[index],
      outputs,
      size: Math.ceil(imageSize / 2 ** (channels.length - 2 - index)),
    }
  })
  return {
    start: { size: isLarge ? 3 : Math.ceil(imageSize / 32), channels: channels[0] },
    decoder: decoder ? layers : [],
  }
}

/** Throws an InputError if no network can be built. */
export function planOf(architecture: Architecture): Plan {
  const { imageSize, stride, bottleneck, dimensions, width } = architecture
  if (dimensions > bottleneck)
    throw new InputError(
      `The bottleneck has ${bottleneck} units, too few to hold the space’s ${dimensions} dimensions. Make it larger.`,
    )
  const plan = { ...encoderOf(architecture), hidden: scaled(512, width), ...decoderOf(architecture) }
  if (plan.flat === 0) {
    let smallest = imageSize
    while (encoderOf({ ...architecture, imageSize: smallest }).flat === 0) smallest++
    throw new InputError(
      `Pictures of ${imageSize} pixels shrink to nothing in this network. With a first stride of ${stride} they need at least ${smallest} pixels. Use larger pictures, a smaller stride or “same” padding.`,
    )
  }
  return plan
}

/** Convolutions are [height, width, inputs, outputs], transposed ones [height, width, outputs, inputs]. */
export function weightShapes(architecture: Architecture): Record<string, number[]> {
  const { encoder, flat, hidden, start, decoder } = planOf(architecture)
  const { bottleneck, classes } = architecture
  const shapes: Record<string, number[]> = {}
  const add = (name: string, shape: number[], outputs = shape.at(-1)!): void => {
    shapes[`${name}.weight`] = shape
    shapes[`${name}.bias`] = [outputs]
  }
  for (const { name, kernel, inputs, outputs } of encoder) add(name, [kernel, kernel, inputs, outputs])
  add('encoder.dense', [flat, hidden])
  add('encoder.bottleneck', [hidden, bottleneck])
  if (classes > 0) add('classifier', [bottleneck, classes])
  if (architecture.decoder) {
    add('decoder.dense1', [bottleneck, hidden])
    add('decoder.dense2', [hidden, start.size ** 2 * start.channels])
  }
  for (const { name, kernel, inputs, outputs } of decoder) add(name, [kernel, kernel, outputs, inputs], outputs)
  return shapes
}

export interface Cost {
  weights: number
  /** Floating-point operations of the products in one training step, for each picture. */
  operations: number
  /** Numbers that the convolutions give for each picture: in all layers, and in the largest. */
  activations: number
  largestLayer: number
}

export function costOf(architecture: Architecture): Cost {
  const { encoder, start, decoder } = planOf(architecture)
  const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0)
  const count = (shape: number[]): number => shape.reduce((product, side) => product * side)
  const shapes = Object.values(weightShapes(architecture))
  const perPlace = ({ kernel, inputs, outputs }: Convolution): number => kernel ** 2 * inputs * outputs
  const products = [
    ...encoder.map((layer) => perPlace(layer) * layer.size ** 2),
    ...decoder.map((layer, index) => perPlace(layer) * (decoder[index - 1] ?? start).size ** 2),
    ...shapes.filter((shape) => shape.length === 2).map(count),
  ]
  const layers = [...encoder, ...decoder].map(({ size, outputs }) => size ** 2 * outputs)
  return {
    weights: total(shapes.map(count)),
    // Forwards, and backwards to weights and to inputs; the pictures themselves need no gradient.
    operations: 2 * (3 * total(products) - products[0]),
    activations: total(layers),
    largestLayer: Math.max(...layers),
  }
}
