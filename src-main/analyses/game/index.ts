import type { Analysis } from '../analysis.ts'

export const gameAnalyses: Analysis[] = []
