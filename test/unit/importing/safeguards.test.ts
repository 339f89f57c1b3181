// Files that could be read without an error, and yet wrongly.
import { describe, expect, it } from 'vitest'
import { everySheet } from '../../../src-main/formats/sources.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { attempt, csv, expectStudy, items, labelled, pairs, people, rating, ratingsOf, read, trials } from './files.ts'

const list = (rows: object[]) => csv([Object.keys(rows[0]), ...rows.map(Object.values)])
const matrix = (cell: (a: number, b: number) => number, names = items) =>
  csv([['', ...names], ...names.map((name, a) => [name, ...names.map((_, b) => (a === b ? 0 : cell(a, b)))])])

describe('a folder of unlike files', () => {
  const matrices = { 'a.csv': csv(labelled(1)), 'b.csv': matrix((a, b) => 100 * rating(0, a, b)) }
  const wide = csv([
    ['item1', 'item2', 's1', 's2', 's3'],
    ...pairs.map(([a, b]) => [items[a], items[b], ...people.map((_, r) => rating(r, a, b))]),
  ])

  it.each([list(trials), wide])('gives the file with the most raters, names it and shows its corner', async (text) => {
    const { data, used, warned, cells } = await read({ ...matrices, 'c.csv': text })
    expectStudy(data, 3)
    expect(used).toEqual(['c.csv'])
    expect(cells[0].join()).toBe(text.split('\n')[0])
    expect(warned).toMatch(/Only “c.csv” was read.*“a.csv” and “b.csv”/)
  })

  it('prefers many single raters to one list of means', async () => {
    const files = Object.fromEntries(people.map((name, r) => [`${name}.csv`, csv(labelled(r))]))
    const means = csv([['item1', 'item2', 'mean'], ...pairs.map(([a, b]) => [items[a], items[b], rating(1, a, b)])])
    const { data, used } = await read({ 'all.csv': means, ...files })
    expectStudy(data, 3)
    expect(used).toEqual(Object.keys(files))
  })

  it('prefers one file of ratings to many tables of results, unless features are wanted', async () => {
    const results = csv([['item', 'size', 'weight'], ...items.map((item, i) => [item, i + 0.5, 9.5 - i])])
    const files = { ...Object.fromEntries([...'abcdef'].map((name) => [name, results])), g: list(trials) }
    expect((await read(files)).used).toEqual(['g'])
    expect((await read(files, { kind: 'features' })).used).toEqual([...'abcdef'])
  })

  it('does not count the rows of a table of results as raters', async () => {
    const header = [
      'dim',
      'metric_stress',
      ...['primary', 'secondary', 'tertiary'].map((ties) => `nonmetric_stress_${ties}`),
    ]
    const stress = csv([
      header,
      ...[1, 2, 3, 4, 5, 6, 7, 8].map((dim) => [dim, 0.5 / dim, 0.4 / dim, 0.45 / dim, 0.3 / dim]),
    ])
    expect((await read({ a: stress, b: csv(labelled(0)) })).used).toEqual(['b'])
  })

  it('names a fault in the file with the most raters instead of reading the others', async () => {
    const { preview } = await attempt({ ...matrices, 'c.csv': `${list(trials)}\ncy,owl,cow,oops` })
    expect(preview.problem).toMatch(/“oops”.*“c.csv”/)
  })

  it('follows a chosen layout, and warns of scales that differ', async () => {
    const { used, warned } = await read({ ...matrices, 'c.csv': list(trials) }, { layout: 'matrix' })
    expect(used).toEqual(['a.csv', 'b.csv'])
    expect(warned).toMatch(/different scales: “a” runs from 1.25 to 8, and “b” runs from 25 to 700/)
    expect((await read({ 'a.csv': csv(labelled(0)), 'b.csv': csv(labelled(2)) })).warnings).toEqual([])
  })

  it('notices the mean among the raters', async () => {
    const random = seeded(1)
    const own = people.map(() => Array.from({ length: 64 }, () => 1 + random.below(7)))
    const file = (cells: number[]) => matrix((a, b) => cells[8 * Math.min(a, b) + Math.max(a, b)], [...'abcdefgh'])
    const files = Object.fromEntries(people.map((name, r) => [name, file(own[r])]))
    const mean = own[0].map((_, i) => Number(((own[0][i] + own[1][i] + own[2][i]) / 3).toFixed(2)))
    expect((await read(files)).warnings).toEqual([])
    expect((await read({ ...files, dee: file(mean) })).warnings).toEqual([
      expect.stringMatching(/^“dee” counts as a rater, but equals the mean/),
    ])
  })
})

