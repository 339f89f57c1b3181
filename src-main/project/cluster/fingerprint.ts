import { hashOf } from '../../jobs/hash.ts'
import { jobOf } from '../job-store.ts'
import type { Store } from '../store.ts'

/**
 * Stands for everything that decides a run's result, as recorded when it was sent or last begun. It survives renaming
 * and updating Likeness, and changes when a participant withdraws the answers behind it.
 */
export function fingerprintOf(store: Store, id: number, job = jobOf(store, id).job): string {
  const { appVersion, exclusions } = store.runs.get(id)
  const inputs = Object.entries(job.inputs).map(([key, all]) => [key, all.map(({ content }) => hashOf(content))])
  return hashOf(Buffer.from(JSON.stringify([job.analysis, appVersion, job.options, exclusions, inputs])))
}
