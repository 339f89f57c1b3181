import type { Analysis } from '../analysis.ts'

export const languagesAnalyses: Analysis[] = []
