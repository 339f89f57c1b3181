// Page's (1963) test for a trend across ordered conditions, by its normal approximation and without a tie correction.
import { midRanks } from '../stats/correlation.ts'
import { chiSquareP } from '../stats/significance.ts'

export interface PageTest {
  L: number
  z: number
  /** One-tailed. */
  p: number
}

/** 1 − Φ(z). Far out, Laplace's continued fraction keeps the digits that subtraction from 1 would lose. */
export function normalTail(z: number): number {
  if (z < 4) return z < 0 ? 1 - chiSquareP(z * z, 1) / 2 : chiSquareP(z * z, 1) / 2
  let fraction = z
  for (let k = 60; k > 0; k--) fraction = z + k / fraction
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / fraction
}

/** `chains` holds one equally long list of values per chain, generation by generation. */
export function pageTest(chains: readonly number[][], predicted: 'rise' | 'fall'): PageTest {
  const [m, n] = [chains.length, chains[0]?.length ?? 0]
  if (n < 3) return { L: NaN, z: NaN, p: NaN }
  let L = 0
  for (const values of chains) {
    // Values that differ only by rounding are tied.
    const ranks = midRanks(values.map((value) => Number(value.toPrecision(12))))
    ranks.forEach((rank, j) => (L += rank * (predicted === 'rise' ? j + 1 : n - j)))
  }
  const z = (12 * L - 3 * m * n * (n + 1) ** 2) / Math.sqrt(m * n ** 2 * (n ** 2 - 1) * (n + 1))
  return { L, z, p: normalTail(z) }
}
