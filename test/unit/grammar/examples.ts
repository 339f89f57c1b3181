import { grammarArtifact } from '../../../src-main/analyses/grammar/contents.ts'
import { readPcfg } from '../../../src-main/formats/messages/pcfg.ts'
import type { Examples } from '../../support/run.ts'
import { languageOf, smallPcfg, stored, structured } from './simulated.ts'

export const grammarExamples: Examples = {
  'import-language': () => ({ inputs: {}, options: { files: stored({ 'simulated.txt': '1 2 3\n2 2 1\n' }) } }),
  'import-grammar': () => ({ inputs: {}, options: { files: stored({ 'simulated.pcfg': smallPcfg }) } }),
  grammar: () => ({
    inputs: { language: languageOf(structured(6, 5)) },
    options: { baselines: ['structured', 'random'], restarts: 1, holdOut: 10, overgenerationSamples: 20 },
  }),
  'score-grammar': () => ({
    inputs: { grammar: grammarArtifact(readPcfg('simulated.pcfg', smallPcfg)), language: languageOf(['0 12 0', '1']) },
    options: {},
  }),
}
