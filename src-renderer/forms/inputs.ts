// What in the project can serve as an analysis's inputs.
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { AnalysisInfo, InputField } from '../../src-main/model/fields.ts'
import { allOutputs, type RunSummary } from '../../src-main/model/runs.ts'

export interface Candidate {
  refs: Ref[]
  label: string
  /** Among the outputs of one run, the one to offer first. */
  preferred: boolean
}

export function candidatesFor(field: InputField, runs: RunSummary[]): Candidate[] {
  // Mappings are compared across runs, where spaces are compared within one.
  const holders = runs.filter(({ outputs }) => outputs.some(({ kind }) => kind === field.kind))
  const ids = [...new Set(holders.map(({ id }) => id))].sort((a, b) => a - b)
  const everything = {
    refs: ids.map((run) => ({ run, output: allOutputs })),
    label: 'All in this project',
    preferred: true,
  }
  return [
    ...(['mapping', 'scorecard'].includes(field.kind) && field.many && ids.length > 1 ? [everything] : []),
    ...singleRuns(field, runs),
  ]
}

function singleRuns(field: InputField, runs: RunSummary[]): Candidate[] {
  return runs.flatMap((run) => {
    const outputs = run.outputs.filter(({ kind }) => kind === field.kind)
    const stale = run.outOfDate ? ' (out of date)' : ''
    const together = !!field.many && outputs.length > 1
    const singles = outputs.map(({ output, name, fit }, index) => ({
      refs: [{ run: run.id, output }],
      label: (outputs.length > 1 || fit ? `${run.name}, ${name}` : run.name) + stale,
      preferred:
        !together &&
        index ===
          Math.max(
            0,
            outputs.findIndex(({ fit }) => fit?.dims === 2),
          ),
    }))
    const all = {
      refs: [{ run: run.id, output: allOutputs }],
      label: `${run.name}, all ${outputs.length}${stale}`,
      preferred: true,
    }
    return together ? [all, ...singles] : singles
  })
}

/** The run and those it builds on, nearest first. */
export function lineageOf(run: RunSummary | undefined, runs: RunSummary[]): RunSummary[] {
  const found = new Set(run ? [run] : [])
  for (const { inputs } of found) {
    for (const ref of Object.values(inputs).flat())
      for (const parent of runs.filter(({ id }) => id === ref.run)) found.add(parent)
  }
  return [...found]
}

/** Prefers what the run in view made or used, and then the newest. A second input of one kind is never the first again. */
export function firstInputs(
  info: AnalysisInfo,
  runs: RunSummary[],
  inView: RunSummary | undefined,
): Record<string, Ref[]> {
  const current = runs.filter(({ outOfDate }) => !outOfDate)
  const order = [
    ...lineageOf(inView, runs).filter((run) => run === inView || !run.outOfDate),
    ...current.toReversed(),
    ...runs.toReversed(),
  ]
  const inputs: Record<string, Ref[]> = {}
  const kinds = new Set<string>()
  for (const [key, field] of Object.entries(info.inputs)) {
    const used = new Set(Object.values(inputs).map((refs) => JSON.stringify(refs)))
    const free = candidatesFor(field, order).filter(({ refs }) => !used.has(JSON.stringify(refs)))
    const chosen = free.find(({ preferred }) => preferred) ?? free[0]
    inputs[key] = chosen && !(field.optional && kinds.has(field.kind)) ? chosen.refs : []
    kinds.add(field.kind)
  }
  return inputs
}
