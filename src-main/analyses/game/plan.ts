// Settles everything about a run that can be known before it starts, and refuses what cannot work.
import { agentCount, poolName, poolsOf, type Agents, type Population, type SavedAgent } from '../../model/agents.ts'
import type { Space } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { gameLimits } from '../../model/game-limits.ts'
import { counted, named } from '../../model/words.ts'
import { crossingShare, drawPopulation, type Pair } from '../../science/agents/population.ts'
import { gameOptions, type GameOptions } from './options.ts'

type Named<T> = T & { name: string }
export interface Sources {
  start: Named<Agents>[]
  space?: Named<Space>
}
type Warn = (message: string) => void

export interface Plan {
  /** With what is inherited from trained agents, and what had to be lowered. */
  options: GameOptions
  population: Population
  /** The share of steps that cross pools, after contact. */
  crossing: number
  /** Agent 1 of a pair always speaks first, so the other order is never practised. */
  oneWay: boolean
  /** Per agent; null for a new one. */
  trained: (SavedAgent | null)[]
  /** The first of the trained populations. */
  origin: Named<Agents> | undefined
  space: Agents['space']
  heldOutItems: number
  checkEvery: number
  /** Who talks to whom, in speaking order, for the analysis of messages. */
  conversations: Pair[]
}

const labelOf = (key: keyof GameOptions): string => `“${gameOptions[key].field.label}”`
const same = (a: ArrayLike<unknown> | null | undefined, b: typeof a): boolean =>
  a?.length === b?.length && Array.from(a ?? []).every((value, k) => value === b![k])

function listOf(
  key: 'pools' | 'withinPools',
  text: string,
  fits: (value: number) => boolean,
  wanted: string,
): number[] {
  // In "0,5 0,8" the commas are decimal ones.
  const decimal =
    key === 'withinPools' && /^0,\d+([\s;]+[01](,\d+)?)*$|^([01](,\d+)?[\s;]+)+[01](,\d+)?$/.test(text.trim())
  const parts = (decimal ? text.replaceAll(',', '.') : text).split(/[\s,;]+/).filter(Boolean)
  const odd = parts.find((part) => !fits(Number(part)))
  if (odd !== undefined) throw new InputError(`${labelOf(key)} must be ${wanted}, and ${named([odd])} is not one.`)
  return parts.map(Number)
}

function inherit(given: GameOptions, [origin, ...others]: Sources['start'], warn: Warn): GameOptions {
  if (!origin) return given.glove.trim() && given.words === 'learned' ? { ...given, words: 'glove' } : given
  const inherited = Object.keys(origin.inherited) as (keyof GameOptions)[]
  for (const other of others) {
    const differing = inherited.find(
      (key) => key !== 'glove' && key in other.inherited && other.inherited[key] !== origin.inherited[key],
    )
    if (differing || !same(other.vocabulary.vectors, origin.vocabulary.vectors) || !other.space !== !origin.space) {
      throw new InputError(
        `${named([origin.name, other.name])} differ in ${differing ? labelOf(differing) : 'their world or word vectors'}, ` +
          'so their agents cannot play together. Choose pools that were trained alike, with different seeds.',
      )
    }
  }
  const overruled = inherited.filter(
    (key) => given[key] !== origin.inherited[key] && given[key] !== gameOptions[key].schema.parse(undefined),
  )
  if (overruled.length > 0) warn(`Trained agents keep their own settings for ${overruled.map(labelOf).join(', ')}.`)
  if (origin.rules.rounds !== given.rounds) {
    warn(
      `“${origin.name}” learned to talk for ${counted(origin.rules.rounds, 'round')}, and plays ${given.rounds} here.`,
    )
  }
  if (origin.inherited.namedSpeakers && others.length > 0)
    warn('Agents are numbered anew in a community, so those of its later pools must learn each other’s names again.')
  return { ...given, ...origin.inherited }
}

