// Who trains with whom, and which pairs are followed.
import { poolsOf, type Population } from '../../model/agents.ts'
import { seeded, type Random } from '../random.ts'
import { streams } from './world.ts'

export type Pair = [number, number]

export interface Connections extends Pick<Population, 'layout' | 'pools'> {
  /** Per pool, the probability that an ordered pair of its agents is linked. */
  withinPools: number[]
  betweenPools: number
  /** An agent may be drawn as its own partner. */
  selfTraining: boolean
}

export function drawPopulation(connections: Connections, seed: number): Population {
  const { layout, pools, withinPools, betweenPools, selfTraining } = connections
  // In a pair the two keep their places, as agent 1 and agent 2.
  if (layout === 'pool' && pools[0] === 2 && !selfTraining) return { layout, pools, within: [[0, 1]], across: [] }
  const random = seeded(seed, streams.graph)
  const poolOf = poolsOf(connections)
  const population: Population = { layout, pools, within: [], across: [] }
  poolOf.forEach((own, a) =>
    poolOf.forEach((other, b) => {
      // Drawn for every pair, so that raising a probability only adds links.
      const drawn = random.uniform()
      if (own === other) {
        if (a === b ? selfTraining : drawn < withinPools[own]) population.within.push([a, b])
      } else if ((layout === 'dense' || Math.abs(own - other) === 1) && drawn < betweenPools) {
        population.across.push([a, b])
      }
    }),
  )
  return population
}

/** The share of steps that cross pools. `ratio` is steps within to steps across; null weighs all links alike. */
export function crossingShare({ within, across }: Population, ratio: number | null): number {
  if (ratio === null || within.length === 0 || across.length === 0)
    return across.length / (within.length + across.length)
  return 1 / (1 + ratio)
}

export function drawPair({ within, across }: Population, crossing: number, random: Random): Pair {
  const links = random.uniform() < crossing ? across : within
  return links[random.below(links.length)]
}

/** Whether two agents ever train together, in either order. */
export function linksOf({ within, across }: Population): (a: number, b: number) => boolean {
  const linked = new Set([...within, ...across].flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]))
  return (a, b) => linked.has(`${a} ${b}`)
}

export const relations = {
  'self-border': 'Self-play, with links to other pools',
  'self-inland': 'Self-play, without links to other pools',
  'same-linked': 'Same pool, linked',
  'same-unlinked': 'Same pool, not linked',
  'other-linked': 'Different pools, linked',
  'other-unlinked': 'Different pools, not linked',
}
export type Relation = keyof typeof relations

export function relationsOf(population: Population): (a: number, b: number) => Relation {
  const [poolOf, linked] = [poolsOf(population), linksOf(population)]
  const border = new Set(population.across.flat())
  return (a, b) => {
    if (a === b) return border.has(a) ? 'self-border' : 'self-inland'
    return `${poolOf[a] === poolOf[b] ? 'same' : 'other'}-${linked(a, b) ? 'linked' : 'unlinked'}`
  }
}

/** One random pair of each relation, within each pool and between each two pools. */
export function trackedPairs(population: Population, seed: number): { pair: Pair; relation: Relation }[] {
  const [poolOf, relationOf] = [poolsOf(population), relationsOf(population)]
  const pairs = poolOf.flatMap((_, a) => poolOf.slice(a).map((_, beyond): Pair => [a, a + beyond]))
  const random = seeded(seed, streams.tracked)
  const classes = Map.groupBy(pairs, ([a, b]) => `${poolOf[a]} ${poolOf[b]} ${relationOf(a, b)}`)
  return [...classes.keys()].sort().map((key) => {
    const members = classes.get(key)!
    const pair = members[random.below(members.length)]
    return { pair, relation: relationOf(...pair) }
  })
}
