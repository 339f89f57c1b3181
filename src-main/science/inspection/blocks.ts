// Shrinks a picture by summarising square blocks of pixels.

/** Row by row, with a pixel's channels side by side: channel c of (x, y) is at (y · width + x) · channels + c. */
export interface Raster<Data = Uint8Array> {
  width: number
  height: number
  channels: number
  data: Data
}

export const aggregators = { min: 'Minimum', max: 'Maximum', mean: 'Mean', median: 'Median' } as const
export type Aggregator = keyof typeof aggregators

/** With those that only the pixel baseline offers. */
export const blockSummaries = {
  ...aggregators,
  std: 'Standard deviation',
  var: 'Variance',
  product: 'Product',
} as const
export type BlockSummary = keyof typeof blockSummaries

/** These are 0 for a block of one pixel. All others are that pixel. */
export const measuresSpread = (summary: BlockSummary): boolean => summary === 'std' || summary === 'var'

/** Sorting beats a histogram of 256 levels only on the smallest blocks. */
const MOST_TO_SORT = 16
/** A product below this level is black, so that squaring it cannot underflow. */
const FAINTEST = 1e-12

/** Each summarises the first `count` of `values` together with `padded` copies of `padding`. */
type Summary = (values: Uint8Array, count: number, padded: number, padding: number) => number

const histogram = new Uint32Array(256)

const summaries: Record<BlockSummary, Summary> = {
  min(values, count, padded, padding) {
    let least = padded ? padding : 255
    for (let i = 0; i < count; i++) if (values[i] < least) least = values[i]
    return least
  },
  max(values, count, padded, padding) {
    let most = padded ? padding : 0
    for (let i = 0; i < count; i++) if (values[i] > most) most = values[i]
    return most
  },
  mean(values, count, padded, padding) {
    let total = padded * padding
    for (let i = 0; i < count; i++) total += values[i]
    return total / (count + padded)
  },
  median(values, count, padded, padding) {
    const [lower, upper] = [Math.floor((count + padded - 1) / 2), Math.floor((count + padded) / 2)]
    if (!padded && count <= MOST_TO_SORT) {
      for (let i = 1; i < count; i++) {
        const value = values[i]
        let at = i
        for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1]
        values[at] = value
      }
      return (values[lower] + values[upper]) / 2
    }
    // Levels are counted from white downwards, since most stimuli lie on white.
    histogram.fill(0)[padding] = padded
    for (let i = 0; i < count; i++) histogram[values[i]]++
    let level = 255
    let seen = histogram[level]
    while (seen <= lower) seen += histogram[--level]
    const first = level
    while (seen <= upper) seen += histogram[--level]
    return (first + level) / 2
  },
  std: (...block) => Math.sqrt(summaries.var(...block)),
  var(values, count, padded, padding) {
    const mean = summaries.mean(values, count, padded, padding)
    let squares = padded * (padding - mean) ** 2
    for (let i = 0; i < count; i++) squares += (values[i] - mean) ** 2
    return squares / (count + padded)
  },
  // Of shares of white, since a product of levels would overflow from 12 × 12 pixels on.
  product(values, count, padded, padding) {
    let product = 255 * (padding / 255) ** padded
    for (let i = 0; i < count && product > FAINTEST; i++) product *= values[i] / 255
    return product > FAINTEST ? product : 0
  },
}

/**
 * Blocks start at the top left. Those that overhang the right or bottom edge are filled up with `padding` (a whole
 * number from 0 to 255), which takes part in the summary. Channels are summarised separately.
 */
export function reduceBlocks(
  picture: Raster,
  blockSize: number,
  aggregator: BlockSummary,
  padding = 255,
): Raster<Float64Array> {
  const { channels, data } = picture
  if (blockSize === 1 && !measuresSpread(aggregator)) return { ...picture, data: new Float64Array(data) }
  const width = Math.ceil(picture.width / blockSize)
  const height = Math.ceil(picture.height / blockSize)
  const reduced = new Float64Array(width * height * channels)
  const block = new Uint8Array(Math.min(blockSize, picture.width) * Math.min(blockSize, picture.height))
  const summarise = summaries[aggregator]
  for (let top = 0, at = 0; top < picture.height; top += blockSize) {
    const bottom = Math.min(top + blockSize, picture.height)
    for (let left = 0; left < picture.width; left += blockSize) {
      const span = Math.min(blockSize, picture.width - left) * channels
      for (let channel = 0; channel < channels; channel++) {
        let count = 0
        for (let y = top; y < bottom; y++) {
          const start = (y * picture.width + left) * channels
          for (let i = start + channel; i < start + span; i += channels) block[count++] = data[i]
        }
        reduced[at++] = summarise(block, count, blockSize * blockSize - count, padding)
      }
    }
  }
  return { width, height, channels, data: reduced }
}

/** Of the block sizes that shrink a picture to the same width and height, the smallest: it needs the least padding. */
export function distinctBlockSizes(width: number, height: number): number[] {
  const shrinks = (side: number, size: number): boolean => Math.ceil(side / size) < Math.ceil(side / (size - 1))
  return Array.from({ length: Math.max(width, height) }, (_, i) => i + 1).filter(
    (size) => shrinks(width, size) || shrinks(height, size),
  )
}
