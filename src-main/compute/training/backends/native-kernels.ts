// Operations that TensorFlow has, and that tfjs-node-gpu does not pass on or replaces with slower ones.
import { setReluGradient } from '../kernel-registry.ts'
import type * as tf from '../tf.ts'

interface Attribute {
  name: string
  type: number
  value: unknown
}

export interface NativeBackend {
  isUsingGpuDevice: boolean
  binding: Record<'TF_ATTR_TYPE' | 'TF_FLOAT', number>
  executeSingleOutput(name: string, attributes: Attribute[], inputs: tf.TensorInfo[]): tf.Tensor
}

export function addNativeKernels(backend: NativeBackend): void {
  const floats = { name: 'T', type: backend.binding.TF_ATTR_TYPE, value: backend.binding.TF_FLOAT }
  setReluGradient(({ dy, y }) => backend.executeSingleOutput('ReluGrad', [floats], [dy, y]))
}
