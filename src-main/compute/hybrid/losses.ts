// The three tasks' losses, for each picture.
import * as tf from '../training/tf.ts'

/** Cross-entropy of the softmax. A row of zeros in `oneHot` gives 0. */
export const classificationLoss = (logits: tf.Tensor, oneHot: tf.Tensor): tf.Tensor =>
  tf.neg(tf.sum(tf.mul(tf.logSoftmax(logits), oneHot), 1))

/** Squared distance from the first bottleneck units: summed, not averaged, over dimensions. */
export const mappingLoss = (bottleneck: tf.Tensor, coordinates: tf.Tensor): tf.Tensor =>
  tf.sum(tf.squaredDifference(tf.slice(bottleneck, [0, 0], coordinates.shape), coordinates), 1)

/** Binary cross-entropy per pixel, from logits z: log(1 + eᶻ) − z·y, which stays finite where the sigmoid saturates. */
export const reconstructionLoss = (logits: tf.Tensor, clean: tf.Tensor): tf.Tensor =>
  tf.mean(tf.sub(tf.softplus(logits), tf.mul(logits, clean)), 1)
