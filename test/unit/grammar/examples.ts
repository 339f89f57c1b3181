import type { Examples } from '../../support/run.ts'

export const grammarExamples: Examples = {}
