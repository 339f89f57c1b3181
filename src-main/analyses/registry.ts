import { InputError } from '../model/errors.ts'
import type { Analysis } from './analysis.ts'
import { trainingAnalyses } from './training/index.ts'
import { chainsAnalyses } from './chains/index.ts'
import { languagesAnalyses } from './languages/index.ts'
import { grammarAnalyses } from './grammar/index.ts'
import { gameAnalyses } from './game/index.ts'
import { collect } from './collecting/collect.ts'
import { featuresAnalyses } from './features/index.ts'
import { importingAnalyses } from './importing/index.ts'
import { inspectionAnalyses } from './inspection/index.ts'
import { mappingAnalyses } from './mapping/index.ts'
import { picturesAnalyses } from './pictures/index.ts'
import { ratingsAnalyses } from './ratings/index.ts'
import { sample } from './sample/sample.ts'
import { spacesAnalyses } from './spaces/index.ts'
import { compareSweep } from './sweeps/compare-sweep.ts'

const declared: Analysis[] = [
  ...importingAnalyses,
  sample,
  collect,
  ...ratingsAnalyses,
  ...featuresAnalyses,
  ...spacesAnalyses,
  ...inspectionAnalyses,
  ...picturesAnalyses,
  ...mappingAnalyses,
  ...trainingAnalyses,
  ...chainsAnalyses,
  ...languagesAnalyses,
  ...grammarAnalyses,
  ...gameAnalyses,
]

export const analyses: Analysis[] = [...declared, compareSweep(declared)]

export function analysisNamed(name: string): Analysis {
  const analysis = analyses.find(({ info }) => info.name === name)
  if (!analysis) throw new InputError(`This version of Likeness has no analysis called “${name}”.`)
  return analysis
}
