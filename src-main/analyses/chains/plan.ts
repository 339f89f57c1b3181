// What one click makes of a chain experiment's answers.
import type { StoredFile } from '../../model/artifacts.ts'
import type { ChainRatings } from '../../model/chain-experiments.ts'
import type { SessionKind } from '../../model/studies.ts'
import type { Plan } from '../recipes/recipe.ts'

/** The first step reads the answers. */
export function chainPlanFor(file: StoredFile, kind: SessionKind, { meanings, mistakes }: ChainRatings): Plan {
  const named = (name: string): string => (kind === 'real' ? name : `${name}, ${kind}`)
  const inputs = {
    chains: [{ step: 'languages', output: 'chains' }],
    meanings: meanings ? [meanings] : [],
    mistakes: mistakes ? [mistakes] : [],
  }
  return {
    steps: [
      { key: 'languages', analysis: 'collect-chains', name: named('Languages'), options: { files: [file] } },
      { key: 'measures', analysis: 'chains', name: named('Measures of the chains'), inputs },
    ],
    show: 'measures',
  }
}
