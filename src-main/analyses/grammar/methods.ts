// The sentences for a methods section.
import { counted } from '../../model/words.ts'
import type { GrammarOptions } from './options.ts'

function dioraTraining({ networks, learningRate, batchSize, originalStart }: GrammarOptions, epochs: number[]): string {
  const [fewest, most] = [Math.min(...epochs), Math.max(...epochs)]
  const length = epochs.length === 0 ? '' : ` for ${fewest < most ? `${fewest} to ` : ''}${counted(most, 'epoch')}`
  const start = originalStart
    ? ''
    : ' Unlike in that study, the embeddings were centred, partly whitened and scaled to unit length, and the ' +
      'matrices that score splits started at zero.'
  const vote =
    networks > 1 ? ` Each message got the tree that agreed most with those of ${networks} such networks.` : ''
  return `DIORA was trained${length} with Adam (learning rate ${learningRate}, batches of ${batchSize}).${start}${vote}`
}

/** `epochs` are DIORA's for each network, once they are known. */
export function methodsOf(options: GrammarOptions, epochs: number[] = []): string {
  const { parser, units, restarts, holdOut, mostMessages, baselines, overgenerationSamples } = options
  const bracketing =
    parser === 'ccl'
      ? 'the common cover link parser (Seginer, 2007)'
      : 'DIORA (Drozdov et al., 2019) on GloVe embeddings (Pennington et al., 2014)'
  return [
    `Following van der Wal et al. (2020), messages were bracketed with ${bracketing} and labelled by Bayesian model ` +
      'merging (Borensztajn & Zuidema, 2007).',
    (units === 'letters' || units === 'syllables') && `Their symbols were ${units}.`,
    parser === 'diora' && dioraTraining(options, epochs),
    restarts > 0 && `Of ${restarts + 1} searches, the one with the lowest total description length was kept.`,
    holdOut > 0 && `Where there was no evaluation set, ${holdOut}% of the distinct messages were held out.`,
    mostMessages !== null && `At most ${counted(mostMessages, 'message')}, drawn at random, were learned from.`,
    overgenerationSamples > 0 &&
      `Overgeneration was estimated from ${counted(overgenerationSamples, 'random string')}.`,
    baselines.length > 0 && `The same was done for these baselines: ${baselines.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
