// What a grammar induction shows, beyond the scores that any grammar has.
import type { Scorecard } from '../../model/artifacts.ts'
import { percent } from '../../model/grammars.ts'
import { table, type Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { bracketed, spansAsText } from '../../science/grammar/corpus.ts'
import { mean, sum } from '../../science/stats/describe.ts'
import type { Bracketed } from './diora.ts'
import { fewestSymbols, unusableIn, type Case } from './cases.ts'
import { whose } from './contents.ts'
import type { Labelled } from './labelling.ts'
import type { GrammarOptions } from './options.ts'
import { findingOf, languagesAmong, type Scored } from './scores.ts'

export function unusableWarning(cases: readonly Case[], parser: GrammarOptions['parser']): string | null {
  const languages = cases.filter(({ isMade }) => !isMade)
  const counts = languages.map((one) => ({ ...unusableIn(one, parser), all: one.induction.length }))
  const [short, uniform, all] = (['short', 'uniform', 'all'] as const).map((key) =>
    sum(counts.map((count) => count[key])),
  )
  const reasons = [
    short > 0 && `${counted(short, 'was', 'were')} too short to use (fewer than ${fewestSymbols[parser]} symbols)`,
    uniform > 0 &&
      `${counted(uniform, 'was', 'were')} not used because ${uniform > 1 ? 'they repeat' : 'it repeats'} a single symbol`,
  ].filter(Boolean)
  if (reasons.length === 0) return null
  return `Of ${counted(all, 'induction message')}, ${reasons.join(', and ')}. Coverage still counts every message.`
}

export function summaryOf(all: readonly Scored[], labelled: readonly Labelled[]): string {
  const languages = languagesAmong(all)
  if (languages.length > 1) {
    const coverages = languages.map(({ evaluation }) => evaluation.coverage)
    const [lowest, highest] = [Math.min(...coverages), Math.max(...coverages)].map(percent)
    const baselines = all.length > languages.length ? ` and ${counted(all.length - languages.length, 'baseline')}` : ''
    const range = lowest === highest ? lowest : `${lowest} to ${highest}`
    return `Found grammars for ${counted(languages.length, 'language')}${baselines}. The languages’ grammars cover ${range} of their evaluation messages.`
  }
  const [{ overgeneration, isHeldOut }] = languages
  const totals = labelled[all.indexOf(languages[0])].attempts.map(({ totalBits }) => totalBits)
  const spread = 100 * (Math.max(...totals) / Math.min(...totals) - 1)
  return [
    findingOf(languages[0]),
    (overgeneration ?? 0) >= 90 && 'Since it accepts almost anything, its coverage is no evidence of structure.',
    !isHeldOut && 'It was judged on the messages that it learned from.',
    totals.length > 1 &&
      (spread < 1e-6
        ? `All ${totals.length} searches gave the same description length.`
        : `The description lengths of ${totals.length} searches differ by ${spread < 0.1 ? 'under 0.1' : `up to ${spread.toFixed(1)}`}%.`),
  ]
    .filter(Boolean)
    .join(' ')
}

export function inductionTables(
  cases: readonly Case[],
  brackets: readonly Bracketed[],
  labelled: readonly Labelled[],
  { parser, restarts }: GrammarOptions,
): Table[] {
  const rowsOf = <Row>(rows: (one: Case, index: number) => Row[]): (Row & Pick<Case, 'name' | 'type'>)[] =>
    cases.flatMap((one, index) => rows(one, index).map((row) => ({ name: one.name, type: one.type, ...row })))
  const messages = table(
    {
      name: 'messages',
      title: 'Messages used',
      note: 'No rules are learned from a message that is too short, or that repeats a single symbol.',
      folded: true,
    },
    {
      ...whose,
      induction: 'Induction',
      too_short: 'Too short',
      one_symbol: 'One symbol repeated',
      evaluation: 'Evaluation',
    },
    rowsOf((one) => {
      const { short, uniform } = unusableIn(one, parser)
      return [
        { induction: one.induction.length, too_short: short, one_symbol: uniform, evaluation: one.evaluation?.length },
      ]
    }),
  )
  const bracketings = table(
    {
      name: 'bracketings',
      title: 'Bracketings',
      note: 'What the parser found in each induction message. The span 0-2 covers the first two symbols.',
      folded: true,
    },
    { message: 'Message', brackets: 'Spans', tree: 'Bracketed', name: whose.name },
    rowsOf((one, index) =>
      (one.isMade ? [] : one.induction).map((symbols, at) => {
        const spans = brackets[index].spans[at]
        return { message: symbols.join(' '), brackets: spansAsText(spans), tree: bracketed(symbols, spans) }
      }),
    ),
  )
  const searches = table(
    { name: 'restarts', title: 'Restarts', note: 'The search with the lowest total is kept.', folded: true },
    {
      ...whose,
      restart: 'Restart',
      kept: 'Kept',
      total_bits: 'Total (bits)',
      grammar_bits: 'Grammar (bits)',
      bits_per_message: 'Bits per message',
      rules: 'Rules',
      eval_coverage: 'Coverage, evaluation (%)',
    },
    rowsOf((_, index) =>
      labelled[index].attempts.map((attempt) => ({
        restart: attempt.restart,
        kept: attempt.restart === labelled[index].kept,
        total_bits: attempt.totalBits,
        grammar_bits: attempt.grammarBits,
        bits_per_message: attempt.bitsPerMessage,
        rules: attempt.rules,
        eval_coverage: attempt.evaluationCoverage,
      })),
    ),
  )
  const epochs = table(
    { name: 'epochs', title: 'DIORA’s loss by epoch', folded: true },
    { ...whose, network: 'Network', epoch: 'Epoch', loss: 'Loss' },
    rowsOf((_, index) =>
      brackets[index].losses.flatMap((losses, network) =>
        losses.map((loss, at) => ({ network: network + 1, epoch: at + 1, loss })),
      ),
    ),
  )
  const made = table(
    { name: 'baseline_messages', title: 'The baselines’ messages', note: 'These are simulated.', folded: true },
    { ...whose, set: 'Set', message: 'Message' },
    rowsOf((one) =>
      (one.isMade ? (['induction', 'evaluation'] as const) : []).flatMap((set) =>
        (one[set] ?? []).map((symbols) => ({ set, message: symbols.join(' ') })),
      ),
    ),
  )
  return [
    messages,
    bracketings,
    ...(restarts > 0 ? [searches] : []),
    ...[epochs, made].filter(({ rows }) => rows.length > 0),
  ]
}

/** Means over the languages of a batch, without their baselines. */
export function scorecardOf(all: readonly Scored[], options: GrammarOptions): Scorecard {
  const languages = languagesAmong(all)
  const score = (key: string, label: string, of: (one: Scored) => number | null): Scorecard['scores'][number] => {
    const value = mean(languages.map((one) => of(one) ?? NaN))
    return { key, label, value: Number.isFinite(value) ? value : null }
  }
  return {
    kind: 'scorecard',
    options,
    scores: [
      score('total_bits', 'Total description length (bits)', (one) => one.totalBits),
      score('grammar_bits', 'Grammar (bits)', (one) => one.grammarBits),
      score('eval_bits', 'Bits per evaluation message', (one) => one.evaluation.bits),
      score('eval_coverage', 'Evaluation coverage (%)', (one) => one.evaluation.coverage),
      score('overgeneration', 'Overgeneration (%)', (one) => one.overgeneration),
    ],
    criterion: { key: 'total_bits', best: 'lowest' },
  }
}
