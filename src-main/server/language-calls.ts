import { planChainStudy } from '../analyses/languages/study-plan.ts'
import { offThread } from '../jobs/off-thread.ts'
import type { languageRequests } from '../model/language-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function languageCallsOf(lab: Lab): Pick<Calls, keyof typeof languageRequests> {
  return {
    'chain-data/preview': ({ files }, signal) =>
      offThread('previewChains', files, { signal, readFile: (hash) => lab.readFile(hash) }),

    'chain-data/start': ({ createAt, ...study }) => lab.startPlan(planChainStudy(study), createAt),

    'chain-data/export': ({ chains }, signal) => offThread('zipChains', lab.load('chains', chains)[0], { signal }),

    'languages/map'({ source, chain, spaces, ...rest }, signal) {
      const request = {
        ...rest,
        chain,
        source: lab.load(chain === null ? 'language' : 'chains', source)[0],
        name: lab.project.store.outputs.of(source.run).find(({ output }) => output === source.output)?.name ?? '',
        spaces: spaces.map((ref) => ({ ...lab.load('space', ref)[0], name: lab.project.store.runs.get(ref.run).name })),
      }
      return offThread('languageMap', request, { signal })
    },
  }
}
