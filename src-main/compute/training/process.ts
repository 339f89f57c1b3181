// The training process behind one session: starts a back end, tests it, loads a program and answers calls.
import { Worker } from 'node:worker_threads'
import { InputError, messageOf } from '../../model/errors.ts'
import type { Started } from './backends/backend.ts'
import { isOutOfMemory } from './errors.ts'
import type { Reply, Request, Usage } from './messages.ts'

const backends = {
  native: () => import('./backends/native.ts'),
  webgpu: () => import('./backends/webgpu.ts'),
  wasm: () => import('./backends/wasm.ts'),
}

let started: Started
let methods: Record<string, (...values: unknown[]) => unknown>

async function usage(): Promise<Usage> {
  const { numTensors, numBytes } = (await import('./tf.ts')).memory()
  const { user, system } = process.cpuUsage()
  const residentBytes = process.memoryUsage.rss()
  return { tensors: numTensors, tensorBytes: numBytes, residentBytes, cpuSeconds: (user + system) / 1e6 }
}

async function answer(request: Request): Promise<unknown> {
  switch (request.kind) {
    case 'device':
      started = await (await backends[request.backend]()).start(request)
      await (await import('./self-test.ts')).selfTest(started)
      return started.device
    case 'program':
      methods = await (await import(request.url)).default.start(request.setup, started)
      return Object.keys(methods)
    case 'call':
      try {
        return await methods[request.method](...request.values)
      } finally {
        await started.check()
      }
    case 'usage':
      return usage()
  }
}

function failure(error: unknown): Reply {
  const kind = isOutOfMemory(error) ? 'memory' : error instanceof InputError ? 'input' : 'fault'
  const { cause, stack } = error instanceof Error ? error : new Error()
  return { error: messageOf(error), kind, stack, detail: cause === undefined ? undefined : messageOf(cause) }
}

const leave = (): void => void process.kill(process.pid, 'SIGKILL')
const reply = (message: Reply): void => void process.send?.(message, (error: Error | null) => error && leave())
let queue = Promise.resolve()

// One step can keep this thread busy for minutes, so another watches for the owner's end of standard input to close.
const WATCH = `new (process.getBuiltinModule('node:net').Socket)({ fd: 0, writable: false })
  .on('error', () => {}).on('close', () => process.kill(process.pid, 'SIGKILL')).resume()`
new Worker(WATCH, { eval: true }).on('error', () => {}).unref()

// Ctrl-C and a cluster's warning reach the whole process group, and the owner may still want to save a checkpoint.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {})
process.on('disconnect', leave)
process.on('message', (request: Request) => {
  queue = queue
    .then(() => answer(request))
    .then((value) => reply({ value }))
    .catch((error: unknown) => reply(failure(error)))
})
