import { bankPictures } from '../../compute/sight/frozen.ts'
import { agentCount } from '../../model/agents.ts'
import { secondsPerPicture } from '../pictures/extraction-options.ts'
import type { Plan } from './plan.ts'

/** Rough seconds for the three parts of a run on a laptop's processor, as if nothing were cached. */
export function secondsFor({ options, population }: Plan): { looking: number; training: number; testing: number } {
  const { sight, network, trainingGames, testGames, steps, batchSize } = options
  const size = (0.3 + 0.7 * options.rounds) * (0.2 + (0.8 * options.hidden * (options.hidden + options.bits)) / 10_800)
  const perGame = size * 7e-5 + { symbolic: 0, resnet: 3e-5, trained: 0.015 }[sight]
  const pictures = sight === 'resnet' ? bankPictures(trainingGames, testGames, options.cutsPerPicture) : 0
  const agents = agentCount(population)
  return {
    looking: pictures * secondsPerPicture({ features: network }),
    training: steps * batchSize * perGame,
    testing: agents * testGames * (2 * agents * size * 3e-5 + 4e-4),
  }
}
