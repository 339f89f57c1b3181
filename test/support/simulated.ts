// Small simulated data files.
import { seeded } from '../../src-main/science/random.ts'

export function simulatedPoints(count: number, dims: number, seed = 1) {
  const random = seeded(seed)
  return Array.from({ length: count }, () => Array.from({ length: dims }, () => random.normal()))
}

export const distance = (a: number[], b: number[]) => Math.hypot(...a.map((value, k) => value - b[k]))

/** A labelled matrix of distances, with noise in proportion to them. */
export function simulatedMatrix(items: string[], dims = 2, noise = 0) {
  const points = simulatedPoints(items.length, dims)
  const cell = (a: number, b: number) =>
    distance(points[a], points[b]) * (1 + noise * Math.sin(1 + a * b * 7.3 + a + b))
  const rows = items.map((item, a) => [item, ...items.map((_, b) => cell(a, b).toFixed(6))])
  return [['', ...items], ...rows].map((row) => row.join(',')).join('\n')
}

export const numbered = (count: number) => Array.from({ length: count }, (_, i) => `item ${i + 1}`)
export const animals = ['owl', 'cow', 'cat', 'dog', 'hen', 'fox', 'bee', 'ant']

export const simulatedScorecard = (options: Record<string, unknown>, validation: number | null, test = 0) => ({
  kind: 'scorecard',
  options,
  scores: [
    { key: 'test_mse', label: 'Test MSE', value: test },
    { key: 'validation_mse', label: 'Validation MSE', value: validation },
  ],
  criterion: { key: 'validation_mse', best: 'lowest' },
})
