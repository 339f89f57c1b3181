import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { allFinite } from '../../../src-main/compute/networks/trained.ts'
import { mean } from '../../../src-main/science/stats/describe.ts'
import { scratchFolder } from '../../support/project.ts'
import { rowWith } from '../../support/rows.ts'
import { files, memoryCheckpoints, run, storeFile } from '../../support/run.ts'
import { shapeFiles, simulatedBoxes, tiny, writeAll } from './simulated.ts'

vi.setConfig({ testTimeout: 240_000, hookTimeout: 240_000 })
const { images, space } = simulatedBoxes(18)
const analyse = (name: string, ...rest: [Record<string, any>, Record<string, unknown>?, any?]) =>
  run(analysisNamed(name), ...rest)
const train = (options: Record<string, unknown>, checkpoints?: any) =>
  analyse('train', { images, space }, { ...tiny, ...options }, checkpoints)

const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
beforeAll(() => {
  vi.stubEnv('LIKENESS_BACKEND', 'wasm')
    .stubEnv('LIKENESS_THREADS', '1')
    .stubEnv('LIKENESS_CACHE', join(folder, 'cache'))
  writeAll(folder, {
    ...shapeFiles('berlin', { ring: 'ring', 'long bar': 'bar' }, 9),
    ...shapeFiles('sketchy', { long_bar: 'bar', block: 'block' }, 9),
    ...shapeFiles('additional', { any: 'block' }, 6),
    'sketchy/block/torn.png': 'not a picture',
  })
})
afterAll(() => rmSync(folder, { recursive: true }))
const folders = Object.fromEntries(['berlin', 'sketchy', 'additional'].map((key) => [key, join(folder, key)]))

describe('a network that maps', () => {
  let trained: Awaited<ReturnType<typeof train>>
  beforeAll(async () => {
    const learning = { epochs: 6, copies: 8, width: 0.125, learningRate: 0.003, shuffled: true, pipeline: 'none' }
    trained = await train(learning)
  })

  test('beats the zero baseline on unseen pictures, which its shuffled control does not', () => {
    const mse = (regressor: string, targets = 'correct') =>
      rowWith(trained.tables.scores, { regressor, targets }).test_mse
    expect(mse('zero')).toBeCloseTo(1, 9)
    expect(mse('network')).toBeLessThan(0.5)
    expect(mse('network', 'shuffled')).toBeGreaterThan(0.9)
    expect(trained.tables.epochs.map(({ epoch }) => epoch)).toEqual([1, 2, 3, 4, 5, 6])
  })

  test('is tested at its best epoch, and ranked by validation data', () => {
    const folds = trained.tables.folds.filter(({ targets }) => targets === 'correct')
    for (const { fold, validation_mse } of folds) {
      const epochs = trained.tables.epochs_by_fold.filter((row) => row.fold === fold && row.targets === 'correct')
      expect(validation_mse).toBe(Math.min(...epochs.map((row) => row.validation_mapping_loss)))
    }
    const { scores, criterion } = trained.outputs.scorecard
    expect(rowWith(scores, { key: criterion.key }).value).toBeCloseTo(mean(folds.map((row) => row.validation_mse)), 12)
    expect(trained.tables.averages[0].mapping_loss).toBeCloseTo(trained.tables.scores[0].test_mse, 5)
  })

  test('places a picture after export and import where each fold’s network predicts it', async () => {
    const to = scratchFolder()
    const { network, mapping } = trained.outputs
    const exported = (await analyse('export-network', { network }, { to })).tables.files
    const stored = exported.map(({ file }) => ({ name: file, hash: storeFile(readFileSync(join(to, file))) }))
    const imported = (await analyse('import-network', { space }, { files: stored.toReversed() })).outputs
    expect(imported.network.folds).toEqual(network.folds)
    expect(imported.mapping.model.heldOut).toEqual(mapping.model.heldOut)

    const [item] = network.folds[1].tested
    const at = images.items.indexOf(item)
    const { tables, outputs } = await analyse('network-features', { network: imported.network, images }, { fold: [2] })
    expect(rowWith(tables.coordinates, { item }).d2).toBeCloseTo(mapping.model.heldOut[2 * at + 1], 3)
    expect(outputs.fold_2.features).toHaveLength(tiny.bottleneckSize)

    const placed = await analyse(
      'place',
      { mapping: imported.mapping },
      { files: [{ name: 'new.svg', hash: images.pictures[at] }] },
    )
    const [x, y] = placed.outputs.placements.coordinates
    expect(Math.hypot(x - space.coordinates[2 * at], y - space.coordinates[2 * at + 1])).toBeLessThan(12)
  })

  test('is not imported from damaged or foreign files, and never replaces a file', async () => {
    const { network } = trained.outputs
    const whole = Buffer.from(files.get(network.folds[0].weights)!)
    const read = (bytes: Uint8Array, inputs = {}) =>
      analyse('import-network', inputs, { files: [{ name: 'n.safetensors', hash: storeFile(bytes) }] })
    const edited = (from: string, to: string) => Buffer.from(whole.toString('latin1').replace(from, to), 'latin1')
    await expect(read(whole.subarray(0, -4))).rejects.toThrow(/“n.safetensors” is incomplete/)
    await expect(read(Buffer.from('a,b'))).rejects.toThrow(/not in the safetensors format/)
    await expect(read(edited('likeness', 'elsewher'))).rejects.toThrow(/not exported by Likeness/)
    await expect(read(edited('bottleneck\\":8', 'bottleneck\\":9'))).rejects.toThrow(/belongs to another network/)
    await expect(read(Buffer.from(whole).fill(255, whole.length - 4))).rejects.toThrow(/not numbers/)
    const other = await read(whole, { space: { ...space, coordinates: space.coordinates.toReversed() } })
    expect([Object.keys(other.outputs), other.warnings.join()]).toEqual([
      ['network'],
      expect.stringMatching(/did not learn/),
    ])

    const to = writeAll(scratchFolder(), { 'network-fold-1.safetensors': 'precious' })
    await expect(analyse('export-network', { network }, { to })).rejects.toThrow(/exists already/)
  })

  test('gives a mapping its features and folds, network by network, with a warning of what it has seen', async () => {
    const options = { features: 'trained', copies: 1, pipeline: 'none', regressor: ['ridge'], shuffled: false }
    const { network } = trained.outputs
    const { tables, warnings, result } = await analyse('mapping', { images, space, network }, options)
    expect(tables.folds).toHaveLength(3 * 3)
    expect(tables.scores[0].test_mse).toBeCloseTo(mean(tables.folds.map((row) => row.test_mse)), 9)
    expect(warnings.join()).toMatch(/far too good/)
    expect(result.methods).toMatch(/3-fold.*averaged over 3 networks/)
  })
})

