// The researcher's calls about studies; see api.ts.
import { z } from 'zod'
import { chainRequests, type ChainReplies } from './chain-api.ts'
import { id, ref } from './schemas.ts'
import {
  design,
  sessionKinds,
  type Catalogue,
  type Design,
  type Estimate,
  type Links,
  type Overview,
  type Stimulus,
} from './studies.ts'

const kind = z.enum(sessionKinds)
const seed = z
  .int()
  .min(0)
  .max(2 ** 32 - 1)

export const studyRequests = {
  ...chainRequests,
  'studies/catalogue': z.object({}),
  'studies/triangles': z.object({ count: z.int().min(1).max(5000), seed }),
  'studies/estimate': z.object({ design }),
  /** With `id`, changes that study or, once it has real participants, makes its next version. */
  'studies/save': z.object({ id: id.optional(), design }),
  'studies/get': z.object({ id }),
  'studies/set': z.object({ id, open: z.boolean().optional(), network: z.boolean().optional() }),
  'studies/delete': z.object({ id }),
  'studies/overview': z.object({ id, kind }),
  'studies/simulate': z.object({
    id,
    participants: z.int().min(1).max(1000),
    dims: z.int().min(1).max(10),
    noise: z.number().min(0).max(2),
    seed,
  }),
  /** For a chain experiment, see ChainRatings. */
  'studies/analyse': z.object({ id, kind, meanings: ref.optional(), mistakes: ref.optional() }),
  'sessions/link': z.object({ id }),
  'sessions/end': z.object({ id }),
  'sessions/leave-out': z.object({ id, reason: z.string().trim().min(1, 'must not be empty').max(500).nullable() }),
  'sessions/erase': z.object({ id }),
}

export interface StudyReplies extends ChainReplies {
  'studies/catalogue': Catalogue
  'studies/triangles': Stimulus[]
  'studies/estimate': Estimate
  'studies/save': { id: number }
  'studies/get': { design: Design; estimate: Estimate; links: Links }
  'studies/set': null
  'studies/delete': null
  'studies/overview': Overview
  'studies/simulate': null
  /** The run to look at first. */
  'studies/analyse': { show: number }
  /** Added to one of the study's links, it resumes this session. */
  'sessions/link': { ending: string }
  'sessions/end': null
  'sessions/leave-out': null
  'sessions/erase': null
}
