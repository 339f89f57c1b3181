// The owner's end of a training process.
import { fork } from 'node:child_process'
import { extname } from 'node:path'
import { InputError } from '../../model/errors.ts'
import { DeviceLostError, OutOfMemoryError } from './errors.ts'
import type { Failure, Reply, Request } from './messages.ts'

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
  const waiting: { resolve(value: never): void; reject(error: Error): void }[] = []
  let ended: Error | undefined
  let printed = ''

  const end = (why: Error): void => {
    ended ??= why
    for (const { reject } of waiting.splice(0)) reject(ended)
  }
  const lost = (sign: string): void =>
    end(
      new DeviceLostError(
        `The training process stopped unexpectedly (${sign}), perhaps for lack of memory. Close other programs, make the network or its batches smaller, or choose another device in Settings.`,
        { cause: printed.trim() || sign },
      ),
    )
  // An idle session must not keep its owner from ending.
  const holdOpen = (hold: 'ref' | 'unref'): void => {
    for (const handle of [child, child.channel, child.stdin, child.stderr])
      (handle as Partial<Record<typeof hold, () => void>> | null)?.[hold]?.()
  }

  child.stdin?.on('error', () => {})
  child.stderr?.on('data', (text: Buffer) => (printed = (printed + text.toString()).slice(-LAST_WORDS)))
  child.on('error', (error) => lost(error.message))
  child.on('exit', (code, signal) => lost(signal ?? `code ${code}`))
  child.on('message', (reply: Reply) => {
    const caller = waiting.shift()
    if ('error' in reply) caller?.reject(errorOf(reply))
    else caller?.resolve(reply.value as never)
    if (waiting.length === 0) holdOpen('unref')
  })

  return {
    pid: child.pid,
    ask: (request) =>
      new Promise((resolve, reject) => {
        if (ended) throw ended
        child.send(request)
        waiting.push({ resolve, reject })
        holdOpen('ref')
      }),
    close(): void {
      end(new Error('The training session is closed.'))
      child.kill('SIGKILL')
    },
  }
}