function spaceOf({ space, start: [origin] }: Sources): Agents['space'] {
  if (origin && space && !same(origin.space?.coordinates, space.coordinates)) {
    throw new InputError(
      `“${origin.name}” did not learn on “${space.name}”. Leave the space out, or train new agents on it.`,
    )
  }
  if (origin || !space) return origin?.space ?? null
  const { name, items, dims, coordinates } = space
  if (items.length < 3 || items.length > gameLimits.spaceItems) {
    throw new InputError(
      `“${name}” has ${counted(items.length, 'item')}, and agents play on 3 to ${counted(gameLimits.spaceItems, 'item')}. Choose another space.`,
    )
  }
  const lacking = items.filter((_, i) => !coordinates.subarray(i * dims, (i + 1) * dims).every(Number.isFinite))
  if (lacking.length > 0)
    throw new InputError(`In “${name}”, coordinates are missing for ${named(lacking)}. Leave those items out.`)
  if (coordinates.every((value, k) => value === coordinates[k % dims])) {
    throw new InputError(`All items of “${name}” lie at one point, so nothing tells them apart. Choose another space.`)
  }
  return { name, items, dims, coordinates }
}

/** The size of each pool, and the trained agents that fill it. */
function poolsFor(
  options: GameOptions,
  start: Sources['start'],
  warn: Warn,
): Pick<Plan, 'trained'> & { pools: number[] } {
  const single = options.population === 'pool'
  if (single && start.length > 1) {
    throw new InputError(
      'Several trained pools make a community. Choose one under “Population”, or start from one pool.',
    )
  }
  const ready = start.flatMap(({ name, members, population }) => {
    const poolOf = poolsOf(population)
    if (single) return [{ name, members }]
    return population.pools.map((_, pool) => ({ name, members: members.filter((_, agent) => poolOf[agent] === pool) }))
  })
  const least = { pool: 1, dense: 2, chain: 3 }[options.population]
  const isSize = (size: number): boolean => Number.isInteger(size) && size >= 1
  const typed = single
    ? [options.agents ?? []].flat()
    : listOf('pools', options.pools, isSize, 'whole numbers such as 5, 5, 10')
  const pools =
    typed.length > 0
      ? typed
      : Array.from({ length: Math.max(least, ready.length) }, (_, pool) => ready[pool]?.members.length ?? 3)
  const needed = Math.max(least, ready.length)
  if (pools.length < needed || pools.length > gameLimits.pools) {
    throw new InputError(
      `${labelOf('pools')} names ${counted(pools.length, 'pool')}, and this community takes ${needed} to ${gameLimits.pools}.`,
    )
  }
  if (agentCount({ pools }) > gameLimits.agents) {
    throw new InputError(
      `That is ${counted(agentCount({ pools }), 'agent')}, and the limit is ${gameLimits.agents}. Choose smaller pools.`,
    )
  }
  if (!single && options.agents !== null && options.agents !== agentCount({ pools })) {
    warn(`A community takes its size from ${labelOf('pools')}, so ${labelOf('agents')} was not used.`)
  }
  if (single && options.pools.trim()) warn(`${labelOf('pools')} was not used, since “Population” is a single pool.`)
  ready.forEach(({ name, members }, pool) => {
    if (members.length < pools[pool]) {
      warn(
        `“${name}” gives ${counted(members.length, 'trained agent')} to pool ${poolName(pool)}; the rest of it starts untrained.`,
      )
    }
    const twin = ready.findIndex((other) => same(other.members[0].weights, members[0].weights))
    if (twin < pool) {
      warn(
        `Pools ${poolName(twin)} and ${poolName(pool)} start as the very same agents. For two languages, train with two seeds.`,
      )
    }
  })
  return {
    pools,
    trained: pools.flatMap((size, pool) => Array.from({ length: size }, (_, k) => ready[pool]?.members[k] ?? null)),
  }
}

function populationFor(options: GameOptions, pools: number[], warn: Warn): Population {
  const layout = options.population
  const isChance = (chance: number): boolean => chance >= 0 && chance <= 1
  const chances = layout === 'pool' ? [1] : listOf('withinPools', options.withinPools, isChance, 'numbers from 0 to 1')
  if (chances.length !== 1 && chances.length !== pools.length) {
    throw new InputError(`${labelOf('withinPools')} needs one number, or one for each of the ${pools.length} pools.`)
  }
  const withinPools = pools.map((_, pool) => chances[pool] ?? chances[0])
  const population = drawPopulation({ ...options, layout, pools, withinPools }, options.seed)
  if (layout === 'pool') return population

  if (population.across.length === 0) {
    throw new InputError(`No link between pools was drawn. Raise ${labelOf('betweenPools')}, or try another seed.`)
  }
  if (options.contact > 0 && population.within.length === 0) {
    throw new InputError(
      `No link within a pool was drawn, so nobody could play before contact. Raise ${labelOf('withinPools')}.`,
    )
  }
  const poolOf = poolsOf(population)
  const reached = new Set([0])
  for (const pool of reached) {
    for (const link of population.across)
      if (link.some((agent) => poolOf[agent] === pool)) link.forEach((agent) => reached.add(poolOf[agent]))
  }
  const apart = [...pools.keys()].filter((pool) => !reached.has(pool)).map(poolName)
  if (apart.length > 0)
    warn(`No links lead from pool A to ${apart.join(', ')}. Raise ${labelOf('betweenPools')}, or try another seed.`)
  const playing = new Set(
    [
      ...(options.ratio > 0 || options.equalLinks || options.contact > 0 ? population.within : []),
      ...population.across,
    ].flat(),
  )
  const idle = [...poolOf.keys()].filter((agent) => !playing.has(agent))
  if (idle.length > 0)
    warn(`These agents have no partner, and never train: ${idle.map((agent) => agent + 1).join(', ')}.`)
  return population
}

