import type { Kind } from '../../src-main/model/artifacts.ts'
import type { AnalysisInfo } from '../../src-main/model/fields.ts'
import type { RunSummary } from '../../src-main/model/runs.ts'

const mostOffered = 4

/** Analyses that could take a run's outputs further, with what the project has. */
export function nextSteps(run: RunSummary, analyses: AnalysisInfo[], inProject: Kind[]): AnalysisInfo[] {
  // Scores are for the runs of a sweep together, and a network has buttons of its own.
  const made = new Set<Kind>(
    run.outputs.map(({ kind }) => kind).filter((kind) => kind !== 'scorecard' && kind !== 'network'),
  )
  const possible = ({ inputs, options }: AnalysisInfo): boolean => {
    const needed = Object.values(inputs).flatMap(({ kind, optional }) => (optional ? [] : kind))
    const count = (kinds: Kind[], wanted: Kind): number => kinds.filter((kind) => kind === wanted).length
    return (
      !('files' in options) &&
      needed.some((kind) => made.has(kind)) &&
      needed.every((kind) => count(inProject, kind) >= count(needed, kind))
    )
  }
  return analyses.filter((info) => info.name !== run.analysis && possible(info)).slice(0, mostOffered)
}
