import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../../support/project.ts'
import { root } from '../../support/serve.ts'
import { hasShared, sharedPath } from '../../support/shared.ts'
import { animals, simulatedMatrix } from '../../support/simulated.ts'

function terminal(files: Record<string, string> = { 'm.csv': simulatedMatrix(animals, 3, 0.1) }) {
  const cwd = scratchFolder()
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
  const likeness = (line: string, env = {}) =>
    spawnSync(
      process.execPath,
      [
        join(root, 'build/likeness.js'),
        ...line.split(' ').map((word) => word.replace(/^shared:(.*)/, (_, path) => sharedPath(path))),
      ],
      { cwd, encoding: 'utf8', env: { ...process.env, ...env } },
    )
  const tables = (line: string) => {
    const { stdout, stderr, status } = likeness(`${line} --json`)
    expect(status, stderr).toBe(0)
    const printed = JSON.parse(stdout)
    expect(Object.keys(printed)).toEqual(['tables', 'warnings'])
    return printed.tables
  }
  return { cwd, likeness, tables }
}

const expectColumns = (rows: object[], columns: string) =>
  expect(Object.keys(rows[0])).toEqual(expect.arrayContaining(columns.split(' ')))

describe('the names that scripts rely on', () => {
  test('inspect', () => {
    const { summary, pairs } = terminal({ 'm.txt': '0 1 2\n1 0 NA\n2 NA 0\n' }).tables('inspect m.txt')
    expect(summary[0]).toMatchObject({ items: 3, raters: 1, missing_pairs: 1 })
    expect(pairs).toContainEqual({ a: '1', b: '3', value: 2, n: 1 })
  })

  test('mds', () => {
    const { stress, coordinates } = terminal().tables('mds m.csv --method kruskal --dims 1-2 --starts 3 --seed 7')
    expectColumns(
      stress,
      'dims stress1 metric_stress nonmetric_stress_primary nonmetric_stress_secondary nonmetric_stress_tertiary',
    )
    expect(coordinates[0]).toEqual({ dims: 1, item: 'owl', d1: expect.any(Number), d2: null })
  })

  test.skipIf(!hasShared)('correlate, regions and directions', () => {
    const { tables } = terminal()
    const { correlations } = tables(
      'correlate shared:noun/distance_matrix.csv --labels shared:noun/item_names.csv --space shared:noun/4D-vectors.csv',
    )
    expectColumns(correlations, 'scoring weights pearson spearman kendall r2_linear r2_isotonic')
    const { overlap, size } = tables('regions shared:shapes/vectors/2D-vectors.csv --items shared:shapes/items.csv')
    expect(overlap).toContainEqual(
      expect.objectContaining({
        hull_category_type: 'all',
        intruder_category_type: 'all',
        data_source: 'MDS',
        violations: 12,
      }),
    )
    expectColumns(size, 'category_type data_source size')
    const { directions } = tables(
      'directions shared:shapes/vectors/2D-vectors.csv --features shared:shapes/features.csv --permutations 9',
    )
    expectColumns(directions, 'feature feature_type model data_source kappa spearman d1 d2')
  })

  test.skipIf(!hasShared)('mapping', () => {
    const { scores } = terminal().tables(
      'mapping --images shared:noun/images --space shared:noun/4D-vectors.csv --features pixels --copies 1 ' +
        '--regressor mean --folds shared:noun/folds.csv',
    )
    expectColumns(scores, 'regressor targets test_mse test_med test_r2')
    expect(scores).toMatchObject([
      { regressor: 'mean', targets: 'correct', test_mse: expect.closeTo(1.038859, 5) },
      { targets: 'shuffled' },
    ])
  })

  test('raters', () => {
    const files = Object.fromEntries(
      [0.1, 0.2, 0.3].map((noise, at) => [`p${at}.csv`, simulatedMatrix(animals, 2, noise)]),
    )
    const { raters, summary } = terminal(files).tables('raters .')
    expect(raters).toMatchObject([0, 1, 2].map((at) => ({ rater: `p${at}`, kept: true, reason: null })))
    expect(summary[0].alpha).toBeGreaterThan(0.8)
  })
})

test('a seed gives the same numbers on any number of threads', () => {
  const { likeness } = terminal()
  const [one, three] = ['1', '3'].map(
    (LIKENESS_THREADS) => likeness('mds m.csv --dims 1-3 --starts 40 --json', { LIKENESS_THREADS }).stdout,
  )
  expect(one).toContain('stress1')
  expect(three).toBe(one)
})

test('--out writes tables and figures, and --project keeps runs for later commands', () => {
  const { cwd, likeness, tables } = terminal()
  expect(likeness('mds m.csv --dims 2 --out results --project p.likeness').stdout).toContain('Saved as run @3')
  expect(readdirSync(join(cwd, 'results'))).toEqual(
    expect.arrayContaining(['stress.csv', 'coordinates.csv', expect.stringMatching(/\.svg$/)]),
  )
  expect(readFileSync(join(cwd, 'results/stress.csv'), 'utf8')).toMatch(/^\W?dims,/)
  expect(tables('correlate @2 --space @3/2d --project p.likeness').correlations[0].pearson).toBeGreaterThan(0.5)
  expect(tables('runs p.likeness').runs).toHaveLength(4)
})

test.each([
  ['mds absent.csv', /no file or folder “absent.csv”/],
  ['mds m.csv --dims 0', /from 1 to 20/],
  ['mds m.csv --method best', /classical/],
  ['mds negative.csv --values dissimilarity', /“b”.*“c”|“c”.*“b”/],
  ['mds words.csv', /“far”/],
  ['mds same.csv --values dissimilarity', /ratings are constant/],
  ['mds oblong.csv', /rows|square/],
])('bad input exits 2 with one message: %s', (line, message) => {
  const { status, stdout, stderr } = terminal({
    'm.csv': simulatedMatrix(animals),
    'negative.csv': ',a,b,c,d\na,0,1,2,3\nb,1,0,-4,2\nc,2,-4,0,5\nd,3,2,5,0\n',
    'words.csv': ',a,b,c,d\na,0,1,2,3\nb,1,0,far,2\nc,2,4,0,5\nd,3,2,5,0\n',
    'same.csv': ',a,b,c,d\na,0,2,2,2\nb,2,0,2,2\nc,2,2,0,2\nd,2,2,2,0\n',
    'oblong.csv': '0,1,2,3,4\n1,0,3,2,2\n2,3,0,5,1\n',
  }).likeness(`${line} --json`)
  expect([status, stdout]).toEqual([2, ''])
  // On a busy computer, lines of progress come first.
  const said = stderr.replace(/^\d+% .*\n/gm, '').trim()
  expect(said).toMatch(message)
  expect(said).not.toContain('\n')
})
