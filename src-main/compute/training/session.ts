// Runs a program (program.ts) in a training process of its own, so that a crash in a driver takes nothing else along.
//
//   import type counter from './counter.ts' // only its type, which keeps TensorFlow.js out of this thread
//   const session = await openProgram<typeof counter>(new URL('./counter.ts', import.meta.url), { size: 3 })
//   try {
//     const loss = await session.call.step(Float32Array.of(1, 2, 3))
//   } finally {
//     session.close()
//   }
//
// The process also ends when the thread or process that opened it does, however that happens. A call rejects with
// OutOfMemoryError or DeviceLostError (errors.ts); both are InputErrors, whose messages can be shown as they are.
import { extname } from 'node:path'
import type { Device, DeviceProblem, DeviceWish } from '../../model/device-api.ts'
import { startDevice } from './devices.ts'
import type { Usage } from './messages.ts'
import type { Program } from './program.ts'

export { DeviceLostError, OutOfMemoryError } from './errors.ts'

export type Remote<Offered> = {
  [Name in keyof Offered]: Offered[Name] extends (...values: infer Values) => infer Answer
    ? (...values: Values) => Promise<Awaited<Answer>>
    : never
}

type AnyProgram = Program<never, unknown>

export interface Session<Loaded extends AnyProgram> {
  device: Device
  /** The back ends that were tried first, and why they were not used. */
  passedOver: DeviceProblem[]
  pid: number | undefined
  /** The program's methods. Calls may overlap, and are answered in order. */
  call: Remote<Awaited<ReturnType<Loaded['start']>>>
  usage(): Promise<Usage>
  /** Frees its memory. An idle session does not keep its owner from ending. */
  close(): void
}

export interface SessionOptions {
  /**
   * A named back end is used, or the session fails. `automatic`, the default, is the user's choice in Settings and
   * then the first that passes its self-test. LIKENESS_BACKEND overrides both.
   */
  device?: DeviceWish
  /** By default LIKENESS_THREADS, or else every core. WebAssembly gives the same bits on any number. */
  threads?: number
}

/** `module` names the program's source file; in a built app, its compiled twin is loaded. */
export async function openProgram<Loaded extends AnyProgram>(
  module: URL,
  setup: Parameters<Loaded['start']>[0],
  { device: wish = 'automatic', threads }: SessionOptions = {},
): Promise<Session<Loaded>> {
  const { child, device, passedOver } = await startDevice(wish, threads)
  try {
    const url = module.href.replace(/\.ts$/, extname(import.meta.url))
    const names = await child.ask<string[]>({ kind: 'program', url, setup })
    const call = Object.fromEntries(
      names.map((method) => [method, (...values: unknown[]) => child.ask({ kind: 'call', method, values })]),
    ) as Session<Loaded>['call']
    return { device, passedOver, pid: child.pid, call, usage: () => child.ask({ kind: 'usage' }), close: child.close }
  } catch (error) {
    child.close()
    throw error
  }
}
