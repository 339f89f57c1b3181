// Calls that try an analysis out without saving a run; see api.ts.
import { z } from 'zod'
import { readingChoices } from './reading.ts'
import { files, options, ref } from './schemas.ts'

const filledRecipe = z.object({
  recipe: z.string(),
  sources: z.record(z.string(), z.object({ files, reading: readingChoices, raters: z.int().optional() })),
  options,
})

export const trialRunRequests = {
  /** `page` moves on to other originals. */
  'copies/preview': z.object({ pictures: ref, options, page: z.int().nonnegative() }),
  'mapping/estimate': z.object({ images: ref, space: z.array(ref).min(1), options }),
  'training/estimate': z.object({ images: ref, options }),
  'recipes/estimate': filledRecipe,
}

export interface TrialRunReplies {
  /** Pictures are data addresses; the first of each item is untouched. */
  'copies/preview': { item: string; pictures: string[] }[]
  /** Rough, and as if nothing were cached. */
  'mapping/estimate': { seconds: number }
  /** On the processor, if no fold stops early. */
  'training/estimate': { seconds: number }
  /** Of the steps that learn from pictures; 0 without any. */
  'recipes/estimate': { seconds: number }
}
