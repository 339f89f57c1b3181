import { seeded } from '../../science/random.ts'
import type { Weights } from '../training/weights.ts'
import { weightShapes, type Architecture } from './description.ts'

/** Glorot-uniform weights and zero biases. Each layer has its own stream, so adding a decoder changes no other layer. */
export function firstWeights(architecture: Architecture, seed: number): Weights {
  const weights: Weights = {}
  for (const [name, shape] of Object.entries(weightShapes(architecture))) {
    const values = new Float32Array(shape.reduce((product, side) => product * side))
    weights[name] = { shape, values }
    if (shape.length === 1) continue
    const [inputs, outputs] = shape.slice(-2)
    const taps = values.length / (inputs * outputs)
    const limit = Math.sqrt(6 / (taps * (inputs + outputs)))
    const random = seeded(seed, ...Buffer.from(name))
    for (let i = 0; i < values.length; i++) values[i] = limit * (2 * random.uniform() - 1)
  }
  return weights
}
