import { normalisedPoints, type Selection } from '../../science/inspection/baselines.ts'
import { convexityOf, type Convexity } from '../../science/language/convexity.ts'
import { defineKernel } from '../kernel.ts'

interface Shared {
  space: Omit<Selection, 'kept'>
  permutations: number
  seed: number
}

export default defineKernel(
  import.meta.url,
  ({ space, permutations, seed }: Shared) =>
    ({ kept, members }: { kept: number[]; members: number[][] }): Convexity =>
      convexityOf(normalisedPoints({ ...space, kept }), members, permutations, seed),
)
