// Takes what tasks have made into the project. Each parcel is one transaction, and a second copy changes nothing.
import { analysisNamed } from '../../analyses/registry.ts'
import type { Parcel, ResultParcel } from '../../jobs/cluster/parcel.ts'
import { hashOf } from '../../jobs/hash.ts'
import { InputError } from '../../model/errors.ts'
import { jobStoreOf } from '../job-store.ts'
import type { Project } from '../project.ts'
import type { Run } from '../runs.ts'
import type { Store } from '../store.ts'
import { awaitedFrom } from './dispatches.ts'
import { fingerprintOf } from './fingerprint.ts'

function runFor(store: Store, { run: id, analysis, fingerprint }: Parcel): Run {
  try {
    const run = store.runs.get(id)
    if (run.analysis === analysis && fingerprintOf(store, id) === fingerprint) return run
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
  throw new InputError(
    'It belongs to no run of this project, or that run’s data have changed since. Open the project that it was sent from.',
  )
}

function checkOutputs(store: Store, { analysis, outputs }: ResultParcel): void {
  const { title, outputs: kinds } = analysisNamed(analysis).info
  for (const { kind, about } of outputs) {
    const isPlaced = !about || store.outputs.of(about.run).some(({ output }) => output === about.output)
    if (!kinds.includes(kind) || !isPlaced)
      throw new InputError(`It holds something that “${title}” does not make. Run that task again.`)
  }
}

/** Returns whether the parcel held anything new. A run need not be away any more: work that was done is kept. */
export function mergeParcel({ store, queue }: Project, parcel: Parcel): boolean {
  const { id, name, status, deletedWith } = runFor(store, parcel)
  if (status === 'finished') return false
  if (deletedWith !== null) throw new InputError(`“${name}” was deleted. Restore it, and merge again.`)

  if (parcel.type === 'failure') {
    // The failure of an earlier bundle says nothing about a run that has been sent or started again.
    if (!awaitedFrom(store, parcel.bundle).has(id)) return false
    jobStoreOf(store, () => {}).fail(id, new InputError(`On the cluster: ${parcel.message}`))
  } else if (parcel.type === 'checkpoint') {
    if (status === 'running' || parcel.seconds <= (store.checkpoints.of(id)?.seconds ?? -1)) return false
    store.change(() => {
      for (const bytes of parcel.files) store.files.keep(id, hashOf(bytes), () => bytes)
      store.checkpoints.clear(id)
      store.checkpoints.save(id, { ...parcel, parts: Object.fromEntries(parcel.parts) }, parcel.seconds)
    })
  } else {
    checkOutputs(store, parcel)
    store.change(() => {
      for (const bytes of parcel.files) store.files.keep(id, hashOf(bytes), () => bytes)
      store.outputs.clear(id)
      for (const output of parcel.outputs) store.outputs.save(id, output)
      store.results.save(id, parcel.result, parcel.seconds)
      store.checkpoints.clear(id)
      store.runs.setStatus(id, 'finished')
    })
    queue.stop(id)
  }
  queue.advance()
  return true
}
