// See api.ts. A dispatch is one bundle of runs, sent to a cluster or saved to be submitted by hand.
import { z } from 'zod'
import { clusterLimits } from './cluster-settings.ts'

const runs = z.array(z.int().positive()).max(10 * clusterLimits.tasks)
const settings = z.record(z.string(), z.unknown())
const dispatch = z.object({ id: z.string() })

export const clusterRequests = {
  'cluster/state': z.object({}),
  'cluster/plan': z.object({ runs }),
  'cluster/send': z.object({ runs, settings }),
  'cluster/export': z.object({ runs, settings, folder: z.string() }),
  'cluster/merge': z.object({ files: z.array(z.object({ name: z.string(), hash: z.string() })) }),
  'cluster/answer': z.object({ question: z.int(), answers: z.array(z.string()) }),
  'cluster/forget-key': z.object({ host: z.string(), port: z.int() }),
  'cluster/check': dispatch,
  'cluster/cancel': dispatch,
  'cluster/recall': dispatch,
  'cluster/remove': dispatch.extend({ files: z.boolean() }),
}

/** `stopping` has been asked to stop, which the cluster has not confirmed. `returned` came back unfinished. */
export type TaskState =
  'sending' | 'exported' | 'waiting' | 'running' | 'stopping' | 'finished' | 'failed' | 'cancelled' | 'returned'

export interface TaskView {
  run: number
  name: string
  state: TaskState
  fraction: number
  note: string
  /** How often it has queued again. */
  requeues: number
}

export interface DispatchView {
  id: string
  sentAt: string
  /** Null if it is submitted by hand. */
  site: { host: string; port: number; user: string } | null
  /** The bundle's folder: on the cluster, or here if it is submitted by hand. */
  folder: string
  job: string | null
  upload: { doing: string; fraction: number } | null
  /** When the cluster last said how the tasks stand. */
  heardAt: string | null
  /** Why it could not be sent, or why nothing is heard now. */
  problem: string
  needsSignIn: boolean
  tasks: TaskView[]
}

/** What signing in needs from the user. To trust a host key, answer with its fingerprint. */
export type SignInQuestion =
  | { kind: 'host-key'; host: string; fingerprint: string }
  | { kind: 'secrets'; note: string; prompts: { label: string; hidden: boolean }[] }

export interface ClusterState {
  dispatches: DispatchView[]
  question: (SignInQuestion & { id: number }) | null
  /** A cluster that was refused because its host key is not the pinned one. */
  changedKey: { host: string; port: number } | null
}

export interface SendingPlan {
  ready: number[]
  /** They need the results of the ready ones, so they are run here afterwards. */
  afterwards: number[]
  refused: { name: string; reason: string }[]
  notes: string[]
}

export interface MergeReport {
  results: number
  checkpoints: number
  failures: number
  /** Files that held nothing new. */
  known: number
  refused: string[]
}

export interface ClusterReplies {
  'cluster/state': ClusterState
  /** `settings` are the last ones used on this computer. */
  'cluster/plan': SendingPlan & { settings: Record<string, unknown>; folder: string; copiesItself: boolean }
  /** Answers once signed in and checked; the upload goes on by itself. */
  'cluster/send': { id: string }
  'cluster/export': { id: string; folder: string }
  'cluster/merge': MergeReport
  'cluster/answer': null
  'cluster/forget-key': null
  /** Signs in if need be, and asks the cluster now. */
  'cluster/check': null
  'cluster/cancel': null
  /** Stops the tasks, and brings their checkpoints back. */
  'cluster/recall': null
  'cluster/remove': null
}
