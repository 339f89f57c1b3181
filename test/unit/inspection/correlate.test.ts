import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { baselineSpaces } from '../../../src-main/analyses/inspection/baseline-spaces.ts'
import { correlateFeatures } from '../../../src-main/analyses/inspection/correlate-features.ts'
import { correlatePixels } from '../../../src-main/analyses/inspection/correlate-pixels.ts'
import { correlate } from '../../../src-main/analyses/inspection/correlate.ts'
import type { Chart, Result } from '../../../src-main/model/results.ts'
import { pearson } from '../../../src-main/science/stats/correlation.ts'
import { mean } from '../../../src-main/science/stats/describe.ts'
import { expectWithin, rowWith } from '../../support/rows.ts'
import { run, storeFile } from '../../support/run.ts'
import { cloud, dissimilaritiesOf, featuresOf, namesFor, spaceOf } from './simulated.ts'

const points = cloud(15, 3, 1)
const [space, dissimilarities] = [spaceOf(points), dissimilaritiesOf(points)]
const plain = { distances: ['Euclidean'], weights: ['fixed'] }

function diagramsOf({ figures }: Result) {
  expect(new Set(figures.map(({ name }) => name)).size).toBe(figures.length)
  return figures.filter(({ group }) => group === 'Shepard diagram') as Chart[]
}

describe('correlate', () => {
  test('recovers planted weights', async () => {
    const stretched = dissimilaritiesOf(points.map(([x, y]) => [3 * x, y / 2]))
    const { tables } = await run(correlate, { space, dissimilarities: stretched }, { distances: ['Euclidean'] })
    expect(tables.correlations[0].pearson).toBeLessThan(0.9)
    expectWithin(tables.correlations[1].pearson, 1, 1e-12)
    ;[3, 0.5, 0].forEach((weight, k) => expectWithin(tables.weights[k].weight, weight, 1e-6))
  })

  test('does not depend on the order of the items, or on the origin and unit of the space', async () => {
    const moved = spaceOf(points.toReversed().map((point) => point.map((value) => 1000 * value + 500)))
    moved.items.reverse()
    const [before, after] = await Promise.all([space, moved].map((space) => run(correlate, { space, dissimilarities })))
    expect(before.tables.correlations).toHaveLength(8)
    before.tables.correlations.forEach((row, i) =>
      expectWithin(after.tables.correlations[i].pearson, row.pearson, 1e-9),
    )
  })

  test('leaves out missing pairs, and keeps zeros', async () => {
    const twins = points.with(1, points[0])
    const gappy = dissimilaritiesOf(twins)
    gappy.values.fill(NaN, 10, 15)
    const { tables, warnings } = await run(correlate, { space: spaceOf(twins), dissimilarities: gappy }, plain)
    expect(tables.correlations).toMatchObject([{ pairs: 100, kendall: 1 }])
    expect(warnings).toEqual(['Left out, for lack of a rating: 5 pairs.'])
  })

  test('draws curves by dimension, and a Shepard diagram for any row or baseline', async () => {
    const inputs = { dissimilarities, space: [space, spaceOf(points.map(([x, y]) => [x, y]))] }
    const options = { weights: ['fixed'], baselines: ['uniform'], baselineSpaces: 1 }
    expect(diagramsOf((await run(correlate, inputs, options)).result)).toHaveLength(4 + 1)

    const { result, tables } = await run(correlate, inputs, { ...options, shepard: 'all' })
    expect((result.figures[0] as Chart).series[0]).toMatchObject({ x: [2, 3], y: [tables.correlations[0].kendall, 1] })
    const diagrams = diagramsOf(result)
    expect(diagrams).toHaveLength(16)
    for (const { data_source, dims, scoring, ...row } of [...tables.correlations, ...tables.baseline_correlations]) {
      const name = ['shepard', data_source, `${dims}d`, scoring.toLowerCase(), 'fixed'].filter(Boolean).join('_')
      const [{ x, y }] = rowWith(diagrams, { name }).series
      expectWithin(pearson(x, y), row.pearson, 1e-5)
    }
  })

  test('falls back on equal weights when pairs are too few to hold out', async () => {
    const few = points.slice(0, 4)
    const { tables, warnings } = await run(correlate, { space: spaceOf(few), dissimilarities: dissimilaritiesOf(few) })
    expect(new Set(tables.correlations.map((row) => row.weights))).toEqual(new Set(['fixed']))
    expect(warnings).toEqual([expect.stringContaining('5 folds need at least 15 rated pairs')])
  })

  test.each([
    [{ dissimilarities: { ...dissimilarities, values: new Float64Array(105).fill(2) } }, {}, /has the same value/],
    [{ space: { ...space, items: space.items.map((name) => `other ${name}`) } }, {}, /0 items in common/],
    [{ space: [space, spaceOf(points.slice(0, -1))] }, {}, /lacks “item 15”/],
    [{}, { dims: [4] }, /No space has 4 dimensions. Choose from: 3/],
  ])('refuses bad input (%#)', async (inputs, options, message) => {
    await expect(run(correlate, { space, dissimilarities, ...inputs }, options)).rejects.toThrow(message)
  })
})

