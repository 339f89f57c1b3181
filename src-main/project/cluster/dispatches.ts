// The project's record of what has been sent to clusters.
import { z } from 'zod'
import { parseSite } from '../../model/cluster-settings.ts'
import type { Run } from '../runs.ts'
import type { Store } from '../store.ts'

const sentTask = z.object({
  run: z.int(),
  /** How the cluster last showed it. Once it has `ended` there, nothing more will come from it. */
  seen: z.enum(['waiting', 'running', 'ended']),
  fraction: z.number(),
  note: z.string(),
  starts: z.int(),
})

// A project can come from someone else, and parts of this name folders and jobs on a cluster: it is checked when read.
const dispatch = z.object({
  id: z.string().regex(/^[0-9a-f]{12}$/),
  sentAt: z.string(),
  /** Null if it is submitted by hand. */
  site: z.record(z.string(), z.unknown()).transform(parseSite).nullable(),
  /** The folder that holds the bundle's own: on the cluster, or here if it is submitted by hand. */
  parent: z.string().regex(/^\P{Cc}+$/u),
  /** While `packing` nothing has been submitted for certain. While `submitting` it may have been. */
  stage: z.enum(['packing', 'submitting', 'sent', 'unsent']),
  job: z.string().regex(/^\d+$/).nullable(),
  recalled: z.boolean(),
  heardAt: z.string().nullable(),
  /** Why it is `unsent`. */
  problem: z.string(),
  /** Task N is at N − 1. */
  tasks: z.array(sentTask),
})

export type SentTask = z.infer<typeof sentTask>
export type Dispatch = z.infer<typeof dispatch>

const key = 'cluster-dispatches'

/** Of its folder and its job. */
export const bundleName = ({ id }: Pick<Dispatch, 'id'>): string => `likeness-${id}`

/** Oldest first. */
export function dispatchesOf(store: Store): Dispatch[] {
  const saved = store.settings.get<unknown>(key)
  return (Array.isArray(saved) ? saved : []).flatMap((one) => {
    try {
      return dispatch.parse(one)
    } catch {
      return []
    }
  })
}

export function addDispatch(store: Store, added: Dispatch): void {
  store.settings.set(key, [...dispatchesOf(store), added])
}

export function changeDispatch(store: Store, id: string, changes: Partial<Dispatch>): void {
  store.settings.set(
    key,
    dispatchesOf(store).map((one) => (one.id === id ? { ...one, ...changes } : one)),
  )
}

export function removeDispatch(store: Store, id: string): void {
  store.settings.set(
    key,
    dispatchesOf(store).filter((one) => one.id !== id),
  )
}

/** The runs that wait for this dispatch: those that are away, and have not been sent again since. */
export function awaitedFrom(store: Store, id: string, runs: Run[] = store.runs.all()): Set<number> {
  const latest = new Map(dispatchesOf(store).flatMap((one) => one.tasks.map(({ run }) => [run, one.id] as const)))
  return new Set(runs.filter((run) => run.status === 'away' && latest.get(run.id) === id).map((run) => run.id))
}

/** Its runs are paused, so that they can be resumed here or sent again, and what needs them goes on waiting. */
export function giveBack(store: Store, id: string, reason: string): void {
  store.change(() => {
    for (const run of awaitedFrom(store, id)) store.runs.setStatus(run, 'paused', reason)
  })
}

export function markUnsent(store: Store, id: string, problem: string): void {
  store.change(() => {
    changeDispatch(store, id, { stage: 'unsent', problem })
    giveBack(store, id, 'This run did not reach the cluster, and is paused.')
  })
}

/** For a project just opened. */
export function recoverDispatches(store: Store): void {
  for (const { id, stage } of dispatchesOf(store))
    if (stage === 'packing') markUnsent(store, id, 'Likeness was closed before the bundle was complete.')
}