function conversationsOf({ examine }: GameOptions, population: Population, oneWay: boolean): Pair[] {
  const poolOf = poolsOf(population)
  if (examine.some((agent) => agent > poolOf.length)) {
    throw new InputError(`${labelOf('examine')} names agent ${examine.at(-1)}, and there are only ${poolOf.length}.`)
  }
  if (oneWay) return [[0, 1]]
  const rings =
    examine.length > 0
      ? [examine.map((agent) => agent - 1)]
      : [...Map.groupBy(poolOf.keys(), (agent) => poolOf[agent]).values()]
  return rings.flatMap((ring) => ring.map((agent, at): Pair => [agent, ring[(at + 1) % ring.length]]))
}

export function planGame(given: GameOptions, sources: Sources, warn: Warn): Plan {
  const options = { ...inherit(given, sources.start, warn) }
  const space = spaceOf(sources)
  const heldOutItems = Math.floor((space?.items.length ?? 0) * options.heldOutShare)
  if (space) {
    if (options.sight !== 'symbolic' || options.words !== 'learned') {
      warn(`On a space the agents see coordinates, so ${labelOf('sight')} and ${labelOf('words')} were not used.`)
    }
    Object.assign(options, { sight: 'symbolic', words: 'learned', glove: '' })
    if (options.candidates > space.items.length - heldOutItems) {
      options.candidates = space.items.length - heldOutItems
      warn(
        `“${space.name}” has only ${options.candidates} items to train on, so each game offers that many candidates.`,
      )
    }
  }
  if (options.population === 'pool') options.contact = 0
  if (options.contact > 0 && options.contact >= options.steps) {
    throw new InputError(`${labelOf('contact')} must be fewer than ${labelOf('steps')}, which counts them too.`)
  }
  if (options.words === 'glove' && !options.glove.trim()) {
    throw new InputError(`No file of word vectors is named. Give its full path under ${labelOf('glove')}.`)
  }
  for (const key of ['topKTraining', 'topKTest'] as const) {
    if (options[key] >= options.candidates) {
      throw new InputError(
        `${labelOf(key)} must be less than the ${options.candidates} candidates, or every guess would be right.`,
      )
    }
  }
  if (options.batchSize > options.trainingGames) {
    throw new InputError(`${labelOf('batchSize')} must not be more than ${labelOf('trainingGames')}.`)
  }
  for (const [key, most] of [
    ['checkEvery', gameLimits.checks],
    ['keepEvery', gameLimits.snapshots],
  ] as const) {
    if (options.steps / (options[key] ?? Infinity) > most) {
      throw new InputError(`${labelOf(key)} must be at least ${Math.ceil(options.steps / most)} for this many steps.`)
    }
  }

  const { pools, trained } = poolsFor(options, sources.start, warn)
  const population = populationFor(options, pools, warn)
  const oneWay = population.layout === 'pool' && population.within.length === 1 && !options.randomOrder
  const conversations = conversationsOf(options, population, oneWay)
  if (2 * conversations.length * options.testGames * options.bits * options.rounds > gameLimits.bits) {
    throw new InputError(
      `These messages are too long to analyse for so many agents. Name a few under ${labelOf('examine')}, or use fewer test games.`,
    )
  }
  return {
    options,
    population,
    crossing: crossingShare(population, options.equalLinks ? null : options.ratio),
    oneWay,
    trained,
    origin: sources.start[0],
    space,
    heldOutItems,
    checkEvery: options.checkEvery ?? 100 * Math.max(1, Math.round(options.steps / 2500)),
    conversations,
  }
}
