// From pictures to rows of features, for every analysis that needs them.
import { loadOriginal, type Augmentation } from '../../compute/augmentation/copies.ts'
import { darkenFaint } from '../../compute/augmentation/faint.ts'
import { cacheFolder, readRows, rowsPath, writeRows } from '../../compute/cache.ts'
import type { Pictures } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { Context } from '../analysis.ts'
import { augmentationOf, type AugmentationOptions } from './augmentation-options.ts'
import { describeCopies, type Wanted } from './describe-copies.ts'
import { featuresTitle, type ExtractionOptions } from './extraction-options.ts'
import { extractorFor, type Describer } from './extractor.ts'

export { augmentationOptions, augmentationWords, type AugmentationOptions } from './augmentation-options.ts'
export {
  extractionOptions,
  featuresTitle,
  featuresWords,
  featureWidth,
  secondsPerPicture,
  type ExtractionOptions,
} from './extraction-options.ts'

/** Raise it whenever the same options would give other features, so that cached ones are not used. */
const EDITION = 1

/** With `copies: 0` there is one row, of the untouched picture. */
export type Extraction = ExtractionOptions & ((AugmentationOptions & { copies: number; seed: number }) | { copies: 0 })

export interface Extracted {
  item: string
  /** Copy by copy. */
  rows: Float32Array
  width: number
}

/**
 * Yields each picture's rows, in order, and caches them as it goes. Asking for more copies later computes only the
 * further ones. `progress` runs from 0 to 1 over the rows that are not cached; a download is reported at 0.
 */
export async function* extract(
  { items, pictures }: Pick<Pictures, 'items' | 'pictures'>,
  options: Extraction,
  context: Pick<Context, 'parallel' | 'readFile' | 'warn'>,
  progress: Context['progress'] = () => {},
): AsyncGenerator<Extracted> {
  const varied = 'pipeline' in options && options.copies > 0 && options.pipeline !== 'none'
  const augmentation: Augmentation = varied ? augmentationOf(options) : { pipeline: 'none' }
  const [copies, seed] = varied ? [options.copies, options.seed] : [1, 0]
  const extractor = await extractorFor(options, (_, doing) => progress(0, doing), context.readFile)
  const paths = pictures.map((hash) => rowsPath([EDITION, extractor.identity, augmentation, seed, hash]))
  const held: number[] = []
  for (const path of paths) held.push(Math.min(copies, (await readRows(path, 0)).held))

  const wanted = (at: number, first: number): Wanted => ({
    first,
    count: copies - first,
    async load(side) {
      const file = { hash: pictures[at], bytes: await context.readFile(pictures[at]) }
      const original = await loadOriginal(file, side, augmentation)
      if (options.trained?.standardised) darkenFaint(original)
      return original
    },
  })
  const missing = held.flatMap((first, at) => (first < copies ? [wanted(at, first)] : []))
  const total = missing.reduce((sum, { count }) => sum + count, 0)
  const doing = `Describing the pictures (${featuresTitle(options)})`
  let done = 0
  const onCopies = (count: number): void => progress(Math.min(1, (done += count) / total), doing)

  let describer: Describer | undefined
  let stream: AsyncGenerator<Float32Array> | undefined
  try {
    for (const [at, item] of items.entries()) {
      const cached = await readRows(paths[at], held[at])
      // The cache may have been emptied meanwhile.
      const lost = cached.held < held[at]
      let { rows } = cached
      if (lost || held[at] < copies) {
        if (!describer) progress(0, doing)
        describer ??= await extractor.open()
        const { width } = describer
        rows = new Float32Array(copies * width)
        if (lost) {
          const again = describeCopies([{ ...wanted(at, 0), count: held[at] }], describer, seed, context, () => {})
          await fill(rows.subarray(0, held[at] * width), again)
        } else rows.set(cached.rows)
        stream ??= describeCopies(missing, describer, seed, context, onCopies)
        await fill(rows.subarray(held[at] * width), stream)
        if (!rows.every(Number.isFinite)) {
          throw new InputError(
            `${featuresTitle(options)} gave features for “${item}” that are not numbers. Check the model’s file.`,
          )
        }
        await writeRows(paths[at], rows, width).catch(() =>
          context.warn(`Features could not be kept in “${cacheFolder()}”, so another run will compute them again.`),
        )
      }
      const width = rows.length / copies
      yield { item, width, rows: varied ? rows : repeated(rows, Math.max(1, options.copies)) }
    }
    progress(1, doing)
  } finally {
    if (describer && 'close' in describer) describer.close()
    await stream?.return(undefined)
  }
}

async function fill(rows: Float32Array, stream: AsyncGenerator<Float32Array>): Promise<void> {
  for (let at = 0; at < rows.length;) {
    const part: Float32Array = (await stream.next()).value
    rows.set(part, at)
    at += part.length
  }
}

function repeated(row: Float32Array, times: number): Float32Array {
  const rows = new Float32Array(times * row.length)
  for (let i = 0; i < times; i++) rows.set(row, i * row.length)
  return rows
}
