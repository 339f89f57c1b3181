// The four geometric features of a triangle, and their 15 combinations (Carr et al., 2017). Corner 1 has the spot.
import { midRanks } from '../stats/correlation.ts'
import { extent } from '../stats/describe.ts'
import { overPairs } from './strings.ts'

export type Triangle = readonly number[]

const featureNames = ['location', 'orientation', 'shape', 'size']
const combinations = '1 2 3 4 12 13 14 23 24 34 123 124 134 234 1234'
  .split(' ')
  .map((digits) => [...digits].map((digit) => Number(digit) - 1))

/** Type 1 comes first. */
export const geometricTypes = combinations.map((features) => features.map((k) => featureNames[k]).join('+'))

/** Three times the centroid: whole numbers for whole corners, so that equal distances come out equal. */
function cornerSums([x1, y1, x2, y2, x3, y3]: Triangle): [number, number] {
  return [x1 + x2 + x3, y1 + y2 + y3]
}

export function centroid(triangle: Triangle): [number, number] {
  const [x, y] = cornerSums(triangle)
  return [x / 3, y / 3]
}

function sides([x1, y1, x2, y2, x3, y3]: Triangle): number[] {
  return [Math.hypot(x2 - x3, y2 - y3), Math.hypot(x1 - x3, y1 - y3), Math.hypot(x1 - x2, y1 - y2)]
}

/** The direction from the centroid to the spot, in radians clockwise from straight up. */
export function orientation(triangle: Triangle): number {
  const [x, y] = cornerSums(triangle)
  return Math.atan2(3 * triangle[0] - x, y - 3 * triangle[1])
}

/** 12√3 · area / perimeter²: 1 for an equilateral triangle, 0 for a line. */
export function equilateralness(triangle: Triangle): number {
  const [x1, y1, x2, y2, x3, y3] = triangle
  const area = Math.abs((x2 - x1) * (y3 - y1) - (x3 - x1) * (y2 - y1)) / 2
  return area && (12 * Math.sqrt(3) * area) / sides(triangle).reduce((a, b) => a + b) ** 2
}

/** √Σ|corner − centroid|², in pixels. */
export function centroidSize(triangle: Triangle): number {
  const sums = cornerSums(triangle)
  return Math.sqrt(triangle.reduce((total, value, k) => total + (3 * value - sums[k % 2]) ** 2, 0)) / 3
}

/** Returns the distances of any type from 1 to 15: the sum of its features' ranks, over the largest such sum. */
export function geometricDistances(triangles: readonly Triangle[]): (type: number) => Float64Array {
  const gap = (a: number, b: number): number => Math.abs(a - b)
  const ranks = [
    overPairs(triangles.map(cornerSums), (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2),
    overPairs(triangles.map(orientation), (a, b) => Math.min(gap(a, b), 2 * Math.PI - gap(a, b))),
    overPairs(triangles.map(equilateralness), gap),
    overPairs(triangles.map(centroidSize), gap),
  ].map(midRanks)
  const made: Float64Array[] = []
  const make = (type: number): Float64Array => {
    const sums = ranks[0].map((_, pair) => combinations[type - 1].reduce((total, k) => total + ranks[k][pair], 0))
    const largest = extent(sums)[1]
    return sums.map((value) => value / largest)
  }
  return (type) => (made[type] ??= make(type))
}
