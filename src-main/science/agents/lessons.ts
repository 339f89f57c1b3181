// The steps of training. Each depends only on the seed, its number and the agents, so a run can resume at any of them.
import type { Population, Rules } from '../../model/agents.ts'
import { seeded } from '../random.ts'
import { descend, findGradients, type Descent, type Teaching } from './learning.ts'
import { exchange } from './player.ts'
import { drawPair } from './population.ts'
import type { Troupe } from './troupe.ts'
import { gamesAmong, streams, type Games, type Sight } from './world.ts'

export interface Schooling extends Teaching, Descent, Omit<Rules, 'topK'> {
  /** Here β is for the first and the second agent of a link, whoever speaks first. */
  entropyBonus: readonly number[]
  population: Population
  /** The share of steps that cross pools, from the step `contact` on. */
  crossing: number
  contact: number
  randomOrder: boolean
  /** At most the number of training games. */
  batchSize: number
  /** Otherwise every epoch has the same batches. */
  shuffle: boolean
  seed: number
}

/** Gives the function that takes a step, counted from 0, and returns the share of its games that were won. */
export function lessons(
  troupe: Troupe,
  training: Games,
  sight: Sight,
  schooling: Schooling,
): (step: number) => Promise<number> {
  const { seed, batchSize, learningRate, topK } = schooling
  const stepsPerEpoch = Math.floor(training.count / batchSize)
  let shuffled = { epoch: -1, order: [] as number[] }

  return async (step) => {
    const epoch = Math.floor(step / stepsPerEpoch)
    if (epoch !== shuffled.epoch) {
      const all = [...training.answers.keys()]
      shuffled = { epoch, order: schooling.shuffle ? seeded(seed, streams.epoch, epoch).shuffle(all) : all }
    }
    const start = (step % stepsPerEpoch) * batchSize
    const batch = shuffled.order.slice(start, start + batchSize)
    const random = seeded(seed, streams.step, step)
    const pair = drawPair(schooling.population, step < schooling.contact ? 0 : schooling.crossing, random)
    const order = schooling.randomOrder && random.uniform() < 0.5 ? [1, 0] : [0, 1]
    const agents = order.map((place) => pair[place])
    const entropyBonus = order.map((place) => schooling.entropyBonus[place])

    const [games, views] = [gamesAmong(training, batch), await sight.glimpse(batch, agents, random)]
    troupe.tape.begin(true)
    const players = exchange(troupe, agents, games, views, schooling, random)
    findGradients(troupe, players, games, { ...schooling, entropyBonus })
    if (sight.eyes) {
      const [first, second] = players.map(({ views }) => troupe.tape.read(views, views.gradient))
      const scales = descend(troupe, agents, schooling, await sight.eyes.blame([first, second]))
      await sight.eyes.descend(scales, learningRate)
    } else descend(troupe, agents, schooling)
    return batch.filter((_, game) => players.every(({ after }) => after.ranks[game] < topK)).length / batchSize
  }
}
