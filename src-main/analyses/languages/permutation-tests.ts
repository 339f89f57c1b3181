// Collects the permutation tests of many languages, and runs them together.
import { centredValues, correlation, limitingMantelZ } from '../../science/language/association.ts'
import { factorial, sampledScore, type Family, type Tally } from '../../science/language/permutations.ts'
import { dot } from '../../science/linalg/vectors.ts'
import { sum } from '../../science/stats/describe.ts'
import type { Context } from '../analysis.ts'
import kernel, { type Batch } from './permutation-kernel.ts'

/** NaN where undefined. `z` and `p` are filled in by `run`. */
export interface Score {
  r: number
  zLimit: number
  z: number
  p: number
}

interface Planned extends Family {
  scores: Score[]
  /** All orders are gone through, if there are no more of them than permutations were asked for. */
  exhaustive: boolean
}

/** In multiplications. Less than this is done sooner than threads are started. */
const SMALL_WORK = 3e8

/** Moving a value costs about as much as a dozen multiplications. */
const costOf = ({ fixed, rows, size }: Family): number => fixed.length * (rows.length + 12) + 60 * size

export class PermutationTests {
  readonly #families = new Map<Float64Array, Planned>()

  /** Tests that are given the very same `fixed` array share their permutations. */
  add(over: Family['over'], size: number, fixed: Float64Array, values: Float64Array, exhaustive = false): Score {
    const family = this.#families.get(fixed) ?? {
      over,
      size,
      fixed: centredValues(fixed),
      rows: [],
      scores: [],
      exhaustive,
    }
    const row = centredValues(values)
    const varies = [row, family.fixed].every((list) => list.some((value) => value !== 0))
    const r = varies ? correlation(fixed, values) : NaN
    const zLimit = over === 'items' ? r * Math.sqrt(size - 1) : limitingMantelZ(family.fixed, row, size)
    const score = { r, zLimit, z: NaN, p: NaN }
    if (Number.isNaN(zLimit)) return score
    family.rows.push(row)
    family.scores.push(score)
    this.#families.set(fixed, family)
    return score
  }

  /** The observed order counts as one of the `permutations`. */
  async run(permutations: number, seed: number, context: Pick<Context, 'parallel' | 'progress'>): Promise<void> {
    const planned = [...this.#families.values()]
    const batches = planned.flatMap(({ size, exhaustive }, family): Batch[] => {
      if (exhaustive && factorial(size) <= permutations) return [{ family, index: null, count: factorial(size) - 1 }]
      // It depends on nothing else, so a language gets the same permutations alone as among others.
      const most = 8 * Math.max(4, Math.min(512, Math.floor(2e6 / size ** 2)))
      return Array.from({ length: Math.ceil((permutations - 1) / most) }, (_, index) => ({
        family,
        index,
        count: Math.min(most, permutations - 1 - index * most),
      }))
    })
    const costs = batches.map(({ family, count }) => count * costOf(planned[family]))
    const total = sum(costs)
    const shared = { seed, families: planned.map(({ over, size, fixed, rows }) => ({ over, size, fixed, rows })) }
    let done = 0
    const answers =
      total < SMALL_WORK
        ? await Promise.all(batches.map(kernel.prepare(shared)))
        : await context.parallel(kernel, shared, batches, (_, at) =>
            context.progress((done += costs[at]) / total, 'Shuffling'),
          )
    const tallies = planned.map((): Tally[][] => [])
    batches.forEach(({ family }, at) => tallies[family].push(answers[at]))
    planned.forEach(({ fixed, rows, scores }, family) =>
      scores.forEach((score, row) => {
        const own = tallies[family].map((batch) => batch[row])
        Object.assign(score, sampledScore(dot(fixed, rows[row]), own))
      }),
    )
  }
}
