// Which runs build on which, and what follows from that. `runs` is always oldest first.
import { analysisNamed } from '../analyses/registry.ts'
import type { Exclusion, Ref } from '../model/artifacts.ts'
import { originOf, sameRef, type ExclusionRecord } from '../model/runs.ts'
import type { Run } from './runs.ts'

export function parentsOf(run: Run): number[] {
  return Object.values(run.inputs).flatMap((refs) => refs.map((ref) => ref.run))
}

function parentsBy(run: Run, optional: boolean): number[] {
  const fields = analysisNamed(run.analysis).info.inputs
  const inputs = Object.entries(run.inputs).filter(([key]) => !!fields[key]?.asManyAsFinish === optional)
  return inputs.flatMap(([, refs]) => refs.map((ref) => ref.run))
}

/** The parents that a run can do without, as a sweep's comparison can do without one of its runs. */
export function optionalParentsOf(run: Run): number[] {
  return parentsBy(run, true)
}

/** The run and everything made from it. */
export function withDescendants(runs: Run[], id: number, parents = parentsOf): Run[] {
  const found = new Set([id])
  for (const run of runs) if (parents(run).some((parent) => found.has(parent))) found.add(run.id)
  return runs.filter((run) => found.has(run.id))
}

/** The run and everything that cannot go on without it. */
export function withThoseThatNeed(runs: Run[], id: number): Run[] {
  return withDescendants(runs, id, (run) => parentsBy(run, false))
}

/** The run and everything it was made from. */
export function withAncestors(runs: Run[], id: number): Run[] {
  const found = new Set([id])
  for (const run of runs.toReversed()) if (found.has(run.id)) parentsOf(run).forEach((parent) => found.add(parent))
  return runs.filter((run) => found.has(run.id))
}

export function importedRatings(runs: Run[], ratings: Ref): Ref {
  return originOf(ratings, (id) => runs.find((run) => run.id === id)?.inputs)
}

/** The runs that used other raters than are included now, and those made from them. */
export function outOfDate(runs: Run[], exclusions: ExclusionRecord[]): Set<number> {
  const raters = (list: Exclusion[]): string => JSON.stringify(list.map(({ rater }) => rater).sort())
  const stale = new Set<number>()
  for (const run of runs) {
    const ratersChanged = Object.entries(run.exclusions).some(([input, then]) => {
      const origins = run.inputs[input].map((ref) => importedRatings(runs, ref))
      return (
        raters(then) !==
        raters(origins.flatMap((origin) => exclusions.filter(({ ratings }) => sameRef(ratings, origin))))
      )
    })
    if (ratersChanged || parentsOf(run).some((parent) => stale.has(parent))) stale.add(run.id)
  }
  return stale
}

/** The finished runs among the chosen ones and all that they build on. Without a choice, all that are not deleted. */
export function finishedWithAncestors(runs: Run[], chosen?: number[]): Run[] {
  const wanted = chosen && new Set(chosen.flatMap((id) => withAncestors(runs, id)))
  return runs.filter((run) => run.status === 'finished' && run.deletedWith === null && (wanted?.has(run) ?? true))
}
