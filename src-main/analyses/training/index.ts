import type { Analysis } from '../analysis.ts'

export const trainingAnalyses: Analysis[] = []
