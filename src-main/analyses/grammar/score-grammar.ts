import { defineAnalysis } from '../analysis.ts'
import { caseOf } from './cases.ts'
import { citations } from './citations.ts'
import { judge } from './judging.ts'
import { scoringOptions } from './options.ts'
import { analysisTable, findingOf, scored, scoreTables, uncoveredTable } from './scores.ts'

export const scoreGrammar = defineAnalysis({
  name: 'score-grammar',
  title: 'Test a grammar on messages',
  purpose: 'How well does a grammar that you already have describe a language, such as a later generation’s?',
  stage: 'Languages',
  inputs: {
    grammar: { kind: 'grammar', label: 'Grammar', help: 'One that was found here, or read from a .pcfg file.' },
    language: { kind: 'language', label: 'Messages', help: 'They take the place of the induction set.' },
    eval: { kind: 'language', label: 'Evaluation set', help: 'Further messages, scored apart.', optional: true },
  },
  options: scoringOptions,
  outputs: ['grammar'],
  citations: [citations.procedure],
  methods: () => 'The grammar was scored by its most probable parses, with the metrics of van der Wal et al. (2020).',
  run({ grammar, language, eval: evaluation }, options, context) {
    // A grammar of syllables knows no letters.
    const units = options.units === 'auto' && grammar.induction.length > 0 ? grammar.units : options.units
    const one = caseOf({ language, evaluation }, { ...options, units })
    const result = scored(
      one,
      judge(grammar, one, options, (fraction) => context.progress(fraction, 'Parsing')),
    )
    context.emit('grammar', grammar.name, result.grammar)
    return {
      summary: findingOf(result),
      figures: [],
      tables: [
        ...scoreTables([result]),
        analysisTable([result], null, options.overgenerationSamples),
        uncoveredTable([result]),
      ],
    }
  },
})
