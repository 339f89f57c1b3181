// A batch, checked and laid out as the losses need it.
import type { Architecture } from './description.ts'
import type { Batch } from './network.ts'

export const tasks = ['classification', 'mapping', 'reconstruction'] as const
export type Task = (typeof tasks)[number]

export interface Examples {
  rows: number
  input: Float32Array
  /** Rows of one-hot classes, coordinates and clean pixels; zeros where there is no label. */
  targets: Record<Task, Float32Array>
  /** 1 for each row that carries the task's label. */
  labelled: Record<Task, Float32Array>
}

export function examplesOf(batch: Batch, { imageSize, dimensions, classes, decoder }: Architecture): Examples {
  const { input, clean = input, coordinates, hasCoordinates, labels } = batch
  const rows = input.length / imageSize ** 2
  const fits = (values: ArrayLike<number> | undefined, width: number): boolean =>
    !values || values.length === rows * width
  if (!Number.isInteger(rows) || rows === 0)
    throw new Error(`A batch needs whole pictures of ${imageSize} × ${imageSize} pixels.`)
  if (!fits(clean, imageSize ** 2) || !fits(coordinates, dimensions) || !fits(hasCoordinates, 1) || !fits(labels, 1))
    throw new Error(`The targets of this batch do not match its ${rows} pictures.`)

  const targets = {
    classification: new Float32Array(rows * classes),
    mapping: new Float32Array(rows * dimensions),
    reconstruction: clean,
  }
  const labelled = {
    classification: new Float32Array(rows),
    mapping: new Float32Array(rows),
    reconstruction: new Float32Array(rows).fill(decoder ? 1 : 0),
  }
  for (let row = 0; row < rows; row++) {
    const label = classes > 0 ? (labels?.[row] ?? -1) : -1
    if (label >= classes) throw new Error(`Class ${label} is beyond this network’s ${classes} classes.`)
    if (label >= 0) targets.classification[row * classes + label] = labelled.classification[row] = 1
    const point = coordinates?.subarray(row * dimensions, (row + 1) * dimensions)
    if (!point?.length || hasCoordinates?.[row] === 0 || point.some(Number.isNaN)) continue
    targets.mapping.set(point, row * dimensions)
    labelled.mapping[row] = 1
  }
  return { rows, input, targets, labelled }
}
