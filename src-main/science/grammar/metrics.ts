// The measures of van der Wal, de Boer, Bruni and Hupkes (2020).
import type { Parser } from '../../model/grammar-parser.ts'
import { isLexical, scoreOfSet, type Pcfg, type ScoredMessage } from '../../model/grammars.ts'
import type { Random } from '../random.ts'
import { tally } from './corpus.ts'

export interface GrammarShape {
  /** The grammar description length (GDL). */
  grammarBits: number
  terminals: number
  preterminals: number
  /** Rules whose left side occurs in their own right side. */
  recursive: number
  terminalsPerPreterminal: number
  preterminalsPerTerminal: number
  /** Distinct right sides of two or more symbols, all of them pre-terminals. */
  groups: number
  /** The nonterminals that give such a group. */
  nominals: number
  groupsPerNominal: number
}

/** A ratio of nothing to nothing is NaN. */
export function shapeOf({ terminals: { length: terminals }, rules }: Pcfg): GrammarShape {
  const lexical = rules.filter(isLexical)
  const phrasal = rules.filter((rule) => !isLexical(rule))
  const preterminals = new Set(lexical.map(({ left }) => left))
  const used = new Set(phrasal.flatMap(({ right }) => right.filter((symbol) => symbol >= 0)))
  const size = phrasal.reduce((sum, { right }) => sum + right.length + 1, 2 + terminals)
  const grouping = phrasal.filter(({ right }) => right.length > 1 && right.every((one) => preterminals.has(one)))
  const nominals = new Set(grouping.map(({ left }) => left)).size
  return {
    grammarBits: Math.log2(used.size + 1) * size + terminals * Math.log2(terminals),
    terminals,
    preterminals: preterminals.size,
    recursive: phrasal.filter(({ left, right }) => right.includes(left)).length,
    terminalsPerPreterminal: lexical.length / preterminals.size,
    preterminalsPerTerminal: lexical.length / terminals,
    groups: new Set(grouping.map(({ right }) => right.join())).size,
    nominals,
    groupsPerNominal: grouping.length / nominals,
  }
}

export function scoreMessages(
  parser: Parser,
  messages: readonly (readonly string[])[],
  progress?: (fraction: number) => void,
): ScoredMessage[] {
  return tally(messages).map(({ text, symbols, count }, index, all) => {
    progress?.(index / all.length)
    return { text, count, bits: parser.bits(symbols) }
  })
}

/** Grammar and data together. A message that is not covered is charged the mean, so leaving it out gains nothing. */
export function totalBits(grammar: Pcfg, induction: readonly ScoredMessage[]): number {
  const { messages, bits } = scoreOfSet(induction)
  return shapeOf(grammar).grammarBits + messages * bits
}

/** The percentage covered among strings drawn uniformly from the grammar's terminals; NaN without any draws. */
export function overgeneration(
  parser: Parser,
  terminals: readonly string[],
  { length, samples }: { length: number; samples: number },
  random: Random,
): number {
  let covered = 0
  for (let sample = 0; sample < samples; sample++) {
    const symbols = Array.from({ length }, () => terminals[random.below(terminals.length)])
    if (parser.bits(symbols) !== null) covered++
  }
  return (100 * covered) / samples
}
