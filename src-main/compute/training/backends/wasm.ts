// WebAssembly: works everywhere, and gives the same bits on any number of threads.
import '@tensorflow/tfjs-backend-wasm'
import * as tf from '../tf.ts'
import { addTrainingKernels } from '../wasm/kernels.ts'
import { coresLabel, type Started, type Wanted } from './backend.ts'

export async function start({ threads }: Wanted): Promise<Started> {
  if (!(await tf.setBackend('wasm'))) throw new Error('TensorFlow.js could not start its WebAssembly back end.')
  addTrainingKernels(threads)
  return {
    device: {
      backend: 'wasm',
      label: `WebAssembly on ${coresLabel(threads)}`,
      hardware: 'processor',
      deterministic: true,
    },
    largestTensor: 2 ** 30,
  }
}
