import { seeded } from '../../science/random.ts'

const places = ['encoder', 'bottleneck', 'decoder1', 'decoder2'] as const
export type DropoutPlace = (typeof places)[number]

/** Factors of 0 and 2. Each row of the batch has its own stream, so it does not matter how the batch is split. */
export function dropoutMask(
  seed: number[],
  place: DropoutPlace,
  firstRow: number,
  rows: number,
  units: number,
): Float32Array {
  const mask = new Float32Array(rows * units)
  for (let row = 0; row < rows; row++) {
    const random = seeded(places.indexOf(place), ...seed, firstRow + row)
    for (let unit = 0; unit < units; unit++) mask[row * units + unit] = random.uniform() < 0.5 ? 0 : 2
  }
  return mask
}
