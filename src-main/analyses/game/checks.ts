// The tests that interrupt training, for the curves and the target.
import { agentCount, poolsOf, type Domain } from '../../model/agents.ts'
import { accuracyOf, meet, type Accuracy, type Meeting } from '../../science/agents/meeting.ts'
import { trackedPairs, type Pair } from '../../science/agents/population.ts'
import { mean } from '../../science/stats/describe.ts'
import { witnessesOf, type Stage } from './stage.ts'

/** Null where there is no such pair. Kept in checkpoints. */
export interface Check {
  step: number
  /** The share of training games won since the last check. */
  training: number | null
  /** Means over all pairs of two agents, in domain and out of it. */
  before: number
  success: number
  outBefore: number
  outSuccess: number
  selfPlay: number
  /** What the target is compared with. */
  overall: number
  /** Pool by pool. */
  pools: (number | null)[][]
  /** In the order of trackedPairs. */
  tracked: number[]
  /** Per pool, from contact on: its last agent against that agent's frozen copy. */
  drift: { success: number; sameMessage: number }[]
}

export type Outcome = Accuracy & { a: number; b: number }

/** Shared among all pairs in a quick check, which puts the mean within about one point of a full one's. */
const QUICK_GAMES = { in: 3_000, out: 1_500 }
const LEAST_GAMES = 32

export async function meeting(stage: Stage, [a, b]: Pair, domain: Domain, games?: number[]): Promise<Meeting> {
  const { troupe, sight, world, rules } = stage
  const views = [(await sight.examine(domain, a))[0], (await sight.examine(domain, b))[1]]
  return meet(troupe, [a, b], world.tests[domain], views, rules, games)
}

/** Two different agents, in an order in which they can have trained. */
export const isCrossPlay = ({ oneWay }: Pick<Stage, 'oneWay'>, a: number, b: number): boolean =>
  oneWay ? a < b : a !== b

/** Over all ordered pairs. Self-play counts, except in a pair, which cannot be expected to manage it. */
export function overallSuccess(stage: Stage, outcomes: readonly Outcome[]): number {
  const counted = outcomes.filter(({ a, b }) => agentCount(stage.population) > 2 || isCrossPlay(stage, a, b))
  return mean(counted.map(({ success }) => success))
}

export function successByPools(stage: Stage, outcomes: readonly Outcome[]): Check['pools'] {
  const poolOf = poolsOf(stage.population)
  const pools = [...stage.population.pools.keys()]
  const key = (p: number, q: number): string => `${Math.min(p, q)} ${Math.max(p, q)}`
  const groups = Map.groupBy(
    outcomes.filter(({ a, b }) => isCrossPlay(stage, a, b)),
    ({ a, b }) => key(poolOf[a], poolOf[b]),
  )
  return pools.map((p) =>
    pools.map((q) => (groups.has(key(p, q)) ? mean(groups.get(key(p, q))!.map(({ success }) => success)) : null)),
  )
}

async function everyPair(stage: Stage, domain: Domain, thorough: boolean): Promise<Outcome[]> {
  const [agents, { count }] = [agentCount(stage.population), stage.world.tests[domain]]
  const each = thorough ? count : Math.min(count, Math.max(LEAST_GAMES, Math.ceil(QUICK_GAMES[domain] / agents ** 2)))
  const outcomes: Outcome[] = []
  for (let a = 0; a < agents; a++) {
    for (let b = 0; b < agents; b++) {
      if (domain === 'out' && !isCrossPlay(stage, a, b)) continue
      const games = Array.from({ length: each }, (_, k) => (outcomes.length * each + k) % count)
      outcomes.push({ a, b, ...accuracyOf([await meeting(stage, [a, b], domain, games)]) })
    }
  }
  return outcomes
}

/** Each of the two speaks first in half of the games. */
async function byTurns(stage: Stage, [a, b]: Pair): Promise<number> {
  const [even, odd] = [0, 1].map((half) => [...stage.world.tests.in.answers.keys()].filter((game) => game % 2 === half))
  return accuracyOf([await meeting(stage, [a, b], 'in', even), await meeting(stage, [b, a], 'in', odd)]).success
}

async function driftOf(stage: Stage, now: number, frozen: number): Promise<Check['drift'][number]> {
  const meetings = [await meeting(stage, [now, frozen], 'in'), await meeting(stage, [frozen, now], 'in')]
  // Opening messages are compared, since they depend on nothing that the partner said.
  const [present, past] = meetings.map(({ speakers }) => speakers[0].bits)
  const [{ games, length }, { bits }] = [meetings[0], stage.troupe.body]
  const seen = games.filter((game) => stage.world.tests.in.visible[game] >= 0.5)
  const unchanged = seen.filter((game) =>
    present.subarray(game * length, game * length + bits).every((bit, k) => bit === past[game * length + k]),
  )
  return { success: accuracyOf(meetings).success, sameMessage: unchanged.length / Math.max(1, seen.length) }
}

export async function check(stage: Stage, step: number, training: number | null): Promise<Check> {
  const { options, population, troupe } = stage
  const isCommunity = population.layout !== 'pool'
  let outcomes = await everyPair(stage, 'in', isCommunity && step === options.contact)
  // Only all of the games may stop a run.
  if (overallSuccess(stage, outcomes) >= (options.target ?? Infinity)) outcomes = await everyPair(stage, 'in', true)
  const crossed = outcomes.filter(({ a, b }) => isCrossPlay(stage, a, b))
  const beyond = await everyPair(stage, 'out', false)

  const [tracked, drift]: [Check['tracked'], Check['drift']] = [[], []]
  for (const { pair } of isCommunity ? trackedPairs(population, options.seed) : [])
    tracked.push(await byTurns(stage, pair))
  for (let frozen = agentCount(population); frozen < troupe.members.length; frozen++) {
    drift.push(await driftOf(stage, witnessesOf(stage)[drift.length], frozen))
  }
  return {
    step,
    training,
    before: mean(crossed.map(({ before }) => before)),
    success: mean(crossed.map(({ success }) => success)),
    outBefore: mean(beyond.map(({ before }) => before)),
    outSuccess: mean(beyond.map(({ success }) => success)),
    selfPlay: mean(outcomes.filter(({ a, b }) => a === b).map(({ success }) => success)),
    overall: overallSuccess(stage, outcomes),
    pools: successByPools(stage, outcomes),
    tracked,
    drift,
  }
}
