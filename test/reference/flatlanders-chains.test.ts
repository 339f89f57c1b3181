// Every value of the flatlanders reference. Each part is walked whole, so none can go unchecked.
import { readdirSync, readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { chains as measureChains } from '../../src-main/analyses/languages/chains.ts'
import { screenedMeans } from '../../src-main/analyses/languages/screened-means.ts'
import { studyScaling } from '../../src-main/analyses/languages/study-plan.ts'
import { triangleGeometry } from '../../src-main/analyses/languages/triangle-geometry.ts'
import { raters } from '../../src-main/analyses/ratings/raters.ts'
import { mds } from '../../src-main/analyses/spaces/mds.ts'
import { readFolders } from '../../src-main/formats/chains/read-folders.ts'
import { chainFolders } from '../../src-main/formats/chains/write-folders.ts'
import { fitted } from '../../src-main/model/drawing/word-cells.ts'
import { pageTest } from '../../src-main/science/language/page.ts'
import { dot } from '../../src-main/science/linalg/vectors.ts'
import { distancesOf } from '../../src-main/science/spaces/geometry.ts'
import { pearson } from '../../src-main/science/stats/correlation.ts'
import { rowWith } from '../support/rows.ts'
import { run } from '../support/run.ts'
import { hasShared, sharedDissimilarities, sharedPath } from '../support/shared.ts'
import { read } from '../unit/importing/files.ts'
import { byChain, Check, differences, permutationTests, sampled, within } from './flatlanders-expected.ts'
import { ratingResults } from './flatlanders-ratings.ts'

function filesUnder(folder: string) {
  const root = sharedPath('flatlanders/data')
  return readdirSync(`${root}/${folder}`, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => `${parentPath}/${name}`)
    .map((path) => ({ name: relative(root, path).replaceAll('\\', '/'), bytes: readFileSync(path) }))
}

async function ratingsOf(task: string) {
  return (await read(Object.fromEntries(filesUnder(task).map(({ name, bytes }) => [name.split('/')[1], bytes])))).data
}

const plainMeasures = ['expressivity_d', 'expressivity_s', 'expressivity_c', 'word_length', 'transmission_error']

it('a value that we do not offer, or offer wrongly, counts as a difference', () => {
  const theirs = { a: [1, null, 0], b: { c: 2 }, d: 3 }
  expect(differences(theirs, { a: [1 + 1e-8, 0, null], b: {}, d: sampled(3.5, 0.1) })).toHaveLength(5)
  expect(differences(theirs, { ...theirs, d: sampled(3.4, 0.1) })).toEqual([])
})

describe.skipIf(!hasShared)('the flatlanders study', () => {
  let expected: any, files: ReturnType<typeof filesUnder>, imported: ReturnType<typeof readFolders>
  let task1: any, task2: any, meanings: any, tables: Record<string, any[]>, long: Record<string, any[]>
  const chainNamed = (name: string) => imported.chains.chains.find((chain) => chain.name === name)!

  beforeAll(async () => {
    expected = JSON.parse(readFileSync(sharedPath('flatlanders/expected.json'), 'utf8'))
    files = [1, 2, 3].flatMap((number) => filesUnder(`experiment_${number}`))
    imported = readFolders(files)
    ;[task1, task2] = [await ratingsOf('task_1'), await ratingsOf('task_2')]
    meanings = (await run(screenedMeans, { ratings: task1 })).outputs.dissimilarities
    const { chains } = imported
    tables = (await run(measureChains, { chains, meanings, mistakes: task2 }, { permutations: 1_000 })).tables
    const first = { ...chains, chains: chains.chains.slice(0, 4) }
    long = (await run(measureChains, { chains: first, meanings }, { permutations: 100_000 })).tables
  })

  function pageOf({ L, z, p }: any, chains: string[], direction: string, first: number) {
    return {
      ...{ direction, chains, first_generation: first, m: chains.length, n: 11 - first },
      ...{ L, z, chi_squared: z * z, p: within(p, 1e-6 * p), source_reports_ns: z < 0 },
    }
  }

  function trendOf(measure: string) {
    const row = rowWith(tables.trends, { experiment: 1, measure })
    expect(row).toMatchObject({ chi_squared: row.z * row.z, last_generation: 10 })
    return pageOf(
      row,
      row.chains.split(', '),
      row.predicted === 'rise' ? 'increasing' : 'decreasing',
      row.first_generation,
    )
  }

  /** Our test of the z-scores of one of the reference's own random runs. */
  function trendOfTheirs(scores: Record<string, number[]>) {
    const chains = Object.keys(scores).filter((chain) => scores[chain].every(Number.isFinite))
    return pageOf(
      pageTest(
        chains.map((chain) => scores[chain]),
        'rise',
      ),
      chains,
      'increasing',
      0,
    )
  }

  it('reads all three experiments with their quirks', () => {
    expect(imported.warnings).toEqual([expect.stringMatching(/G\/11s”: it is only a list of words/)])
    expect(
      imported.chains.chains.map(({ name, design, generations }) => `${name} ${design} ${generations.length}`),
    ).toEqual(
      ['transmission', 'limited', 'communication'].flatMap((design, at) =>
        [...'ABCDEFGHIJKL'.slice(4 * at, 4 * at + 4)].map((name) => `${name} ${design} 11`),
      ),
    )
    expect(chainNamed('C').generations[3].dynamic[10]).toMatchObject({ word: 'stick', taught: 'fika' })
    expect(chainNamed('F').generations[4].dynamic[39]).toMatchObject({
      word: 'modazi',
      note: 'originally "rightangletriangle"',
    })
    expect([1, 6].map((number) => chainNamed('A').generations[number].learners[0].training.length)).toEqual([143, 144])
    expect([1, 3, 5].map((number) => chainNamed('E').generations[number].learners[0].refusals)).toEqual([null, 2, 7])
    expect(chainNamed('F').generations[1].learners[0].refusals).toBeNull()
    const learners = imported.chains.chains.flatMap(({ generations }) => generations.flatMap((one) => one.learners))
    expect(learners.map(({ miniTests }) => miniTests.length)).toEqual(Array(160).fill(48))
  })

  it('writes them back byte for byte, but for three irregular counts of refusals', () => {
    const written = new Map(chainFolders(imported.chains))
    const differing = files.filter(({ name, bytes }) => written.get(name) !== String(bytes)).map(({ name }) => name)
    expect(differing.sort()).toEqual(['E/1log', 'E/2log', 'E/3log', 'G/11s'].map((name) => `experiment_2/${name}`))
    expect(readFolders([...written].map(([name, text]) => ({ name, bytes: Buffer.from(text) }))).chains).toEqual(
      imported.chains,
    )
  })

  it('has no part that the tests below leave out', () => {
    expect(Object.keys(expected)).toEqual(['about', 'experiment_1', 'task_1', 'experiment_3_chain_I', 'task_2'])
    const { chains, ...measures } = expected.experiment_1
    expect(chains).toEqual([...'ABCD'])
    expect(Object.keys(measures)).toEqual([...plainMeasures, ...Object.keys(permutationTests), 'best_geometric_type'])
  })

  it.each(plainMeasures)('%s', (measure) => {
    const first = measure === 'transmission_error' ? 1 : 0
    const values = byChain(
      tables.measures.filter(({ generation }) => generation >= first),
      measure,
    )
    const ours = { kind: 'exact', first_generation: first, values, page: trendOf(measure) }
    expect(differences(expected.experiment_1[measure], ours)).toEqual([])
  })

  it.each(Object.entries(permutationTests))('%s, exact and sampled', (name, column) => {
    const { monte_carlo: theirs, exact } = expected.experiment_1[name]
    // Rounding split some tied locations in the original.
    const exactly = (key: string, ifLocated = 1e-9) =>
      byChain(tables.measures, `${column}_${key}`, (value) => within(value, column === 'geometric' ? ifLocated : 1e-9))
    const [sdShort, sdLong] = [theirs.z_1000_sd, theirs.z_100000_sd]
    // The difference of two random runs has √2 times the spread of one.
    const near = (rows: any[], spreads: any, times = 1) =>
      byChain(rows, `${column}_z`, (z, chain, at) => sampled(z, times * spreads[chain][at]))
    const { L } = rowWith(tables.trends, { experiment: 1, measure: `${column}_z` })
    const ours = {
      first_generation: 0,
      exact: {
        ...(column === 'sublexical' ? { covariance_sum: exactly('covariance') } : { r: exactly('r', 5e-5) }),
        z_limit: exactly('z_limit', 1e-3),
        page_on_z_limit: trendOf(`${column}_z_limit`),
      },
      monte_carlo: {
        // The two spreads are the tolerances of the others.
        ...{ z_1000_sd: sdShort, z_100000_sd: sdLong },
        z_1000_mean: near(tables.measures, sdShort),
        z_1000_run: near(tables.measures, sdShort, Math.SQRT2),
        z_100000_run: near(long.measures, sdLong, Math.SQRT2),
        page_on_z_1000_run: trendOfTheirs(theirs.z_1000_run),
        page_on_z_100000_run: trendOfTheirs(theirs.z_100000_run),
        page_L_at_1000: new Check(
          L,
          ({ mean, sd, min, max }) => Math.abs(L - mean) <= 4.5 * sd && L >= min && L <= max,
        ),
      },
    }
    expect(differences(expected.experiment_1[name], ours)).toEqual([])
    expect(differences(exact.z_limit, near(long.measures, sdLong))).toEqual([])
  })

  it('finds the best geometric type', () => {
    const type = byChain(tables.measures, 'best_geometric_type')
    const isLocated = (chain: string, at: number) => [1, 5, 6, 7, 11, 12, 13, 15].includes(type[chain][at] as number)
    const r = byChain(tables.measures, 'best_geometric_r', (value, chain, at) =>
      within(value, isLocated(chain, at) ? 5e-5 : 1e-9),
    )
    expect(
      differences(expected.experiment_1.best_geometric_type, { kind: 'exact', first_generation: 0, type, r }),
    ).toEqual([])
  })

  it('scores communication, and measures experiments 2 and 3', () => {
    const rows = tables.measures.filter(({ chain, generation }) => chain === 'I' && generation > 0)
    const ours = {
      ...{ kind: 'exact', first_generation: 1 },
      trials_per_generation: new Check(rows[0].trials, (count) => rows.every(({ trials }) => trials === count)),
      communicative_accuracy: rows.map((row) => row.communicative_accuracy),
      communicative_error: rows.map((row) => row.communicative_error),
    }
    expect(differences(expected.experiment_3_chain_I, ours)).toEqual([])
    expect(tables.measures.filter((row) => row.communicative_error !== null)).toHaveLength(40)
    expect(tables.trends.filter((row) => row.experiment > 1 && row.L === null)).toEqual([])
  })

  async function mapFit() {
    const { coordinates } = (await run(mds, { dissimilarities: meanings }, studyScaling)).outputs['2d']
    const [d, D] = [distancesOf(coordinates, 2), meanings.values]
    // Our spaces are normalised, so the distances are first brought back to the scale of the ratings.
    const raw = dot(D, D) - dot(d, D) ** 2 / dot(d, d)
    const points = meanings.items.map((_: string, at: number) => [coordinates[2 * at], coordinates[2 * at + 1]])
    const stretched = distancesOf(Float64Array.from(fitted(points, 1, true).flat()), 2)
    const fit = {
      ...{ raw_stress: raw, stress_1: Math.sqrt(raw / dot(D, D)) },
      ...{ correlation: pearson(d, D), correlation_after_axis_rescaling: pearson(stretched, D) },
    }
    // We converge further than the original, so the fit may be as good as its fully converged best, or a little better.
    return new Check(
      fit,
      ({ spread_over_30_seeds: spread, source_seed_run: one, best_of_100_starts_fully_converged: best }) =>
        Object.entries(fit).every(([key, value]) => {
          const near = ({ [key]: theirs }: any) => Math.abs(value - theirs) <= 4.5 * spread[key].sd
          return near(one) && near(best) && near({ [key]: spread[key].mean })
        }),
    )
  }

  it('task 1: raters, means, the 15 geometric distances and the map', async () => {
    const { results, dissimilarities, mean, flagged, summary } = await ratingResults(task1)
    const { items, values } = meanings
    expect(dissimilarities.values).toEqual(values)
    expect(items).toEqual(Array.from({ length: 48 }, (_, at) => `${at}`))
    const file = 'task1_mean_dissimilarity.csv'
    expect(differences(sharedDissimilarities(`flatlanders/${file}`, items).values, values)).toEqual([])
    const extreme = (value: number) => ({
      value,
      pair: items.flatMap((_: string, a: number) => [...items.keys()].slice(a + 1).map((b) => [a, b]))[
        values.indexOf(value)
      ],
    })
    const { correlations } = (await run(triangleGeometry, { chains: imported.chains, meanings }, { pictures: false }))
      .tables
    const ours = {
      kind: 'exact, except mds_2d',
      ...results,
      dissimilarity_matrix: {
        file,
        mean,
        most_similar: extreme(Math.min(...values)),
        least_similar: extreme(Math.max(...values)),
      },
      geometric_correlations: correlations.map((row) => ({
        ...row,
        r: within(row.r, row.features.includes('location') ? 5e-5 : 1e-9),
      })),
      mds_2d: await mapFit(),
    }
    expect(differences(expected.task_1, ours)).toEqual([])
    // The study screens once only, so excluding the flagged raters must flag nobody else.
    expect((await run(raters, { ratings: { ...task1, excluded: flagged } }, { splits: 1 })).tables.summary).toEqual(
      summary,
    )
  })

  it('task 2: raters and means', async () => {
    const { results, mean } = await ratingResults(task2)
    expect(differences(expected.task_2, { kind: 'exact', ...results, mean_pair_dissimilarity: mean })).toEqual([])
  })
})
