// Copies are never stored: copy k of a picture follows from the picture, the settings, the seed and k.
import { seeded } from '../../science/random.ts'
import { cropPixels, decodePixels } from '../pixels.ts'
import { canvasOf, type Canvas } from './canvas.ts'
import { drawingCopier, type DrawingSettings } from './drawings.ts'
import { boxAround, inkOutline } from './ink.ts'
import { photographCopier, type PhotographSettings } from './photographs.ts'

export type Augmentation =
  | { pipeline: 'none' }
  | ({ pipeline: 'photographs' } & PhotographSettings)
  | ({ pipeline: 'line-drawings' } & DrawingSettings)

/** A decoded picture, ready to be copied on any thread. */
export interface Original {
  canvas: Canvas
  /** Copies are this many pixels square. */
  side: number
  augmentation: Augmentation
  /** Names its random numbers. */
  stream: number
}

/**
 * The random numbers go with the picture's `hash`, so its copies do not depend on which other pictures there are.
 * With `drawnAt`, a drawing is first brought to that many pixels a side, which is quicker for a large one.
 */
export async function loadOriginal(
  { bytes, hash }: { bytes: Uint8Array; hash: string },
  side: number,
  augmentation: Augmentation,
  drawnAt?: number,
): Promise<Original> {
  const about = { side, augmentation, stream: parseInt(hash.slice(0, 8), 16) }
  if (augmentation.pipeline !== 'line-drawings') {
    return { ...about, canvas: canvasOf(await decodePixels(bytes, { grey: false, width: side, height: side })) }
  }
  const whole = await decodePixels(bytes, { grey: true, width: drawnAt, height: drawnAt })
  return { ...about, canvas: canvasOf(await cropPixels(whole, boxAround(inkOutline(whole)), side)) }
}

/** The canvas that it returns is reused by the next call. */
export function copier({ canvas, side, augmentation, stream }: Original, seed: number): (copy: number) => Canvas {
  if (augmentation.pipeline === 'none') return () => canvas
  const draw =
    augmentation.pipeline === 'photographs'
      ? photographCopier(canvas, augmentation)
      : drawingCopier(canvas, side, augmentation)
  return (copy) => draw(seeded(seed, stream, copy))
}