describe('baseline-spaces', () => {
  test('are normalised, and are the very spaces that other analyses use', async () => {
    const { outputs } = await run(baselineSpaces, { space }, { baselineSpaces: 1 })
    const options = { ...plain, baselines: ['normal', 'uniform', 'shuffled'], baselineSpaces: 1 }
    const used = (await run(correlate, { space, dissimilarities }, options)).tables.baseline_correlations
    expect(used).toHaveLength(3)
    for (const row of used) {
      const saved = outputs[`${row.data_source}_3d_1`]
      expectWithin(mean(saved.coordinates), 0, 1e-12)
      expectWithin(3 * mean(saved.coordinates.map((value: number) => value ** 2)), 1, 1e-12)
      const { tables } = await run(correlate, { space: saved, dissimilarities }, plain)
      expectWithin(tables.correlations[0].pearson, row.pearson, 1e-12)
    }
  })

  test('have the distribution they are named after', async () => {
    const line = cloud(3000, 1, 1).map(([value]) => [Math.sign(value)])
    const { outputs } = await run(baselineSpaces, { space: spaceOf(line) }, { baselineSpaces: 1 })
    for (const [kind, kurtosis] of Object.entries({ normal: 3, uniform: 1.8, shuffled: 1 })) {
      expectWithin(mean(outputs[`${kind}_1d_1`].coordinates.map((x: number) => x ** 4)), kurtosis, 0.1 * kurtosis)
    }
  })
})

describe('correlate-features', () => {
  const column = (k: number) => points.map((point) => point[k])

  test('tries every subset within a rating type, with the item table’s features', async () => {
    const features = featuresOf({ x: column(0), y: column(1), 'x/quick': column(1), 'z/metadata': column(2) })
    const { tables, result } = await run(correlateFeatures, { dissimilarities, features }, { ...plain, shepard: 'all' })
    expect(tables.correlations.map((row) => `${row.feature_type}: ${row.features}`)).toEqual([
      ...['x', 'y', 'x + y', 'x + z', 'y + z', 'x + y + z'].map((set) => `rating: ${set}`),
      ...['quick: x', 'quick: x + z', 'metadata: z'],
    ])
    expect(result.summary).toContain('= 1.00, for x + y + z, rating')
    expect(diagramsOf(result)).toHaveLength(9)
  })

  test('uses the columns of an embedding together, without the item that lacks a value', async () => {
    const spare = cloud(27, 15, 2).map((values, k) => [`unit ${k}`, [...values]])
    const features = featuresOf({ x: column(0).with(3, NaN), y: column(1), z: column(2), ...Object.fromEntries(spare) })
    const options = { distances: ['Euclidean'], weights: ['optimized'] }
    const { tables, warnings } = await run(correlateFeatures, { dissimilarities, features }, options)
    expect(tables.correlations).toMatchObject([{ features: 'all 30 features', pairs: 91, kendall: 1 }])
    expect(tables.weights.filter((row) => row.weight > 1e-4).map((row) => row.feature)).toEqual(['x', 'y', 'z'])
    expect(warnings).toEqual([expect.stringContaining('only used together'), expect.stringContaining('lacks a value')])
  })

  test('does not rank rounding errors in the cosine', async () => {
    const positive = column(0).map(Math.exp)
    const features = featuresOf({ x: column(0), 'a/twins': positive, 'b/twins': positive.map((value) => 3 * value) })
    const options = { distances: ['Cosine'], subsets: false, shepard: 'all' }
    const { tables, result } = await run(correlateFeatures, { dissimilarities, features }, options)
    for (const weights of ['fixed', 'optimized']) {
      expect(rowWith(tables.correlations, { feature_type: 'twins', weights }).kendall).toBeNull()
    }
    expect(new Set(diagramsOf(result).find(({ name }) => name.endsWith('fixed'))!.series[0].x)).toEqual(new Set([0, 2]))
  })

  test('says so when there are more diagrams than it draws', async () => {
    const features = featuresOf(Object.fromEntries(cloud(7, 15, 2).map((values, k) => [`f${k}`, [...values]])))
    const { result } = await run(correlateFeatures, { dissimilarities, features }, { ...plain, shepard: 'all' })
    expect(diagramsOf(result)).toHaveLength(120)
    expect(diagramsOf(result)[0].note).toContain('first 120 of 127 diagrams')
  })
})

