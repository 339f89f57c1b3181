import type { Worker } from 'node:worker_threads'
import { InputError } from '../model/errors.ts'
import type { Errands } from './errands.ts'
import type { Chart } from '../model/results.ts'
import type { EncodedCheckpoint, EncodedOutput, FromThread, ToThread } from './messages.ts'
import { revive, startThread } from './threads.ts'

export interface Handlers {
  /** Aborting ends the thread, whatever it is doing. */
  signal?: AbortSignal
  progress?(fraction: number, doing: string): void
  output?(output: EncodedOutput): void
  readFile?(hash: string): Uint8Array | null
  storeFile?(hash: string, bytes: Uint8Array): void
  loadCheckpoint?(part: string): Uint8Array | null
  saveCheckpoint?(checkpoint: EncodedCheckpoint): void
  curves?(curves: Chart[]): void
}

// A finished thread waits a little for more work, which saves loading the code again; ending it returns its memory.
const idleMilliseconds = 5_000
const idle = new Map<Worker, NodeJS.Timeout>()

function takeThread(): Worker {
  for (const [thread, timer] of idle) {
    clearTimeout(timer)
    idle.delete(thread)
    thread.ref()
    return thread
  }
  const thread = startThread('job-thread', null)
  return thread.on('error', () => idle.delete(thread))
}

function releaseThread(thread: Worker): void {
  const end = (): void => {
    idle.delete(thread)
    void thread.terminate()
  }
  thread.unref()
  idle.set(thread, setTimeout(end, idleMilliseconds).unref())
}

/** Does one errand on a worker thread. */
export function offThread<Name extends keyof Errands>(
  name: Name,
  argument: Parameters<Errands[Name]>[0],
  handlers: Handlers = {},
): ReturnType<Errands[Name]> {
  return new Promise<unknown>((resolve, reject) => {
    handlers.signal?.throwIfAborted()
    const thread = takeThread()
    const send = (message: ToThread): void => thread.postMessage(message)
    const detach = (): void => {
      thread.off('message', onMessage).off('error', onError)
      handlers.signal?.removeEventListener('abort', onAbort)
    }
    const fail = (error: unknown): void => {
      detach()
      void thread.terminate()
      reject(error)
    }
    const onAbort = (): void => fail(handlers.signal?.reason)
    const onError = (error: NodeJS.ErrnoException): void =>
      fail(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? new InputError('This needs more memory than there is. Try fewer items, or less demanding options.')
          : error,
      )
    const onMessage = (message: FromThread): void => {
      try {
        switch (message.type) {
          case 'progress':
            return handlers.progress?.(message.fraction, message.doing)
          case 'output':
            return handlers.output?.(message.output)
          case 'store':
            return handlers.storeFile?.(message.hash, message.bytes)
          case 'read':
            return send({ type: 'reply', ticket: message.ticket, bytes: handlers.readFile?.(message.hash) ?? null })
          case 'load':
            return send({
              type: 'reply',
              ticket: message.ticket,
              bytes: handlers.loadCheckpoint?.(message.part) ?? null,
            })
          case 'save':
            handlers.saveCheckpoint?.(message.checkpoint)
            return send({ type: 'reply', ticket: message.ticket, bytes: null })
          case 'curves':
            return handlers.curves?.(message.curves)
          case 'failed':
            return fail(revive(message.failure))
          case 'done':
            detach()
            releaseThread(thread)
            return resolve(message.value)
        }
      } catch (error) {
        fail(error) // such as a full disk while saving an output
      }
    }
    thread.on('message', onMessage).on('error', onError)
    handlers.signal?.addEventListener('abort', onAbort)
    send({ type: 'errand', name, argument })
  }) as ReturnType<Errands[Name]>
}
