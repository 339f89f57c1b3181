import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import { compareMappings } from '../../../src-main/analyses/mapping/compare-mappings.ts'
import { mapping } from '../../../src-main/analyses/mapping/mapping.ts'
import { place } from '../../../src-main/analyses/mapping/place.ts'
import { abandonedMilliseconds, inTurn } from '../../../src-main/analyses/mapping/turns.ts'
import { noun } from '../../../src-main/analyses/recipes/noun.ts'
import { shapes } from '../../../src-main/analyses/recipes/shapes.ts'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { rowsPath } from '../../../src-main/compute/cache.ts'
import { encodePixels } from '../../../src-main/compute/pixels.ts'
import { withGramAdder } from '../../../src-main/compute/products.ts'
import { addGram, triangle } from '../../../src-main/science/learning/products.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { memoryCheckpoints, run, storeFile } from '../../support/run.ts'

const cache = mkdtempSync(join(tmpdir(), 'likeness-'))
vi.stubEnv('LIKENESS_CACHE', cache)
afterAll(() => rmSync(cache, { recursive: true, force: true }))

// Simulated colour patches, in a space that is neither centred nor of unit size: red across, and green up.
async function patch(x: number, y: number) {
  const data = new Uint8Array(16 * 16 * 3).map((_, at) => [4 * x, 4 * y, 120][at % 3])
  return storeFile(await encodePixels({ width: 16, height: 16, channels: 3, data }))
}
const points = Array.from({ length: 20 }, (_, i) => [10 + 10 * (i % 5), 10 + 12 * Math.floor(i / 5)])
const items = points.map((_, i) => `patch ${i}`)
const space = { kind: 'space', items, dims: 2, coordinates: Float64Array.from(points.flat()) }
// In another order than the space.
const hashes = (await Promise.all(points.map(([x, y]) => patch(x, y)))).reverse()
const images = { kind: 'pictures', items: items.toReversed(), pictures: hashes, thumbnails: hashes }
const plain = { features: 'pixels', pictureSize: 16, blockSize: 8, copies: 2, pipeline: 'none', foldCount: 5 }
const learn = (options: Record<string, unknown>, inputs = {}) =>
  run(mapping, { images, space, ...inputs }, { ...plain, ...options })
const file = (text: string) => [{ name: 'folds.csv', hash: storeFile(Buffer.from(text)) }]

test('a mapping that is stopped among its pictures, its fits and its rounds ends as if it had never been', async () => {
  const options = { ...plain, regressor: ['ridge', 'random_forest', 'mean'], trees: 2, repetitions: 2, foldCount: 3 }
  const whole = await learn(options)
  const stops: string[] = []
  const checkpoints = memoryCheckpoints(
    () => true,
    () => {
      const kinds = new Set([...checkpoints.parts.keys()].map((part) => part.replace(/ \d+$/, '')))
      const stage = [...kinds].join(' and ')
      if (stops.includes(stage)) return
      stops.push(stage)
      throw new Error('stopped')
    },
  )
  let resumed
  while (!resumed) {
    resumed = await run(mapping, { images, space }, options, checkpoints).catch((error) => {
      if (error.message !== 'stopped') throw error
    })
  }
  expect(stops).toEqual([
    'described',
    'described and round 0.0, fit',
    'described and round 0.0',
    'described and round 0.0 and round 0.1, fit',
    'described and round 0.0 and round 0.1',
  ])
  expect([resumed.result, resumed.outputs]).toEqual([whole.result, whole.outputs])
})

test.each([
  ['linear', 0.01],
  ['random_forest', 6],
])('a saved %s mapping places a new picture in the space’s own units', async (regressor, within) => {
  const { outputs, tables } = await learn({ regressor: [regressor, 'mean'], trees: 30 })
  expect(tables.scores[0].test_r2).toBeGreaterThan(0.7)
  expect(tables.scores[1]).toMatchObject({ regressor, targets: 'shuffled' })
  expect(tables.scores[1].test_r2).toBeLessThan(0.1)

  const categories = { kind: 'categories', items, category: points.map(([x]) => (x < 35 ? 'dull' : 'red')) }
  const files = [{ name: 'new.png', hash: await patch(42, 24) }]
  const placed = await run(place, { mapping: outputs['2d'], categories }, { files })
  const [{ d1, d2, ...row }] = placed.tables.placements
  expect(Math.hypot(d1 - 42, d2 - 24)).toBeLessThan(within)
  if (regressor === 'linear') expect(row).toMatchObject({ picture: 'new', nearest: 'patch 8', inside: 'red' })
  const errors = tables.predictions.map(({ error }) => error).sort((a, b) => a - b)
  expect(placed.outputs.placements.typicalError).toBeCloseTo((errors[9] + errors[10]) / 2, 10)
})

test('repetitions are averaged, and the numbers do not depend on the threads', async () => {
  const options = { pipeline: 'photographs', regressor: ['lasso', 'random_forest'], trees: 6, repetitions: 2 }
  const { tables, progress } = await learn(options)
  const folds = tables.folds.filter(({ regressor, targets }) => regressor === 'lasso' && targets === 'correct')
  expect(tables.scores[0].test_mse).toBeCloseTo(folds.reduce((sum, { test_mse }) => sum + test_mse, 0) / 10, 10)
  expect(tables.repetitions[0].sd_mse).toBeGreaterThan(0)
  expect(progress).toEqual(progress.toSorted((a, b) => a - b))
  vi.stubEnv('LIKENESS_THREADS', '1')
  expect((await learn(options)).tables).toEqual(tables)
  vi.stubEnv('LIKENESS_THREADS', '')
})

