// What the engine and a job's thread say to each other.
import type { Exclusion, Ref } from '../model/artifacts.ts'
import type { Chart } from '../model/results.ts'
import type { OutputSummary, TableSummary } from '../model/runs.ts'
import type { Failure } from './threads.ts'

/** Artifacts travel encoded, so that the engine's own thread never spends time on their contents. */
export interface EncodedInput {
  name: string
  ref: Ref
  content: Uint8Array
  excluded: Exclusion[]
}

export interface EncodedOutput extends Omit<OutputSummary, 'run'> {
  content: Uint8Array
}

export interface EncodedTable {
  about: TableSummary
  /** JSON, `rowsPerPage` rows each. */
  pages: string[]
}

export interface EncodedResult {
  summary: string
  methods: string
  warnings: string[]
  /** JSON. */
  figures: string
  tables: EncodedTable[]
}

export interface Job {
  analysis: string
  options: Record<string, unknown>
  inputs: Record<string, EncodedInput[]>
  /** What the engine has to say about the inputs. They join the result's own warnings. */
  warnings?: string[]
  /** Shared with the engine, which sets it to 1 to ask for a pause. A busy thread would not hear a message. */
  pause?: Int32Array
}

export interface EncodedCheckpoint {
  /** Null removes a part. */
  parts: Record<string, Uint8Array | null>
  fraction: number
  curves: Chart[]
}

export type ToThread =
  { type: 'errand'; name: string; argument: unknown } | { type: 'reply'; ticket: number; bytes: Uint8Array | null }

export type FromThread =
  | { type: 'progress'; fraction: number; doing: string }
  | { type: 'output'; output: EncodedOutput }
  | { type: 'store'; hash: string; bytes: Uint8Array }
  | { type: 'read'; ticket: number; hash: string }
  | { type: 'load'; ticket: number; part: string }
  | { type: 'save'; ticket: number; checkpoint: EncodedCheckpoint }
  | { type: 'curves'; curves: Chart[] }
  | { type: 'done'; value: unknown }
  | { type: 'failed'; failure: Failure }

/** How work on a thread reaches the engine. */
export interface Link {
  progress(fraction: number, doing?: string): void
  output(output: EncodedOutput): void
  readFile(hash: string): Promise<Uint8Array>
  storeFile(bytes: Uint8Array): string
  loadCheckpoint(part: string): Promise<Uint8Array | null>
  /** Resolves once it is on the disk. */
  saveCheckpoint(checkpoint: EncodedCheckpoint): Promise<void>
  curves(curves: Chart[]): void
}
