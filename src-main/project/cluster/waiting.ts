import { parentsOf } from '../lineage.ts'
import type { Run } from '../runs.ts'

/**
 * The queued runs that closing the project did not interrupt, since they wait only for runs that are on a cluster or
 * paused. The comparison of a sweep thus starts by itself when the last result comes in, even days later.
 */
export function stillWaiting(runs: Run[]): number[] {
  const finished = new Set(runs.filter(({ status }) => status === 'finished').map(({ id }) => id))
  const awaited = new Set(runs.filter(({ status }) => status === 'away' || status === 'paused').map(({ id }) => id))
  const waiting: number[] = []
  for (const run of runs.filter(({ status }) => status === 'queued')) {
    const missing = parentsOf(run).filter((id) => !finished.has(id))
    if (missing.length === 0 || !missing.every((id) => awaited.has(id))) continue
    awaited.add(run.id)
    waiting.push(run.id)
  }
  return waiting
}
