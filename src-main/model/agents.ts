// Agents that have learned to communicate. These shapes are saved in project files.
import type { Cut, Thing } from './game-shapes.ts'

/** The sizes and parts that every agent of a population has. */
export interface Body {
  /** Numbers per view. */
  viewWidth: number
  /** The view comes from the agent's own small network, and needs no further layer. */
  ownEyes: boolean
  words: number
  wordWidth: number
  learnsWords: boolean
  bits: number
  hidden: number
  baselineHidden: number
  scoring: 'product' | 'network'
  /** The value of every bit of what an agent hears before anyone has spoken. */
  firstMessage: number
  /** The number of speakers that it can be told apart; 0 where messages are anonymous. */
  speakers: number
}

export type OptimiserName = 'rmsprop' | 'adam' | 'sgd'

/** What the agents choose among. */
export interface Vocabulary {
  captions: string[]
  /** Per caption, the numbers of its words. */
  wording: number[][]
  /** Word by word. Null where each agent learns its own. */
  vectors: Float32Array | null
}

export interface Rules {
  rounds: number
  /** Every message is replaced by zeros. */
  muted: boolean
  /** A guess is right if the answer is among this many best candidates. */
  topK: number
}

export interface SavedAgent {
  /** In the order of science/agents/anatomy.ts, with its padding. */
  weights: Float32Array
  /** The running mean of each weight's squared gradient. */
  squares: Float32Array
  /** With Adam: the running mean of each gradient, and the number of steps that this agent has taken. */
  adam?: { means: Float32Array; steps: number }
  /** The same for its own small network, where it has one, with that network's running statistics. */
  eyes?: Record<string, { shape: number[]; values: Float32Array }>
}

/** Who trains with whom. Agents are numbered from 0, pool after pool. */
export interface Population {
  layout: 'pool' | 'dense' | 'chain'
  /** The number of agents in each pool. */
  pools: number[]
  /** Ordered pairs of one pool. */
  within: [number, number][]
  /** Ordered pairs of two pools. */
  across: [number, number][]
}

export type Domain = 'in' | 'out'

/** What the first and the second speaker see, game by game. */
export type Views = [Float32Array, Float32Array]

/** One game, as it is shown to the researcher. */
export interface Scene {
  /** Such as "red square", or an item of the space. */
  meaning: string
  /** It never occurred in training. */
  heldOut: boolean
  /** Numbers of captions. */
  candidates: number[]
  /** The right one's place among them. */
  answer: number
  /** The share of the object that the first speaker sees; the second sees the rest. */
  visible: number
  picture?: { thing: Thing; cut: Cut }
}

export interface Agents {
  kind: 'agents'
  /** Such as "a pool of 3". */
  description: string
  body: Body
  vocabulary: Vocabulary
  rules: Rules
  /** The options that shaped the agents, which any run that starts from them keeps. */
  inherited: Record<string, unknown>
  /** The space that they played on; null for the shape world. */
  space: { name: string; items: string[]; dims: number; coordinates: Float64Array } | null
  population: Population
  members: SavedAgent[]
  /** The first test games, so that any pair can replay them. One set of views serves all, or each agent has its own. */
  exhibits: Record<Domain, { scenes: Scene[]; views: Views[] }>
}

export const agentCount = ({ pools }: Pick<Population, 'pools'>): number => pools.reduce((sum, size) => sum + size, 0)

/** For each agent, its pool. */
export function poolsOf({ pools }: Pick<Population, 'pools'>): number[] {
  return pools.flatMap((size, pool) => Array<number>(size).fill(pool))
}

/** Pools are lettered, since agents are numbered. */
export const poolName = (pool: number): string => String.fromCharCode(65 + pool)

/** "1", "2", …, and in a community "1 (A)". */
export function agentLabels(population: Population): string[] {
  return poolsOf(population).map(
    (pool, agent) => `${agent + 1}${population.layout === 'pool' ? '' : ` (${poolName(pool)})`}`,
  )
}

/** "a pair", "a pool of 3", "a chain of pools of 3, 3 and 5". */
export function populationWords({ layout, pools }: Pick<Population, 'layout' | 'pools'>): string {
  if (layout === 'pool') return pools[0] === 2 ? 'a pair' : `a pool of ${pools[0]}`
  return `a ${layout === 'chain' ? 'chain' : 'community'} of pools of ${pools.slice(0, -1).join(', ')} and ${pools.at(-1)}`
}