describe('correlate-pixels', () => {
  // Only the red of the right-hand third matters; the rest is noise.
  const levels = Array.from({ length: 15 }, (_, i) => i * i)
  const rated = dissimilaritiesOf(levels.map((level) => [level]))
  async function picturesOf(firstWidth = 6) {
    const hashes = []
    for (const [item, level] of levels.entries()) {
      const data = Uint8Array.from(cloud(1, 6 * 2 * 3, item)[0], (value, at) =>
        at % 18 >= 12 && at % 3 === 0 ? level : 128 + 30 * value,
      )
      const picture = sharp(data, { raw: { width: 6, height: 2, channels: 3 } }).resize(item === 0 ? firstWidth : 6)
      hashes.push(storeFile(await picture.png().toBuffer()))
    }
    return { kind: 'pictures', items: namesFor(15).reverse(), pictures: hashes.reverse() }
  }

  test('tries every block size and aggregator, and finds the block and channel that matter', async () => {
    const options = { distances: ['Manhattan'], weights: ['optimized'], shepard: 'all' }
    const inputs = { dissimilarities: rated, pictures: await picturesOf() }
    const { tables, result, progress } = await run(correlatePixels, inputs, options)
    expect(tables.correlations.filter((row) => row.aggregator === 'median').map((row) => row.image_size)).toEqual([
      6, 3, 2, 1,
    ])
    expect(diagramsOf(result)).toHaveLength(tables.correlations.filter((row) => row.kendall !== null).length)
    expectWithin(progress.at(-1)!, 1, 1e-12)

    const narrowed = await run(correlatePixels, inputs, { ...options, blockSizes: [2], aggregators: ['mean'] })
    expect(narrowed.tables.weights.filter((row) => row.weight > 1e-6)).toMatchObject([
      { row: 1, column: 3, channel: 'red' },
    ])
  })

  test('leaves single pixels out of the spread, and names the axis as asked', async () => {
    const inputs = { dissimilarities: rated, pictures: await picturesOf(12) }
    const options = { ...plain, blockSizes: [1, 2], aggregators: ['std', 'product'], axisTitle: 'Mean rating' }
    const { tables, result } = await run(correlatePixels, inputs, options)
    const tried = new Set(tables.correlations.map((row) => `${row.aggregator} ${row.block_size}`))
    expect([...tried]).toEqual(['product 1', 'std 2', 'product 2'])
    expect(result.figures.at(-1)).toMatchObject({ y: { label: 'Mean rating' } })
    await expect(run(correlatePixels, inputs, { blockSizes: [1], aggregators: ['var'] })).rejects.toThrow(/no spread/)
  })

  test('warns of pictures of another size, and refuses blocks larger than the pictures', async () => {
    const inputs = { dissimilarities: rated, pictures: await picturesOf(12) }
    const { warnings } = await run(correlatePixels, inputs, { ...plain, grey: true, blockSizes: [1] })
    expect(warnings).toEqual([expect.stringContaining('Not 6 × 2: “item 1”')])
    await expect(run(correlatePixels, inputs, { blockSizes: [7] })).rejects.toThrow('Choose block sizes up to 6')
  })
})
