// How threads share a list of tasks. Each task writes its own part of the answer, so who takes it does not matter.
export interface Loops {
  multiply(task: number, scratch: number): void
  addInto(to: number, from: number, count: number): void
}

export interface Post {
  module: WebAssembly.Module
  memory: WebAssembly.Memory
  /** Indexed by the four constants below. */
  board: Int32Array
  scratch: number
}

export const [UNTAKEN, UNFINISHED, ADDRESS, FAILED] = [0, 1, 2, 3]
export const TASK_BYTES = 48

export const loopsOf = ({ module, memory }: Post): Loops =>
  new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Loops

/** Returns when no task is left to take. */
export function takeTasks(loops: Loops, { board, scratch }: Post): void {
  for (let left; (left = Atomics.load(board, UNTAKEN)) > 0;) {
    if (Atomics.compareExchange(board, UNTAKEN, left, left - 1) !== left) continue
    try {
      loops.multiply((Atomics.load(board, ADDRESS) >>> 0) + (left - 1) * TASK_BYTES, scratch)
    } catch {
      Atomics.store(board, FAILED, 1)
    }
    if (Atomics.sub(board, UNFINISHED, 1) === 1) Atomics.notify(board, UNFINISHED)
  }
}
