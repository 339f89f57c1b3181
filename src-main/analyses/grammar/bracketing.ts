// Finds the constituents of every case's induction messages.
import { cclSpans } from '../../science/grammar/ccl/parser.ts'
import { corpusOf, type Span } from '../../science/grammar/corpus.ts'
import type { Context } from '../analysis.ts'
import type { Case } from './cases.ts'
import type { GrammarOptions } from './options.ts'

export interface Bracketed {
  /** Per induction message; none for one that was too short. */
  spans: Span[][]
  /** DIORA's mean loss in each epoch. */
  losses: number[]
}

export async function bracketCases(
  cases: Case[],
  options: GrammarOptions,
  context: Context,
  progress: (fraction: number) => void,
): Promise<Bracketed[]> {
  const found: Bracketed[] = []
  for (const [index, one] of cases.entries()) {
    const part = `brackets-${index}`
    const saved = await context.checkpoints.load<Bracketed>(part)
    const within = (fraction: number): void => progress((index + fraction) / cases.length)
    found.push(saved ?? { spans: cclSpans(corpusOf(one.induction).messages, within), losses: [] })
  }
  return found
}
