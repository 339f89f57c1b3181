// Permutation tests of T = Σ fixed · row. Rows that are tested against the same values share their permutations, which
// turns the work into one product of matrices.
import { dot } from '../linalg/vectors.ts'
import type { Random } from '../random.ts'
import { instancesOf } from '../wasm.ts'
import { binary } from './generated/wasm.ts'

/** All values are centred. */
export interface Family {
  /** Whether there is a value per pair of items, as in a Mantel test, or per item. */
  over: 'pairs' | 'items'
  size: number
  fixed: Float64Array
  rows: Float64Array[]
}

/** Of one row's T over some permutations. */
export interface Tally {
  count: number
  sum: number
  squares: number
  /** How many reached the observed T. */
  atLeast: number
}

/** Writes the next order of the items into `order`, which holds the previous one. */
export type NextOrder = (order: Int32Array) => void

/** The exports of assembly/index.ts. */
interface Assembly {
  memory: WebAssembly.Memory
  reserve(count: number): number
  multiply(rows: number, rowCount: number, length: number, columns: number, products: number): void
  gatherPairs(matrix: number, size: number, orders: number, columns: number): void
}

const LANES = 8
const newAssembly = instancesOf<Assembly>(binary)

export function shuffling(random: Random): NextOrder {
  return (order) => void random.shuffle(order)
}

/** The next order in lexicographic sequence, so that size! − 1 calls visit all but the original one. */
export const enumerating: NextOrder = (order) => {
  let pivot = order.length - 2
  while (order[pivot] > order[pivot + 1]) pivot--
  const next = order.findLastIndex((value) => value > order[pivot])
  ;[order[pivot], order[next]] = [order[next], order[pivot]]
  order.subarray(pivot + 1).reverse()
}

export function factorial(count: number): number {
  return count > 170 ? Infinity : count < 2 ? 1 : count * factorial(count - 1)
}

/** Returns a function that tallies every row over `count` permutations. */
export function permuter({ over, size, fixed, rows }: Family): (count: number, next: NextOrder) => Tally[] {
  const assembly = newAssembly()
  const { length } = fixed
  const rowCount = rows.length + (rows.length % 2)
  const lengths = [
    rowCount * length,
    LANES * length,
    LANES * rowCount,
    over === 'pairs' ? size * size : 0,
    LANES * size,
  ]
  const addresses = lengths.map((count) => assembly.reserve(count))
  const [rowsAt, columnsAt, productsAt, matrixAt, ordersAt] = addresses
  const [stacked, columns, products, matrix] = addresses.map(
    (address, k) => new Float64Array(assembly.memory.buffer, address, lengths[k]),
  )
  const orders = new Int32Array(assembly.memory.buffer, ordersAt, LANES * size)
  rows.forEach((row, at) => stacked.set(row, at * length))
  for (let i = 0, pair = 0; over === 'pairs' && i < size; i++) {
    for (let j = i + 1; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = fixed[pair++]
  }
  // A permutation that ties with the observed order must count, whatever the rounding.
  const bars = rows.map((row) => dot(fixed, row) - 1e-11 * Math.sqrt(dot(fixed, fixed) * dot(row, row)))

  return (count, next) => {
    const tallies = rows.map(() => ({ count, sum: 0, squares: 0, atLeast: 0 }))
    const order = new Int32Array(size).map((_, item) => item)
    for (let done = 0; done < count; done += LANES) {
      const used = Math.min(LANES, count - done)
      for (let lane = 0; lane < used; lane++) {
        next(order)
        for (let item = 0; item < size; item++) orders[item * LANES + lane] = order[item]
      }
      if (over === 'pairs') assembly.gatherPairs(matrixAt, size, ordersAt, columnsAt)
      else for (let at = 0; at < orders.length; at++) columns[at] = fixed[orders[at]]
      assembly.multiply(rowsAt, rowCount, length, columnsAt, productsAt)
      for (let row = 0; row < tallies.length; row++) {
        const tally = tallies[row]
        for (let lane = 0; lane < used; lane++) {
          const value = products[row * LANES + lane]
          tally.sum += value
          tally.squares += value * value
          if (value >= bars[row]) tally.atLeast++
        }
      }
    }
    return tallies
  }
}

/** As in Carr et al. (2017): the observed value is one of the sample, whose SD is that of a population. */
export function sampledScore(observed: number, tallies: readonly Tally[]): { z: number; p: number } {
  const total = (key: keyof Tally, own: number): number => tallies.reduce((sum, tally) => sum + tally[key], own)
  const count = total('count', 1)
  const mean = total('sum', observed) / count
  const meanSquare = total('squares', observed ** 2) / count
  const variance = meanSquare - mean ** 2
  return {
    z: variance > 1e-12 * meanSquare ? (observed - mean) / Math.sqrt(variance) : NaN,
    p: count > 1 ? total('atLeast', 1) / count : NaN,
  }
}
