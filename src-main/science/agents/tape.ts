// Matrix operations that remember how to pass gradients back, over the loops in assembly/index.ts.
import { InputError } from '../../model/errors.ts'
import { instancesOf } from '../wasm.ts'
import { binary } from './generated/wasm.ts'

/** Addresses are in bytes. A matrix of one row stands for as many copies of it as are needed. */
export interface Matrix {
  rows: number
  columns: number
  /** Bytes per row, with its padding. */
  width: number
  at: number
  /** Where the gradient of the loss gathers; 0 for a constant. */
  gradient: number
}

/** Pairs of row numbers, as addresses of two lists. */
export interface Links {
  count: number
  to: number
  from: number
}

type Activation = 'relu' | 'sigmoid' | 'tanh'
type Loop =
  | Activation
  | `${Activation}Back`
  | 'firstFree'
  | 'clear'
  | 'addProduct'
  | 'addTransposedProduct'
  | 'addScaled'
  | 'addTimes'
  | 'addLinked'
  | 'linkedProducts'
  | 'sumOfSquares'
  | 'rmsprop'
  | 'adam'
type Loops = Record<Loop, (...numbers: number[]) => number> & { memory: WebAssembly.Memory }

const PAGE = 65_536
const MOST_BYTES = 2 ** 31 - PAGE
const slopes = { relu: 'reluBack', sigmoid: 'sigmoidBack', tanh: 'tanhBack' } as const

export const padded = (count: number): number => (count + 3) & ~3
export const constant = (matrix: Matrix): Matrix => ({ ...matrix, gradient: 0 })
const stepOf = ({ rows, width }: Matrix): number => (rows === 1 ? 0 : width)

const newLoops = instancesOf<Loops>(binary)

export class Tape {
  readonly loops: Loops
  /** All of the memory. It is replaced when the memory grows, so take it after making the matrices. */
  floats: Float32Array
  #kept: number
  #used: number
  #backward: (() => void)[] | null = null

  constructor() {
    this.loops = newLoops()
    this.floats = new Float32Array(this.loops.memory.buffer)
    this.#kept = this.#used = this.loops.firstFree()
  }

  /** Zeros that outlast `begin`. Drops all matrices. */
  keep(bytes: number): number {
    this.#used = this.#kept
    const at = this.#take(bytes)
    this.#kept = this.#used
    return at
  }

  /** Drops all matrices. Gradients are followed only while `learning`. */
  begin(learning: boolean): void {
    this.#used = this.#kept
    this.#backward = learning ? [] : null
  }

