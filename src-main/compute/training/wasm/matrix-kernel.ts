import * as tf from '../tf.ts'
import { newTensor, valuesOf } from './heap.ts'
import { multiply } from './products/product.ts'
import type { Workspace } from './products/workspace.ts'

/** Which matrix of an operand serves each product of a batch, when the operand's batch axes are broadcast. */
function matrixIndex(index: number, batchShape: number[], ownShape: number[]): number {
  let [own, stride] = [0, 1]
  for (let axis = 1; axis <= ownShape.length; axis++) {
    const [count, ownCount] = [batchShape.at(-axis)!, ownShape.at(-axis)!]
    own += ((index % count) % ownCount) * stride
    stride *= ownCount
    index = Math.floor(index / count)
  }
  return own
}

export function batchMatMul(
  workspace: Workspace,
  { a, b }: Record<'a' | 'b', tf.TensorInfo>,
  { transposeA, transposeB }: tf.BatchMatMulAttrs,
): tf.TensorInfo {
  const [rows, depth] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2)
  const [depthOfB, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2)
  if (depth !== depthOfB || a.dtype !== 'float32' || b.dtype !== 'float32')
    throw new Error(`matMul cannot multiply ${a.dtype} [${a.shape}] by ${b.dtype} [${b.shape}].`)
  const [batchA, batchB] = [a.shape.slice(0, -2), b.shape.slice(0, -2)]
  const batch = tf.broadcast_util.assertAndGetBroadcastShape(batchA, batchB)
  const count = tf.util.sizeFromShape(batch)
  const size = count * rows * columns

  workspace.clear()
  const [firstA, firstB] = [workspace.copy(valuesOf(a)), workspace.copy(valuesOf(b))]
  const answer = multiply(workspace, {
    operands: Array.from({ length: count }, (_, index) => ({
      a: firstA + matrixIndex(index, batch, batchA) * rows * depth * 4,
      b: firstB + matrixIndex(index, batch, batchB) * depth * columns * 4,
      offset: index * rows * columns,
    })),
    size,
    rowsA: workspace.table([rows, transposeA ? 1 : depth]),
    depthsA: workspace.table([depth, transposeA ? rows : 1]),
    depthsB: workspace.table([depth, transposeB ? 1 : columns]),
    columnsB: workspace.table([columns, transposeB ? depth : 1]),
    rowsC: workspace.table([rows, columns]),
    columnsC: workspace.table([columns, 1]),
  })
  const result = newTensor([...batch, rows, columns])
  valuesOf(result).set(workspace.floats(answer, size))
  return result
}
