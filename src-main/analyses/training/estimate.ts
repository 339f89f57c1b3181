// A rough cost of a training run on this computer's processor. A graphics card may be a hundred times quicker.
import { availableParallelism } from 'node:os'
import { costOf } from '../../compute/hybrid/description.ts'
import { sourceKeys, type PerSource } from '../../science/training/batches.ts'
import { typedPath } from '../pictures/extraction-options.ts'
import { compositionFor, copiesPerEpoch, setupOf } from './course.ts'
import type { Settings } from './options.ts'

const OPERATIONS_PER_SECOND = 15e9
/** For making its copy, and its share of what a step costs beside the products. */
const SECONDS_PER_PICTURE = 1e-3
const publishedSizes = { berlin: 20_000, sketchy: 75_000, additional: 70 }

/** `pictures` counts those of each source at hand. */
function secondsFor(settings: Settings, pictures: Partial<PerSource<number>>): number {
  const { foldCount, fold, batchSize, epochs, shuffled, mappingWeight } = settings
  const [composition, copies] = [compositionFor(settings, pictures), copiesPerEpoch(settings)]
  const filled = sourceKeys
    .filter((key) => composition[key] > 0)
    .map((key) => (pictures[key]! * (1 - 2 / foldCount) * copies[key]) / composition[key])
  const steps = Math.max(1, Math.min(settings.stepsPerEpoch, ...filled))
  const networks = (fold.length || foldCount) * (shuffled && mappingWeight > 0 ? 2 : 1)
  const { operations } = costOf(setupOf(settings, 0, 0).architecture)
  const cores = Math.min(availableParallelism(), 16) ** 0.8
  return networks * epochs * steps * batchSize * (SECONDS_PER_PICTURE + operations / OPERATIONS_PER_SECOND / cores)
}

/** If no fold stops early. Listing the folders would take too long, so they count as the published sets. */
export function secondsForTraining(settings: Settings, rated: number): number {
  const given = Object.entries(publishedSizes).filter(([key]) =>
    typedPath(settings[key as keyof typeof publishedSizes]),
  )
  return secondsFor(settings, { rated, ...Object.fromEntries(given) })
}
