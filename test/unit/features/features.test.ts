import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { categoryFeatures } from '../../../src-main/analyses/features/category-features.ts'
import { features as featureRatings } from '../../../src-main/analyses/features/features.ts'
import { classExamples } from '../../../src-main/science/ratings/classes.ts'
import { expectWithin, rowWith } from '../../support/rows.ts'
import { run } from '../../support/run.ts'
import { categoriesOf, judgementsOf } from '../ratings/studies.ts'
import r from '../stats/fixtures/simulated-r.json' with { type: 'json' }

const items = ['a1', 'a2', 'b1', 'b2', 'c1']
const feature = (name: string, type: string, values: number[]) => ({ name, type, values: Float64Array.from(values) })
const featuresOf = (...features: object[]) => ({ kind: 'features', items, features })
const single = { item: Uint16Array.of(1, 0, 0, 2, 3, 4), value: Float64Array.of(2, 0, 2, 3, 4, 5) }
const features = featuresOf(
  { ...feature('FORM', 'attentive', [1, 2, 3, 4, 5]), ratings: single },
  feature('FORM', 'pre-attentive', [2, 1, 5, 3, NaN]),
  feature('LINES', 'attentive', [5, 3, 4, 1, 0]),
)
const categories = categoriesOf(items, { a: 'VV', b: 'VC', c: 'x' })

describe('features', () => {
  it('tests rating types and features as R does', async () => {
    const [{ x, y, pearsonTest, pairedTest }] = r.samples
    const given = featuresOf(feature('F', 'slow', x), feature('F', 'fast', y), feature('G', 'slow', y))
    const { tables } = await run(featureRatings, { features: given })
    const expectTest = (rows: any[], estimate: string, expected: number[]) => {
      expect(rows).toHaveLength(1)
      ;[estimate, 'low', 'high', 't', 'df', 'p'].forEach((key, k) => expectWithin(rows[0][key], expected[k], 1e-9))
    }
    expectTest(tables.type_correlations, 'pearson', pearsonTest)
    expectTest(tables.correlations, 'pearson', pearsonTest)
    expectTest(tables.paired_tests, 'difference', pairedTest)
  })

  it('tests and plots the items that have both values', async () => {
    const { tables, result, warnings } = await run(featureRatings, { features })
    expect(tables.paired_tests[0]).toMatchObject({ n: 4, df: 3, difference: -0.25 })
    expect(result.figures[0]).toMatchObject({
      type: 'items',
      items: items.slice(0, 4),
      x: [1, 2, 3, 4],
      y: [2, 1, 5, 3],
    })
    expect(warnings).toEqual([expect.stringContaining('no rating on “FORM (pre-attentive)”')])
  })

  it('lists class examples and means by category', async () => {
    const { tables } = await run(featureRatings, { features, categories }, { quantile: 0.25, only: 'lines' })
    expect(tables.classes.map((row) => `${row.class} ${row.item}`)).toEqual([
      'positive a1',
      'positive b1',
      'negative b2',
      'negative c1',
    ])
    expect(tables.categories.map(({ mean }) => mean)).toEqual([4, 2.5, 0])
  })

  it('exports the tables of the Shapes study under their headers', async () => {
    const ratings = judgementsOf([
      ['p', 'b1', 'a1', 2],
      ['p', 'a1', 'a2', 5],
    ])
    const { tables } = await run(featureRatings, { features, categories, ratings }, { ratingType: 'visual' })
    const csv = (name: string) => [Object.keys(tables[name][0]), ...tables[name].map(Object.values)].map(String)
    expect(csv('individual').slice(0, 4)).toEqual([
      'item,ratingType,feature,ratings',
      'a1,attentive,FORM,0',
      'a1,attentive,FORM,2',
      'a2,attentive,FORM,2',
    ])
    expect(csv('aggregated').slice(0, 3)).toEqual([
      'item,ratingType,FORM,LINES',
      'a1,attentive,1,5',
      'a1,pre-attentive,2,',
    ])
    expect(csv('FORM_individual').slice(0, 2)).toEqual(['item,ratingType,ratings', 'a1,attentive,0'])
    expect(csv('LINES_aggregated').slice(0, 2)).toEqual(['item,ratingType,ratings', 'a1,attentive,5'])
    expect(csv('combined')).toEqual([
      'pairID,pairType,visualType,ratingType,ratings,item1_FORM_attentive,item1_FORM_pre-attentive,' +
        'item1_LINES_attentive,item2_FORM_attentive,item2_FORM_pre-attentive,item2_LINES_attentive',
      'a1-b1,between,Mix,visual,2,1,2,5,3,5,4',
      'a1-a2,within,VV,visual,5,1,2,5,2,1,3',
    ])
  })

  it('keeps awkward names apart in headers and file names', async () => {
    const given = featuresOf(...['item', 'a/b', 'A-B'].map((name) => feature(name, 'rating', [1, 2, 3, 5, 4])))
    const { tables } = await run(featureRatings, { features: given })
    expect(Object.keys(tables.aggregated[0])).toEqual(['item', 'ratingType', 'item_', 'a/b', 'A-B'])
    expect(Object.keys(tables)).toEqual(expect.arrayContaining(['a-b_aggregated', 'A-B__aggregated']))
  })

  it('warns of a constant feature and of tables left out, and refuses a whole embedding', async () => {
    const flat = featuresOf(feature('F', 'rating', [1, 1, 1, 1, 1]), feature('G', 'rating', [1, 2, 3, 4, 5]))
    const { tables, warnings } = await run(featureRatings, { features: flat }, { exportRows: 4 })
    expect(tables.correlations[0]).toMatchObject({ pearson: null, p: null })
    expect(tables.aggregated).toBeUndefined()
    expect(warnings).toEqual([expect.stringContaining('do not differ on “F'), expect.stringContaining('is left out')])
    const many = featuresOf(...Array.from({ length: 101 }, (_, k) => feature(`d${k}`, 'rating', [k, 1, 2, 3, 4])))
    await expect(run(featureRatings, { features: many })).rejects.toThrow(/101 features.*Only these features/)
  })
})

