// A dispatch as the window shows it: the runs' own statuses first, and then what the cluster last said.
import { join } from 'node:path'
import type { DispatchView, TaskState, TaskView } from '../../model/cluster-api.ts'
import { awaitedFrom, bundleName, type Dispatch, type SentTask } from '../../project/cluster/dispatches.ts'
import type { Run } from '../../project/runs.ts'
import type { Store } from '../../project/store.ts'
import { remoteFolder } from './sending.ts'

/** The cluster may still be working on it, or hold something for us. */
export const isFollowed = ({ site, stage, tasks }: Dispatch): boolean =>
  !!site && (stage === 'submitting' || (stage === 'sent' && tasks.some(({ seen }) => seen !== 'ended')))

function stateOf(dispatch: Dispatch, { seen }: SentTask, run: Run | undefined, isAwaited: boolean): TaskState {
  if (run?.status === 'finished') return 'finished'
  if (isFollowed(dispatch) && seen !== 'ended' && (dispatch.recalled || !isAwaited)) return 'stopping'
  if (!isAwaited)
    return run?.status === 'failed' ? 'failed' : !run || run.status === 'cancelled' ? 'cancelled' : 'returned'
  if (dispatch.stage !== 'sent') return 'sending'
  if (!dispatch.site) return 'exported'
  return seen === 'running' ? 'running' : 'waiting'
}

export function viewOf(store: Store, dispatch: Dispatch, runs: Run[]): Omit<DispatchView, 'upload' | 'needsSignIn'> {
  const { id, sentAt, site, parent, job, heardAt, problem } = dispatch
  const awaited = awaitedFrom(store, id, runs)
  const byId = new Map(runs.map((run) => [run.id, run]))
  const tasks = dispatch.tasks.map((task): TaskView => {
    const run = byId.get(task.run)
    const state = stateOf(dispatch, task, run, awaited.has(task.run))
    const note = state === 'failed' ? (run?.error ?? '') : ['finished', 'stopping'].includes(state) ? '' : task.note
    const requeues = Math.max(0, task.starts - 1)
    return { run: task.run, name: run?.name ?? 'An erased run', state, fraction: task.fraction, note, requeues }
  })
  return {
    ...{ id, sentAt, job, heardAt, problem, tasks },
    site: site && { host: site.host, port: site.port, user: site.user },
    folder: site ? remoteFolder(dispatch) : join(parent, bundleName(dispatch)),
  }
}
