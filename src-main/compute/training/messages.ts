// What a session and its training process say to each other.
import type { Backend } from '../../model/device-api.ts'

export type Request =
  | { kind: 'device'; backend: Backend; threads: number; allowImitation: boolean }
  | { kind: 'program'; url: string; setup: unknown }
  | { kind: 'call'; method: string; values: unknown[] }
  | { kind: 'usage' }

export interface Failure {
  error: string
  kind: 'input' | 'memory' | 'lost' | 'fault'
  detail?: string
  stack?: string
}

export interface Usage {
  tensors: number
  tensorBytes: number
  /** Of the whole process. */
  residentBytes: number
  cpuSeconds: number
}
