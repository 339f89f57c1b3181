import { colourRaster } from '../../compute/augmentation/canvas.ts'
import { copier, loadOriginal, type Augmentation } from '../../compute/augmentation/copies.ts'
import { encodePixels } from '../../compute/pixels.ts'
import type { Pictures } from '../../model/artifacts.ts'
import { option, parseOptions } from '../../model/option.ts'
import type { TrialRunReplies } from '../../model/trial-run-api.ts'
import type { Context } from '../analysis.ts'
import { augmentationOf, augmentationOptions, type AugmentationOptions } from '../pictures/augmentation-options.ts'

export interface PreviewRequest {
  pictures: Pictures
  /** Those that do not affect the copies are ignored. */
  options: Record<string, unknown>
  page: number
}

const [originals, copies, side] = [3, 3, 224]
const relevant = { ...augmentationOptions, seed: option.seed() }

/** A few originals with their first copies, for the grid beside the options. */
export async function previewCopies(
  { pictures: { items, pictures }, options, page }: PreviewRequest,
  { readFile }: Pick<Context, 'readFile'>,
): Promise<TrialRunReplies['copies/preview']> {
  const given = Object.fromEntries(Object.keys(relevant).map((key) => [key, options[key]]))
  const parsed = parseOptions('The preview', relevant, given) as AugmentationOptions & { seed: number }
  // Training has one option for the noise of either pipeline.
  const { noiseProb: noise } = options
  const noisy = typeof noise === 'number' && noise >= 0 && noise <= 1 && { saltAndPepper: noise, drawingNoise: noise }
  const varied = augmentationOf({ ...parsed, ...noisy })
  const count = Math.min(originals, items.length)
  const rowOf = async (row: number): Promise<TrialRunReplies['copies/preview'][number]> => {
    const at = (page + Math.floor((row * items.length) / count)) % items.length
    const file = { hash: pictures[at], bytes: await readFile(pictures[at]) }
    const draw = async (augmentation: Augmentation, length: number): Promise<Uint8Array[]> => {
      const copy = copier(await loadOriginal(file, side, augmentation), parsed.seed)
      return Promise.all(Array.from({ length }, (_, k) => encodePixels(colourRaster(copy(k)))))
    }
    const drawn = [...(await draw({ pipeline: 'none' }, 1)), ...(await draw(varied, copies))]
    return {
      item: items[at],
      pictures: drawn.map((png) => `data:image/png;base64,${Buffer.from(png).toString('base64')}`),
    }
  }
  return Promise.all(Array.from({ length: count }, (_, row) => rowOf(row)))
}
