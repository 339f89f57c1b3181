import type { Analysis } from '../analysis.ts'
import { chains } from './chains.ts'
import { colourMap } from './colour-map.ts'
import { compositionality } from './compositionality.ts'
import { featureDistances, spaceDistances } from './distances.ts'
import { importChains } from './import-chains.ts'
import { screenedMeans } from './screened-means.ts'
import { selectChains, takeLanguage } from './selections.ts'
import { structure } from './structure.ts'
import { triangleGeometry } from './triangle-geometry.ts'
import { wordRegions } from './word-regions.ts'

export const languagesAnalyses: Analysis[] = [
  importChains,
  chains,
  structure,
  compositionality,
  colourMap,
  wordRegions,
  takeLanguage,
  selectChains,
  triangleGeometry,
  spaceDistances,
  featureDistances,
  screenedMeans,
]
