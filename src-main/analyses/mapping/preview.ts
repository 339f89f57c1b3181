import { colourRaster, greyRaster } from '../../compute/augmentation/canvas.ts'
import { copier, loadOriginal, type Augmentation } from '../../compute/augmentation/copies.ts'
import { darkenFaint } from '../../compute/augmentation/faint.ts'
import { encodePixels } from '../../compute/pixels.ts'
import type { Pictures } from '../../model/artifacts.ts'
import { option, parseOptions, type Option } from '../../model/option.ts'
import type { TrialRunReplies } from '../../model/trial-run-api.ts'
import type { Context } from '../analysis.ts'
import { augmentationOf, augmentationOptions, type AugmentationOptions } from '../pictures/augmentation-options.ts'
import { settingsOf, trainingOptions, variationOptions, type TrainingOptions } from '../training/options.ts'

export interface PreviewRequest {
  pictures: Pictures
  /** Those that do not affect the copies are ignored. */
  options: Record<string, unknown>
  page: number
}

const [originals, copies] = [3, 3]

interface Look {
  varied: Augmentation
  seed: number
  side: number
  grey?: boolean
  standardised?: boolean
}

function parsed(relevant: Record<string, Option<unknown>>, options: Record<string, unknown>): unknown {
  return parseOptions(
    'The preview',
    relevant,
    Object.fromEntries(Object.keys(relevant).map((key) => [key, options[key]])),
  )
}

/** A network that is trained here sees small grey pictures, and only training has a `preset`. */
function lookOf(options: Record<string, unknown>): Look {
  if (!('preset' in options)) {
    const chosen = parsed({ ...augmentationOptions, seed: option.seed() }, options) as AugmentationOptions & Look
    return { varied: augmentationOf(chosen), seed: chosen.seed, side: 224 }
  }
  const { preset, imageSize, greyLevels, noiseProb, seed } = trainingOptions
  const relevant = { ...variationOptions, preset, imageSize, greyLevels, noiseProb, seed }
  const settings = settingsOf(parsed(relevant, options) as TrainingOptions)
  const varied = augmentationOf({ ...settings, saltAndPepper: settings.noiseProb, drawingNoise: settings.noiseProb })
  return { varied, seed: settings.seed, side: settings.imageSize, grey: true, standardised: settings.standardised }
}

/** A few originals with their first copies, for the grid beside the options. */
export async function previewCopies(
  { pictures: { items, pictures }, options, page }: PreviewRequest,
  { readFile }: Pick<Context, 'readFile'>,
): Promise<TrialRunReplies['copies/preview']> {
  const { varied, seed, side, grey, standardised } = lookOf(options)
  const count = Math.min(originals, items.length)
  const rowOf = async (row: number): Promise<TrialRunReplies['copies/preview'][number]> => {
    const at = (page + Math.floor((row * items.length) / count)) % items.length
    const file = { hash: pictures[at], bytes: await readFile(pictures[at]) }
    const draw = async (augmentation: Augmentation, length: number): Promise<Uint8Array[]> => {
      const original = await loadOriginal(file, side, augmentation)
      if (standardised) darkenFaint(original)
      const copy = copier(original, seed)
      return Promise.all(Array.from({ length }, (_, k) => encodePixels((grey ? greyRaster : colourRaster)(copy(k)))))
    }
    const drawn = [...(await draw({ pipeline: 'none' }, 1)), ...(await draw(varied, copies))]
    return {
      item: items[at],
      pictures: drawn.map((png) => `data:image/png;base64,${Buffer.from(png).toString('base64')}`),
    }
  }
  return Promise.all(Array.from({ length: count }, (_, row) => rowOf(row)))
}
