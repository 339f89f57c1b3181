// These packages are some 600 small files, half of the engine's start-up time, so each is loaded when first used.
// eslint-disable-next-line no-restricted-imports -- it only loads pure functions
import { createRequire } from 'node:module'

type Distribution = (value: number, df: number) => number

function onFirstUse(name: string): Distribution {
  let loaded: Distribution | undefined
  return (value, df) => (loaded ??= createRequire(import.meta.url)(name) as Distribution)(value, df)
}

export const chiSquareCdf = onFirstUse('@stdlib/stats-base-dists-chisquare-cdf')
export const tCdf = onFirstUse('@stdlib/stats-base-dists-t-cdf')
export const tQuantile = onFirstUse('@stdlib/stats-base-dists-t-quantile')
