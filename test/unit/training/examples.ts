import type { Examples } from '../../support/run.ts'

export const trainingExamples: Examples = {}
