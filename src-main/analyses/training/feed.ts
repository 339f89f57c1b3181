// Turns rows into the pixels and targets of a batch. Each source keeps a bounded number of decoded pictures.
import { blankCanvas, greyRaster, type Canvas } from '../../compute/augmentation/canvas.ts'
import { copier } from '../../compute/augmentation/copies.ts'
import { darkenFaint } from '../../compute/augmentation/faint.ts'
import { saltAndPepper } from '../../compute/augmentation/tones.ts'
import type { Batch } from '../../compute/hybrid/network.ts'
import { inputOf } from '../../compute/networks/trained.ts'
import { InputError } from '../../model/errors.ts'
import { counted, named } from '../../model/words.ts'
import type { Targets } from '../../science/learning/examples.ts'
import type { Random } from '../../science/random.ts'
import { perSource, type PerSource, type Row } from '../../science/training/batches.ts'
import type { Settings } from './options.ts'
import type { Sources } from './sources.ts'

/** As a row's copy: the picture as it is. */
export const UNTOUCHED = -1

const BYTES_PER_SOURCE = 48e6
/** A copier holds three canvases of four bytes a pixel. */
const BYTES_PER_PIXEL = 12

type Copier = ReturnType<typeof copier>

export interface Fed {
  /** Those asked for, less any damaged pictures. */
  rows: Row[]
  /** Grey levels from 0 to 1, with the noise. */
  levels: Float32Array
  batch: Required<Omit<Batch, 'hasCoordinates' | 'clean'>> & Batch
}

/** Writes grey levels from 0 (black) to 1 (white). */
export function writeGrey(canvas: Canvas, to: Float32Array, row: number): void {
  const { data } = greyRaster(canvas)
  for (let i = 0, at = row * data.length; i < data.length; i++) to[at++] = data[i] / 255
}

export class Feed {
  /** Per source, the pictures that could not be decoded. */
  readonly damaged: PerSource<number[]>
  readonly #sources: Sources
  readonly #settings: Settings
  readonly #recent = perSource(() => new Map<number, Promise<Copier | null>>())
  readonly #noisy: Canvas

  constructor(sources: Sources, settings: Settings, damaged: PerSource<number[]>) {
    this.damaged = damaged
    this.#sources = sources
    this.#settings = settings
    this.#noisy = blankCanvas(settings.imageSize)
  }

  /** Every picture gets noise of its own, drawn from `noise.random`. */
  async batch(asked: Row[], targets: Targets | null, noise?: { share: number; random: Random }): Promise<Fed> {
    const copiers = await Promise.all(asked.map((row) => this.#copierOf(row)))
    const kept = [...asked.keys()].filter((at) => copiers[at])
    const [pixels, dims] = [this.#settings.imageSize ** 2, targets?.dims ?? 0]
    const levels = new Float32Array(kept.length * pixels)
    const clean = this.#settings.reconstructionWeight > 0 ? new Float32Array(levels.length) : undefined
    const coordinates = new Float32Array(kept.length * dims).fill(NaN)
    const labels = new Int32Array(kept.length)
    kept.forEach((at, row) => {
      const { source, picture, copy } = asked[at]
      const canvas = copiers[at]!(copy)
      if (clean) writeGrey(canvas, clean, row)
      this.#noisy.pixels.set(canvas.pixels)
      if (noise) saltAndPepper(this.#noisy, noise.share, noise.random)
      writeGrey(this.#noisy, levels, row)
      labels[row] = this.#sources[source]!.labels?.[picture] ?? -1
      if (targets && source === 'rated')
        coordinates.set(targets.points.subarray(picture * dims, (picture + 1) * dims), row * dims)
    })
    const input = inputOf(levels, this.#settings.imageSize, this.#settings.standardised)
    return { rows: kept.map((at) => asked[at]), levels, batch: { input, clean, coordinates, labels } }
  }

  #copierOf(row: Row): Promise<Copier | null> {
    const recent = this.#recent[row.source]
    const key = row.copy === UNTOUCHED ? -1 - row.picture : row.picture
    const found = recent.get(key) ?? this.#load(row)
    // A map keeps the order of insertion, so its first key is the one used longest ago.
    recent.delete(key)
    recent.set(key, found)
    if (recent.size * BYTES_PER_PIXEL * Math.max(64, this.#settings.imageSize) ** 2 > BYTES_PER_SOURCE)
      recent.delete(recent.keys().next().value!)
    return found
  }

  async #load({ source: key, picture, copy }: Row): Promise<Copier | null> {
    const [source, damaged] = [this.#sources[key]!, this.damaged[key]]
    const original = await source.load(picture, copy === UNTOUCHED)
    if (original && this.#settings.standardised) darkenFaint(original)
    if (original) return copier(original, this.#settings.seed)
    if (!damaged.includes(picture)) damaged.push(picture)
    if (damaged.length <= Math.max(1, source.pictures.length / 20)) return null
    const examples = damaged.map((one) => source.pictures[one])
    throw new InputError(
      `At least ${counted(damaged.length, 'picture')} in “${source.name}” are damaged, such as ${named(examples, 3)}. Replace or remove them, and train again.`,
    )
  }
}

/** Yields the batches from `first` on, making each while the one before it is being used. */
export async function* oneAhead(first: number, count: number, make: (at: number) => Promise<Fed>): AsyncGenerator<Fed> {
  let next = first < count ? make(first) : null
  for (let at = first + 1; next; at++) {
    const current = await next
    // After a turn of the event loop, so that the device has been handed the current batch by then.
    next = at < count ? new Promise(setImmediate).then(() => make(at)) : null
    next?.catch(() => {}) // it is thrown when its turn comes
    yield current
  }
}
