// The owner's end of a training process.
import { fork } from 'node:child_process'
import { extname } from 'node:path'
import { InputError } from '../../model/errors.ts'
import { callerOf } from '../child-calls.ts'
import { DeviceLostError, OutOfMemoryError } from './errors.ts'
import type { Failure, Request } from './messages.ts'

export interface Child {
  pid: number | undefined
  /** Requests may overlap, and are answered in order. */
  ask<Value>(request: Request): Promise<Value>
  close(): void
}

/** How much of what the process last printed is kept to explain a crash, in characters. */
const LAST_WORDS = 1000

function errorOf({ error, kind, detail, stack }: Failure): Error {
  if (kind === 'memory') return new OutOfMemoryError(error, { cause: detail })
  if (kind === 'lost') return new DeviceLostError(error, { cause: detail })
  if (kind === 'input') return new InputError(error, { cause: detail })
  return Object.assign(new Error(error), { stack })
}

export function startChild(): Child {
  const child = fork(new URL(`./process${extname(import.meta.url)}`, import.meta.url), {
    serialization: 'advanced',
    stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
    // Left alone, V8 keeps doubling its room for short-lived objects, by 100 MB in all and for no gain in speed.
    execArgv: ['--max-semi-space-size=8'],
    ...{ windowsHide: true }, // fork passes it on, though its types leave it out
  })
  let printed = ''
  child.stdin?.on('error', () => {})
  child.stderr?.on('data', (text: Buffer) => (printed = (printed + text.toString()).slice(-LAST_WORDS)))

  const lost = (sign: string): Error =>
    new DeviceLostError(
      `The training process stopped unexpectedly (${sign}), perhaps for lack of memory. Close other programs, make the network or its batches smaller, or choose another device in Settings.`,
      { cause: printed.trim() || sign },
    )
  const { ask, close } = callerOf<Request, Failure>(child, errorOf, lost)
  return { pid: child.pid, ask, close: () => close(new Error('The training session is closed.')) }
}
