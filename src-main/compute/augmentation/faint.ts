import { greyRaster } from './canvas.ts'
import type { Original } from './copies.ts'
import { remap } from './tones.ts'

/** From 0 (white) to 255 (black). */
const LEAST_INK = 150

/**
 * Thin lines turn pale when a drawing is made small, and noise or a change of brightness then wipes them out. This
 * darkens the picture, in place, until its ink is typically mid-grey or darker. White stays white.
 */
export function darkenFaint({ canvas }: Original): void {
  let [ink, squares] = [0, 0]
  for (const level of greyRaster(canvas).data) {
    ink += 255 - level
    squares += (255 - level) ** 2
  }
  // Each pixel counts as much as it is dark, so neither the blank paper nor one black dot decides.
  const gain = (LEAST_INK * ink) / squares
  if (gain > 1) remap(canvas, (level) => 255 - gain * (255 - level))
}
