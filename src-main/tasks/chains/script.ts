// All that chance decides in a chain. The same seed, chain and generation always give the same script.
import type { Meaning, Script, TestTrial } from '../../model/chain-experiments.ts'
import { randomTriangle } from '../../model/triangles.ts'
import { seeded, type Random } from '../../science/random.ts'
import { someOf } from '../parts.ts'
import type { ChainProtocol } from './protocol.ts'

const streams = { static: 11, generation: 12 }
const upTo = (count: number): number[] => [...Array(count).keys()]

export function randomWord({ syllables, options }: ChainProtocol, random: Random): string {
  const length = options.syllables[random.below(options.syllables.length)]
  return Array.from({ length }, () => syllables[random.below(syllables.length)]).join('')
}

function distinctWords(protocol: ChainProtocol, count: number, random: Random): string[] {
  const words = new Set<string>()
  // Syllables of several letters can spell one word in two ways, so there may be fewer words than were counted.
  for (let draws = 0; words.size < count && draws < 1e6; draws++) words.add(randomWord(protocol, random))
  const made = [...words]
  return upTo(count).map((at) => made[at % made.length])
}

/** Pictures that were not in the last dynamic set come first, so that learners have to generalise. */
function dynamicSet(protocol: ChainProtocol, fixed: Meaning[], last: Meaning[], random: Random): Meaning[] {
  const { dynamicSize, overlap } = protocol.options
  if (protocol.ofTriangles) return upTo(dynamicSize).map(() => randomTriangle(random.below))
  const pool = random.shuffle(upTo(protocol.design.stimuli.length).filter((one) => overlap || !fixed.includes(one)))
  const freshFirst = pool.toSorted((a, b) => Number(last.includes(a)) - Number(last.includes(b)))
  return random.shuffle(freshFirst.slice(0, dynamicSize))
}

/**
 * One item from each group of `size` presentations, so that every item is picked once. Each item is shown `size` times,
 * so such a choice exists (König's theorem); augmenting paths find it.
 */
function miniTestsFor(training: number[], size: number, random: Random): number[] {
  const groups = upTo(training.length / size).map((at) => random.shuffle(training.slice(at * size, (at + 1) * size)))
  const groupOf = new Map<number, number>()
  const assign = (group: number, tried: Set<number>): boolean =>
    groups[group].some((item) => {
      if (tried.has(item)) return false
      tried.add(item)
      if (groupOf.has(item) && !assign(groupOf.get(item)!, tried)) return false
      groupOf.set(item, group)
      return true
    })
  for (const group of random.shuffle(upTo(groups.length))) assign(group, new Set())
  return [...groupOf.keys()].sort((a, b) => groupOf.get(a)! - groupOf.get(b)!)
}

function arrayAround(protocol: ChainProtocol, meaning: Meaning, random: Random): Pick<TestTrial, 'array' | 'target'> {
  const { arraySize } = protocol.options
  const distractors: Meaning[] = protocol.ofTriangles
    ? upTo(arraySize - 1).map(() => randomTriangle(random.below))
    : someOf(protocol.design.stimuli.length - 1, arraySize - 1, random).map((one) =>
        one < (meaning as number) ? one : one + 1,
      )
  const target = random.below(arraySize)
  return { array: distractors.toSpliced(target, 0, meaning), target }
}

/** Generation 0. All chains share its static set and that set's words. */
export function firstScript(protocol: ChainProtocol, chain: number): Script {
  const { seed, staticSize, dynamicSize } = protocol.options
  const shared = seeded(seed, streams.static)
  const own = seeded(seed, streams.generation, chain, 0)
  const fixed = someOf(protocol.design.stimuli.length, staticSize, shared).sort((a, b) => a - b)
  return {
    dynamic: dynamicSet(protocol, fixed, [], own),
    static: fixed,
    training: [],
    miniTests: [],
    trials: [],
    words: { dynamic: distinctWords(protocol, dynamicSize, own), static: distinctWords(protocol, staticSize, shared) },
  }
}

export function nextScript(protocol: ChainProtocol, chain: number, generation: number, last: Script): Script {
  const { seed, passes, miniTests } = protocol.options
  const random = seeded(seed, streams.generation, chain, generation)
  const sets = { dynamic: dynamicSet(protocol, last.static, last.dynamic, random), static: last.static }
  const training = upTo(passes).flatMap(() => random.shuffle(upTo(last.dynamic.length)))
  // Sets of one size alternate, starting with the dynamic one. Otherwise the smaller is spread evenly through the larger.
  const spread = (set: TestTrial['set'], order: number[]): (TestTrial & { when: number })[] =>
    order.map((at, turn) => ({ set, at, when: turn / order.length }))
  const trials = [
    ...spread('dynamic', upTo(sets.dynamic.length)),
    ...spread('static', random.shuffle(upTo(sets.static.length))),
  ]
    .sort((a, b) => a.when - b.when)
    .map(({ set, at }) => ({ set, at, ...(protocol.roles > 1 && arrayAround(protocol, sets[set][at], random)) }))
  return { ...sets, training, miniTests: miniTests ? miniTestsFor(training, passes, random) : [], trials }
}
