// A simulated learner for pilots. It keeps some of the examples that it was taught, and names an item after the most
// similar of them. It is no theory of human learning.
import type { Meaning } from '../../model/chain-experiments.ts'
import type { Response, Step } from '../../model/screens.ts'
import type { Answer } from '../../model/studies.ts'
import { centroidSize, equilateralness } from '../../science/language/geometry.ts'
import { wordDistance } from '../../science/language/strings.ts'
import { seeded, type Random } from '../../science/random.ts'
import { apart } from '../parts.ts'
import { rightResponse } from '../scoring.ts'
import { targetOf, type Lesson, type Situation } from './conduct.ts'
import type { ChainProtocol } from './protocol.ts'
import { randomWord } from './script.ts'

export interface Learning {
  /** The chance of keeping a word that was taught for one item. A word for more items is kept more often. */
  memory: number
  /** How far an item is misperceived on a trial, as a share of the spread of the items. */
  noise: number
  seed: number
}

export const usualLearning = { memory: 0.6, noise: 0.3 }

const streams = { planting: 21, learning: 22, answering: 23 }
/** The standard deviations of these measures among random triangles. */
const spreads = { equilateralness: 0.28, centroidSize: 75 }

const least = <T>(things: T[], cost: (thing: T) => number): T | undefined => {
  const costs = things.map(cost)
  return things[costs.indexOf(Math.min(...costs))]
}

export class SimulatedLearner {
  readonly #protocol: ChainProtocol
  readonly #learning: Learning
  readonly #identity: number[]
  readonly #examples: { word: string; place: number[] }[]

  /** `identity` tells its random numbers from those of other learners. */
  constructor(protocol: ChainProtocol, lesson: Lesson, learning: Learning, identity: number[]) {
    this.#protocol = protocol
    this.#learning = learning
    this.#identity = identity
    const random = seeded(learning.seed, streams.learning, ...identity)
    this.#examples = [...Map.groupBy(lesson, ({ word }) => word)].flatMap(([taught, items]) => {
      const lapse = (1 - learning.memory) ** items.length
      if (random.uniform() < lapse) return []
      const word = random.uniform() < lapse / 2 ? this.#garbled(taught, random) : taught
      return items.map(({ meaning }) => ({ word, place: this.#placeOf(meaning) }))
    })
  }

  answer(step: Step, situation: Situation): Omit<Answer, 'savedAt'> {
    const random = seeded(this.#learning.seed, streams.answering, ...this.#identity, situation.own.length)
    const response = this.#respond(step, situation, random)
    const thinking = ['word', 'feedback'].includes(step.screen.type) ? 0 : 4 * Math.exp(0.3 * random.normal())
    return { step, response, milliseconds: Math.round(1000 * (step.seconds + thinking)) }
  }

  #respond(step: Step, { script, lesson, own, exchanges }: Situation, random: Random): Response {
    const at = step.at!
    const seen = (meaning: Meaning): number[] =>
      this.#placeOf(meaning).map((value) => value + this.#learning.noise * random.normal())
    if (step.screen.type === 'name') {
      const place = seen(step.phase === 'mini-test' ? lesson[at].meaning : targetOf(script, at))
      const refused = new Set(own.flatMap(({ step, response }) => (step.refused ? response.word : [])))
      const usable = this.#examples.filter(({ word }) => !refused.has(word))
      return { word: least(usable, (one) => apart(one.place, place))?.word ?? randomWord(this.#protocol, random) }
    }
    if (step.screen.type !== 'match') return rightResponse(step)
    const heard = exchanges[at].naming!.response.word!
    const nearest = least(this.#examples, ({ word }) => wordDistance(word, heard))
    const meant = this.#examples.filter(({ word }) => word === nearest?.word)
    const places = script.trials[at].array!.map(seen)
    if (meant.length === 0) return { choice: random.below(places.length) }
    const best = least(places, (place) => Math.min(...meant.map((one) => apart(one.place, place))))!
    return { choice: places.indexOf(best) }
  }

  /** Triangles are seen by shape and size. Pictures get random places, whatever they look like. */
  #placeOf(meaning: Meaning): number[] {
    const { triangle } = this.#protocol.stimulus(meaning)
    if (triangle)
      return [equilateralness(triangle) / spreads.equilateralness, centroidSize(triangle) / spreads.centroidSize]
    const random = seeded(this.#learning.seed, streams.planting, meaning as number)
    return [random.normal(), random.normal()]
  }

  /** With another syllable at its end. */
  #garbled(word: string, random: Random): string {
    const { syllables } = this.#protocol
    const ending = [...syllables[random.below(syllables.length)]]
    return [...[...word].slice(0, -ending.length), ...ending].join('').normalize('NFC')
  }
}
