// The metrics of each grammar: as the original's analysis.csv, and as the window shows them.
import { isBaselineOf, typeLabels } from '../../model/grammar-sets.ts'
import { percent, scoreOfSet, type SetScore } from '../../model/grammars.ts'
import { table, type Table } from '../../model/results.ts'
import { shapeOf, totalBits, type GrammarShape } from '../../science/grammar/metrics.ts'
import type { Case } from './cases.ts'
import { whose } from './contents.ts'
import type { Judged } from './judging.ts'

export interface Scored extends Pick<Case, 'name' | 'type' | 'isMade' | 'files'>, Judged, GrammarShape {
  induction: SetScore
  /** The induction set's, where there is no other. */
  evaluation: SetScore
  isHeldOut: boolean
  totalBits: number
}

export function scored({ name, type, isMade, files }: Case, { grammar, overgeneration }: Judged): Scored {
  const isHeldOut = grammar.evaluation.length > 0
  return {
    ...{ name, type, isMade, files, grammar, overgeneration, isHeldOut },
    ...shapeOf(grammar),
    induction: scoreOfSet(grammar.induction),
    evaluation: scoreOfSet(isHeldOut ? grammar.evaluation : grammar.induction),
    totalBits: totalBits(grammar, grammar.induction),
  }
}

/** Without the baselines, whether made here or read from files. Baseline files that came alone count as languages. */
export function languagesAmong(all: readonly Scored[]): Scored[] {
  const given = all.filter(({ isMade }) => !isMade)
  const emergent = given.filter(({ type }) => type === 'emergent')
  return emergent.length > 0 ? emergent : given
}

/** Each language, followed by its baselines. A baseline file that belongs to none stands alone. */
export function withBaselines(all: readonly Scored[]): Scored[][] {
  const groups = languagesAmong(all).map((language) => [
    language,
    ...all.filter((one) =>
      one.isMade ? one.name === language.name : language.type === 'emergent' && isBaselineOf(one.name, language.name),
    ),
  ])
  const placed = new Set(groups.flat())
  return [...groups, ...all.filter((one) => !placed.has(one)).map((one) => [one])]
}

export function findingOf({ grammar, preterminals, evaluation, isHeldOut, overgeneration }: Scored): string {
  const classes = `${preterminals} word class${preterminals === 1 ? '' : 'es'}`
  const messages = isHeldOut ? 'the evaluation messages' : 'the messages'
  const cost = evaluation.coverage > 0 ? `, at ${evaluation.bits.toFixed(1)} bits per message` : ''
  const accepts = overgeneration === null ? '' : `, and accepts ${percent(overgeneration)} of random strings`
  return `The grammar has ${grammar.description} and ${classes}. It covers ${percent(evaluation.coverage)} of ${messages}${cost}${accepts}.`
}

export function scoreTables(all: readonly Scored[]): Table[] {
  const named = ({ name, type }: Scored): Record<keyof typeof whose, string> => ({ name, type: typeLabels[type] })
  return [
    table(
      {
        name: 'fit',
        title: 'How well each grammar fits',
        note:
          'Coverage is the share of evaluation messages that it can produce. Bits per message is what a covered one ' +
          'costs to describe: fewer means more predictable. Overgeneration is the share of random strings that it ' +
          'accepts. A language with structure has a small grammar, high coverage and low overgeneration together.',
      },
      {
        ...whose,
        grammar_bits: 'Grammar (bits)',
        eval_bits: 'Bits per message',
        eval_coverage: 'Coverage (%)',
        overgeneration: 'Overgeneration (%)',
      },
      all.map((one) => ({
        ...named(one),
        grammar_bits: Math.round(one.grammarBits),
        eval_bits: one.evaluation.bits,
        eval_coverage: one.evaluation.coverage,
        overgeneration: one.overgeneration,
      })),
    ),
    table(
      {
        name: 'induction_fit',
        title: 'The same on the induction set',
        note:
          'The total description length is the grammar’s bits plus those of all these messages. Far fewer bits per ' +
          'message here than above, or a far higher coverage, means that the messages were learned by heart.',
      },
      {
        ...whose,
        messages: 'Messages',
        induct_bits: 'Bits per message',
        induct_coverage: 'Coverage (%)',
        total_bits: 'Total (bits)',
      },
      all.map((one) => ({
        ...named(one),
        messages: one.induction.messages,
        induct_bits: one.induction.bits,
        induct_coverage: one.induction.coverage,
        total_bits: Math.round(one.totalBits),
      })),
    ),
    table(
      {
        name: 'structure',
        title: 'What each grammar is made of',
        note:
          'Terminals are the symbols, and word classes (pre-terminals) the sets of them that are interchangeable: ' +
          'one class for all, or one for each, means that none were found. A group is a sequence of word classes, a ' +
          'nominal is a phrase that gives one, and a recursive rule holds its own left side.',
      },
      {
        ...whose,
        rules: 'Rules',
        terminals: 'Terminals',
        preterminals: 'Word classes',
        recursive: 'Recursive rules',
        nominals: 'Nominals',
        groups: 'Groups',
      },
      all.map((one) => {
        const { terminals, preterminals, recursive, nominals, groups } = one
        return { ...named(one), rules: one.grammar.rules.length, terminals, preterminals, recursive, nominals, groups }
      }),
    ),
  ]
}

/** The original takes a base-2 logarithm to base 2 a second time, and old scripts expect that. */
const originalLikelihood = ({ bits }: SetScore): number => 0 - bits / Math.LN2

export function analysisTable(all: readonly Scored[], parser: string | null, samples: number): Table {
  const rows = all.map((one) => ({
    name: one.name,
    parser,
    type: one.type,
    // Empty, so that the same seed gives the same table. The run records its own date.
    'date+timestamp': null,
    induct_fp: one.files.induction,
    eval_fp: one.files.evaluation,
    full_fp: one.files.full,
    log2prior: one.grammarBits,
    terminals: one.terminals,
    preterminals: one.preterminals,
    recursive: one.recursive,
    'avg terminals/preterminal': one.terminalsPerPreterminal,
    'avg preterminals/terminal': one.preterminalsPerTerminal,
    induct_average_log2likelihood: originalLikelihood(one.induction),
    eval_average_log2likelihood: originalLikelihood(one.evaluation),
    induct_coverage: one.induction.coverage,
    eval_coverage: one.evaluation.coverage,
    overgeneration_coverage: one.overgeneration,
    overgeneration_coverage_N: samples,
    'number of nominals': one.nominals,
    'number of pre-terminal groups': one.groups,
    'average number of pre-terminal groups generated by nominal': one.groupsPerNominal,
    induct_bits_per_message: one.induction.bits,
    eval_bits_per_message: one.evaluation.bits,
  }))
  const note =
    'The original’s columns, for scripts that read them. Its log2likelihood is −1.4427 times the true bits per ' +
    'message, which are added at the end.'
  const columns = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, key]))
  return table({ name: 'analysis', title: 'analysis.csv', note, folded: true }, columns, rows)
}

export function uncoveredTable(all: readonly Scored[]): Table {
  return table(
    { name: 'uncovered', title: 'Messages that are not covered', folded: true },
    { ...whose, set: 'Set', message: 'Message', count: 'Times' },
    all.flatMap(({ name, type, grammar }) =>
      (['induction', 'evaluation'] as const).flatMap((set) =>
        grammar[set].flatMap(({ text, count, bits }) =>
          bits === null ? { name, type, set, message: text, count } : [],
        ),
      ),
    ),
  )
}
