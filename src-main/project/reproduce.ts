// Repeats a project's runs from its raw data, without changing it.
import { analysisNamed } from '../analyses/registry.ts'
import type { EncodedOutput, Job } from '../jobs/messages.ts'
import { offThread } from '../jobs/off-thread.ts'
import { messageOf } from '../model/errors.ts'
import { naturalOrder } from '../model/names.ts'
import type { Reproduction } from '../model/report-api.ts'
import { sum } from '../science/stats/describe.ts'
import { inputsOf, type OutputSource } from './job-inputs.ts'
import { finishedWithAncestors, parentsOf } from './lineage.ts'
import type { Run } from './runs.ts'
import type { Store } from './store.ts'
import { appVersion } from './version.ts'

export interface Watcher {
  signal?: AbortSignal
  progress(fraction: number, doing: string): void
}

function jobOf(store: Store, run: Run, outputs: OutputSource): Job {
  const unlimited = analysisNamed(run.analysis).info.resumable && { timeLimit: null, checkpointMinutes: 600 }
  const inputs = inputsOf(store, run, outputs)
  // The raters who were left out then, whoever is left out now.
  for (const [key, loaded] of Object.entries(inputs)) for (const one of loaded) one.excluded = run.exclusions[key] ?? []
  return { analysis: run.analysis, options: { ...store.runs.options(run.id), ...unlimited }, inputs }
}

/** Each run is fed with what the runs before it gave this time, so a difference shows in all that follows from it. */
export async function reproduce(store: Store, chosen: number[] | undefined, watcher: Watcher): Promise<Reproduction> {
  const runs = finishedWithAncestors(store.runs.all(), chosen).filter(
    (run) => !analysisNamed(run.analysis).info.savesFiles,
  )
  const made = new Map<number, EncodedOutput[]>()
  const files = new Map<string, Uint8Array>()
  const outputs: OutputSource = {
    of: (run) => made.get(run)?.map((output) => ({ ...output, run })) ?? store.outputs.of(run),
    content: (ref) =>
      made.get(ref.run)?.find(({ output }) => output === ref.output)?.content ?? store.outputs.content(ref),
  }
  const seconds = runs.map(({ id }) => (store.results.of(id).seconds ?? 0) + 0.1)
  const total = sum(seconds)
  const found: Reproduction = { repeated: runs.length, differences: [], warnings: [] }
  let done = 0

  for (const [at, run] of runs.entries()) {
    const about = { run: run.id, name: run.name }
    const [emitted, parts] = [[] as EncodedOutput[], new Map<string, Uint8Array | null>()]
    if (parentsOf(run).some((parent) => !made.has(parent) && store.outputs.of(parent).length > 0))
      found.warnings.push(`“${run.name}” builds on a run that could not be repeated, and used its saved outputs.`)
    try {
      const differences = await offThread(
        'repeat',
        {
          job: jobOf(store, run, outputs),
          tables: store.results.tables(run.id),
          figures: store.results.of(run.id).figures,
          outputs: store.outputs.of(run.id).map((one) => ({ output: one.output, content: store.outputs.content(one) })),
        },
        {
          signal: watcher.signal,
          progress: (fraction) => watcher.progress((done + fraction * seconds[at]) / total, run.name),
          output: (output) => emitted.push(output),
          readFile: (hash) => files.get(hash) ?? store.files.read(hash),
          storeFile: (hash, bytes) => store.files.read(hash) ?? files.set(hash, bytes),
          loadCheckpoint: (part) => parts.get(part) ?? null,
          saveCheckpoint: (checkpoint) => Object.entries(checkpoint.parts).forEach((entry) => parts.set(...entry)),
        },
      )
      // In the order in which the project lists them, which is the order in which they were first used.
      made.set(
        run.id,
        emitted.sort((a, b) => naturalOrder(a.output, b.output)),
      )
      found.differences.push(...differences.map((difference) => ({ ...about, ...difference })))
      if (differences.length > 0 && run.appVersion !== appVersion)
        found.warnings.push(`“${run.name}” was made with Likeness ${run.appVersion}; this is ${appVersion}.`)
    } catch (error) {
      watcher.signal?.throwIfAborted()
      found.differences.push({ ...about, table: '', column: '', values: 1, saved: 'finished', repeated: 'failed' })
      found.warnings.push(`“${run.name}” could not be repeated. ${messageOf(error)}`)
    }
    watcher.progress((done += seconds[at]) / total, run.name)
  }
  return found
}