test('testing on cleaner pictures changes only the test scores, and a test-chosen penalty is labelled', async () => {
  const options = { pipeline: 'photographs', regressor: ['ridge'], penalties: '0.1', saltAndPepper: 0.3 }
  const rows = []
  for (const testOn of ['copies', 'noiseless', 'originals'])
    rows.push((await learn({ ...options, testOn })).tables.scores[0])
  expect(new Set(rows.map(({ train_mse }) => train_mse)).size).toBe(1)
  expect(new Set(rows.map(({ test_mse }) => test_mse)).size).toBe(3)
  expect(rows[0].selection).toBe('fixed')

  const { result, tables } = await learn({ selection: 'optimistic' })
  expect(result.summary).toContain('optimistic')
  expect(tables.scores[0]).toMatchObject({ selection: 'optimistic', test_mse: tables.optimistic[0].test_mse })
})

test('several spaces score as they do alone, and mappings are compared across runs', async () => {
  const line = { kind: 'space', items, dims: 1, coordinates: Float64Array.from(points, ([x, y]) => x * y) }
  const options = { regressor: ['ridge'], shuffled: false }
  const [both, alone] = [await learn(options, { space: [space, line] }), await learn(options)]
  expect(both.tables.scores.map(({ dims }) => dims)).toEqual([1, 2])
  expect(both.tables.scores[1]).toMatchObject(alone.tables.scores[0])
  const grey = await learn({ ...options, blockSize: 16, grey: true })
  const { result, tables } = await run(compareMappings, { mappings: [grey.outputs['2d'], alone.outputs['2d']] })
  expect(tables.scores.map(({ features }) => features)).toEqual(['Pixel blocks of 16', 'Pixel blocks of 8'])
  expect(result.summary).toContain('Pixel blocks of 8')
})

test('bad input is refused with its remedy', async () => {
  const folds = (count: number, of: (i: number) => number) =>
    file(
      items
        .slice(0, count)
        .map((item, i) => `${item},${of(i)}`)
        .join('\n'),
    )
  await expect(learn({ folds: folds(19, (i) => i % 4) })).rejects.toThrow(/no fold for “patch 19”/)
  await expect(learn({ folds: folds(20, (i) => +(i > 0)) })).rejects.toThrow(/fewer than 3 items/)
  await expect(learn({ penalties: 'strong' })).rejects.toThrow(/“Penalties” must be/)
  await expect(learn({ regressor: ['lasso'], pictureSize: 64, blockSize: 1 })).rejects.toThrow(/larger blocks/)
  await expect(learn({}, { images: { ...images, items: items.slice(0, 5) } })).rejects.toThrow(/at least 6/)
  const { outputs } = await learn({ regressor: ['mean'] })
  await expect(run(place, { mapping: outputs['2d'] })).rejects.toThrow(/only baselines/)
})

test('runs take turns at the same features, and one that was cancelled holds nobody up', async () => {
  const events: string[] = []
  const work = (name: string) => async () => {
    events.push(`${name} starts`)
    await new Promise((resolve) => setTimeout(resolve, 20))
    events.push(`${name} ends`)
  }
  await Promise.all([inTurn('same', work('a')), inTurn('same', work('b'))])
  expect(events).toEqual(['a starts', 'a ends', 'b starts', 'b ends'])

  const [left, then] = [`${rowsPath('same')}.busy`, new Date(Date.now() - abandonedMilliseconds)]
  writeFileSync(left, '')
  utimesSync(left, then, then)
  expect(await inTurn('same', async () => 'done')).toBe('done')
})

test('ONNX Runtime sums the same Gram matrix as the plain loop', async () => {
  const rows = Float64Array.from({ length: 50 * 37 }, seeded(1).normal)
  const [plainly, natively] = [new Float64Array(triangle(37)), new Float64Array(triangle(37))]
  addGram(plainly, rows, 37)
  await withGramAdder(1e9, 37, async (add) => {
    expect(add).not.toBe(addGram)
    await add(natively, rows, 37)
  })
  plainly.forEach((value, at) => expect(natively[at]).toBeCloseTo(value, 10))
})

test('the wizards plan the experiments and the network baseline with options that the analyses accept', () => {
  const source = { files: file('simulated'), reading: {} }
  const sources = { ratings: source, pictures: source, folds: source, space: source }
  const [quick, full] = ['quick', 'full'].map((preset) => noun.plan(sources, { preset, extras: ['network'] }))
  const baseline = shapes.plan(sources, { extras: ['network'] }).steps
  for (const { analysis, options } of [...quick.steps, ...full.steps, ...baseline])
    analysisNamed(analysis).parseOptions(options ?? {})
  for (const steps of [quick.steps, baseline])
    expect(steps.map(({ analysis }) => analysis)).toContain('correlate-network')
  const learned = full.steps.filter(({ analysis }) => analysis === 'mapping')
  expect(learned.map(({ inputs }) => inputs!.space.length)).toEqual([1, 1, 1, 4, 1])
  for (const { options } of learned) expect(options).toMatchObject({ copies: 1000, folds: source.files })
  expect(full.seconds).toBeGreaterThan(10 * quick.seconds!)
  expect(() => noun.plan({ ratings: source }, { preset: 'quick' })).toThrow(/need the pictures/)
})
