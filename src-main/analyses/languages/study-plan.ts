// The runs that a folder of the flatlanders study gives. Any part of it may be absent.
import type { Request } from '../../model/api.ts'
import type { StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { Step } from '../../model/runs.ts'
import { Steps, type Output } from '../recipes/steps.ts'

/** The original's options for the map of the static set. */
export const studyScaling = { method: 'metric', dims: [2], starts: 25, maxIterations: 2_000 }

export function planChainStudy(study: Omit<Request<'chain-data/start'>, 'createAt'>): { steps: Step[]; show: string } {
  const steps = new Steps()
  const importRatings = (name: string, files: StoredFile[]): Output | undefined =>
    files.length > 0
      ? steps.add('import', { name, options: { files, reading: { direction: 'dissimilarity' } } })('data')
      : undefined

  // Imports come first, since one that fails takes with it only what builds on it.
  const chains =
    study.chains.length > 0 ? steps.add('import-chains', { options: { files: study.chains } })('chains') : undefined
  const ratings = importRatings('Ratings of the static set', study.ratings)
  const mistakes = importRatings('Ratings of failed trials', study.mistakes)
  const meanings =
    ratings && steps.add('screened-means', { name: 'Dissimilarities', inputs: { ratings } })('dissimilarities')
  const measures = chains && steps.add('chains', { options: study.options, inputs: { chains, meanings, mistakes } })('')
  const space =
    meanings &&
    steps.add('mds', { name: 'Space of the static set', options: studyScaling, inputs: { dissimilarities: meanings } })(
      '2d',
    )
  if (chains && (space || study.triangles)) steps.add('colour-map', { inputs: { chains, space } })
  if (chains && space) steps.add('word-regions', { inputs: { chains, space } })
  if (chains && study.triangles) steps.add('geometry', { inputs: { chains, meanings } })
  if (study.ratings.length > 1) steps.add('raters', { name: 'Raters of the static set', inputs: { ratings } })
  if (study.mistakes.length > 1) steps.add('raters', { name: 'Raters of failed trials', inputs: { ratings: mistakes } })

  const shown = measures ?? space ?? mistakes
  if (!shown) throw new InputError('There are neither chains nor ratings to analyse. Choose the study’s data folder.')
  return { steps: steps.list, show: shown.step }
}
