import type { Analysis } from '../analysis.ts'

export const chainsAnalyses: Analysis[] = []
