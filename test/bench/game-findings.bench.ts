// The experiments behind the results in docs/agents.md, each over three seeds. They take about a quarter of an hour,
// so they need LIKENESS_BENCH_FULL. Arguments choose among: pair, muted, three, six, contact, majority, chain, resnet.
import { game } from '../../src-main/analyses/game/game.ts'
import { run } from '../support/run.ts'

const seeds = [1, 2, 3]
const points = (share: number) => Math.round(1000 * share) / 10
const meanOf = (rows: any[], key: string) => rows.reduce((sum, row) => sum + row[key], 0) / rows.length

function findingsOf({ outputs, tables }: Awaited<ReturnType<typeof run>>) {
  const crossed = tables.pairs.filter(({ a, b }) => a !== b)
  return Object.fromEntries([
    ...outputs.scorecard.scores.slice(0, 5).map(({ key, value }: any) => [key, points(value)]),
    ['distinct_messages', Math.round(meanOf(crossed, 'distinct_messages'))],
    ['marginal_entropy', meanOf(crossed, 'marginal_entropy').toFixed(2)],
    ['who_spoke', tables.who_spoke && points(meanOf(tables.who_spoke, 'accuracy'))],
    ...(tables.pools ?? []).map((row) => [
      row.pool_a + row.pool_b,
      `${points(row.at_contact)} to ${points(row.success)}`,
    ]),
    ...(tables.relations ?? []).map(({ relation, success }) => [relation, points(success)]),
    ...(tables.drift ?? []).map(({ pool, success }) => [`${pool} with its past`, points(success)]),
    ['self_play_by_step', tables.checks.map((row) => Math.round(100 * row.self_play)).join(' ')],
  ])
}

const trained = new Map<string, any>()

/** Each set of options is trained once, so that pools can go on to meet others. */
async function agents(options: object, start: any[] = []) {
  const key = JSON.stringify(options)
  if (!trained.has(key)) {
    const done = await run(game, { start }, options)
    console.log(key, findingsOf(done), ...done.warnings)
    trained.set(key, done.outputs.agents)
  }
  return trained.get(key)
}

// Pools that meet need seeds of their own, or they would have begun with the same weights.
const three = (seed: number) => agents({ steps: 4000, seed: 100 + seed })
const six = (seed: number) => agents({ agents: 6, steps: 8000, seed: 200 + seed })
const meeting = { population: 'dense', steps: 4000, checkEvery: 500 }

const experiments: Record<string, (seed: number) => Promise<unknown>> = {
  pair: (seed) => agents({ agents: 2, steps: 2000, seed }),
  muted: (seed) => agents({ agents: 2, steps: 2000, muted: true, seed }),
  three: (seed) => agents({ seed }),
  six,
  contact: async (seed) => agents({ ...meeting, pools: '3, 3', seed }, [await three(seed), await three(10 + seed)]),
  majority: async (seed) => agents({ ...meeting, pools: '6, 3', seed }, [await six(seed), await three(seed)]),
  chain: (seed) =>
    agents({ population: 'chain', pools: '3, 3, 3, 3', contact: 12_000, steps: 20_000, checkEvery: 2000, seed }),
  resnet: (seed) =>
    agents({ agents: 2, steps: 4000, sight: 'resnet', trainingGames: 3000, testGames: 400, cutsPerPicture: 1, seed }),
}

if (process.env.LIKENESS_BENCH_FULL) {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(experiments)) {
    console.log(`\n${name}`)
    for (const seed of seeds) await experiments[name](seed)
  }
} else console.log('Skipped: set LIKENESS_BENCH_FULL to run these experiments.')
