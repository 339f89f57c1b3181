// Operations and their gradients on seeded numbers. They run in a training process, and on TensorFlow.js's plain
// JavaScript back end, which shares no kernel with the others.
import { gradientsOf } from '../../../src-main/compute/training/gradients.ts'
import * as tf from '../../../src-main/compute/training/tf.ts'
import { readWeights } from '../../../src-main/compute/training/weights.ts'
import { seeded } from '../../../src-main/science/random.ts'

export interface Trial {
  operation: keyof typeof operations
  shapes: number[][]
  settings?: unknown[]
}

const operations = {
  matMul: ([a, b]: any[], transposeA: boolean, transposeB: boolean) => tf.matMul(a, b, transposeA, transposeB),
  conv2d: ([x, filter]: any[], strides: any, pad: any) => tf.conv2d(x, filter, strides, pad),
  conv2dTranspose: ([x, filter]: any[], shape: any) => tf.conv2dTranspose(x, filter, shape, 2, 'same'),
  maxPool: ([x]: any[], size: number, stride: number, pad: any) => tf.maxPool(x, size, stride, pad),
  sum: ([x]: any[], axes: number[], keep: boolean) => tf.sum(x, axes, keep),
  gather: ([x]: any[], indices: number[], axis: number) => tf.gather(x, indices, axis),
  addN: (terms: any[]) => tf.addN(terms),
  rearranged: ([a, b]: any[]) => tf.softmax(tf.slice(tf.relu(tf.concat([a, b], 1)), [1, 2], [-1, 30])),
  normalised: ([x, scale]: any[]) => {
    const centred = tf.sub(x, tf.mean(x, [0, 1, 2]))
    return tf.tanh(tf.mul(centred, tf.mul(scale, tf.rsqrt(tf.add(tf.mean(tf.square(centred), [0, 1, 2]), 1e-5)))))
  },
}

export async function runTrial({ operation, shapes, settings = [] }: Trial) {
  const random = seeded(1)
  const normal = (shape: number[]) =>
    tf.tensor(Float32Array.from({ length: tf.util.sizeFromShape(shape) }, random.normal), shape)
  const inputs = tf.tidy(() => shapes.map((shape) => tf.variable(normal(shape))))
  let output!: tf.Tensor
  const { loss, gradients } = gradientsOf(() => {
    output = tf.keep((operations[operation] as any)(inputs, ...settings))
    return tf.sum(tf.mul(output, normal(output.shape)))
  }, Object.fromEntries(inputs.entries()))
  return readWeights({ output, ...gradients }).finally(() => tf.dispose([inputs, output, loss, gradients]))
}
