// A program that lets tests reach into a training process.
import hybrid from '../../../src-main/compute/hybrid/program.ts'
import type { HybridMethods, HybridSetup } from '../../../src-main/compute/hybrid/network.ts'
import { defineProgram } from '../../../src-main/compute/training/program.ts'
import * as tf from '../../../src-main/compute/training/tf.ts'
import { InputError } from '../../../src-main/model/errors.ts'
import { runTrial } from './operations.ts'

/**
 * Takes all of WebAssembly's 4 GB but `spare` bytes, which lie past 2 GB, where a signed address would be negative.
 * Pages that are never written cost nothing.
 */
function fillHeap(spare: number) {
  const { wasm } = tf.backend() as any
  for (let gigabyte = 0; gigabyte < 2; gigabyte++) wasm._malloc(2 ** 30)
  const kept = wasm._malloc(spare)
  for (let bytes = 2 ** 30; bytes >= 2 ** 14; bytes /= 2)
    try {
      for (;;) wasm._malloc(bytes)
    } catch {
      // On to smaller gaps.
    }
  wasm._free(kept)
}

/** Dawn really refuses buffers above `most` bytes, since it is asked for more than any card has. */
function limitBuffers(most: number) {
  const { device } = tf.backend() as any
  const create = device.createBuffer.bind(device)
  device.createBuffer = (wanted: { size: number; mappedAtCreation: boolean }) =>
    wanted.size <= most || wanted.mappedAtCreation
      ? create(wanted)
      : Object.defineProperty(create({ ...wanted, size: 2 ** 40 }), 'size', { value: wanted.size })
}

/** TensorFlow really fails on convolutions of above `most` bytes, since it is first asked for a petabyte. */
function limitConvolutions(most: number) {
  const backend = tf.backend() as any
  const execute = backend.executeSingleOutput.bind(backend)
  backend.executeSingleOutput = (name: string, attributes: unknown[], inputs: tf.Tensor[]) => {
    if (name === 'Conv2D' && inputs[0].size * 4 > most) tf.tile(tf.ones([1, 1]), [2 ** 24, 2 ** 24])
    return execute(name, attributes, inputs)
  }
}

export default defineProgram((_: null, surroundings) => {
  let network: HybridMethods
  const forwarded = ['step', 'gradients', 'evaluate', 'weights', 'setWeights', 'optimiserState', 'setOptimiserState']
  return {
    ...(Object.fromEntries(
      forwarded.map((name) => [name, (...values: unknown[]) => (network as any)[name](...values)]),
    ) as HybridMethods),
    /** One process serves many networks, which saves the time of starting it and of compiling shaders. */
    build: async (setup: HybridSetup) => void (network = await hybrid.start(setup, surroundings)),
    runTrial,
    fillHeap,
    limitBuffers,
    limitConvolutions,
    /** What WebGPU holds on the card, spare buffers included; 0 on the other back ends. */
    cardBytes: (): number => (tf.memory() as any).numBytesAllocatedInGPU ?? 0,
    loseCard: () => void (tf.backend() as any).device.destroy(),
    refuse: (message: string) => Promise.reject(new InputError(message)),
    crash: () => void process.kill(process.pid, 'SIGKILL'),
    hang: () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  }
})
