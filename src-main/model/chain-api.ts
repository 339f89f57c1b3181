// The researcher's calls about chain experiments, beyond those for every study; see study-api.ts.
import { z } from 'zod'
import type { Board, ChainCatalogue, Review } from './chain-experiments.ts'
import { id, ref } from './schemas.ts'
import { mostLetters } from './screens.ts'
import { sessionKinds } from './studies.ts'

const kind = z.enum(sessionKinds)
const reason = z.string().trim().min(1, 'must not be empty').max(500, 'may have at most 500 characters')
const word = z.string().max(10 * mostLetters, `may have at most ${mostLetters} letters`)

export const chainRequests = {
  'chains/catalogue': z.object({}),
  'chains/board': z.object({ id, kind }),
  'chains/review': z.object({ attempt: id }),
  'chains/pass': z.object({ attempt: id }),
  'chains/replace': z.object({ attempt: id, word, taught: word, reason }),
  'chains/rerun': z.object({ attempt: id, reason }),
  /** The next real participant joins this chain. */
  'chains/prefer': z.object({ id, chain: z.int().nonnegative() }),
  'chains/simulate': z.object({
    id,
    memory: z.number().min(0).max(1),
    noise: z.number().min(0).max(2),
    seed: z.int().min(0).max(0xffffffff),
  }),
  'chains/speak': z.object({ word }),
  /** Makes a slider study, from an experiment or from chains that a run has made. */
  'chains/rate': z.object({
    what: z.enum(['failures', 'static']),
    from: z.union([z.object({ id, kind }), ref]),
  }),
}

export interface ChainReplies {
  'chains/catalogue': ChainCatalogue
  'chains/board': Board
  'chains/review': Review
  'chains/pass': null
  'chains/replace': null
  'chains/rerun': null
  'chains/prefer': null
  'chains/simulate': null
  /** A WAV file in base 64. */
  'chains/speak': { sound: string }
  /** The new study. */
  'chains/rate': { id: number }
}
