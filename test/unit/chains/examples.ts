import type { Examples } from '../../support/run.ts'

export const chainsExamples: Examples = {}
