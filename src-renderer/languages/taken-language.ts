// A generation becomes a Language only when it is wanted, so that menus do not list every one.
import { watch } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { InputError } from '../../src-main/model/errors.ts'
import { generationName, setNames, type SetName } from '../../src-main/model/languages.ts'
import { isActive, sameRef } from '../../src-main/model/runs.ts'
import { call } from '../engine.ts'
import { useLab } from '../stores/lab.ts'

export interface Wanted {
  chain: string
  generation: number
  set: SetName
}

async function takenBefore(chains: Ref, wanted: Wanted): Promise<number | undefined> {
  const runs = useLab().runs.filter(
    ({ analysis, status, inputs }) =>
      analysis === 'take-language' && status === 'finished' && sameRef(inputs.chains[0], chains),
  )
  for (const { id } of runs) {
    const { options } = await call('runs/get', { id })
    if (Object.entries(wanted).every(([key, value]) => options[key] === value)) return id
  }
}

/** Resolves once the language is in the project. One that was taken before is used again. */
export async function takeLanguage(chains: Ref, wanted: Wanted): Promise<Ref> {
  const lab = useLab()
  const name =
    generationName(wanted.chain, wanted.generation) +
    (wanted.set === 'static' ? '' : `, ${setNames[wanted.set].toLowerCase()}`)
  const step = { analysis: 'take-language', name, options: { ...wanted }, inputs: { chains: [chains] } }
  const id = (await takenBefore(chains, wanted)) ?? (await call('runs/start', { steps: [step] })).ids[0]
  const ended = (): boolean => !!lab.run(id) && !isActive(lab.run(id)!)
  if (!ended()) await new Promise((resolve) => watch(ended, resolve, { once: true }))
  if (lab.run(id)?.status !== 'finished')
    throw new InputError(`“${name}” could not be made. Open it in the project to see why.`)
  return { run: id, output: 'language' }
}
