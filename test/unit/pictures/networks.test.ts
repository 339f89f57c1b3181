import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import { pictureFeatures } from '../../../src-main/analyses/pictures/picture-features.ts'
import { networkGraph, networks, type NetworkName } from '../../../src-main/compute/networks/catalogue.ts'
import { readSafetensors } from '../../../src-main/compute/networks/safetensors.ts'
import { run } from '../../support/run.ts'
import peers from './fixtures/simulated-peers.json' with { type: 'json' }
import * as simulated from './simulated.ts'

const { folder, remove } = simulated.scratchCache()
afterAll(remove)
afterEach(() => void vi.unstubAllEnvs())

async function rowsOf(side: number, options: Record<string, unknown>, count = 2): Promise<number[][]> {
  const pictures = await simulated.simulatedPictures(count, side)
  const { features } = (await run(pictureFeatures, { pictures }, options)).outputs.features
  return pictures.items.map((_, at) => features.map(({ values }: any) => values[at]))
}

function saved(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes)
  return join(folder, name)
}

async function expectPyTorch(features: NetworkName, weightsFolder: string) {
  const ours = await rowsOf(networks[features].side, { features, weightsFolder })
  const theirs = peers[features]
  const gap = (a: number[], b: number[]) => Math.hypot(...a.map((value, k) => value - b[k]))
  expect(ours[0]).toHaveLength(networks[features].width)
  for (const at of [0, 1]) {
    expect(gap(ours[at], theirs[at]) / Math.hypot(...theirs[at])).toBeLessThan(1e-4)
    // Also against the difference between the pictures, so that a network which ignored them could not pass.
    expect(gap(ours[at], theirs[at]) / gap(theirs[0], theirs[1])).toBeLessThan(1e-3)
  }
}

test.each([
  ['resnet50', 25_557_032],
  ['resnet101', 44_549_160],
  ['resnet152', 60_192_808],
] as const)('%s has its published number of parameters', (name, published) => {
  // The classifier is not built, and running means and variances are not parameters.
  let count = 2048 * 1000 + 1000
  networkGraph(name, (tensor, dims) => {
    const data = new Float32Array(dims.reduce((size, dim) => size * dim))
    if (!tensor.includes('running_')) count += data.length
    return { dims, data }
  })
  expect(count).toBe(published)
})

describe('features match PyTorch’s', () => {
  test.each(simulated.seededNetworks)('%s, on seeded weights from a folder', async (name) => {
    saved(`${name}.safetensors`, simulated.simulatedWeights(name))
    await expectPyTorch(name, folder)
  })

  test.for(simulated.realNetworks)('%s, on its published weights', async (name, { skip }) => {
    const path = await simulated.realWeights(name).catch((error) => {
      if (process.env.LIKENESS_TEST_ALL) throw error
      console.warn(`Skipping ${name}: ${error.message}`)
      return skip()
    })
    await expectPyTorch(name, path)
  })
})

describe('weights', () => {
  test('half and double precision are read', () => {
    const weights = readSafetensors(
      simulated.safetensors({
        half: { dims: [3], dtype: 'F16', data: Uint16Array.of(0x3c00, 0xc100, 0x0001) },
        brain: { dims: [2], dtype: 'BF16', data: Uint16Array.of(0x3f80, 0xc020) },
        double: { dims: [1], dtype: 'F64', data: Float64Array.of(0.25) },
      }),
    )
    expect([...weights('half', [3]).data]).toEqual([1, -2.5, 2 ** -24])
    expect([...weights('brain', [2]).data]).toEqual([1, -2.5])
    expect([...weights('double', [1]).data]).toEqual([0.25])
  })

  const other = simulated.safetensors({ 'conv1.weight': { dims: [2], data: new Float32Array(2) } })
  test.each([
    ['<html>', /is not in the safetensors format/],
    [other.subarray(0, -1), /is incomplete/],
    [other, /belongs to another network: it has no “conv1.weight” of size 64 × 3 × 7 × 7/],
  ])('an unfit file is named: %#', async (bytes, message) => {
    const weightsFolder = saved('unfit.safetensors', bytes)
    await expect(rowsOf(16, { features: 'resnet18', weightsFolder })).rejects.toThrow(message)
  })

  test('a folder without them says what to put there', async () => {
    mkdirSync(join(folder, 'empty'))
    await expect(rowsOf(16, { features: 'resnet50', weightsFolder: `"${join(folder, 'empty')}"` })).rejects.toThrow(
      /resnet50.a1_in1k\/resolve\/main\/model.safetensors there as “resnet50.safetensors”/,
    )
  })
})

describe('a user’s own model', () => {
  const { data } = simulated.simulatedRaster(16, 2)
  const channel = (c: number) => [...data].filter((_, i) => i % 3 === c)
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4))

  test('gets channels first, scaled as for ImageNet, in batches of its own size', async () => {
    const features = saved('first.onnx', simulated.passingModel([2, 3, 16, 16]))
    const rows = await rowsOf(16, { features, modelOutput: 'flat' }, 3)
    expect(rows[2].slice(256, 512)).toEqual(near(channel(1).map((level) => (level / 255 - 0.456) / 0.224)))
  })

  test('gets bytes with channels last, at the size asked for', async () => {
    const modelFile = saved('last.onnx', simulated.passingModel(['n', 'rows', 'columns', 3], 'uint8'))
    const rows = await rowsOf(16, { features: 'onnx', modelFile, modelOutput: 'flat', pictureSize: 16 }, 3)
    expect(rows[2]).toEqual([...data])
  })

  test('is found by a quoted path that begins with “~”', async () => {
    saved('at-home.onnx', simulated.passingModel(['n', 16, 16, 3], 'uint8'))
    for (const home of ['HOME', 'USERPROFILE']) vi.stubEnv(home, folder)
    const rows = await rowsOf(16, { features: 'onnx', modelFile: '"~/at-home.onnx"', modelOutput: 'flat' }, 3)
    expect(rows[2]).toEqual([...data])
  })

  test('has its maps averaged, and runs on the processor when the graphics card fails', async () => {
    vi.stubEnv('LIKENESS_GPU', 'no-such-card')
    const features = saved('maps.onnx', simulated.passingModel(['n', 3, 16, 16]))
    const rows = await rowsOf(16, { features, modelScaling: 'unit' }, 3)
    expect(rows[2]).toEqual(near([0, 1, 2].map((c) => channel(c).reduce((a, b) => a + b) / 256 / 255)))
  })

  test.each([
    [() => ({ features: 'onnx' }), /No model is named/],
    [() => ({ features: 'vgg16' }), /must be one of: dinov2-small.*\.onnx/],
    [() => ({ features: join(folder, 'absent.onnx') }), /There is no file/],
    [() => ({ features: saved('text.onnx', 'hello') }), /could not be run. Export it again/],
    [() => ({ features: saved('table.onnx', simulated.passingModel([1, 10])) }), /takes “image” \(float32, 1 × 10\)/],
    [
      () => ({ features: saved('named.onnx', simulated.passingModel([1, 3, 8, 8])), modelOutput: 'pool' }),
      /no output “pool”.*“maps” and “flat”/,
    ],
  ])('is refused with a remedy: %#', async (options, message) => {
    await expect(rowsOf(16, options())).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    })
  })
})
