// What is in a grammar, as an artifact and as tables.
import type { LanguageType } from '../../model/grammar-sets.ts'
import { nameOfSymbol, rulesByLeft, wordClasses, type Grammar, type Pcfg } from '../../model/grammars.ts'
import { table, type Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { sampleMessages } from '../../science/grammar/sampling.ts'
import { seeded } from '../../science/random.ts'

export interface NamedGrammar {
  name: string
  type: LanguageType
  grammar: Grammar
}

/** The columns that say which grammar a row belongs to. */
export const whose = { name: 'Language', type: 'Type' }

export function grammarArtifact(
  { nonterminals, terminals, rules }: Pcfg,
  messages: Pick<Grammar, 'units' | 'induction' | 'evaluation'> = { units: 'symbols', induction: [], evaluation: [] },
): Grammar {
  const { units, induction, evaluation } = messages
  const description = counted(rules.length, 'rule')
  return { kind: 'grammar', description, nonterminals, terminals, rules, units, induction, evaluation }
}

export function samplesOf(grammar: Pcfg, seed: number): string[] {
  return sampleMessages(grammar, 30, seeded(seed)).map((symbols) => symbols.join(' '))
}

export function contentTables(grammars: readonly NamedGrammar[], seed: number): Table[] {
  const rowsOf = <Row>(rows: (grammar: Grammar) => Row[]): (Row & Omit<NamedGrammar, 'grammar'>)[] =>
    grammars.flatMap(({ name, type, grammar }) => rows(grammar).map((row) => ({ name, type, ...row })))
  return [
    table(
      {
        name: 'word_classes',
        title: 'Word classes',
        note: 'The symbols that the grammar treats as interchangeable, the most frequent first.',
        folded: true,
      },
      { ...whose, word_class: 'Class', size: 'Size', symbols: 'Symbols' },
      rowsOf((grammar) =>
        wordClasses(grammar).map(({ name, words }) => ({
          word_class: name,
          size: words.length,
          symbols: words.map(({ symbol }) => symbol).join(' '),
        })),
      ),
    ),
    table(
      { name: 'rules', title: 'Rules', note: 'The probabilities of each left side add up to 1.', folded: true },
      { ...whose, left: 'Left side', right: 'Right side', probability: 'Probability' },
      rowsOf((grammar) =>
        rulesByLeft(grammar)
          .flat()
          .map(({ left, right, probability }) => ({
            left: grammar.nonterminals[left],
            right: right
              .map((one) => (one < 0 ? `‘${nameOfSymbol(grammar, one)}’` : nameOfSymbol(grammar, one)))
              .join(' '),
            probability,
          })),
      ),
    ),
    table(
      { name: 'samples', title: 'Samples', note: 'Messages drawn with the grammar’s own probabilities.', folded: true },
      { ...whose, message: 'Message' },
      rowsOf((grammar) => samplesOf(grammar, seed).map((message) => ({ message }))),
    ),
  ]
}
