import { speak } from '../compute/speech/speak.ts'
import { offThread } from '../jobs/off-thread.ts'
import type { Ref } from '../model/artifacts.ts'
import type { chainRequests } from '../model/chain-api.ts'
import { InputError } from '../model/errors.ts'
import type { Chains } from '../model/languages.ts'
import type { SessionKind, Stimulus } from '../model/studies.ts'
import { chainCatalogue } from '../tasks/chains/options.ts'
import { ratingStudyOf } from '../tasks/chains/rating-studies.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

interface Source {
  name: string
  chains: Chains
  pictures: Stimulus[]
}

async function liveSource(lab: Lab, id: number, kind: SessionKind, signal: AbortSignal): Promise<Source> {
  const { fieldwork } = lab.project
  const { name, stimuli } = fieldwork.chains.protocol(id).design
  const chains = await offThread('chainLanguages', fieldwork.collected(id, kind), { signal })
  return { name: kind === 'preview' ? `${name} (previews)` : name, chains, pictures: stimuli }
}

/** The run's own pictures come before the others in the project. */
function savedSource(lab: Lab, ref: Ref): Source {
  const [chains] = lab.load('chains', ref)
  const { runs } = lab.project.state()
  const pictures = runs
    .filter(({ deleted }) => !deleted)
    .sort((a, b) => Number(b.id === ref.run) - Number(a.id === ref.run))
    .flatMap(({ outputs }) => outputs.filter(({ kind }) => kind === 'pictures'))
    .flatMap((output) => lab.load('pictures', output))
    .flatMap(({ items, pictures, thumbnails }) =>
      items.map((name, at) => ({ name, picture: pictures[at], thumbnail: thumbnails[at] })),
    )
  return { name: lab.project.store.runs.get(ref.run).name, chains, pictures }
}

export function chainCallsOf(lab: Lab, progress: (fraction: number) => void): Pick<Calls, keyof typeof chainRequests> {
  return {
    'chains/catalogue': () => chainCatalogue,
    'chains/board'({ id, kind }, signal) {
      const { fieldwork } = lab.project
      fieldwork.chains.protocol(id)
      const preferred = kind === 'real' ? fieldwork.chains.preferred(id) : null
      return offThread('chainBoard', { collected: fieldwork.collected(id, kind), preferred }, { signal })
    },
    'chains/review': ({ attempt }) => lab.project.fieldwork.chains.review(attempt),
    'chains/pass': ({ attempt }) => lab.project.fieldwork.chains.pass(attempt),
    'chains/replace': ({ attempt, word, taught, reason }) =>
      lab.project.fieldwork.chains.replace(attempt, word, taught, reason),
    'chains/rerun': ({ attempt, reason }) => lab.project.fieldwork.chains.rerun(attempt, reason),
    'chains/prefer'({ id, chain }) {
      const { chains } = lab.project.fieldwork
      if (chain >= chains.protocol(id).options.chains) throw new InputError('This experiment has no such chain.')
      chains.prefer(id, chain)
    },
    async 'chains/simulate'({ id, ...learning }, signal) {
      const { chains } = lab.project.fieldwork
      const protocol = chains.protocol(id)
      const generations = await offThread('simulateChains', { design: protocol.design, learning }, { signal, progress })
      if (lab.project.fieldwork.protocol(id) !== protocol)
        throw new InputError('The study was changed meanwhile. Simulate it again.')
      chains.saveSimulation(id, generations)
    },
    async 'chains/speak'({ word }) {
      const [sound] = await speak([word])
      if (!sound) throw new InputError(`“${word}” cannot be spoken, since it has no Latin letters.`)
      return { sound: Buffer.from(sound).toString('base64') }
    },
    async 'chains/rate'({ what, from }, signal) {
      const { fieldwork } = lab.project
      const source = 'run' in from ? savedSource(lab, from) : await liveSource(lab, from.id, from.kind, signal)
      const design = ratingStudyOf(source.chains, what, source.name, source.pictures)
      return { id: fieldwork.save(design, undefined, () => null) }
    },
  }
}
