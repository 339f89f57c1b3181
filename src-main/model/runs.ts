// A run is one analysis, done once, with its options and inputs. A finished run never changes, except for its name
// and when a participant withdraws the answers that it was made from.
import type { Exclusion, Kind, Ref } from './artifacts.ts'
import type { Chart, Figure, Table } from './results.ts'
import type { StudySummary } from './studies.ts'

/** A run that is `away` has been sent to a cluster. */
export type RunStatus = 'queued' | 'running' | 'finished' | 'failed' | 'cancelled' | 'interrupted' | 'paused' | 'away'

export function isActive(run: { status: RunStatus }): boolean {
  return run.status === 'queued' || run.status === 'running'
}

/** It is expected to finish, now, once it is resumed, or on a cluster. */
export function isPending(run: { status: RunStatus }): boolean {
  return isActive(run) || run.status === 'paused' || run.status === 'away'
}

/** As a Ref's output: every output of that run that has the wanted kind. */
export const allOutputs = '*'

export function sameRef(a: Ref | null | undefined, b: Ref | null | undefined): boolean {
  return !!a && !!b && a.run === b.run && a.output === b.output
}

export interface OutputSummary extends Ref {
  kind: Kind
  name: string
  /** Such as "64 items, 32 raters". */
  description: string
  /** The space on which it is drawn. */
  about: Ref | null
  /** For a space: enough to draw scree plots without loading it. */
  fit: { dims: number; algorithm: string; stress1: number; metricStress: number; nonmetricStress: number } | null
}

/** Of a space that is one of a series. Not all of them have a fit. */
export function dimsOf({ fit, output }: OutputSummary): number | undefined {
  return fit?.dims ?? (/^\d+d$/.test(output) ? parseInt(output) : undefined)
}

export interface RunSummary {
  id: number
  analysis: string
  name: string
  status: RunStatus
  inputs: Record<string, Ref[]>
  outputs: OutputSummary[]
  /** Raters were excluded or readmitted since it, or a run it builds on, was done. */
  outOfDate: boolean
  deleted: boolean
  /** Of an unfinished run that can go on from where it was. */
  checkpoint?: { fraction: number; savedAt: string }
}

export interface TableSummary extends Omit<Table, 'rows'> {
  rowCount: number
}

/** The window gets a table one page at a time. */
export const rowsPerPage = 5_000

export interface RunDetail {
  id: number
  options: Record<string, unknown>
  /** Per ratings input, who was excluded when it ran. */
  exclusions: Record<string, Exclusion[]>
  appVersion: string
  createdAt: string
  seconds: number | null
  error: string | null
  warnings: string[]
  summary: string
  methods: string
  figures: Figure[]
  tables: TableSummary[]
  /** Of a long run that has not finished: its learning curves so far. */
  curves?: Chart[]
}

/** A run to be started. It can build on runs in the project, and on earlier steps of the same list. */
export interface Step {
  key?: string
  analysis: string
  name?: string
  options?: Record<string, unknown>
  /** Ratings that this step reads anew. Whoever is excluded from them is excluded from its output of that name. */
  renews?: Ref
  /** Queued as paused, for instance to be sent to a cluster. */
  held?: boolean
  inputs?: Record<string, (Ref | { step: string; output: string })[]>
}

export interface Progress {
  run: number
  fraction: number
  doing: string
  secondsLeft: number | null
}

export interface ExclusionRecord extends Exclusion {
  id: number
  /** The imported ratings. It also holds for the ratings derived from them. */
  ratings: Ref
}

export interface ProjectState {
  path: string
  name: string
  runs: RunSummary[]
  exclusions: ExclusionRecord[]
  studies: StudySummary[]
}

/** Follows derived ratings back to the ones that were imported. */
export function originOf(ratings: Ref, inputsOf: (run: number) => Record<string, Ref[]> | undefined): Ref {
  const parent = inputsOf(ratings.run)?.ratings?.[0]
  return parent ? originOf(parent, inputsOf) : ratings
}
