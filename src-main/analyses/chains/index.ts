import type { Analysis } from '../analysis.ts'
import { collectChains } from './collect-chains.ts'

export const chainsAnalyses: Analysis[] = [collectChains]
