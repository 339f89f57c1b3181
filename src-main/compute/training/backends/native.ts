// TensorFlow's own library, through @tensorflow/tfjs-node-gpu: on an NVIDIA card with CUDA, or else on the processor.
import { createRequire } from 'node:module'
import util from 'node:util'
import { InputError } from '../../../model/errors.ts'
import * as tf from '../tf.ts'
import { coresLabel, type Started, type Wanted } from './backend.ts'
import { addNativeKernels, type NativeBackend } from './native-kernels.ts'
import { nativePackage } from './native-package.ts'

export async function start({ threads }: Wanted): Promise<Started> {
  const folder = nativePackage()
  process.env.TF_NUM_INTRAOP_THREADS = String(threads)
  process.env.TF_NUM_INTEROP_THREADS = '1'
  process.env.TF_ENABLE_ONEDNN_OPTS ??= '1'
  // Otherwise the first run takes all of the card's memory, and leaves none for a second or for the self-test.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true'
  // The package calls two functions that Node has dropped.
  Object.assign(util, { isArray: Array.isArray, isNullOrUndefined: (value: unknown) => value == null })
  try {
    createRequire(import.meta.url)(folder)
    if (!(await tf.setBackend('tensorflow'))) throw new Error('TensorFlow.js could not start its native back end.')
  } catch (cause) {
    throw new InputError('Its library is installed, but does not load on this computer.', { cause })
  }
  const backend = tf.backend() as unknown as NativeBackend
  addNativeKernels(backend)
  const hasCard = backend.isUsingGpuDevice
  return {
    device: {
      backend: 'native',
      label: `TensorFlow on ${hasCard ? 'an NVIDIA graphics card' : coresLabel(threads)}`,
      hardware: hasCard ? 'graphics card' : 'processor',
      deterministic: false,
    },
    largestTensor: 2 ** 31,
  }
}
