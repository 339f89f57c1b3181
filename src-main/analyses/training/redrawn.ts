import { encodePixels } from '../../compute/pixels.ts'
import type { Gallery } from '../../model/results.ts'
import type { Context } from '../analysis.ts'

export interface Redrawn {
  item: string
  /** Grey levels from 0 to 1. */
  input: Float32Array
  output: Float32Array
}

/** Splits a batch's pixels among its items. */
export function redrawnOf(items: string[], input: Float32Array, output: Float32Array): Redrawn[] {
  const of = (all: Float32Array, at: number): Float32Array =>
    all.subarray((at * all.length) / items.length, ((at + 1) * all.length) / items.length)
  return items.map((item, at) => ({ item, input: of(input, at), output: of(output, at) }))
}

export async function redrawnGallery(
  redrawn: Redrawn[],
  note: string,
  context: Pick<Context, 'storeFile'>,
): Promise<Gallery> {
  const stored = async (levels: Float32Array): Promise<string> => {
    const side = Math.sqrt(levels.length)
    const data = Uint8Array.from(levels, (level) => Math.round(255 * level))
    return context.storeFile(await encodePixels({ width: side, height: side, channels: 1, data }))
  }
  const pictures: Gallery['pictures'] = []
  for (const { item, input, output } of redrawn)
    pictures.push(
      { caption: item, hash: await stored(input) },
      { caption: `${item}, redrawn`, hash: await stored(output) },
    )
  return { type: 'gallery', name: 'reconstructions', title: 'Reconstructions', note, pictures, paired: true }
}
