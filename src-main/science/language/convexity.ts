// Whether words name compact, convex regions of a space, by the measures of the regions analysis.
import { permutationP, permuted } from '../inspection/baselines.ts'
import { sizesOf, violationsOf, type Violation } from '../inspection/regions.ts'
import { mean, standardDeviation } from '../stats/describe.ts'

export interface Shortfall {
  observed: number
  /** The mean with the same words dealt to the items at random. */
  chance: number
  /** How many standard deviations the observed value lies below chance. */
  z: number
  p: number
}

export interface Convexity {
  violations: Violation[]
  intruders: Shortfall
  size: Shortfall
}

function shortfall(observed: number, random: number[]): Shortfall {
  const [chance, spread] = [mean(random), standardDeviation(random)]
  if (!(spread > 1e-9)) return { observed, chance, z: NaN, p: NaN }
  const asLow = random.filter((value) => value <= observed + 1e-9).length
  return { observed, chance, z: (chance - observed) / spread, p: permutationP(asLow, random.length) }
}

/** `members` lists each word's items. Points are normalised. */
export function convexityOf(
  points: Float64Array[],
  members: number[][],
  permutations: number,
  seed: number,
): Convexity {
  // A word for one item has no size to speak of.
  const shared = members.filter(({ length }) => length > 1)
  const size = (places: Float64Array[]): number => mean(sizesOf(places, shared))
  const count = shared.length > 0 && members.length > 1 ? permutations : 0
  const random = Array.from({ length: count }, (_, index) => {
    const places = permuted(points, index, seed)
    return { intruders: violationsOf(places, members).length, size: size(places) }
  })
  const violations = violationsOf(points, members)
  return {
    violations,
    intruders: shortfall(
      violations.length,
      random.map(({ intruders }) => intruders),
    ),
    size: shortfall(
      size(points),
      random.map((one) => one.size),
    ),
  }
}
