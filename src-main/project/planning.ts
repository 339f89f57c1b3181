// Turns steps into queued runs, after checking their options and inputs.
import { analysisNamed } from '../analyses/registry.ts'
import type { Ref, StoredFile } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import type { AnalysisInfo, InputField } from '../model/fields.ts'
import { allOutputs, isActive, isPending, type Step } from '../model/runs.ts'
import { outOfDate, withAncestors } from './lineage.ts'
import type { Store } from './store.ts'

/** Supplies a chosen file that the project does not hold yet. */
export type FileSupply = (hash: string) => Uint8Array | null

function checkInput(store: Store, field: InputField, refs: Ref[]): void {
  if (refs.length === 0 && !field.optional) throw new InputError(`Choose what to use as “${field.label}”.`)
  if (refs.length > 1 && !field.many) throw new InputError(`“${field.label}” takes only one input.`)
  for (const ref of refs) {
    const run = store.runs.get(ref.run)
    if (run.deletedWith !== null) throw new InputError(`“${run.name}” was deleted. Restore it, or choose other data.`)
    const fits = ({ kind, output }: { kind: string; output: string }): boolean =>
      kind === field.kind && (output === ref.output || ref.output === allOutputs)
    if (!isPending(run) && !store.outputs.of(run.id).some(fits)) {
      throw new InputError(`“${run.name}” holds nothing that can be used as “${field.label}”.`)
    }
  }
}

function inputsOf(store: Store, info: AnalysisInfo, step: Step, earlier: Map<string, number>): Record<string, Ref[]> {
  const unknown = Object.keys(step.inputs ?? {}).find((key) => !Object.hasOwn(info.inputs, key))
  if (unknown !== undefined) throw new InputError(`${info.title} has no input “${unknown}”.`)
  const entries = Object.entries(info.inputs).map(([key, field]) => {
    const refs = (step.inputs?.[key] ?? []).map((source) => {
      const run = 'run' in source ? source.run : earlier.get(source.step)
      if (run === undefined) throw new InputError(`“${field.label}” names a step that does not come before it.`)
      return { run, output: source.output }
    })
    checkInput(store, field, refs)
    return [key, refs] as const
  })
  return Object.fromEntries(entries.filter(([, refs]) => refs.length > 0))
}

function unusedName(store: Store, wanted: string): string {
  const taken = new Set(store.runs.all().flatMap((run) => (run.deletedWith === null ? [run.name] : [])))
  const stem = wanted.replace(/ \(\d+\)$/, '')
  let name = wanted
  for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`
  return name
}

/** Call within a change. Returns the id of each step's run. */
export function plan(store: Store, steps: Step[], supply: FileSupply): number[] {
  const earlier = new Map<string, number>()
  return steps.map((step) => {
    const analysis = analysisNamed(step.analysis)
    const options = analysis.parseOptions(step.options ?? {})
    const name = unusedName(store, step.name ?? analysis.runName(options))
    const id = store.runs.add(step.analysis, name, options, inputsOf(store, analysis.info, step, earlier))
    for (const [key, field] of Object.entries(analysis.info.options)) {
      for (const file of field.type === 'files' ? (options[key] as StoredFile[]) : []) {
        store.files.keep(id, file.hash, () => {
          const bytes = supply(file.hash)
          if (!bytes) throw new InputError(`“${file.name}” is no longer at hand. Choose it again.`)
          return bytes
        })
      }
    }
    if (step.held) store.runs.setStatus(id, 'paused')
    if (step.renews) store.exclusions.add({ ...step.renews, run: id }, store.exclusions.of(step.renews))
    if (earlier.has(step.key!)) throw new InputError(`Two steps have the key “${step.key}”.`)
    if (step.key !== undefined) earlier.set(step.key, id)
    return id
  })
}

/** Repeats a run, and the out-of-date runs it builds on, as new runs. Work already repeated is reused. */
export function planUpdate(store: Store, id: number): number {
  const runs = store.runs.all()
  const stale = outOfDate(runs, store.exclusions.current())
  const usable = runs.filter(
    (run) => !stale.has(run.id) && run.deletedWith === null && (run.status === 'finished' || isActive(run)),
  )
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)
  const renewed = new Map<number, number>()
  for (const { id: old, analysis, name, inputs: oldInputs } of withAncestors(runs, id).filter((run) =>
    stale.has(run.id),
  )) {
    const options = store.runs.options(old)
    const inputs = Object.fromEntries(
      Object.entries(oldInputs).map(([key, refs]) => [
        key,
        refs.map((ref) => ({ ...ref, run: renewed.get(ref.run) ?? ref.run })),
      ]),
    )
    const twin = usable.find(
      (run) => run.analysis === analysis && same(run.inputs, inputs) && same(store.runs.options(run.id), options),
    )
    renewed.set(old, twin?.id ?? plan(store, [{ analysis, name, options, inputs }], () => null)[0])
  }
  return renewed.get(id) ?? id
}
