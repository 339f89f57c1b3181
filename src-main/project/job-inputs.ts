// A run's inputs, as its thread receives them.
import { analysisNamed } from '../analyses/registry.ts'
import type { EncodedInput, Job } from '../jobs/messages.ts'
import type { Ref } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import type { InputField } from '../model/fields.ts'
import { allOutputs } from '../model/runs.ts'
import { importedRatings } from './lineage.ts'
import type { Outputs } from './outputs.ts'
import type { Run } from './runs.ts'
import type { Store } from './store.ts'

export type OutputSource = Pick<Outputs, 'of' | 'content'>

function load(store: Store, source: OutputSource, field: InputField, ref: Ref): EncodedInput[] {
  const { name, status } = store.runs.get(ref.run)
  if (field.asManyAsFinish && status !== 'finished') return []
  const outputs = source.of(ref.run)
  const chosen = outputs.filter(({ kind, output }) => kind === field.kind && [output, allOutputs].includes(ref.output))
  if (chosen.length === 0) throw new InputError(`“${name}” did not produce what is needed as “${field.label}”.`)
  if (chosen.length > 1 && !field.many)
    throw new InputError(`“${name}” has several outputs. Choose one as “${field.label}”.`)
  const several = outputs.filter(({ kind }) => kind !== 'scorecard').length > 1
  return chosen.map((output) => ({
    name: several || output.fit ? `${name}, ${output.name}` : name,
    ref: { run: ref.run, output: output.output },
    content: source.content(output),
    excluded: field.kind === 'judgements' ? store.exclusions.of(importedRatings(store.runs.all(), output)) : [],
  }))
}

export function inputsOf(store: Store, run: Run, source: OutputSource = store.outputs): Job['inputs'] {
  const given = Object.entries(analysisNamed(run.analysis).info.inputs).filter(([key]) => run.inputs[key])
  return Object.fromEntries(
    given.map(([key, field]) => {
      const loaded = run.inputs[key].flatMap((ref) => load(store, source, field, ref))
      if (loaded.length === 0) throw new InputError(`None of the runs chosen as “${field.label}” has finished.`)
      return [key, loaded]
    }),
  )
}
