import { enumerating, permuter, shuffling, type Family, type Tally } from '../../science/language/permutations.ts'
import { seeded } from '../../science/random.ts'
import { defineKernel } from '../kernel.ts'

export interface Batch {
  family: number
  /** Names its random stream. Null stands for all other orders, in turn. */
  index: number | null
  count: number
}

export default defineKernel(import.meta.url, ({ families, seed }: { families: Family[]; seed: number }) => {
  // A family's batches come together, so only the latest is kept in memory.
  let ready: { family: number; tally: ReturnType<typeof permuter> } | undefined
  return ({ family, index, count }: Batch): Tally[] => {
    if (ready?.family !== family) ready = { family, tally: permuter(families[family]) }
    return ready.tally(count, index === null ? enumerating : shuffling(seeded(seed, index)))
  }
})
