import type { Raster } from '../science/inspection/blocks.ts'

/** A PNG of values from 0 to 255, which are rounded. */
export async function encodePng({ width, height, channels, data }: Raster<Float64Array>): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp')
  const raw = { width, height, channels: channels as 1 | 3 }
  return sharp(Uint8Array.from(data, Math.round), { raw }).png().toBuffer()
}

/** A stored picture as a PNG of at most `side` pixels each way. */
export async function asPng(picture: Uint8Array, side: number): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp')
  return sharp(picture).resize(side, side, { fit: 'inside', withoutEnlargement: true }).png().toBuffer()
}

/** For figures that Likeness drew itself, never for a user's SVG. */
export async function svgAsPng(
  svg: string,
  width: number,
): Promise<{ bytes: Uint8Array; width: number; height: number }> {
  const { default: sharp } = await import('sharp')
  const source = Buffer.from(svg)
  const drawn = await sharp(source, { unlimited: true }).metadata()
  const { data, info } = await sharp(source, { unlimited: true, density: (72 * width) / drawn.width })
    .flatten({ background: '#ffffff' })
    .png()
    .toBuffer({ resolveWithObject: true })
  return { bytes: data, width: info.width, height: info.height }
}
