// Drivers vary, so a back end is trusted only once it has given known answers for a small network's loss and gradients.
import { InputError } from '../../model/errors.ts'
import { gradientsOf } from './gradients.ts'
import * as tf from './tf.ts'

/** Loose enough for the shortened products (TF32) of recent NVIDIA cards. */
const TOLERANCE = 5e-3

/** From PyTorch, in double precision: see test/peers/hybrid.py. */
const EXPECTED = { loss: 141.61747, first: 6098.5435, second: 12077.679 }

function wave(shape: number[], frequency: number): tf.Tensor4D {
  const values = Float32Array.from({ length: tf.util.sizeFromShape(shape) }, (_, i) => Math.sin(frequency * i * i))
  return tf.tensor<tf.Rank>(values, shape) as tf.Tensor4D
}

export async function selfTest(): Promise<void> {
  const variables = tf.tidy(() => ({
    first: tf.variable(wave([3, 3, 4, 4], 0.7)),
    second: tf.variable(wave([36, 5], 1.3)),
  }))
  const { loss, gradients } = gradientsOf(() => {
    const maps = tf.relu(tf.conv2d(wave([2, 9, 9, 4], 0.3), variables.first, 1, 'valid'))
    const rows = tf.reshape(tf.maxPool(maps, 3, 2, 'valid'), [2, 36])
    return tf.mean(tf.square(tf.matMul(rows, variables.second)))
  }, variables)

  const found: Record<string, number> = { loss: (await loss.data())[0] }
  // Weighing by position catches values that are right but misplaced.
  for (const [name, gradient] of Object.entries(gradients))
    found[name] = (await gradient.data<'float32'>()).reduce((sum, value, i) => sum + Math.abs(value) * (1 + (i % 7)), 0)
  tf.dispose([loss, gradients, variables])

  for (const [name, expected] of Object.entries(EXPECTED))
    if (!(Math.abs(found[name] / expected - 1) < TOLERANCE))
      throw new InputError('It gave wrong answers in its self-test. A newer graphics driver may help.', {
        cause: `${name}: ${found[name]} in place of ${expected}`,
      })
}
