// A batch is worked through in parts that fit the device's memory.
import { isOutOfMemory, OutOfMemoryError } from '../training/errors.ts'
import type { Surroundings } from '../training/program.ts'
import * as tf from '../training/tf.ts'
import { costOf, type Architecture } from './description.ts'

export interface Part {
  first: number
  rows: number
  /** The part's rows of values that cover the whole batch. */
  of(values: Float32Array): tf.Tensor2D
}

/** Fixed, and not a share of what is free, since the parts decide the order of sums and so the last bits of a run. */
const BUDGET_BYTES = 2 ** 30
/** A layer's output is held before and after ReLU, and so are the gradients of both. */
const BYTES_PER_ACTIVATION = 6 * 4

export function fittingPartSize(architecture: Architecture, largestTensor: number): number {
  const { activations, largestLayer } = costOf(architecture)
  const most = Math.min(BUDGET_BYTES / (activations * BYTES_PER_ACTIVATION), largestTensor / (largestLayer * 4))
  return 2 ** Math.floor(Math.log2(Math.max(1, most)))
}

export class Splitter {
  partSize: number
  private readonly surroundings: Surroundings

  constructor(partSize: number, surroundings: Surroundings) {
    this.partSize = partSize
    this.surroundings = surroundings
  }

  /** Starts `work` again on parts of half the size whenever memory runs out, so it must leave nothing behind. */
  async run<Answer>(total: number, work: (parts: Part[]) => Promise<Answer>): Promise<Answer> {
    for (;;) {
      const size = Math.min(total, this.partSize)
      const parts = Array.from({ length: Math.ceil(total / size) }, (_, index): Part => {
        const [first, rows] = [index * size, Math.min(size, total - index * size)]
        const of = (values: Float32Array): tf.Tensor2D => {
          const width = values.length / total
          return tf.tensor2d(values.slice(first * width, (first + rows) * width), [rows, width])
        }
        return { first, rows, of }
      })
      try {
        return await work(parts)
      } catch (thrown) {
        const error = await this.surroundings.check().then(
          () => thrown,
          (reported: unknown) => (isOutOfMemory(thrown) ? thrown : reported),
        )
        if (!isOutOfMemory(error)) throw error
        this.surroundings.recover()
        if (size === 1)
          throw new OutOfMemoryError(
            `There is not enough memory for even one picture at a time (${this.surroundings.device.label}). Close other programs, use smaller pictures or a narrower network, or choose another device in Settings.`,
          )
        this.partSize = Math.ceil(size / 2)
      }
    }
  }
}
