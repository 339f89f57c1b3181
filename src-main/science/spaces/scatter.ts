// How the points of refitted spaces scatter, and the confidence regions that follow from it.
import { tQuantile } from '../stats/distributions.ts'

export interface Scatter {
  /** Each item's mean position. */
  centres: Float64Array
  /** Item by item, a dims × dims covariance matrix around that mean. */
  covariances: Float64Array
  /** de Leeuw and Meulman's (1986) 1 − (sum of squares around the items' means) / (total sum of squares). */
  stability: number
  /** The same, with the squares between the items' means and their original positions. */
  crossValidity: number
}

/** The spaces are matched to `original`, which is centred. An item that a space lacks has NaN coordinates there. */
export function scatterOf(spaces: readonly Float64Array[], original: Float64Array, dims: number): Scatter {
  const centres = new Float64Array(original.length)
  const covariances = new Float64Array(original.length * dims)
  let [within, between, total] = [0, 0, 0]
  for (let row = 0; row < original.length; row += dims) {
    const present = spaces.filter((space) => !Number.isNaN(space[row]))
    for (let j = row; j < row + dims; j++) {
      for (const space of present) centres[j] += space[j] / present.length
      between += present.length * (centres[j] - original[j]) ** 2
    }
    for (const space of present) {
      for (let j = row; j < row + dims; j++) {
        const deviation = space[j] - centres[j]
        within += deviation ** 2
        total += space[j] ** 2
        for (let k = 0; k < dims; k++) {
          covariances[j * dims + k] += (deviation * (space[row + k] - centres[row + k])) / (present.length - 1)
        }
      }
    }
  }
  return { centres, covariances, stability: 1 - within / total, crossValidity: 1 - between / total }
}

/**
 * The radius of a confidence ellipse, in bootstrap standard errors. The usual χ² radius is too short with few raters:
 * the bootstrap shrinks variances by (n − 1)/n, and they are themselves estimates. So this is Hotelling's
 * T² = 2(n − 1)/(n − 2) · F(2, n − 2), whose quantile has a closed form, or Student's t on a line.
 */
export function confidenceRadius(level: number, raters: number, dims: number): number {
  const squared =
    dims === 1 ? tQuantile((1 + level) / 2, raters - 1) ** 2 : (raters - 1) * ((1 - level) ** (-2 / (raters - 2)) - 1)
  return Math.sqrt((squared * raters) / (raters - 1))
}
