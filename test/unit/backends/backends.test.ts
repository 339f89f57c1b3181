import '@tensorflow/tfjs-backend-cpu'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import type { HybridSetup, Weights } from '../../../src-main/compute/hybrid/network.ts'
import { setKernel } from '../../../src-main/compute/training/kernel-registry.ts'
import { selfTest } from '../../../src-main/compute/training/self-test.ts'
import { DeviceLostError, OutOfMemoryError } from '../../../src-main/compute/training/session.ts'
import * as tf from '../../../src-main/compute/training/tf.ts'
import { availableBackends } from './available.ts'
import { cases, digest, DROPOUT_SEED, gap, simulatedBatch, usual, usualName, weightsWithBiases } from './cases.ts'
import pytorch from './fixtures/simulated-pytorch.json' with { type: 'json' }
import { openProbe, type Probe } from './open-probe.ts'
import { runTrial, type Trial } from './operations.ts'

vi.setConfig({ testTimeout: 600_000 }) // for the software adapter on a busy machine

const backends = availableBackends()
const probes: Record<string, Probe> = {}

beforeAll(async () => {
  tf.env().set('IS_NODE', false) // silences its advice to install the native back end
  await tf.setBackend('cpu')
  for (const device of backends) probes[device] = await openProbe({ device, threads: 2 })
})
afterAll(() => Object.values(probes).forEach((probe) => probe.close()))

async function built(backend: string, setup: HybridSetup) {
  const { call } = probes[backend]
  await call.build(setup)
  await call.setWeights(weightsWithBiases(setup))
  return call
}

function expectAlike(found: Weights, expected: Weights, tolerance: number) {
  expect(Object.keys(found).sort()).toEqual(Object.keys(expected).sort())
  for (const [name, { shape, values }] of Object.entries(expected)) {
    expect(found[name].shape, name).toEqual(shape)
    expect(gap(found[name].values, values), name).toBeLessThan(tolerance)
  }
}

const expectTrial = async (backend: string, trial: Trial) =>
  expectAlike(await probes[backend].call.runTrial(trial), await runTrial(trial), 1e-4)

describe.each(backends)('%s', (backend) => {
  // The software adapter takes seconds for each pass, and more to compile the shaders of each new shape.
  const names = backend === 'webgpu' ? [usualName] : Object.keys(cases)
  it.each(names)('trains as PyTorch and WebAssembly do, and keeps nothing between steps: %s', async (name) => {
    const setup: HybridSetup = (cases as any)[name]
    const expected = (pytorch.cases as any)[name]
    const network = await built(backend, setup)
    const batch = simulatedBatch(setup.architecture)
    const { tensors, tensorBytes } = await probes[backend].usage()

    const outputs: any = await network.evaluate(batch, { reconstructions: true })
    for (const [part, sums] of Object.entries<number[]>(expected.outputs))
      expect(gap(digest(outputs[part]), sums), part).toBeLessThan(1e-4)

    const { gradients } = await network.gradients(batch, DROPOUT_SEED)
    expect(Object.keys(gradients).sort()).toEqual(Object.keys(expected.gradients).sort())
    for (const [part, sums] of Object.entries<number[]>(expected.gradients))
      expect(gap(digest(gradients[part].values), sums), part).toBeLessThan(1e-4)
    if (backend !== 'wasm')
      expectAlike(gradients, (await (await built('wasm', setup)).gradients(batch, DROPOUT_SEED)).gradients, 1e-4)

    const [totals, cardBytes]: number[][] = [[], []]
    for (const step of expected.steps.slice(0, backend === 'webgpu' ? 3 : undefined)) {
      const { losses } = await network.step(batch, DROPOUT_SEED)
      for (const [part, loss] of Object.entries(losses)) expect(gap([loss], [step[part]]), part).toBeLessThan(1e-4)
      totals.push(losses.total)
      cardBytes.push(await network.cardBytes())
    }
    expect(totals.at(-1)).toBeLessThan(totals[0])
    if (backend === 'webgpu') expect(cardBytes[2] / cardBytes[1]).toBe(1)

    await network.setOptimiserState(await network.optimiserState())
    expect(await probes[backend].usage()).toMatchObject({ tensors, tensorBytes })
  })

  it.each<Trial>([
    { operation: 'gather', shapes: [[40, 30]], settings: [[3, 0, 3, 39], 0] },
    { operation: 'gather', shapes: [[6, 20, 10]], settings: [[19, 1, 1], 1] },
    { operation: 'addN', shapes: Array(11).fill([1100]) },
    { operation: 'rearranged', shapes: Array(2).fill([60, 21]) },
    { operation: 'normalised', shapes: [[4, 7, 7, 6], [6]] },
  ])('differentiates $operation', (trial) => expectTrial(backend, trial))
})

