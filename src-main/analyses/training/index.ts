import type { Analysis } from '../analysis.ts'
import { exportNetwork } from './export-network.ts'
import { importNetwork } from './import-network.ts'
import { networkFeatures } from './network-features.ts'
import { reconstruct } from './reconstruct.ts'
import { repeatWinner } from './repeat-winner.ts'
import { train } from './train.ts'

export const trainingAnalyses: Analysis[] = [
  train,
  networkFeatures,
  reconstruct,
  repeatWinner,
  exportNetwork,
  importNetwork,
]
