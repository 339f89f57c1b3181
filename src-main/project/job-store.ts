// The project as the job queue uses it.
import { analysisNamed } from '../analyses/registry.ts'
import type { Job } from '../jobs/messages.ts'
import type { JobStore } from '../jobs/queue.ts'
import { InputError, messageOf } from '../model/errors.ts'
import { isActive, isPending } from '../model/runs.ts'
import { inputsOf } from './job-inputs.ts'
import { optionalParentsOf, parentsOf, withThoseThatNeed } from './lineage.ts'
import type { Run } from './runs.ts'
import type { Store } from './store.ts'

/** Pictures are written in batches of this size, because each commit waits for the disk. */
const batchBytes = 16 * 2 ** 20

/** A run with its inputs loaded, and who is excluded from them now. */
export function jobOf(store: Store, id: number): { job: Job; exclusions: Run['exclusions'] } {
  const run = store.runs.get(id)
  const inputs = inputsOf(store, run)
  const fields = analysisNamed(run.analysis).info.inputs
  const exclusions = Object.fromEntries(
    Object.entries(inputs)
      .filter(([key]) => fields[key].kind === 'judgements')
      .map(([key, loaded]) => [key, loaded.flatMap(({ excluded }) => excluded)]),
  )
  const leftOut = optionalParentsOf(run)
    .map((parent) => store.runs.get(parent))
    .filter(({ status }) => status !== 'finished')
  const warnings = leftOut.map(({ name }) => `Left out, because it did not finish: “${name}”.`)
  return { job: { analysis: run.analysis, options: store.runs.options(id), inputs, warnings }, exclusions }
}

function begin(store: Store, id: number): Job {
  const { job, exclusions } = jobOf(store, id)
  store.change(() => store.runs.begin(id, exclusions))
  return job
}

/** `failed` hears of every failure, and whether its run was removed. */
export function jobStoreOf(store: Store, failed: (error: unknown, removed: boolean) => void): JobStore {
  let unsaved: { run: number; hash: string; bytes: Uint8Array }[] = []
  const withFiles = (work: () => void): void => {
    store.change(() => {
      const live = new Set(
        store.runs
          .all()
          .filter(isActive)
          .map(({ id }) => id),
      )
      for (const { run, hash, bytes } of unsaved) if (live.has(run)) store.files.keep(run, hash, () => bytes)
      work()
    })
    unsaved = []
  }

  return {
    nextReady() {
      const runs = store.runs.all()
      const awaited = new Set(runs.filter(isPending).map(({ id }) => id))
      const isLong = ({ analysis }: Run): boolean => !!analysisNamed(analysis).info.resumable
      const longOneRuns = runs.some((run) => run.status === 'running' && isLong(run))
      const isReady = (run: Run): boolean =>
        run.status === 'queued' && !parentsOf(run).some((id) => awaited.has(id)) && !(longOneRuns && isLong(run))
      return runs.find(isReady)?.id ?? null
    },
    begin: (run) => begin(store, run),
    saveOutput: (run, output) => withFiles(() => store.outputs.save(run, output)),
    saveFile(run, hash, bytes) {
      unsaved.push({ run, hash, bytes })
      if (unsaved.reduce((total, file) => total + file.bytes.length, 0) > batchBytes) withFiles(() => {})
    },
    readFile: (hash) => store.files.read(hash) ?? unsaved.find((file) => file.hash === hash)?.bytes ?? null,
    finish: (run, result, seconds) =>
      withFiles(() => {
        store.results.save(run, result, seconds)
        store.checkpoints.clear(run)
        store.runs.setStatus(run, 'finished')
      }),
    resumedAt: (run) => store.checkpoints.of(run) ?? { fraction: 0, seconds: 0 },
    loadCheckpoint: (run, part) => store.checkpoints.part(run, part),
    saveCheckpoint: (run, checkpoint, seconds) => withFiles(() => store.checkpoints.save(run, checkpoint, seconds)),
    paused: (run, reason) => store.change(() => store.runs.setStatus(run, 'paused', reason || null)),
    fail(id, error) {
      const [run, ...waiting] = withThoseThatNeed(store.runs.all(), id)
      const isImport = run.analysis.startsWith('import')
      store.change(() => {
        // A failed import changes nothing. A failed analysis stays, so that its options can be put right.
        if (isImport) {
          for (const { id } of [run, ...waiting]) store.runs.erase(id)
          return store.files.dropUnused()
        }
        const fault =
          error instanceof InputError ? '' : 'Likeness ran into an unexpected fault; your data are unharmed. '
        store.runs.setStatus(id, 'failed', fault + messageOf(error))
        for (const other of waiting.filter(isActive)) {
          store.runs.setStatus(other.id, 'cancelled', `It needs “${run.name}”, which failed.`)
        }
      })
      failed(error, isImport)
    },
  }
}
