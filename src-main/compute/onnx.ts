// ONNX Runtime aborts the whole process if its thread is ended during a call, and cancelling a run ends its thread.
// So each session lives in a child process, which ends when its channel closes: with the thread or with the engine.
import { fork } from 'node:child_process'
import { extname } from 'node:path'
import { callerOf } from './child-calls.ts'
import { Graph, type Tensor } from './onnx-graph.ts'

export { Graph, type ElementType, type Tensor, type TensorData } from './onnx-graph.ts'

export interface Port {
  name: string
  type: string
  /** A word stands for a size that may vary. */
  shape: readonly (number | string)[]
}

export interface Ports {
  inputs: Port[]
  outputs: Port[]
}

export interface Session extends Ports {
  /** Tensors are copied to the session and back. Calls may overlap, and are answered in order. */
  run<Data extends Tensor['data'] = Float32Array>(
    feeds: Record<string, Tensor>,
    outputs?: string[],
  ): Promise<Record<string, Tensor<Data>>>
  /** Frees its memory. An idle session does not keep the program from ending. */
  close(): void
}

export interface SessionOptions {
  /** By default LIKENESS_THREADS, or else every core. */
  threads?: number
  /** An execution provider of ONNX Runtime; by default the processor. */
  provider?: string
}

export type Request =
  | { model: Uint8Array | string; threads: number; provider: string }
  | { feeds: Record<string, Tensor>; outputs?: string[] }

/** `model` is a graph, the bytes of an ONNX file, or its path. */
export async function openSession(
  model: Graph | Uint8Array | string,
  {
    threads = Math.max(0, Math.floor(Number(process.env.LIKENESS_THREADS)) || 0),
    provider = 'cpu',
  }: SessionOptions = {},
): Promise<Session> {
  const child = fork(new URL(`./onnx-process${extname(import.meta.url)}`, import.meta.url), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    ...{ windowsHide: true }, // fork passes it on, though its types leave it out
  })
  const caller = callerOf<Request, { error: string }>(
    child,
    ({ error }) => new Error(error),
    (sign) => new Error(`ONNX Runtime stopped (${sign}), perhaps for lack of memory.`),
  )
  const { ask } = caller
  const close = (): void => caller.close(new Error('The ONNX Runtime session is closed.'))

  try {
    const ports = await ask<Ports>({ model: model instanceof Graph ? model.encode() : model, threads, provider })
    return { ...ports, run: (feeds, outputs) => ask({ feeds, outputs }), close }
  } catch (error) {
    close()
    throw error
  }
}
