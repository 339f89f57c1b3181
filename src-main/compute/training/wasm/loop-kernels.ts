// Kernels of the backward pass that are not products.
import * as tf from '../tf.ts'
import { addressOf, heapMemory, newTensor, valuesOf, withScratch } from './heap.ts'
import { binary } from './loops/generated/wasm.ts'

type Loops = Record<'sumMiddle' | 'sumSegments' | 'reluGradient' | 'poolGradient', (...values: number[]) => void>
type Inputs<Name extends string> = Record<Name, tf.TensorInfo>

const sizeOf = tf.util.sizeFromShape
let instance: WebAssembly.Instance | undefined

function loops(): Loops {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(binary, 'base64')), {
    env: { memory: heapMemory() },
  })
  return instance.exports as Loops
}

/** Sums over neighbouring axes, without transposing and without losing digits. Leaves other sums undone. */
export function sum({ x }: Inputs<'x'>, { axis, keepDims }: tf.SumAttrs): tf.TensorInfo | undefined {
  const axes = tf.util.parseAxisParam(axis, x.shape).toSorted((a, b) => a - b)
  const [first, end] = [axes[0], axes[0] + axes.length]
  if (x.dtype !== 'float32' || axes.at(-1) !== end - 1) return undefined
  const [outer, summed, inner] = [x.shape.slice(0, first), x.shape.slice(first, end), x.shape.slice(end)]
  return withScratch(sizeOf(inner), (scratch) => {
    const sums = newTensor([...outer, ...(keepDims ? summed.map(() => 1) : []), ...inner])
    loops().sumMiddle(addressOf(x), addressOf(sums), scratch, sizeOf(outer), sizeOf(summed), sizeOf(inner))
    return sums
  })
}

export function mean({ x }: Inputs<'x'>, attributes: tf.MeanAttrs): tf.TensorInfo | undefined {
  const sums = sum({ x }, attributes)
  if (!sums) return undefined
  const values = valuesOf(sums)
  const count = sizeOf(x.shape) / values.length
  for (let i = 0; i < values.length; i++) values[i] /= count
  return sums
}

/** The gradient of `gather`. */
export function unsortedSegmentSum(
  { x, segmentIds }: Inputs<'x' | 'segmentIds'>,
  { numSegments }: tf.UnsortedSegmentSumAttrs,
): tf.TensorInfo {
  if (x.dtype !== 'float32') throw new Error('On WebAssembly, unsortedSegmentSum needs float32 values.')
  const [rows, ...inner] = x.shape
  const sums = newTensor([numSegments, ...inner])
  loops().sumSegments(addressOf(x), addressOf(segmentIds), addressOf(sums), rows, sizeOf(inner), numSegments)
  return sums
}

export function reluGrad({ dy, y }: Inputs<'dy' | 'y'>): tf.TensorInfo {
  const dx = newTensor(y.shape)
  loops().reluGradient(addressOf(dy), addressOf(y), addressOf(dx), sizeOf(y.shape))
  return dx
}

export function maxPoolGrad(
  { dy, input, output }: Inputs<'dy' | 'input' | 'output'>,
  { filterSize, strides, pad, dimRoundingMode }: tf.MaxPoolGradAttrs,
): tf.TensorInfo {
  const shape = input.shape as [number, number, number, number]
  const info = tf.backend_util.computePool2DInfo(shape, filterSize, strides, 1, pad, dimRoundingMode)
  const [pictures, height, width, channels] = shape
  const dx = newTensor(shape)
  valuesOf(dx).fill(0)
  const [xAt, dxAt, yAt, dyAt] = [input, dx, output, dy].map(addressOf)
  const { poolGradient } = loops()
  const pixel = channels * 4
  let pooled = 0
  for (let picture = 0; picture < pictures; picture++)
    for (let row = 0; row < info.outHeight; row++) {
      const top = row * info.strideHeight - info.padInfo.top
      const rows = Math.min(height, top + info.filterHeight) - Math.max(0, top)
      for (let column = 0; column < info.outWidth; column++, pooled += pixel) {
        const left = column * info.strideWidth - info.padInfo.left
        const columns = Math.min(width, left + info.filterWidth) - Math.max(0, left)
        const corner = ((picture * height + Math.max(0, top)) * width + Math.max(0, left)) * pixel
        poolGradient(xAt + corner, dxAt + corner, yAt + pooled, dyAt + pooled, rows, columns, width * pixel, channels)
      }
    }
  return dx
}
