import * as tf from './tf.ts'
import type { Variables } from './weights.ts'

export type Gradients = Record<string, tf.Tensor>

/**
 * The loss and its gradients, named as `variables` are; those that the loss does not depend on are left out. The
 * caller disposes of both. Any other tensor made by `lossOf` is freed, unless it is passed to `tf.keep`.
 */
export function gradientsOf(lossOf: () => tf.Tensor, variables: Variables): { loss: tf.Scalar; gradients: Gradients } {
  try {
    const { value, grads } = tf.variableGrads(lossOf as () => tf.Scalar, Object.values(variables))
    const found = Object.entries(variables).filter(([, variable]) => grads[variable.name])
    return { loss: value, gradients: Object.fromEntries(found.map(([name, variable]) => [name, grads[variable.name]])) }
  } catch (error) {
    // TensorFlow.js frees what it saved for the backward pass only on success, and a smaller try needs that memory.
    for (const { saved } of tf.engine().state.activeTape ?? []) tf.dispose(saved)
    throw error
  }
}

/** ReLU and pooling can swallow a NaN, so a finite loss does not vouch for its gradients. */
export async function areFinite(gradients: Gradients): Promise<boolean> {
  const total = tf.tidy(() => tf.addN([tf.scalar(0), ...Object.values(gradients).map((gradient) => tf.sum(gradient))]))
  const [value] = await total.data().finally(() => total.dispose())
  return Number.isFinite(value)
}

/** Scales the gradients down so that their joint Euclidean norm is at most `limit`. Call it inside `tf.tidy`. */
export function clipped(gradients: Gradients, limit: number): Gradients {
  const norm = tf.sqrt(tf.addN(Object.values(gradients).map((gradient) => tf.sum(tf.square(gradient)))))
  const factor = tf.div(limit, tf.maximum(norm, limit))
  return Object.fromEntries(Object.entries(gradients).map(([name, gradient]) => [name, tf.mul(gradient, factor)]))
}
