// A program is a module that computes with TensorFlow.js. It is loaded in a training process of its own, on a back
// end that has passed its self-test, and is called through a session (session.ts).
//
//   import * as tf from '../training/tf.ts'
//   export default defineProgram((setup: { size: number }) => {
//     const variables = { w: tf.variable(tf.zeros([setup.size])) }
//     const optimiser = createOptimiser(variables, { name: 'adam', learningRate: 0.01 })
//     return {
//       async step(target: Float32Array): Promise<number> {
//         const { loss, gradients } = gradientsOf(() => tf.sum(tf.squaredDifference(variables.w, target)), variables)
//         optimiser.step(gradients)
//         const [value] = await loss.data()
//         tf.dispose([loss, gradients])
//         return value
//       },
//       weights: () => readWeights(variables),
//     }
//   })
//
// - Arguments and answers are copied between processes: plain data and typed arrays, never tensors.
// - Use functions (`tf.add(a, b)`), not chained methods. Read with `await tensor.data()`: WebGPU has no `dataSync`.
// - Draw random numbers from science/random.ts and pass them in as tensors, so that no state is hidden.
// - Calls run one at a time, in order. An InputError reaches the caller as an InputError.
// - See also gradients.ts, optimisers.ts and weights.ts.
import type { Device } from '../../model/device-api.ts'

export interface Surroundings {
  device: Device
  /** The most bytes that one tensor may hold. */
  largestTensor: number
  /**
   * Throws if the device has failed since the last check, which a graphics card reports late. It follows every call
   * anyway; use it before a change that must not rest on spoilt numbers.
   */
  check(): Promise<void>
  /** Frees what the device keeps in reserve. Call it between a failure and the next try. */
  recover(): void
}

export type Methods = Record<string, (...values: never[]) => unknown>

export interface Program<Setup, Offered> {
  start(setup: Setup, surroundings: Surroundings): Offered | Promise<Offered>
}

export function defineProgram<Setup, Offered extends Methods>(
  start: Program<Setup, Offered>['start'],
): Program<Setup, Offered> {
  return { start }
}