describe('two columns of items', () => {
  const words = ['Very similar', 'Somewhat similar', 'Not similar']
  const answers = { 'score:very similar': '3', 'score:somewhat similar': '2', 'score:not similar': '1' }
  const rows = [1, 2].flatMap((subject) => pairs.map(([a, b], i) => [subject, items[a], items[b], words[i % 3]]))

  it.each(['answer', 'Response', 'verdict'])('are a pair list when “%s” holds words', async (name) => {
    const text = csv([['subject', 'item1', 'item2', name], ...rows])
    const { preview } = await attempt(text)
    expect(preview.layout).toBe('pair-list')
    expect(preview.problem).toMatch(/“Very similar”.*which number each answer counts as/)
    expect(ratingsOf((await read(text, { answers })).data, 'owl', 'cow')).toEqual([3, 3])
  })

  it('take worded answers before an unrelated column of numbers', async () => {
    const text = csv([['subject', 'item1', 'item2', 'answer', 'screen'], ...rows.map((row, i) => [...row, i % 4])])
    expect(ratingsOf((await read(text, { answers })).data, 'owl', 'cow')).toEqual([3, 3])
  })

  it('are never coordinates or features, even without ratings', async () => {
    const text = csv([['subject', 'item1', 'item2', 'age'], ...rows.map((row) => [...row.slice(0, 3), 30])])
    expect((await attempt(text)).preview.problem).toMatch(/recognised as “Rating”/)
    for (const kind of ['space', 'features'] as const)
      expect((await attempt(text, { kind })).preview.problem).toMatch(/^No (coordinates|features)/)
  })

  it('are not seen in the paired attributes of an item table', async () => {
    const table = items.map((item, i) => [item, ['red', 'blue'][i % 2], ['blue', 'grey'][i % 2], i < 2 ? 'x' : 'y'])
    expect((await read(csv([['item', 'colour1', 'colour2', 'home'], ...table]))).layout).toBe('item-table')
  })
})

const triplets = (...more: string[]) =>
  [
    'trial_type,item1,item2,item3,choice',
    'main,owl,cow,fig,fig',
    'main,cow,fig,ant,cow',
    'main,ant,owl,cow,owl',
    ...more,
  ].join('\n')

describe('the direction', () => {
  const placed = csv([['subject', 'item', 'x', 'y'], ...items.map((item, i) => ['ann', item, i * i, 7 - i])])

  it.each([
    [placed, 'dissimilarity', 'similarity'],
    [triplets(), 'similarity', 'dissimilarity'],
  ] as const)('of calculated values is certain, and the other is refused', async (text, right, wrong) => {
    expect((await read(text, { direction: right })).understood!.ratings).toMatchObject({
      suggested: right,
      certain: true,
    })
    const { preview, artifact } = await attempt(text, { direction: wrong })
    expect([artifact, preview.directionMatters]).toEqual([null, true])
    expect(preview.problem).toMatch(/calculated these values itself/)
  })

  it('stays the user’s choice where the file only names it', async () => {
    const { understood, data } = await read(list(trials).replace('rating', 'similarity'), {
      direction: 'dissimilarity',
    })
    expect([understood!.ratings!.certain, data.direction]).toEqual([undefined, 'dissimilarity'])
  })

  it('is marked as the cure for negative values, and for no other problem', async () => {
    const text = matrix((a, b) => rating(0, a, b) / 10 - 0.3)
    expect((await attempt(text)).preview).toMatchObject({ understood: null, directionMatters: true })
    expect((await read(text, { direction: 'similarity' })).directionMatters).toBeUndefined()
    expect((await attempt(csv(labelled(0)).replace('0.25', 'oops'))).preview.directionMatters).toBeUndefined()
  })

  it('is not suggested for a constant matrix', async () => {
    const { suggested, warned } = await read(matrix(() => 3))
    expect(suggested).toBeNull()
    expect(warned).toMatch(/Every pair has the same value \(3\)/)
  })
})

it('counts the practice and catch trials of a whole folder', async () => {
  const text = triplets('practice,owl,cow,ant,ant', 'check,owl,owl,fig,fig', 'check,cow,ant,cow,ant')
  const { warned } = await read({ 'a.csv': text, 'b.csv': text })
  expect(warned).toMatch(/2 practice trials of 2 files[^]*4 catch trials of 2 files/)
})

it('reads all the tasks of a file as several raters with a warning, or as one person', async () => {
  const task = (name: string, r: number) => ({ name, stimuli: items, rdm: pairs.map(([a, b]) => rating(r, a, b)) })
  const text = JSON.stringify({ tasks: [task('first', 0), task('second', 1)] })
  const several = await read(text, { sheet: everySheet })
  expect(several.data.raters).toEqual(['first', 'second'])
  expect(several.warned).toMatch(/Each sheet counts as a different rater/)
  const one = await read(text, { sheet: everySheet, answers: { sheetsFrom: 'one' } })
  expect([one.data.raters, one.warnings, ratingsOf(one.data, 'owl', 'cow')]).toEqual([['data'], [], [0.25, 1.25]])
})

