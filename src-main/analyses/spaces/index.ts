import type { Analysis } from '../analysis.ts'
import { bootstrap } from './bootstrap.ts'
import { dimensions } from './dimensions.ts'
import { embedTriplets } from './embed-triplets.ts'
import { indscal } from './indscal.ts'
import { jackknife } from './jackknife.ts'
import { mantel } from './mantel.ts'
import { mds } from './mds.ts'
import { procrustes } from './procrustes.ts'

export const spacesAnalyses: Analysis[] = [
  mds,
  embedTriplets,
  dimensions,
  indscal,
  bootstrap,
  jackknife,
  procrustes,
  mantel,
]