describe('the WebAssembly kernels, on any shape', () => {
  const upTo = (max: number) => fc.integer({ min: 1, max })
  const holds = (trials: fc.Arbitrary<Trial>) =>
    fc.assert(
      fc.asyncProperty(trials, (trial) => expectTrial('wasm', trial)),
      { seed: 1, numRuns: 30 },
    )

  it('multiply matrices, transposed or in batches', () =>
    holds(
      fc
        .tuple(upTo(20), upTo(20), upTo(20), fc.boolean(), fc.boolean(), fc.constantFrom([], [3], [2, 2]))
        .map(([rows, depth, columns, transposeA, transposeB, batch]) => ({
          operation: 'matMul',
          shapes: [
            [...batch, ...(transposeA ? [depth, rows] : [rows, depth])],
            [...batch, ...(transposeB ? [columns, depth] : [depth, columns])],
          ],
          settings: [transposeA, transposeB],
        })),
    ))

  it.each([
    [259, 5, 261],
    [5, 3100, 9],
  ])('multiply across the edges of tasks: %i × %i × %i', (rows, depth, columns) =>
    expectTrial('wasm', {
      operation: 'matMul',
      shapes: [
        [rows, depth],
        [depth, columns],
      ],
    }),
  )

  it('convolve with any stride and padding', () =>
    holds(
      fc
        .tuple(
          upTo(3),
          upTo(9),
          upTo(9),
          upTo(9),
          upTo(11),
          upTo(4),
          upTo(4),
          upTo(3),
          fc.constantFrom('same', 'valid', 1),
        )
        .map(([pictures, height, width, inputs, outputs, rows, columns, stride, pad]) => ({
          operation: 'conv2d',
          shapes: [
            [pictures, height + rows, width + columns, inputs],
            [rows, columns, inputs, outputs],
          ],
          settings: [stride, pad],
        })),
    ))

  it('pool', () =>
    holds(
      fc
        .tuple(upTo(8), upTo(8), upTo(9), upTo(2), upTo(2), fc.constantFrom('same', 'valid'))
        .map(([height, width, channels, more, stride, pad]) => ({
          operation: 'maxPool',
          shapes: [[2, height + 2, width + 2, channels]],
          settings: [more + 1, stride, pad],
        })),
    ))

  it('sum over any axes', () =>
    holds(
      fc
        .tuple(
          fc.array(upTo(6), { minLength: 4, maxLength: 4 }),
          fc.subarray([0, 1, 2, 3], { minLength: 1 }),
          fc.boolean(),
        )
        .map(([shape, axes, keep]) => ({ operation: 'sum', shapes: [shape], settings: [axes, keep] })),
    ))
})

// Last, since these leave their processes damaged.
describe.each(backends)('when memory runs out on %s', (backend) => {
  it('adds up the same gradient from smaller parts', async () => {
    const probe = probes[backend]
    const many = simulatedBatch(usual.architecture, backend === 'wasm' ? 160 : 10)
    const expected = await (await built('wasm', usual)).gradients(many, 1)
    const network = await built(backend, usual)
    const { tensors } = await probe.usage()
    if (backend === 'wasm') await probe.call.fillHeap(2 ** 23)
    else await probe.call[backend === 'webgpu' ? 'limitBuffers' : 'limitConvolutions'](100_000)

    const found = await network.gradients(many, 1)
    expect(found.partSize).toBeLessThan(many.labels.length)
    expect(found.losses.total).toBeCloseTo(expected.losses.total, 4)
    expectAlike(found.gradients, expected.gradients, 1e-4)
    expect(await probe.usage()).toMatchObject({ tensors })
  })
})

it('explains when memory is too short for even one picture', async () => {
  const { call, close } = await openProbe({ device: 'wasm' })
  await call.build(cases['224 pixels, RMSprop'])
  await call.fillHeap(2 ** 19)
  const error = await call.step(simulatedBatch(cases['224 pixels, RMSprop'].architecture, 2), 1).catch((error) => error)
  close()
  expect(error).toBeInstanceOf(OutOfMemoryError)
  expect(error.message).toMatch(/even one picture.*smaller pictures/)
})

it.runIf(backends.includes('webgpu'))(
  'says so when the graphics card is lost, and gives no zeros for answers',
  async () => {
    await probes.webgpu.call.loseCard().catch(() => {}) // this call may already hear of it
    const error = await probes.webgpu.call
      .runTrial({ operation: 'addN', shapes: [[1100], [1100]] })
      .catch((error) => error)
    expect(error).toBeInstanceOf(DeviceLostError)
    expect(error.message).toMatch(/graphics card stopped answering.*Resume the run/)
  },
)

it('fails the self-test of a back end whose gradient is misplaced', async () => {
  await selfTest()
  const { kernelFunc } = tf.getKernel(tf.Conv2DBackpropFilter, 'cpu')
  setKernel(tf.Conv2DBackpropFilter, (inputs: any, attrs: any) => {
    const gradient = kernelFunc({ inputs, attrs, backend: tf.backend() }) as tf.TensorInfo
    return tf.reverse(tf.engine().makeTensorFromTensorInfo(gradient), 0)
  })
  await expect(selfTest()).rejects.toThrow('wrong answers in its self-test')
})
