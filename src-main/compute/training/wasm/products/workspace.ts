// Memory that threads share, which TensorFlow.js's own is not. Each product copies its operands in and its answer out.
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { OutOfMemoryError } from '../../errors.ts'
import { ADDRESS, FAILED, loopsOf, takeTasks, UNFINISHED, UNTAKEN, type Loops, type Post } from './crew.ts'
import { binary } from './generated/wasm.ts'

const PAGE = 2 ** 16
const SCRATCH_BYTES = 2 ** 19

/** A loop over `count` places that lie `stride` numbers apart. */
export type Axis = [count: number, stride: number]

/** Byte offsets, in the workspace. They must rise, because the loops know a run of neighbours by its two ends. */
export interface Table {
  address: number
  length: number
}

export class Workspace {
  readonly loops: Loops
  private readonly post: Post
  private readonly threads: number
  private helpersStarted = false
  private top = 0

  constructor(threads: number) {
    this.threads = threads
    this.post = {
      module: new WebAssembly.Module(Buffer.from(binary, 'base64')),
      memory: new WebAssembly.Memory({ initial: 1, maximum: PAGE, shared: true }),
      board: new Int32Array(new SharedArrayBuffer(16)),
      scratch: 0,
    }
    this.loops = loopsOf(this.post)
  }

  /** Forgets all that was reserved. */
  clear(): void {
    this.top = this.threads * SCRATCH_BYTES
  }

  /** The address of room for `count` four-byte numbers. */
  reserve(count: number): number {
    const address = this.top
    this.top += Math.ceil(count / 16) * 64
    const missing = this.top - this.post.memory.buffer.byteLength
    try {
      if (missing > 0) this.post.memory.grow(Math.ceil(missing / PAGE))
    } catch {
      throw new OutOfMemoryError()
    }
    return address
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.post.memory.buffer, address, count)
  }

  copy(values: Float32Array): number {
    const address = this.reserve(values.length)
    this.floats(address, values.length).set(values)
    return address
  }

  zeros(count: number): number {
    const address = this.reserve(count)
    this.floats(address, count).fill(0)
    return address
  }

  /** The offsets that nested loops would visit, outermost first. */
  table(...axes: Axis[]): Table {
    const length = axes.reduce((product, [count]) => product * count, 1)
    const address = this.reserve(length)
    const offsets = new Uint32Array(this.post.memory.buffer, address, length)
    offsets[0] = 0
    let filled = 1
    for (const [count, stride] of axes.toReversed()) {
      for (let at = filled; at < filled * count; at++) offsets[at] = offsets[at - filled] + stride * 4
      filled *= count
    }
    return { address, length }
  }

  /** Each task is the fields of `Task` in assembly/index.ts. */
  run(tasks: number[][], isWorthSharing: boolean): void {
    const fields = tasks.flat()
    const address = this.reserve(fields.length)
    new Uint32Array(this.post.memory.buffer, address, fields.length).set(fields)
    const { board } = this.post
    Atomics.store(board, ADDRESS, address)
    Atomics.store(board, UNFINISHED, tasks.length)
    Atomics.store(board, UNTAKEN, tasks.length)
    if (isWorthSharing) {
      this.startHelpers()
      Atomics.notify(board, UNTAKEN, tasks.length - 1)
    }
    takeTasks(this.loops, this.post)
    for (let left; (left = Atomics.load(board, UNFINISHED)) > 0;) Atomics.wait(board, UNFINISHED, left)
    if (Atomics.exchange(board, FAILED, 0)) throw new Error('A matrix product failed in WebAssembly.')
  }

  /** Nothing waits for them: until they are ready, or if they cannot start, this thread takes every task. */
  private startHelpers(): void {
    if (this.helpersStarted) return
    this.helpersStarted = true
    for (let helper = 1; helper < this.threads; helper++) {
      const workerData: Post = { ...this.post, scratch: helper * SCRATCH_BYTES }
      new Worker(new URL(`./thread${extname(import.meta.url)}`, import.meta.url), { workerData })
        .on('error', () => {})
        .unref()
    }
  }
}
