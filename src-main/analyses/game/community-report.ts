// What contact between pools does to their languages.
import { poolName, poolsOf } from '../../model/agents.ts'
import { populationDrawing } from '../../model/game-graph.ts'
import { table, type Chart, type Table } from '../../model/results.ts'
import { wholePercent } from '../../model/words.ts'
import { relations, relationsOf, trackedPairs } from '../../science/agents/population.ts'
import { mean } from '../../science/stats/describe.ts'
import { successByPools, type Check, type Outcome } from './checks.ts'
import { curve, hadLanguage, percentAxis, stepAxis, successAt } from './curves.ts'
import { witnessesOf, type Stage } from './stage.ts'
import type { Section } from './success-report.ts'

/** The check at which pools that had languages first met. */
const atContact = (checks: Check[]): Check | undefined => checks.find(({ drift }) => drift.length > 0)

function trackedSection({ population, options }: Stage, checks: Check[]): Section {
  const poolOf = poolsOf(population)
  const tracked = trackedPairs(population, options.seed).map(({ pair: [a, b], relation }, at) => ({
    a,
    b,
    relation,
    at,
  }))
  const figures = population.pools.map((_, pool): Chart => {
    const own = tracked.filter(({ a, b }) => poolOf[a] === pool || poolOf[b] === pool)
    return {
      type: 'chart',
      name: `tracked_${poolName(pool)}`,
      group: 'Tracked pairs',
      title: `Pool ${poolName(pool)}`,
      note: 'One random pair of each kind. If agents that never train together succeed, the language has spread beyond the links.',
      x: stepAxis,
      y: percentAxis('Both right'),
      series: own.map(({ a, b, relation, at }) => {
        const other = `With pool ${poolName(poolOf[a] === pool ? poolOf[b] : poolOf[a])}`
        return curve(relations[relation].replace('Different pools', other), checks, (check) => check.tracked[at])
      }),
    }
  })
  const rows = checks.flatMap((check) =>
    tracked.map(({ a, b, relation, at }) => ({
      step: check.step,
      pool_a: poolName(poolOf[a]),
      pool_b: poolName(poolOf[b]),
      relation,
      a: a + 1,
      b: b + 1,
      success: check.tracked[at],
    })),
  )
  const columns = {
    step: 'Step',
    pool_a: 'Pool of a',
    pool_b: 'Pool of b',
    relation: 'Relation',
    a: 'Agent a',
    b: 'Agent b',
    success: 'Success',
  }
  const note = 'In domain. A “border” agent has links to other pools, and an “inland” one has none.'
  return { figures, tables: [table({ name: 'tracked', title: 'Tracked pairs', note, folded: true }, columns, rows)] }
}

function driftTable(stage: Stage, checks: Check[]): Table {
  const witnesses = witnessesOf(stage)
  return table(
    {
      name: 'drift',
      title: 'Drift from the language before contact',
      note: 'Each pool’s last agent, with its frozen self from before contact. “Same message” is how often the two open a game alike when they see the object.',
      folded: true,
    },
    { step: 'Step', pool: 'Pool', agent: 'Agent', success: 'Success', same_message: 'Same message' },
    checks.flatMap(({ step, drift }) =>
      drift
        .map(({ success, sameMessage }, pool) => ({
          step,
          pool: poolName(pool),
          agent: witnesses[pool] + 1,
          success,
          same_message: sameMessage,
        }))
        .filter((_, pool) => hadLanguage(stage, pool)),
    ),
  )
}

export function communitySection(stage: Stage, outcomes: Outcome[], checks: Check[]): Section {
  const { population, crossing } = stage
  if (population.layout === 'pool') return { figures: [], tables: [] }
  const [final, first] = [successByPools(stage, outcomes), atContact(checks)]
  const pools = table(
    {
      name: 'pools',
      title: 'Success within and between pools',
      note: 'Means over all pairs of two agents, in domain.',
    },
    { pool_a: 'Pool', pool_b: 'With pool', at_contact: 'At first contact', success: 'At the end' },
    final.flatMap((row, p) =>
      row
        .map((success, q) => ({ pool_a: poolName(p), pool_b: poolName(q), at_contact: first?.pools[p][q], success }))
        .slice(p),
    ),
  )
  const relationOf = relationsOf(population)
  const kinds = Map.groupBy(outcomes, ({ a, b }) => relations[relationOf(a, b)])
  const byRelation = table(
    {
      name: 'relations',
      title: 'Success by kind of pair',
      note: 'At the end, over all pairs of each kind. Linked agents have trained together.',
    },
    { relation: 'Pair', pairs: 'Ordered pairs', success: 'Success' },
    Object.values(relations).flatMap((relation) => {
      const some = kinds.get(relation)
      return some ? [{ relation, pairs: some.length, success: mean(some.map(({ success }) => success)) }] : []
    }),
  )
  const rowsOf = (links: [number, number][], steps: number): { a: number; b: number; share_of_steps: number }[] =>
    links.map(([a, b]) => ({ a: a + 1, b: b + 1, share_of_steps: steps / links.length }))
  const links = table(
    {
      name: 'links',
      title: 'Links',
      note: 'The ordered pairs that train, and each one’s expected share of the steps after contact.',
      folded: true,
    },
    { a: 'Agent a', b: 'Agent b', share_of_steps: 'Share of steps' },
    [...rowsOf(population.within, 1 - crossing), ...rowsOf(population.across, crossing)],
  )
  const tracked = trackedSection(stage, checks)
  return {
    figures: [populationDrawing(population), ...tracked.figures],
    tables: [pools, byRelation, ...(first ? [driftTable(stage, checks)] : []), ...tracked.tables, links],
  }
}

export function communityWords(stage: Stage, outcomes: Outcome[], checks: Check[]): string {
  const { layout, pools: sizes } = stage.population
  if (layout === 'pool') return ''
  const [pools, first] = [successByPools(stage, outcomes), atContact(checks)]
  const within = successAt(pools, 0)
  const between =
    layout === 'chain'
      ? `${wholePercent(successAt(pools, 1)!)} between neighbours and ${wholePercent(successAt(pools, sizes.length - 1)!)} between the ends of the chain`
      : `${wholePercent(successAt(pools, null)!)} between pools`
  const met =
    first && checks.at(-1) !== first
      ? ` At first contact it was ${wholePercent(successAt(first.pools, null)!)} between pools.`
      : ''
  return ` Success is ${within === null ? '' : `${wholePercent(within)} within pools, ${layout === 'chain' ? '' : 'and '}`}${between}.${met}`
}
