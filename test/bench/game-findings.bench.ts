// The experiments behind the results in docs/agents.md, each over three seeds. They take about a quarter of an hour,
// so they need LIKENESS_BENCH_FULL. Arguments choose among: pair, muted, pools, contact, chain, resnet.
import { game } from '../../src-main/analyses/game/game.ts'
import { run } from '../support/run.ts'

const seeds = [1, 2, 3]
const points = (share: number) => Math.round(1000 * share) / 10
const meanOf = (rows: any[], key: string) => points(rows.reduce((sum, row) => sum + row[key], 0) / rows.length)

async function overSeeds(title: string, options: object, start = (_seed: number): any[] => [], some = seeds) {
  const runs = []
  for (const seed of some) runs.push(await run(game, { start: start(seed) }, { ...options, seed }))
  console.log(`\n${title}: ${JSON.stringify(options)}`)
  console.table(
    runs.map(({ outputs, tables }, k) => {
      const scores = outputs.scorecard.scores.slice(0, 5).map(({ key, value }: any) => [key, points(value)])
      const pools = (tables.pools ?? []).map(({ pool_a: a, pool_b: b, at_contact: first, success }: any) => [
        a + b,
        `${points(first)} to ${points(success)}`,
      ])
      const drift = (tables.drift ?? []).map(({ pool, success }: any) => [`${pool} with its past`, points(success)])
      const whoSpoke = tables.who_spoke && { who_spoke: meanOf(tables.who_spoke, 'accuracy') }
      return { seed: some[k], ...Object.fromEntries([...scores, ...pools, ...drift]), ...whoSpoke }
    }),
  )
  return runs.map(({ outputs }) => outputs.agents)
}

const experiments: Record<string, () => Promise<unknown>> = {
  pair: () => overSeeds('A pair', { agents: 2, steps: 3000 }),
  muted: () => overSeeds('A muted pair', { agents: 2, steps: 3000, muted: true }),
  async pools() {
    const three = await overSeeds('The default pool', {})
    const six = await overSeeds('A pool of six', { agents: 6, steps: 10_000 })
    // Pools of one seed would have begun with the same weights.
    await overSeeds('Six meet three', { population: 'dense', steps: 8000 }, (seed) => [six[seed - 1], three[seed % 3]])
  },
  contact: () =>
    overSeeds('Two equal pools meet', { population: 'dense', pools: '3, 3', contact: 8000, steps: 14_000 }),
  chain: () =>
    overSeeds('A chain', {
      population: 'chain',
      pools: '3, 3, 3, 3',
      contact: 16_000,
      steps: 28_000,
      checkEvery: 4000,
    }),
  resnet: () =>
    overSeeds('A pair with ResNet-18', {
      agents: 2,
      steps: 6000,
      sight: 'resnet',
      trainingGames: 3000,
      testGames: 400,
      cutsPerPicture: 1,
    }),
}

if (process.env.LIKENESS_BENCH_FULL) {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(experiments))
    await experiments[name]()
} else console.log('Skipped: set LIKENESS_BENCH_FULL to run these experiments.')
