// Variables as plain data. Outside a training process, import only the types.
import { InputError } from '../../model/errors.ts'
import * as tf from './tf.ts'

export interface ShapedArray {
  shape: number[]
  values: Float32Array
}

export type Weights = Record<string, ShapedArray>
export type Variables = Record<string, tf.Variable>

export function variablesOf(weights: Weights): Variables {
  const entries = Object.entries(weights)
  return tf.tidy(() =>
    Object.fromEntries(entries.map(([name, { shape, values }]) => [name, tf.variable(tf.tensor(values, shape))])),
  )
}

export async function readWeights(tensors: Record<string, tf.Tensor>): Promise<Weights> {
  const weights: Weights = {}
  for (const [name, tensor] of Object.entries(tensors))
    weights[name] = { shape: tensor.shape, values: await tensor.data<'float32'>() }
  return weights
}

/** Changes nothing unless `weights` has a fitting array for every variable. */
export function writeWeights(variables: Variables, weights: Weights): void {
  for (const [name, { shape, size }] of Object.entries(variables)) {
    const given = weights[name]
    if (given && tf.util.arraysEqual(given.shape, shape) && given.values.length === size) continue
    const found = given ? `holds ${given.values.length} numbers as ${given.shape.join(' × ')}` : 'is missing'
    throw new InputError(
      `These weights belong to another network: “${name}” ${found}, and this one needs ${shape.join(' × ')}. Use the options that they were trained with.`,
    )
  }
  for (const [name, variable] of Object.entries(variables))
    tf.tidy(() => variable.assign(tf.tensor(weights[name].values, variable.shape)))
}
