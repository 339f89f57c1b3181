// A convolution is the product  output[place, filter] = Σ picture[place + tap] · weights[tap, filter],
// where a tap is a row, column and channel of the window. Its two gradients are that product's transposes.
import * as tf from '../tf.ts'
import { newTensor, valuesOf } from './heap.ts'
import { multiply } from './products/product.ts'
import type { Table, Workspace } from './products/workspace.ts'

type Shape = [number, number, number, number]
type Attributes = Omit<tf.Conv2DAttrs, 'dilations'> & Partial<tf.Conv2DAttrs>

interface Layout {
  outputShape: number[]
  paddedSize: number
  /** In the padded pictures. */
  places: Table
  taps: Table
  /** In the output. */
  outputRows: Table
  /** In the weights. */
  weightRows: Table
  filters: Table
  /** Copies pictures into the workspace, with their padding. */
  pad(pictures: tf.TensorInfo): number
  unpad(address: number): tf.TensorInfo
}

function layOut(workspace: Workspace, shape: number[], filterShape: number[], attributes: Attributes): Layout {
  const { strides, dilations = 1, pad, dimRoundingMode, dataFormat } = attributes
  if (dataFormat === 'NCHW') throw new Error('On WebAssembly, conv2d needs its channels last.')
  const info = tf.backend_util.computeConv2DInfo(
    shape as Shape,
    filterShape as Shape,
    strides,
    dilations,
    pad,
    dimRoundingMode,
  )
  const { batchSize, inHeight, inWidth, inChannels, outHeight, outWidth, outChannels, strideHeight, strideWidth } = info
  const { top, left } = info.padInfo
  const height = Math.max(top + inHeight, (outHeight - 1) * strideHeight + info.effectiveFilterHeight)
  const width = Math.max(left + inWidth, (outWidth - 1) * strideWidth + info.effectiveFilterWidth)
  const [line, paddedLine] = [inWidth * inChannels, width * inChannels]
  const paddedSize = batchSize * height * paddedLine
  const isPadded = height > inHeight || width > inWidth

  function eachLine(visit: (plain: number, padded: number) => void): void {
    for (let picture = 0; picture < batchSize; picture++)
      for (let y = 0; y < inHeight; y++)
        visit((picture * inHeight + y) * line, (picture * height + top + y) * paddedLine + left * inChannels)
  }

  workspace.clear()
  const places = workspace.table(
    [batchSize, height * paddedLine],
    [outHeight, strideHeight * paddedLine],
    [outWidth, strideWidth * inChannels],
  )
  const taps = workspace.table(
    [info.filterHeight, info.dilationHeight * paddedLine],
    [info.filterWidth, info.dilationWidth * inChannels],
    [inChannels, 1],
  )
  return {
    outputShape: info.outShape,
    paddedSize,
    places,
    taps,
    outputRows: workspace.table([places.length, outChannels]),
    weightRows: workspace.table([taps.length, outChannels]),
    filters: workspace.table([outChannels, 1]),
    pad(pictures) {
      const from = valuesOf(pictures)
      if (!isPadded) return workspace.copy(from)
      const address = workspace.zeros(paddedSize)
      const to = workspace.floats(address, paddedSize)
      eachLine((plain, padded) => to.set(from.subarray(plain, plain + line), padded))
      return address
    },
    unpad(address) {
      const pictures = newTensor(shape)
      const [from, to] = [workspace.floats(address, paddedSize), valuesOf(pictures)]
      if (isPadded) eachLine((plain, padded) => to.set(from.subarray(padded, padded + line), plain))
      else to.set(from)
      return pictures
    },
  }
}

function tensorAt(workspace: Workspace, address: number, shape: number[]): tf.TensorInfo {
  const tensor = newTensor(shape)
  valuesOf(tensor).set(workspace.floats(address, tf.util.sizeFromShape(shape)))
  return tensor
}

export function conv2d(
  workspace: Workspace,
  { x, filter }: Record<'x' | 'filter', tf.TensorInfo>,
  attributes: tf.Conv2DAttrs,
): tf.TensorInfo {
  const layout = layOut(workspace, x.shape, filter.shape, attributes)
  const answer = multiply(workspace, {
    operands: [{ a: layout.pad(x), b: workspace.copy(valuesOf(filter)), offset: 0 }],
    size: tf.util.sizeFromShape(layout.outputShape),
    rowsA: layout.places,
    rowsC: layout.outputRows,
    depthsA: layout.taps,
    depthsB: layout.weightRows,
    columnsB: layout.filters,
    columnsC: layout.filters,
  })
  return tensorAt(workspace, answer, layout.outputShape)
}

export function conv2dBackpropFilter(
  workspace: Workspace,
  { x, dy }: Record<'x' | 'dy', tf.TensorInfo>,
  attributes: tf.Conv2DBackpropFilterAttrs,
): tf.TensorInfo {
  const layout = layOut(workspace, x.shape, attributes.filterShape, attributes)
  const answer = multiply(workspace, {
    operands: [{ a: layout.pad(x), b: workspace.copy(valuesOf(dy)), offset: 0 }],
    size: tf.util.sizeFromShape(attributes.filterShape),
    rowsA: layout.taps,
    rowsC: layout.weightRows,
    depthsA: layout.places,
    depthsB: layout.outputRows,
    columnsB: layout.filters,
    columnsC: layout.filters,
  })
  return tensorAt(workspace, answer, attributes.filterShape)
}

/** This is also the transposed convolution. */
export function conv2dBackpropInput(
  workspace: Workspace,
  { dy, filter }: Record<'dy' | 'filter', tf.TensorInfo>,
  attributes: tf.Conv2DBackpropInputAttrs,
): tf.TensorInfo {
  const layout = layOut(workspace, attributes.inputShape, filter.shape, attributes)
  const answer = multiply(workspace, {
    operands: [{ a: workspace.copy(valuesOf(dy)), b: workspace.copy(valuesOf(filter)), offset: 0 }],
    size: layout.paddedSize,
    rowsA: layout.outputRows,
    rowsC: layout.places,
    depthsA: layout.filters,
    depthsB: layout.filters,
    columnsB: layout.weightRows,
    columnsC: layout.taps,
    overlappingRows: layout.outputShape[1] * layout.outputShape[2],
  })
  return layout.unpad(answer)
}
