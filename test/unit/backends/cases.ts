// Small hybrid networks that between them use every option, and simulated batches for them.
import { planOf, type Architecture } from '../../../src-main/compute/hybrid/description.ts'
import { dropoutMask, type DropoutPlace } from '../../../src-main/compute/hybrid/dropout.ts'
import { firstWeights } from '../../../src-main/compute/hybrid/first-weights.ts'
import type { HybridSetup } from '../../../src-main/compute/hybrid/network.ts'
import { seeded } from '../../../src-main/science/random.ts'

export const DROPOUT_SEED = [42, 7]

const architecture = { width: 1 / 16, bottleneck: 10, dimensions: 3, classes: 5, decoder: true }
const objective = {
  classification: 1,
  mapping: 0.5,
  reconstruction: 2,
  encoderDecay: 0.0005,
  decoderDecay: 0.0002,
  encoderDropout: true,
  decoderDropout: true,
  bottleneckDropout: true,
}

export const cases = {
  'every task and dropout, Adam': {
    architecture: { ...architecture, imageSize: 64, stride: 2, padding: 'valid' },
    objective,
    optimiser: { name: 'adam', learningRate: 0.001 },
    seed: 1,
  },
  'an odd size with same padding, SGD': {
    architecture: { ...architecture, imageSize: 37, stride: 2, padding: 'same', width: 0.09 },
    objective: { ...objective, decoderDropout: false, bottleneckDropout: false, decoderDecay: 0 },
    optimiser: { name: 'sgd', learningRate: 0.02, momentum: 0.9 },
    seed: 2,
  },
  '224 pixels, RMSprop': {
    architecture: { ...architecture, imageSize: 224, stride: 3, padding: 'valid', width: 1 / 32 },
    objective: { ...objective, encoderDropout: false, decoderDropout: false, bottleneckDropout: false },
    optimiser: { name: 'rmsprop', learningRate: 0.0001 },
    seed: 3,
  },
} satisfies Record<string, HybridSetup>

export const [[usualName, usual]] = Object.entries(cases)

/** Every head, and cheap enough for a thousand steps. */
export const tiny: HybridSetup = { ...usual, architecture: { ...usual.architecture, imageSize: 16, padding: 'same' } }

/** Dark rings on white, with noise. Every third picture has no class, and every other one no coordinates. */
export function simulatedBatch({ imageSize, dimensions, classes }: Architecture, rows = 5, seed = 1) {
  const random = seeded(seed)
  const radii = Array.from({ length: rows }, () => 0.1 + 0.3 * random.uniform())
  const clean = Float32Array.from({ length: rows * imageSize ** 2 }, (_, i) => {
    const [x, y] = [i % imageSize, Math.floor(i / imageSize) % imageSize].map((at) => at / imageSize - 0.48)
    return Math.min(1, 20 * Math.abs(Math.hypot(x, y) - radii[Math.floor(i / imageSize ** 2)]))
  })
  return {
    clean,
    input: clean.map((grey) => (random.uniform() < 0.1 ? random.below(2) : grey)),
    labels: Int32Array.from(radii, (_, row) => (row % 3 === 1 ? -1 : random.below(classes))),
    coordinates: Float32Array.from({ length: rows * dimensions }, (_, i) =>
      Math.floor(i / dimensions) % 2 ? NaN : random.normal(),
    ),
  }
}

/** Biases start at zero, where a misplaced one would not show. */
export function weightsWithBiases({ architecture, seed }: HybridSetup) {
  const weights = firstWeights(architecture, seed)
  const random = seeded(seed)
  for (const array of Object.values(weights))
    if (array.shape.length === 1) array.values = array.values.map(() => 0.02 + 0.03 * random.normal())
  return weights
}

export function masksOf({ architecture, objective }: HybridSetup, rows: number, seed: number[]) {
  const { hidden, start } = planOf(architecture)
  const units = {
    ...(objective.encoderDropout && { encoder: hidden }),
    ...(objective.bottleneckDropout && { bottleneck: architecture.bottleneck }),
    ...(objective.decoderDropout && { decoder1: hidden, decoder2: start.size ** 2 * start.channels }),
  }
  return Object.fromEntries(
    Object.entries(units).map(([place, count]) => [place, dropoutMask(seed, place as DropoutPlace, 0, rows, count)]),
  )
}

const norm = (values: ArrayLike<number>) => Math.sqrt(Array.from(values).reduce((sum, value) => sum + value ** 2, 0))

/** The norm and three projections, to which every value and its place contribute. This keeps the fixture small. */
export const digest = (values: Float32Array) => [
  norm(values),
  ...[1, 2, 3].map((k) => values.reduce((sum, value, i) => sum + value * Math.sin(k * (i + 1)), 0)),
]

/** The distance between two arrays, as a share of the second's norm. */
export const gap = (found: ArrayLike<number>, expected: ArrayLike<number>) =>
  found.length === expected.length
    ? norm(Array.from(found, (value, i) => value - expected[i])) / (norm(expected) || 1)
    : Infinity
