import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { Paused } from '../analyses/checkpoints.ts'
import { InputError, messageOf } from '../model/errors.ts'

/** An error on its way between threads, which drop its class. */
export interface Failure {
  message: string
  badInput: boolean
  paused?: boolean
  stack?: string
}

export function failureOf(error: unknown): Failure {
  const stack = error instanceof Error ? error.stack : undefined
  return { message: messageOf(error), badInput: error instanceof InputError, paused: error instanceof Paused, stack }
}

export function revive({ message, badInput, paused, stack }: Failure): Error {
  if (paused) return new Paused(message)
  return Object.assign(badInput ? new InputError(message) : new Error(message), { stack })
}

/** Starts a module of this folder: its .ts source in tests, its .js once built. */
export function startThread(module: string, workerData: unknown): Worker {
  return new Worker(new URL(`./${module}${extname(import.meta.url)}`, import.meta.url), { workerData, execArgv: [] })
}
