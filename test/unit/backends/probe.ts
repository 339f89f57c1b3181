// A program that lets tests reach into a training process.
import hybrid from '../../../src-main/compute/hybrid/program.ts'
import type { HybridMethods, HybridSetup } from '../../../src-main/compute/hybrid/network.ts'
import { defineProgram } from '../../../src-main/compute/training/program.ts'
import * as tf from '../../../src-main/compute/training/tf.ts'
import { InputError } from '../../../src-main/model/errors.ts'
import { runTrial } from './operations.ts'

/** Takes all of WebAssembly's 4 GB but `spare` bytes. Pages that are never written cost nothing. */
function fillHeap(spare: number) {
  const { wasm } = tf.backend() as any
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
    refuse: (message: string) => Promise.reject(new InputError(message)),
    crash: () => void process.kill(process.pid, 'SIGKILL'),
    hang: () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  }
})
