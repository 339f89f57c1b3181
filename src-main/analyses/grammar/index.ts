import type { Analysis } from '../analysis.ts'

export const grammarAnalyses: Analysis[] = []
