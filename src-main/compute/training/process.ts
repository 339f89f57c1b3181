// The training process behind one session: starts a back end, tests it, loads a program and answers calls.
import { Worker } from 'node:worker_threads'
import { InputError, messageOf } from '../../model/errors.ts'
import { answerCalls } from '../child-calls.ts'
import { DeviceLostError, isOutOfMemory, OutOfMemoryError } from './errors.ts'
import type { Failure, Request, Usage } from './messages.ts'
import type { Surroundings } from './program.ts'

const backends = {
  native: () => import('./backends/native.ts'),
  webgpu: () => import('./backends/webgpu.ts'),
  wasm: () => import('./backends/wasm.ts'),
}

let surroundings: Surroundings
let methods: Record<string, (...values: unknown[]) => unknown>

async function usage(): Promise<Usage> {
  const { numTensors, numBytes } = (await import('./tf.ts')).memory()
  const { user, system } = process.cpuUsage()
  const residentBytes = process.memoryUsage.rss()
  return { tensors: numTensors, tensorBytes: numBytes, residentBytes, cpuSeconds: (user + system) / 1e6 }
}

/** What the device has to report outranks whatever followed from it. */
async function checked<Value>(work: () => Value): Promise<Value> {
  try {
    return await (async () => work())().finally(surroundings.check)
  } catch (error) {
    surroundings.recover()
    throw error
  }
}

async function answer(request: Request): Promise<unknown> {
  switch (request.kind) {
    case 'device':
      surroundings = { async check() {}, recover() {}, ...(await (await backends[request.backend]()).start(request)) }
      await checked((await import('./self-test.ts')).selfTest)
      return surroundings.device
    case 'program': {
      const { default: program } = await import(request.url)
      methods = await checked(() => program.start(request.setup, surroundings))
      return Object.keys(methods)
    }
    case 'call':
      return checked(() => methods[request.method](...request.values))
    case 'usage':
      return usage()
  }
}

function failure(error: unknown): Failure {
  if (!(error instanceof InputError)) {
    if (isOutOfMemory(error)) return failure(new OutOfMemoryError(undefined, { cause: error }))
    return { kind: 'fault', error: messageOf(error), stack: (error as Error | undefined)?.stack }
  }
  return {
    kind: error instanceof DeviceLostError ? 'lost' : error instanceof OutOfMemoryError ? 'memory' : 'input',
    error: error.message,
    detail: error.cause === undefined ? undefined : messageOf(error.cause),
  }
}

// One step can keep this thread busy for minutes, so another watches for the owner's end of standard input to close.
const WATCH = `new (process.getBuiltinModule('node:net').Socket)({ fd: 0, writable: false })
  .on('error', () => {}).on('close', () => process.kill(process.pid, 'SIGKILL')).resume()`
new Worker(WATCH, { eval: true }).on('error', () => {}).unref()

// Ctrl-C and a cluster's warning reach the whole process group, and the owner may still want to save a checkpoint.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {})
answerCalls(answer, failure)
