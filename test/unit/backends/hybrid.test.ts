import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { planOf } from '../../../src-main/compute/hybrid/description.ts'
import { firstWeights } from '../../../src-main/compute/hybrid/first-weights.ts'
import { openHybrid, type Architecture, type HybridSetup } from '../../../src-main/compute/hybrid/network.ts'
import { cases, gap, simulatedBatch, usual } from './cases.ts'
import { openProbe, type Probe } from './open-probe.ts'

describe('the plan', () => {
  const original: Architecture = { ...usual.architecture, width: 1, bottleneck: 512 }
  const sides = (layers: { size: number }[]) => layers.map(({ size }) => size)
  const channels = (layers: { outputs: number }[]) => layers.map(({ outputs }) => outputs)

  it('has the published sizes at 224 pixels', () => {
    const { encoder, flat, start, decoder } = planOf({ ...original, imageSize: 224, stride: 3 })
    expect([sides(encoder), channels(encoder), flat]).toEqual([
      [70, 30, 14, 14, 14],
      [64, 128, 256, 256, 256],
      6 * 6 * 256,
    ])
    expect([start, sides(decoder)]).toEqual([{ size: 3, channels: 512 }, [7, 14, 28, 56, 112, 224]])
    expect(channels(decoder)).toEqual([256, 256, 128, 64, 32, 1])
  })

  it('has the published sizes at 128 pixels', () => {
    const { encoder, flat, start, decoder } = planOf({ ...original, imageSize: 128 })
    expect([sides(encoder), flat]).toEqual([[57, 24, 11, 11, 11], 5 * 5 * 256])
    expect([start, channels(decoder)]).toEqual([{ size: 4, channels: 128 }, [128, 64, 32, 16, 1]])
  })

  it('refuses networks that cannot be built, and says what would do', async () => {
    expect(() => planOf({ ...original, imageSize: 32 })).toThrow('at least 59 pixels')
    expect(planOf({ ...original, imageSize: 59 }).flat).toBe(256)
    expect(() => planOf({ ...original, bottleneck: 2 })).toThrow('too few to hold the space’s 3 dimensions')
    const huge = { ...original, imageSize: 512, stride: 1 }
    await expect(openHybrid({ ...usual, architecture: huge })).rejects.toThrow('the limit is 100 million')
  })

  it('starts from Glorot-uniform weights, which the other heads leave unchanged', () => {
    const weights = firstWeights(usual.architecture, 1)
    const { values } = weights['encoder.convolution4.weight']
    expect(Math.max(...values) / Math.sqrt(6 / (9 * (16 + 16)))).toBeCloseTo(1, 2)
    expect(weights).toMatchObject(firstWeights({ ...usual.architecture, decoder: false, classes: 0 }, 1))
    expect(firstWeights(usual.architecture, 2)['encoder.convolution4.weight'].values).not.toEqual(values)
  })
})

describe('on WebAssembly', () => {
  const batch = simulatedBatch(usual.architecture, 24)
  let [one, three]: Probe[] = []
  beforeAll(async () => {
    ;[one, three] = await Promise.all([1, 3].map((threads) => openProbe({ device: 'wasm', threads })))
  })
  afterAll(() => [one, three].forEach((probe) => probe.close()))

  it.each(Object.values(cases).map(({ optimiser }) => optimiser))(
    'goes on bit for bit from saved state, in another process with more threads: $name',
    async (optimiser) => {
      await one.call.build({ ...usual, optimiser })
      await three.call.build({ ...usual, optimiser, seed: 99 })
      for (const step of [1, 2]) await one.call.step(batch, step)
      await three.call.setWeights(await one.call.weights())
      await three.call.setOptimiserState(await one.call.optimiserState())
      for (const step of [3, 4, 5]) expect(await three.call.step(batch, step)).toEqual(await one.call.step(batch, step))
      expect(await three.call.weights()).toEqual(await one.call.weights())
    },
  )

  it('gives the same gradient and outputs in parts as in one piece', async () => {
    await one.call.build(usual)
    await three.call.build({ ...usual, partSize: 5 })
    const [whole, split] = [await one.call.gradients(batch, 1), await three.call.gradients(batch, 1)]
    expect(gap(Object.values(split.losses), Object.values(whole.losses))).toBeLessThan(1e-6)
    for (const [name, { values }] of Object.entries(whole.gradients))
      expect(gap(split.gradients[name].values, values), name).toBeLessThan(1e-4)
    const wanted = { reconstructions: true }
    expect(await three.call.evaluate(batch, wanted)).toEqual(await one.call.evaluate(batch, wanted))
  })

  it('scores each picture only on the labels that it has', async () => {
    const undropped = { ...usual.objective, encoderDropout: false, decoderDropout: false, bottleneckDropout: false }
    await one.call.build({ ...usual, objective: undropped })
    const [rows, { losses }] = [await one.call.evaluate(batch), await one.call.gradients(batch, 1)]
    for (const [task, count] of [
      ['classification', 16],
      ['mapping', 12],
      ['reconstruction', 24],
    ] as const) {
      const scored = rows[task].filter(Number.isFinite)
      expect(scored).toHaveLength(count)
      expect(scored.reduce((sum, loss) => sum + loss) / count).toBeCloseTo(losses[task], 4)
    }
  })

  it('leaves the weights alone when the loss is not a number, or new ones do not fit', async () => {
    await one.call.build(usual)
    const before = await one.call.weights()
    for (const spoilt of ['clean', 'input'] as const) {
      const { losses } = await one.call.step({ ...batch, [spoilt]: batch[spoilt].with(2000, NaN) }, 1)
      expect(losses.total, spoilt).toBeNaN()
    }
    const others = firstWeights({ ...usual.architecture, classes: 9 }, 5)
    await expect(one.call.setWeights(others)).rejects.toThrow('belong to another network: “classifier.weight”')
    expect(await one.call.weights()).toEqual(before)
  })

  it('holds its memory flat over a thousand steps, and learns', { timeout: 600_000 }, async () => {
    const architecture: Architecture = { ...usual.architecture, imageSize: 16, padding: 'same', decoder: false }
    const setup: HybridSetup = { ...usual, architecture, objective: { ...usual.objective, bottleneckDropout: false } }
    const { call, usage, close } = await openHybrid(setup, { device: 'wasm', threads: 1 })
    const few = simulatedBatch(architecture, 4)
    const [totals, usages] = [[], []] as [number[], Awaited<ReturnType<typeof usage>>[]]
    for (let step = 1; step <= 1300; step++) {
      totals.push((await call.step(few, step)).losses.total)
      if (step === 300 || step === 1300) usages.push(await usage())
    }
    close()
    expect(usages[1].tensors).toBe(usages[0].tensors)
    expect(usages[1].residentBytes - usages[0].residentBytes).toBeLessThan(25e6)
    expect(Math.min(...totals.slice(-10))).toBeLessThan(totals[0] / 4)
  })
})
