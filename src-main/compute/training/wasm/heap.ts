// The memory of TensorFlow.js's WebAssembly back end.
import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm'
import { OutOfMemoryError } from '../errors.ts'
import * as tf from '../tf.ts'

const backend = (): BackendWasm => tf.backend() as BackendWasm

/** A view that is valid only until the next tensor is made. */
export const valuesOf = (tensor: tf.TensorInfo): Float32Array => backend().typedArrayFromHeap(tensor) as Float32Array

export const addressOf = (tensor: tf.TensorInfo): number => backend().getMemoryOffset(tensor.dataId)

/** Its values are whatever was there before. */
export const newTensor = (shape: number[]): tf.TensorInfo => backend().makeOutput(shape, 'float32')

/** The stock `Identity` copies, and every tensor that is saved for the backward pass goes through it. */
export function share({ x }: Record<'x', tf.TensorInfo>): tf.TensorInfo {
  backend().incRef(x.dataId)
  return { dataId: x.dataId, shape: x.shape, dtype: x.dtype }
}

/** Lends the address of room for `count` numbers. */
export function withScratch<Answer>(count: number, work: (address: number) => Answer): Answer {
  const scratch = newTensor([count])
  try {
    return work(addressOf(scratch))
  } finally {
    backend().disposeData(scratch.dataId)
  }
}

export function heapMemory(): WebAssembly.Memory {
  const { asm } = backend().wasm as unknown as { asm: WebAssembly.Exports }
  return Object.values(asm).find((part) => part instanceof WebAssembly.Memory)!
}

/** Left alone, the back end takes a refused allocation for address 0, and writes over its own data. */
export function reportFullHeap(): void {
  const wasm = backend().wasm as unknown as { _malloc(bytes: number): number; _free(address: number): void }
  wasm._free(wasm._malloc(1)) // the first call replaces the function
  const allocate = wasm._malloc
  wasm._malloc = (bytes: number): number => {
    const address = bytes < 2 ** 31 ? allocate(bytes) : 0
    if (address !== 0) return address
    throw new OutOfMemoryError()
  }
}