describe('a run with every task and source', () => {
  const options = {
    ...{ ...folders, classificationWeight: 1, reconstructionWeight: 0.5, fold: [1, 2], epochs: 3, patience: 1 },
    ...{
      encoderDropout: true,
      decoderDropout: true,
      bottleneckDropout: true,
      pipeline: 'line-drawings',
      noiseOnlyTrain: false,
    },
    stepsPerEpoch: 2,
  }
  const snapshots: Map<string, Uint8Array>[] = []
  const from = (parts: Map<string, Uint8Array>) => memoryCheckpoints(undefined, undefined, new Map(parts))
  let whole: Awaited<ReturnType<typeof train>>
  beforeAll(async () => {
    const checkpoints = memoryCheckpoints(
      () => true,
      () => void snapshots.push(new Map(checkpoints.parts)),
    )
    whole = await train(options, checkpoints)
  })

  test('reports all of the original’s columns, and what it left out', () => {
    const kendall = ['Euclidean', 'Manhattan', 'InnerProduct'].flatMap((one) => [
      `kendall_${one}_fixed`,
      `kendall_${one}_optimized`,
    ])
    const [row] = whole.tables.averages
    expect(Object.keys(row)).toEqual([
      ...['loss', 'mapping_loss', 'mapping_weighted_med', 'mapping_weighted_r2', 'classification_loss', 'berlin_loss'],
      ...['sketchy_loss', 'berlin_weighted_acc', 'sketchy_weighted_acc', 'reconstruction_loss', ...kendall],
    ])
    expect(whole.outputs.network.classes).toEqual(['long bar', 'ring', 'block'])
    expect(whole.warnings).toEqual([expect.stringMatching(/damaged: “block\/torn.png”/)])
    expect(whole.result.figures.find(({ name }) => name === 'reconstructions')).toMatchObject({
      pictures: { length: 8 },
    })
    expect(whole.curves.map(({ name }) => name)).toContain('classification_loss')
  })

  test.each([
    ['training', 0],
    ['validation', 1],
    ['test', 0],
  ])('resumed in the middle of %s, in network %i, ends with the same weights', async (phase, turn) => {
    const positions = await Promise.all(snapshots.map((parts) => from(parts).load('position')))
    const at = positions.findLastIndex((one) => one.phase === phase && one.turn === turn && one.batch === 1)
    const resumed = await train(options, from(snapshots[at]))
    expect(resumed.outputs.network).toEqual(whole.outputs.network)
    expect(resumed.tables).toEqual(whole.tables)
  })

  test('is not resumed on other pictures', async () => {
    const added = join(folder, 'additional/new.svg')
    writeFileSync(added, '')
    await expect(train(options, from(snapshots[0]))).rejects.toThrow(/“additional” have changed/)
    rmSync(added)
  })
})

test('a NaN loss stops the run and keeps a good checkpoint, whose best epoch can still be tested', async () => {
  const options = { fold: [1], epochs: 40, patience: 40, stepsPerEpoch: 1, optimizer: 'sgd', learningRate: 3 }
  const checkpoints = memoryCheckpoints(() => true)
  await expect(train(options, checkpoints)).rejects.toThrow(/NaN.*lower “Learning rate”.*last good checkpoint is kept/)
  expect(allFinite((await checkpoints.load('latest')).weights)).toBe(true)
  const { warnings, tables } = await train(options, checkpoints)
  expect(warnings.join()).toMatch(/Fold 1 was cut short/)
  expect(tables.folds[0].mapping_loss).toBeGreaterThan(0)
})

test.each([
  [{ mappingWeight: 0 }, /nothing to learn/],
  [{ classificationWeight: 1 }, /needs “Pictures by class”/],
  [{ bottleneckSize: 1 }, /too few to hold/],
  [{ padding: 'valid' }, /shrink to nothing/],
  [{ fold: [4] }, /no fold 4/],
  [{ foldCount: 10 }, /at least 20 rated pictures/],
])('%o is refused before any training', async (options, message) => {
  await expect(train(options)).rejects.toThrow(message)
})
