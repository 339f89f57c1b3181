import { secondsForMapping } from '../analyses/mapping/estimate.ts'
import { mapping } from '../analyses/mapping/mapping.ts'
import type { MappingOptions } from '../analyses/mapping/options.ts'
import { recipeNamed } from '../analyses/recipes/registry.ts'
import { secondsForTraining } from '../analyses/training/estimate.ts'
import { settingsOf, type TrainingOptions } from '../analyses/training/options.ts'
import { train } from '../analyses/training/train.ts'
import { offThread } from '../jobs/off-thread.ts'
import type { trialRunRequests } from '../model/trial-run-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function trialRunCallsOf(lab: Lab): Pick<Calls, keyof typeof trialRunRequests> {
  return {
    'copies/preview': ({ pictures, options, page }, signal) =>
      offThread(
        'copies',
        { pictures: lab.load('pictures', pictures)[0], options, page },
        { signal, readFile: (hash) => lab.readFile(hash) },
      ),
    'mapping/estimate'({ images, space, options }) {
      const spaces = space.flatMap((one) => lab.load('space', one))
      const { features, learning } = secondsForMapping(
        mapping.parseOptions(options) as MappingOptions,
        Math.min(lab.load('pictures', images)[0].items.length, spaces[0].items.length),
        spaces.map(({ dims }) => dims),
      )
      return { seconds: features + learning }
    },
    'training/estimate': ({ images, options }) => ({
      seconds: secondsForTraining(
        settingsOf(train.parseOptions(options) as TrainingOptions),
        lab.load('pictures', images)[0].items.length,
      ),
    }),
    'recipes/estimate': ({ recipe, sources, options }) => ({
      seconds: recipeNamed(recipe).plan(sources, options).seconds ?? 0,
    }),
  }
}
