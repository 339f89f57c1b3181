// The network's one definition, for every back end.
import * as tf from '../training/tf.ts'
import type { Variables } from '../training/weights.ts'
import { planOf, POOL, type Architecture } from './description.ts'
import type { DropoutPlace } from './dropout.ts'

export type Dropout = (units: tf.Tensor, place: DropoutPlace) => tf.Tensor

export interface Layers {
  /** From pictures × pixels to the bottleneck. */
  encode(pictures: tf.Tensor, drop: Dropout): tf.Tensor
  classify(bottleneck: tf.Tensor): tf.Tensor
  /** Gives pictures × pixels, as logits. */
  decode(bottleneck: tf.Tensor, drop: Dropout): tf.Tensor
}

export function layersOf(architecture: Architecture, variables: Variables): Layers {
  const { imageSize, padding } = architecture
  const { encoder, flat, start, decoder } = planOf(architecture)
  const weight = (name: string): tf.Tensor4D => variables[`${name}.weight`] as tf.Tensor as tf.Tensor4D
  const biased = (x: tf.Tensor, name: string): tf.Tensor4D => tf.add(x, variables[`${name}.bias`])
  const dense = (x: tf.Tensor, name: string): tf.Tensor => biased(tf.matMul(x, weight(name)), name)

  return {
    encode(pictures, drop) {
      let maps: tf.Tensor4D = tf.reshape(pictures, [-1, imageSize, imageSize, 1])
      for (const layer of encoder) {
        maps = tf.conv2d(maps, weight(layer.name), layer.stride, layer.padding)
        // Pooling commutes with the bias and ReLU, and leaves them a quarter of the work.
        if (layer.pooled) maps = tf.maxPool(maps, POOL.window, POOL.stride, padding)
        maps = tf.relu(biased(maps, layer.name))
      }
      const hidden = tf.relu(dense(tf.reshape(maps, [-1, flat]), 'encoder.dense'))
      return dense(drop(hidden, 'encoder'), 'encoder.bottleneck')
    },
    classify: (bottleneck) => dense(bottleneck, 'classifier'),
    decode(bottleneck, drop) {
      const [rows] = bottleneck.shape
      const hidden = drop(tf.relu(dense(bottleneck, 'decoder.dense1')), 'decoder1')
      const units = drop(dense(hidden, 'decoder.dense2'), 'decoder2')
      let maps: tf.Tensor4D = tf.reshape(units, [rows, start.size, start.size, start.channels])
      for (const [index, { name, size, outputs, stride, padding }] of decoder.entries()) {
        if (index > 0) maps = tf.relu(maps)
        maps = biased(tf.conv2dTranspose(maps, weight(name), [rows, size, size, outputs], stride, padding), name)
      }
      return tf.reshape(maps, [rows, imageSize ** 2])
    },
  }
}
