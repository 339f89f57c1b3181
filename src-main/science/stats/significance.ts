// Classical tests, all two-sided. What cannot be computed is NaN.
import { pearson } from './correlation.ts'
import { mean, standardDeviation } from './describe.ts'
import { chiSquareCdf, tCdf, tQuantile } from './distributions.ts'

export interface TTest {
  estimate: number
  /** The 95% confidence interval of the estimate. */
  low: number
  high: number
  t: number
  df: number
  p: number
}

const NORMAL_975 = 1.959963984540054

/** Exact to about 10⁻¹⁶, so anything smaller comes out as 0. */
export function chiSquareP(statistic: number, df: number): number {
  return 1 - chiSquareCdf(statistic, df)
}

function tP(t: number, df: number): number {
  return Math.abs(t) === Infinity ? 0 : 2 * tCdf(-Math.abs(t), df)
}

/** Tests Pearson's r against 0; the interval comes from Fisher's z. */
export function pearsonTest(x: Float64Array, y: Float64Array): TTest {
  const df = x.length > 2 ? x.length - 2 : NaN
  const r = df > 0 ? pearson(x, y) : NaN
  const t = r * Math.sqrt(df / (1 - r * r))
  const margin = df > 1 ? NORMAL_975 / Math.sqrt(df - 1) : NaN
  return {
    estimate: r,
    low: Math.tanh(Math.atanh(r) - margin),
    high: Math.tanh(Math.atanh(r) + margin),
    t,
    df,
    p: tP(t, df),
  }
}

/** Tests the mean of x − y against 0. */
export function pairedTTest(x: Float64Array, y: Float64Array): TTest {
  const differences = x.map((value, i) => value - y[i])
  const estimate = mean(differences)
  const df = x.length > 1 ? x.length - 1 : NaN
  const spread = standardDeviation(differences)
  // Differences that are constant but for rounding would give an enormous t that means nothing.
  const error = spread > 1e-12 * Math.abs(estimate) ? spread / Math.sqrt(x.length) : NaN
  const margin = tQuantile(0.975, df) * error
  return {
    estimate,
    low: estimate - margin,
    high: estimate + margin,
    t: estimate / error,
    df,
    p: tP(estimate / error, df),
  }
}

/** Holm's (1979) correction for a family of tests. Tests without a p-value do not count. */
export function holm(pValues: readonly number[]): number[] {
  const order = [...pValues.keys()].filter((i) => !Number.isNaN(pValues[i])).sort((a, b) => pValues[a] - pValues[b])
  const corrected = [...pValues]
  let floor = 0
  order.forEach((i, rank) => (corrected[i] = floor = Math.min(1, Math.max(floor, (order.length - rank) * pValues[i]))))
  return corrected
}
