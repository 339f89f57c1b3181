// A trained network as the source of a mapping's features. As in the Shapes study, the whole cross-validation runs
// once for each fold's network, and the scores are averaged.
import { InputError } from '../../model/errors.ts'
import { findItems } from '../../model/names.ts'
import type { TrainedNetwork } from '../../model/networks.ts'
import { counted } from '../../model/words.ts'
import type { Context, Loaded } from '../analysis.ts'
import { looksAtPictures, mappingMethods, type MappingOptions } from './options.ts'

/** The options as they are, unless the features are a trained network's. */
export function optionsPerNetwork(
  options: MappingOptions,
  network: Loaded<TrainedNetwork> | undefined,
  context: Pick<Context, 'warn'>,
): MappingOptions[] {
  if (!looksAtPictures(options)) return [options]
  if (options.features !== 'trained') {
    if (network) context.warn(`“${network.name}” was not used. To use it, set “Features” to its bottleneck (trained).`)
    return [options]
  }
  if (!network) throw new InputError('Choose a “Trained network”, or other “Features”. “Train a network” makes one.')
  const { name, architecture, standardised, folds } = network
  if (architecture.dimensions > 0) {
    context.warn(
      `“${name}” has learned the points of most of its rated pictures. If these are the same pictures, the test scores ` +
        'here are far too good: report that network’s own, or use a network without a mapping weight.',
    )
  } else if (folds.some(({ sawRated }) => sawRated)) {
    context.warn(`“${name}” learned to reconstruct most of its rated pictures, but never saw their points.`)
  }
  return folds.map(({ weights }) => ({
    ...options,
    trained: { title: name, architecture, standardised, weights: [weights] },
  }))
}

/** The folds that the networks were tested on, if they hold all of these items. */
export function foldsOfNetwork({ folds }: TrainedNetwork, items: readonly string[]): number[][] | null {
  const found = folds
    .map(({ tested }) => findItems(tested, items).filter((at) => at >= 0))
    .filter((members) => members.length > 0)
  const isPartition = found.flat().length === items.length && new Set(found.flat()).size === items.length
  return isPartition && found.every((members) => items.length - members.length >= 3) ? found : null
}

export function trainedMethods(options: MappingOptions, networks: number, inherited: number[][] | null): string {
  return [
    mappingMethods({ ...options, foldCount: inherited?.length ?? options.foldCount }),
    inherited && 'The folds were those of the network.',
    networks > 1 && `Scores were averaged over ${counted(networks, 'network')}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
