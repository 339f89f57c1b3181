// Both ends of the channel to a child process that answers requests in order.
import type { ChildProcess } from 'node:child_process'

export interface Caller<Request> {
  /** Requests may overlap, and are answered in order. */
  ask<Value>(request: Request): Promise<Value>
  /** Kills the process. Whatever was waiting, or is asked later, fails with `why`. */
  close(why: Error): void
}

/** `lost` explains a process that stopped by itself, from its signal or exit code. */
export function callerOf<Request extends object, Failure extends { error: string }>(
  child: ChildProcess,
  errorOf: (failure: Failure) => Error,
  lost: (sign: string) => Error,
): Caller<Request> {
  const waiting: { resolve(value: never): void; reject(error: Error): void }[] = []
  let ended: Error | undefined

  const end = (why: Error): void => {
    ended ??= why
    for (const { reject } of waiting.splice(0)) reject(ended)
  }
  // An idle process must not keep its owner from ending.
  const holdOpen = (hold: 'ref' | 'unref'): void => {
    for (const handle of [child, child.channel, child.stdin, child.stderr])
      (handle as Partial<Record<typeof hold, () => void>> | null)?.[hold]?.()
  }

  child.on('error', (error) => end(lost(error.message)))
  child.on('exit', (code, signal) => end(lost(signal ?? `code ${code}`)))
  child.on('message', (reply: { value: unknown } | Failure) => {
    const caller = waiting.shift()
    if ('error' in reply) caller?.reject(errorOf(reply))
    else caller?.resolve(reply.value as never)
    if (waiting.length === 0) holdOpen('unref')
  })

  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        if (ended) throw ended
        // First, since a request that cannot be sent must not wait for the next one's answer.
        child.send(request)
        waiting.push({ resolve, reject })
        holdOpen('ref')
      }),
    close(why): void {
      end(why)
      child.kill('SIGKILL')
    },
  }
}

/** The child's end. The process dies when its channel closes. */
export function answerCalls<Request>(
  answer: (request: Request) => unknown,
  failureOf: (error: unknown) => { error: string },
): void {
  const leave = (): void => void process.kill(process.pid, 'SIGKILL')
  const reply = (message: object): void => void process.send?.(message, (error: Error | null) => error && leave())
  let queue = Promise.resolve()

  process.on('disconnect', leave)
  process.on('message', (request: Request) => {
    queue = queue
      .then(() => answer(request))
      .then((value) => reply({ value }))
      .catch((error: unknown) => reply(failureOf(error)))
  })
}
