// Splits a product (see assembly/index.ts) into tasks. The split depends on its shape alone, never on the number of
// threads, so the sums are always taken in the same order.
import type { Table, Workspace } from './workspace.ts'

export interface Product {
  /** The addresses of A and B, and the place in the answer, of each product in a batch. */
  operands: { a: number; b: number; offset: number }[]
  /** Numbers in the whole answer. */
  size: number
  rowsA: Table
  rowsC: Table
  columnsB: Table
  columnsC: Table
  depthsA: Table
  depthsB: Table
  /** Where rows add to the same places, runs of this many rows do not, and one task takes a whole run. */
  overlappingRows?: number
}

/** Rows and columns of a task: enough to repay the packing of its operands. */
const SIDE = 256
const ENOUGH_TASKS = 32
const SHORTEST_SLICE = 1024
/** Multiplications that take about as long as waking a thread. */
const WORTH_SHARING = 2e6

/** Gives the address of the answer. */
export function multiply(workspace: Workspace, product: Product): number {
  const { operands, size, rowsA, rowsC, columnsB, columnsC, depthsA, depthsB, overlappingRows } = product
  const [rows, columns, depth] = [rowsA.length, columnsB.length, depthsA.length]
  const height = overlappingRows ? overlappingRows * Math.ceil(SIDE / overlappingRows) : SIDE
  const width = overlappingRows ? columns : SIDE

  // A small answer from long sums, as a filter's gradient is, is shared out in slices of depth that are added later.
  const blocks = operands.length * Math.ceil(rows / height) * Math.ceil(columns / width)
  const slices = Math.max(1, Math.min(Math.floor(ENOUGH_TASKS / blocks), Math.floor(depth / SHORTEST_SLICE)))
  const sliceDepth = Math.ceil(depth / slices)
  const answers = Array.from({ length: slices }, () => workspace.zeros(size))

  const span = (first: Table, second: Table, from: number, most: number): number[] => [
    first.address + from * 4,
    second.address + from * 4,
    Math.min(most, first.length - from),
  ]
  const tasks: number[][] = []
  for (const { a, b, offset } of operands)
    for (const [slice, answer] of answers.entries())
      for (let row = 0; row < rows; row += height)
        for (let column = 0; column < columns; column += width)
          tasks.push([
            a,
            b,
            answer + offset * 4,
            ...span(rowsA, rowsC, row, height),
            ...span(columnsB, columnsC, column, width),
            ...span(depthsA, depthsB, slice * sliceDepth, sliceDepth),
          ])
  workspace.run(tasks, operands.length * rows * columns * depth > WORTH_SHARING)
  for (const answer of answers.slice(1)) workspace.loops.addInto(answers[0], answer, size)
  return answers[0]
}