describe('class examples', () => {
  it('treat both ends alike, never split a tie, and never overlap', () => {
    const lists = fc.array(fc.integer({ min: 0, max: 6 }), { maxLength: 25 })
    const property = fc.property(lists, fc.integer({ min: 1, max: 50 }), (list, percent) => {
      const values = Float64Array.from(list)
      const { positive, negative } = classExamples(values, percent / 100)
      const mirrored = values.map((value) => -value)
      expect(classExamples(mirrored, percent / 100)).toEqual({ positive: negative, negative: positive })
      const least = Math.min(...positive.map((i) => values[i]))
      expect(positive).toEqual([...values.keys()].filter((i) => values[i] >= least))
      expect(negative.filter((i) => values[i] >= least)).toEqual([])
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('category-features', () => {
  const attributes = [
    ...categories.attributes,
    { name: 'artificial', values: ['nat', 'nat', 'art', 'art', null] },
    { name: 'id', values: items },
  ]
  const table = { ...categories, attributes }

  it('codes every two-valued column, leaving unclear entries missing', async () => {
    const { outputs, tables } = await run(categoryFeatures, { categories: table })
    expect(outputs.features).toEqual(
      featuresOf(
        feature('visSim', 'metadata', [1, 1, -1, -1, NaN]),
        feature('artificial', 'metadata', [-1, -1, 1, 1, NaN]),
      ),
    )
    expect(rowWith(tables.features, { feature: 'artificial' })).toMatchObject({ positive: 'art', n_missing: 1 })
    const turned = await run(categoryFeatures, { categories: table }, { columns: 'vissim', positive: 'vc' })
    expect(turned.outputs.features).toEqual(featuresOf(feature('visSim', 'metadata', [-1, -1, 1, 1, NaN])))
  })

  it('falls back on one feature per category', async () => {
    const { outputs } = await run(categoryFeatures, { categories: categoriesOf(items) })
    expect(outputs.features.features).toHaveLength(3)
    expect(outputs.features.features[1]).toEqual(feature('category=b', 'metadata', [-1, -1, 1, 1, -1]))
  })

  it('adds to rated features by item name', async () => {
    const shuffled = categoriesOf(['b2', 'A1', 'b1', 'a2'], { A: 'VV', a: 'VV', b: 'VC' })
    const { outputs, warnings } = await run(categoryFeatures, { categories: shuffled, features })
    expect(outputs.features).toEqual(
      featuresOf(...features.features, feature('visSim', 'metadata', [1, 1, -1, -1, NaN])),
    )
    expect(warnings).toEqual([expect.stringContaining('lacks “c1”')])
  })

  it('codes lists of examples, and names a misspelt one', async () => {
    const listed = (lists: string) => run(categoryFeatures, { categories: table }, { lists })
    expect((await listed('round: A1, b2,\r\n\r\nthin : c1')).outputs.features).toEqual(
      featuresOf(feature('round', 'metadata', [1, -1, -1, 1, -1]), feature('thin', 'metadata', [-1, -1, -1, -1, 1])),
    )
    await expect(listed('round: a1, z9')).rejects.toThrow(/lacks “z9”, listed under “round”/)
    await expect(listed('a1, a2')).rejects.toThrow(/not a list of examples/)
    await expect(listed(`all: ${items}`)).rejects.toThrow(/leave some out/)
  })

  it('names the column that will not do', async () => {
    await expect(run(categoryFeatures, { categories: table }, { columns: 'size' })).rejects.toThrow(/no column “size”/)
    await expect(run(categoryFeatures, { categories: categoriesOf(['a1', 'a2']) })).rejects.toThrow(/1 different value/)
  })
})
