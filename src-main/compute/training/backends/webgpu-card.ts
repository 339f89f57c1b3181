// WebGPU throws nothing when it fails: it reports later, and meanwhile gives zeros. TensorFlow.js does not listen.
import '@tensorflow/tfjs-backend-webgpu'
import type { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu'
import { DeviceLostError, OutOfMemoryError } from '../errors.ts'
import { setKernel } from '../kernel-registry.ts'
import type { Surroundings } from '../program.ts'
import * as tf from '../tf.ts'

const FILTERS = ['validation', 'internal', 'out-of-memory'] as const
const TOO_LARGE = /(exceeds|larger than) the max.* (buffer|binding) size/i

/** Spare buffers are kept by exact size and never freed, so shapes that vary would fill the card. */
const MOST_SPARE_BYTES = 2 ** 31

interface Pool {
  freeBuffers: Map<string, GPUBuffer[]>
  numFreeBuffers: number
  numBytesAllocated: number
  numBytesUsed: number
}

/** The stock kernel binds every term at once, and a shader may bind only eight buffers. */
const addMany = (terms: tf.Tensor[]): tf.Tensor | undefined =>
  terms.length < 8 ? undefined : tf.tidy(() => terms.reduce((total, term) => tf.add(total, term)))

export async function startOnCard(): Promise<Omit<Surroundings, 'device'>> {
  if (!(await tf.setBackend('webgpu'))) throw new Error('TensorFlow.js could not start its WebGPU back end.')
  const backend = tf.backend() as WebGPUBackend
  const { device } = backend
  const pool = backend.bufferManager as unknown as Pool
  setKernel(tf.AddN, addMany)
  let lost: string | undefined
  void device.lost.then(({ message }) => (lost = message))

  const listen = (): void => FILTERS.forEach((filter) => device.pushErrorScope(filter))
  listen()

  function submit(): void {
    backend.ensureCommandEncoderReady()
    backend.endComputePassEncoder()
    backend.submitQueue()
  }

  function recover(): void {
    submit()
    for (const spare of pool.freeBuffers.values()) for (const buffer of spare.splice(0)) buffer.destroy()
    pool.numFreeBuffers = 0
    pool.numBytesAllocated = pool.numBytesUsed
  }

  async function check(): Promise<void> {
    submit()
    // A failure voids all commands sent with it, so variables must not wait to go to the card with a later step's.
    for (const { dataId } of Object.values(tf.engine().registeredVariables)) backend.uploadToGPU(dataId)
    submit()
    const reports = FILTERS.map(() => device.popErrorScope())
    listen()
    const [memory, internal, validation] = await Promise.all(reports)
    if (lost !== undefined)
      throw new DeviceLostError(
        'The graphics card stopped answering, as it may after sleep or a very long step. Resume the run, or choose another device in Settings.',
        { cause: lost },
      )
    if (memory || TOO_LARGE.test(validation?.message ?? '')) throw new OutOfMemoryError()
    if (internal || validation) throw new Error(`WebGPU failed: ${(internal ?? validation)!.message}`)
    if (pool.numBytesAllocated - pool.numBytesUsed > MOST_SPARE_BYTES) recover()
  }

  const { maxBufferSize, maxStorageBufferBindingSize } = device.limits
  return { largestTensor: Math.min(maxBufferSize, maxStorageBufferBindingSize), check, recover }
}