it('warns of an item that differs from another by a full stop', async () => {
  const { warnings } = await read(
    'item1,item2,rating\nowl,cow,1\nowl.,hen,2\ncow,hen,3\nowl,yak,4\ncow,yak,2\nhen,yak,5',
  )
  expect(warnings).toContainEqual(expect.stringContaining('last character: “owl.”'))
})

describe('a table that fits ratings by accident', () => {
  const ways = async (text: string) => {
    const { preview, artifact } = await attempt(text)
    const question = preview.questions.find(({ key }) => key === 'layout')
    expect(artifact === null).toBe(question !== undefined)
    return question?.choices.map(({ value }) => value)
  }
  const rows = (count: number, row: (at: number) => unknown[]) => Array.from({ length: count }, (_, at) => row(at))
  const random = seeded(4)
  const three = (among: number): number[] => {
    const drawn = rows(3, () => [1 + random.below(among)]).flat() as number[]
    return new Set(drawn).size === 3 ? drawn : three(among)
  }

  it.each([
    [
      'dim,metric_stress,nonmetric_stress_primary,nonmetric_stress_secondary,nonmetric_stress_tertiary',
      'pair-headings',
    ],
    ['id,score_total,score_easy,score_hard,total_score', 'pair-headings'],
    ['id,total_score,word_score_easy,word_score_hard,word_score_all', 'pair-list'],
  ])('is asked about: %s', async (header, layout) => {
    const text = csv([[header], ...rows(8, (at) => [at + 1, ...rows(4, () => [random.uniform()])])])
    expect(await ways(text)).toEqual([layout, 'feature-table'])
    expect((await read(text, { layout })).understood!.kind).toBe('judgements')
  })

  it('is asked about when its scores are rounded, and so come again', async () => {
    const scores = rows(30, (at) => [at + 1, ...rows(3, () => [random.below(10) / 10])])
    expect(await ways(csv([['id,total_score,word_score_easy,word_score_hard'], ...scores]))).toContain('feature-table')
  })

  it('is not suspected for one item called “stress”, for tones named by their pitch, or for correlations between items', async () => {
    const feelings = [['id,stress_joy,stress_fear,joy_fear'], ...rows(5, (at) => [at, 1, 6 - at, 2])]
    expect(await ways(csv(feelings))).toBeUndefined()
    const tones = pairs.map(([a, b]) => [220.5 * (a + 1), 220.5 * (b + 1), rating(0, a, b)])
    expect(await ways(csv([['stimulus1,stimulus2,rating'], ...tones]))).toBeUndefined()
    const correlations = pairs.map(([a, b]) => [items[a], items[b], rating(0, a, b) / 9, rating(1, a, b) / 9])
    expect(await ways(csv([['item1,item2,pearson,spearman'], ...correlations]))).toBeUndefined()
  })

  it.each([
    ['alone', 8, () => three(8), 1],
    ['among many items', 400, () => three(400), 1],
    ['written by NumPy', 12, () => three(12).map((item) => item.toExponential(3)), 1],
    ['after the participant', 30, (at: number) => [1 + (at % 4), ...three(30)], 4],
    ['before the answer', 30, () => [...three(30), 1 + random.below(3)], 1],
  ])('may be numbered triplets %s', async (_, among, row, raters) => {
    const text = csv(rows(500, row))
    expect((await ways(text))?.[0]).toBe('triplets')
    const { data } = await read(text, { layout: 'triplets' })
    expect([data.triplets.far.length, data.raters.length]).toEqual([500, raters])
    expect(data.items.length).toBeLessThanOrEqual(among)
  })

  it('is still asked about when one cell is no number', async () => {
    expect((await ways(csv([...rows(99, () => three(12)), ['#REF!', 1, 2]])))?.[0]).toBe('triplets')
  })

  it.each([
    [7, 7, []],
    [60, 7, []],
    [100, 100, []],
    [60, 7, [1, 3]],
    [60, 7, [101, 60]],
    [20, 20, [1, 20]],
  ])('is no doubt for pairs of %i numbered items, rated up to %i, by raters %j', async (among, top, raters) => {
    const by = (at: number) => (raters.length > 0 ? [raters[0] + Math.floor((at * raters[1]) / 600)] : [])
    const text = csv(rows(600, (at) => [...by(at), ...three(among).slice(0, 2), 1 + random.below(top)]))
    expect(await ways(text)).toBeUndefined()
  })
})
