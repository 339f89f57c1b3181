import type { Analysis } from '../analysis.ts'
import { baselineSpaces } from './baseline-spaces.ts'
import { correlateFeatures } from './correlate-features.ts'
import { correlateNetwork } from './correlate-network.ts'
import { correlatePixels } from './correlate-pixels.ts'
import { correlate } from './correlate.ts'
import { directions } from './directions.ts'
import { normalise } from './normalise.ts'
import { regions } from './regions.ts'

export const inspectionAnalyses: Analysis[] = [
  correlate,
  correlateFeatures,
  correlatePixels,
  correlateNetwork,
  regions,
  directions,
  baselineSpaces,
  normalise,
]
