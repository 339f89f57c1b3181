import { defineAnalysis } from '../analysis.ts'
import { bracketCases } from './bracketing.ts'
import { casesOf, labelOf } from './cases.ts'
import { citations } from './citations.ts'
import { contentTables } from './contents.ts'
import { comparisonFigures, lossFigure, restartFigures } from './figures.ts'
import { judge } from './judging.ts'
import { labelCases } from './labelling.ts'
import { methodsOf } from './methods.ts'
import { grammarOptions } from './options.ts'
import { inductionTables, scorecardOf, summaryOf, unusableWarning } from './report.ts'
import { analysisTable, scored, scoreTables, uncoveredTable } from './scores.ts'

export const grammar = defineAnalysis({
  name: 'grammar',
  title: 'Find a grammar',
  purpose: 'Which rules and word classes describe a language’s messages, and does it have more structure than chance?',
  stage: 'Languages',
  wizard: 'grammar',
  resumable: true,
  inputs: {
    language: {
      kind: 'language',
      label: 'Induction set',
      help: 'The messages to learn from. Several languages, or a folder of them, run as one batch.',
      many: true,
    },
    eval: {
      kind: 'language',
      label: 'Evaluation set',
      help: 'Other messages of the language, to test the grammar on.',
      many: true,
      optional: true,
    },
    full: {
      kind: 'language',
      label: 'Full set',
      help: 'Every message produced, with repeats. GloVe and the shuffled and random baselines start from it.',
      many: true,
      optional: true,
    },
  },
  options: grammarOptions,
  outputs: ['grammar', 'scorecard'],
  citations: Object.values(citations),
  runName: ({ parser }) => `Grammar (${parser.toUpperCase()})`,
  methods: methodsOf,
  async run(inputs, options, context) {
    const cases = casesOf({ ...inputs, eval: inputs.eval ?? [], full: inputs.full ?? [] }, options, context.warn)
    const unusable = unusableWarning(cases, options.parser)
    if (unusable) context.warn(unusable)

    const share = options.parser === 'diora' ? 0.9 : 0.3 / (1 + options.restarts)
    const brackets = await bracketCases(cases, options, context, (fraction) =>
      context.progress(share * fraction, options.parser === 'diora' ? 'Training DIORA' : 'Finding brackets'),
    )
    const spans = brackets.map((one) => one.spans)
    const labelled = await labelCases(cases, spans, options, context, (fraction) =>
      context.progress(share + (1 - share) * fraction, 'Labelling'),
    )

    const all = cases.map((one, index) => scored(one, labelled[index]))
    cases.forEach((one, index) => {
      const output = index === 0 ? 'grammar' : `grammar-${index + 1}`
      context.emit(output, labelOf(one), all[index].grammar)
      if (one.truth)
        context.emit(`${output}-true`, `${labelOf(one)}, true rules`, judge(one.truth, one, options).grammar)
    })
    context.emit('scorecard', 'Scores', scorecardOf(all, options))
    return {
      summary: summaryOf(all, labelled),
      methods: methodsOf(
        options,
        brackets.flatMap(({ losses }) => losses.map(({ length }) => length)),
      ),
      figures: [
        ...comparisonFigures(all),
        ...restartFigures(cases, labelled),
        ...brackets.flatMap(({ losses }, at) => (losses.length > 0 ? lossFigure(labelOf(cases[at]), at, losses) : [])),
      ],
      tables: [
        ...scoreTables(all),
        analysisTable(all, options.parser, options.overgenerationSamples),
        ...contentTables(all, options.seed),
        uncoveredTable(all),
        ...inductionTables(cases, brackets, labelled, options),
      ],
    }
  },
})
