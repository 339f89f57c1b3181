// --resume: finding the unfinished run that the same command left behind.
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { checkpointOptions } from '../analyses/checkpoints.ts'
import { analysisNamed } from '../analyses/registry.ts'
import { cacheFolder } from '../compute/cache.ts'
import { hashOf } from '../jobs/hash.ts'
import type { Step } from '../model/runs.ts'
import type { Project } from '../project/project.ts'

/** The options that decide the result. Files count by their contents. */
function essence(analysis: string, options: Step['options'] = {}): string {
  const entries = Object.entries(analysisNamed(analysis).parseOptions(options))
  return JSON.stringify([analysis, entries.filter(([key]) => !(key in checkpointOptions))])
}

/** Without --project, a long run keeps its checkpoints in a folder that the same command finds again. */
export function lastingScratch(steps: Step[]): string {
  const command = JSON.stringify([
    process.cwd(),
    steps.map(({ analysis, options, inputs }) => [essence(analysis, options), inputs]),
  ])
  return join(cacheFolder(), 'unfinished', hashOf(Buffer.from(command)).slice(0, 32))
}

/** Resumes the newest unfinished runs that these steps would repeat, and returns their ids; null if there are none. */
export function resumeSteps(project: Project, steps: Step[]): number[] | null {
  const { runs } = project.store
  const all = runs.all()
  // The steps of one command get consecutive ids.
  for (let first = all.length - steps.length; first >= 0; first--) {
    const found = all.slice(first, first + steps.length)
    const idOf = (key: string): number => found[steps.findIndex((step) => step.key === key)].id
    const same = ({ analysis, options, inputs = {} }: Step, at: number): boolean => {
      const refs = Object.entries(inputs).map(([key, sources]) => [
        key,
        sources.map((source) => ({ run: 'run' in source ? source.run : idOf(source.step), output: source.output })),
      ])
      const run = found[at]
      return (
        run.analysis === analysis &&
        run.deletedWith === null &&
        essence(analysis, options) === essence(analysis, runs.options(run.id)) &&
        isDeepStrictEqual(Object.fromEntries(refs), run.inputs)
      )
    }
    const last = found.at(-1)!
    if (last.status === 'finished' || !steps.every(same)) continue
    // The time limit may have changed.
    found.forEach(({ id, analysis, status }, at) => {
      if (status !== 'finished') runs.setOptions(id, analysisNamed(analysis).parseOptions(steps[at].options ?? {}))
    })
    project.resume(last.id)
    return found.map(({ id }) => id)
  }
  return null
}
