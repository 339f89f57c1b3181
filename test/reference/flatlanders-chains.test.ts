import { readdirSync, readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { chains as measureChains } from '../../src-main/analyses/languages/chains.ts'
import { screenedMeans } from '../../src-main/analyses/languages/screened-means.ts'
import { triangleGeometry } from '../../src-main/analyses/languages/triangle-geometry.ts'
import { readFolders } from '../../src-main/formats/chains/read-folders.ts'
import { chainFolders } from '../../src-main/formats/chains/write-folders.ts'
import { scaled } from '../../src-main/science/language/palette.ts'
import { distancesOf } from '../../src-main/science/spaces/geometry.ts'
import { pearson } from '../../src-main/science/stats/correlation.ts'
import { expectWithin, rowWith } from '../support/rows.ts'
import { run } from '../support/run.ts'
import { hasShared, sharedPath } from '../support/shared.ts'
import { read } from '../unit/importing/files.ts'
import { permutationTests, sampledMisses } from './flatlanders-expected.ts'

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

describe.skipIf(!hasShared)('the flatlanders chains', () => {
  let expected: any, files: ReturnType<typeof filesUnder>, imported: ReturnType<typeof readFolders>
  let meanings: any, tables: Record<string, any[]>
  const chainNamed = (name: string) => imported.chains.chains.find((chain) => chain.name === name)!

  beforeAll(async () => {
    expected = JSON.parse(readFileSync(sharedPath('flatlanders/expected.json'), 'utf8'))
    files = [1, 2, 3].flatMap((number) => filesUnder(`experiment_${number}`))
    imported = readFolders(files)
    meanings = (await run(screenedMeans, { ratings: await ratingsOf('task_1') })).outputs.dissimilarities
    const inputs = { chains: imported.chains, meanings, mistakes: await ratingsOf('task_2') }
    tables = (await run(measureChains, inputs, { permutations: 1_000 })).tables
  }, 120_000)

  function expectValues(column: string, byChain: Record<string, (number | null)[]>, first = 0, tolerance = 1e-9) {
    for (const [chain, values] of Object.entries(byChain)) {
      values.forEach((value, at) => {
        const ours = rowWith(tables.measures, { chain, generation: first + at })[column]
        if (value === null) expect(ours, `${column} of ${chain}${first + at}`).toBeNull()
        else expectWithin(ours, value, tolerance)
      })
    }
  }

  function expectTrend(measure: string, page: any) {
    const ours = rowWith(tables.trends, { experiment: 1, measure })
    expect(ours).toMatchObject({ L: page.L, chains: page.chains.join(', '), first_generation: page.first_generation })
    expectWithin(ours.z, page.z, 1e-9)
    expectWithin(ours.chi_squared, page.chi_squared, 1e-9)
    expectWithin(ours.p / page.p, 1, 1e-6)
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

  it.each(['expressivity_d', 'expressivity_s', 'expressivity_c', 'word_length', 'transmission_error'])(
    '%s',
    (measure) => {
      const { values, first_generation: first, page } = expected.experiment_1[measure]
      expectValues(measure, values, first)
      expectTrend(measure, page)
    },
  )

  it.each(Object.entries(permutationTests))('%s, exact and sampled', (name, column) => {
    const { exact, monte_carlo: sampled } = expected.experiment_1[name]
    // Rounding split some tied locations in the original.
    const located = column === 'geometric'
    if (exact.r) expectValues(`${column}_r`, exact.r, 0, located ? 5e-5 : 1e-9)
    else expectValues(`${column}_covariance`, exact.covariance_sum)
    expectValues(`${column}_z_limit`, exact.z_limit, 0, located ? 1e-3 : 1e-9)
    expectTrend(`${column}_z_limit`, exact.page_on_z_limit)

    expect(sampledMisses(tables.measures, `${column}_z`, sampled.z_1000_mean, sampled.z_1000_sd)).toEqual([])
    const { mean, sd } = sampled.page_L_at_1000
    expectWithin(rowWith(tables.trends, { experiment: 1, measure: `${column}_z` }).L, mean, 4.5 * sd)
  })

  it('finds the best geometric type', () => {
    const { type, r } = expected.experiment_1.best_geometric_type
    expectValues('best_geometric_type', type)
    expectValues('best_geometric_r', r, 0, 5e-5)
  })

  it('scores communication, and measures experiments 2 and 3', () => {
    const { communicative_accuracy: accuracy, communicative_error: error } = expected.experiment_3_chain_I
    expectValues('communicative_accuracy', { I: accuracy }, 1)
    expectValues('communicative_error', { I: error }, 1)
    expect(tables.measures.filter((row) => row.communicative_error !== null)).toHaveLength(40)
    expect(tables.trends.filter((row) => row.experiment > 1 && row.L === null)).toEqual([])
  })

  it('correlates the 15 geometric distances with the ratings', async () => {
    const found = await run(triangleGeometry, { chains: imported.chains, meanings }, { pictures: false })
    for (const { type, features, r } of expected.task_1.geometric_correlations)
      expectWithin(
        rowWith(found.tables.correlations, { type, features }).r,
        r,
        features.includes('location') ? 5e-5 : 1e-9,
      )
  })

  it('scales the ratings as well as the original', () => {
    const { min } = expected.task_1.mds_2d.spread_over_30_seeds.correlation
    expect(pearson(distancesOf(scaled(meanings.values, 48, 2, 1), 2), meanings.values)).toBeGreaterThan(min)
  })
})