  /** Passes back the gradients that were written to the last matrices. */
  backward(): void {
    for (const step of this.#backward!.reverse()) step()
    this.#backward = null
  }

  view(at: number, bytes: number): Float32Array {
    return this.floats.subarray(at / 4, (at + bytes) / 4)
  }

  #take(bytes: number): number {
    const at = this.#used
    this.#used += Math.ceil(bytes / 64) * 64
    if (this.#used > MOST_BYTES) {
      throw new InputError('These agents need more than 2 GB. Choose fewer agents or rounds, or smaller sizes.')
    }
    if (this.#used > this.floats.byteLength) {
      this.loops.memory.grow(Math.ceil((Math.min(MOST_BYTES, 1.25 * this.#used) - this.floats.byteLength) / PAGE))
      this.floats = new Float32Array(this.loops.memory.buffer)
    }
    this.loops.clear(at, bytes)
    return at
  }

  zeros(rows: number, columns: number, followed = false): Matrix {
    const width = 4 * padded(columns)
    const at = this.#take(rows * width)
    return { rows, columns, width, at, gradient: followed && this.#backward ? this.#take(rows * width) : 0 }
  }

  /** `values` go row by row, without padding. */
  write(values: Float32Array | Uint8Array, columns: number, followed = false): Matrix {
    const matrix = this.zeros(values.length / columns, columns, followed)
    if (matrix.width === 4 * columns) this.floats.set(values, matrix.at / 4)
    else {
      for (let row = 0, i = 0; row < matrix.rows; row++) {
        const start = (matrix.at + row * matrix.width) / 4
        for (let k = 0; k < columns; k++) this.floats[start + k] = values[i++]
      }
    }
    return matrix
  }

  /** A copy without the padding, of its values or of what lies `at` its gradient. */
  read({ rows, columns, width, at: own }: Matrix, at = own): Float32Array {
    const { floats } = this
    const values = new Float32Array(rows * columns)
    for (let row = 0, i = 0; row < rows; row++) {
      const start = (at + row * width) / 4
      for (let k = 0; k < columns; k++) values[i++] = floats[start + k]
    }
    return values
  }

  /** Adds the slope of the loss in each element, row by row. */
  blame({ rows, columns, width, gradient }: Matrix, slope: Float32Array): void {
    const { floats } = this
    for (let row = 0, i = 0; row < rows; row++) {
      const start = (gradient + row * width) / 4
      for (let k = 0; k < columns; k++) floats[start + k] += slope[i++]
    }
  }

  links(to: ArrayLike<number>, from: ArrayLike<number>): Links {
    const list = (rows: ArrayLike<number>): number => {
      const at = this.#take(4 * rows.length)
      new Uint32Array(this.floats.buffer, at, rows.length).set(rows)
      return at
    }
    return { count: to.length, to: list(to), from: list(from) }
  }

  #record(out: Matrix, step: () => void): Matrix {
    if (out.gradient) this.#backward!.push(step)
    return out
  }

  /** x·weights + bias. The weights' rows are padded with zeros too. */
  affine(x: Matrix, weights: Matrix, bias?: Matrix): Matrix {
    const { loops } = this
    const out = this.zeros(x.rows, weights.columns, !!(x.gradient || weights.gradient))
    const { rows, width } = out
    if (bias) loops.addScaled(out.at, width, bias.at, 0, 1, rows, width)
    loops.addProduct(out.at, x.at, x.width, 4, weights.at, rows, x.columns, width)
    return this.#record(out, () => {
      if (bias) loops.addScaled(bias.gradient, 0, out.gradient, width, 1, rows, width)
      loops.addProduct(weights.gradient, x.at, 4, x.width, out.gradient, x.columns, rows, width)
      if (x.gradient) loops.addTransposedProduct(x.gradient, x.width, out.gradient, weights.at, rows, width)
    })
  }

  /** a + scale·b. */
  add(a: Matrix, b: Matrix, scale = 1): Matrix {
    const { loops } = this
    const out = this.zeros(Math.max(a.rows, b.rows), a.columns, !!(a.gradient || b.gradient))
    const { rows, width } = out
    loops.addScaled(out.at, width, a.at, stepOf(a), 1, rows, width)
    loops.addScaled(out.at, width, b.at, stepOf(b), scale, rows, width)
    return this.#record(out, () => {
      if (a.gradient) loops.addScaled(a.gradient, stepOf(a), out.gradient, width, 1, rows, width)
      if (b.gradient) loops.addScaled(b.gradient, stepOf(b), out.gradient, width, scale, rows, width)
    })
  }

  /** Element by element. */
  times(a: Matrix, b: Matrix): Matrix {
    const { loops } = this
    const out = this.zeros(Math.max(a.rows, b.rows), a.columns, !!(a.gradient || b.gradient))
    const { rows, width } = out
    loops.addTimes(out.at, width, a.at, stepOf(a), b.at, stepOf(b), rows, width)
    return this.#record(out, () => {
      if (a.gradient) loops.addTimes(a.gradient, stepOf(a), out.gradient, width, b.at, stepOf(b), rows, width)
      if (b.gradient) loops.addTimes(b.gradient, stepOf(b), out.gradient, width, a.at, stepOf(a), rows, width)
    })
  }

  activate(activation: Activation, x: Matrix): Matrix {
    const out = this.zeros(x.rows, x.columns, !!x.gradient)
    const bytes = x.rows * x.width
    this.loops[activation](out.at, x.at, bytes)
    return this.#record(out, () => this.loops[slopes[activation]](x.gradient, out.gradient, out.at, bytes))
  }

  /** Each link adds a row of `source`, times its weight, to a row of the result. `weights` is one constant row. */
  blend(source: Matrix, { count, to, from }: Links, weights: Matrix, rows: number): Matrix {
    const { loops } = this
    const out = this.zeros(rows, source.columns, !!source.gradient)
    loops.addLinked(out.at, to, source.at, from, weights.at, 4, count, out.width)
    return this.#record(out, () =>
      loops.addLinked(source.gradient, from, out.gradient, to, weights.at, 4, count, out.width),
    )
  }

  /** A column with, for each link, the inner product of row `to` of a and row `from` of b. */
  match(a: Matrix, b: Matrix, { count, to, from }: Links): Matrix {
    const { loops } = this
    const out = this.zeros(count, 1, !!(a.gradient && b.gradient))
    loops.linkedProducts(out.at, a.at, to, b.at, from, count, a.width)
    return this.#record(out, () => {
      loops.addLinked(a.gradient, to, b.at, from, out.gradient, out.width, count, a.width)
      loops.addLinked(b.gradient, from, a.at, to, out.gradient, out.width, count, a.width)
    })
  }
}
