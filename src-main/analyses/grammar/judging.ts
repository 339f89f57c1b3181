// Holds a grammar against the messages of a case.
import { Parser } from '../../model/grammar-parser.ts'
import type { Grammar, Pcfg } from '../../model/grammars.ts'
import { overgeneration, scoreMessages } from '../../science/grammar/metrics.ts'
import { seeded } from '../../science/random.ts'
import type { Case } from './cases.ts'
import { grammarArtifact } from './contents.ts'
import { streams, type ScoringOptions } from './options.ts'

export type MessageSets = Pick<Case, 'units' | 'induction' | 'evaluation' | 'length'>

export interface Judged {
  grammar: Grammar
  /** In per cent; null without samples. */
  overgeneration: number | null
}

export function judge(
  pcfg: Pcfg,
  { units, induction, evaluation, length }: MessageSets,
  { overgenerationSamples: samples, seed }: ScoringOptions,
  progress?: (fraction: number) => void,
): Judged {
  const parser = new Parser(pcfg)
  const random = seeded(seed, streams.overgeneration)
  return {
    grammar: grammarArtifact(pcfg, {
      units,
      induction: scoreMessages(parser, induction, progress),
      evaluation: scoreMessages(parser, evaluation ?? []),
    }),
    overgeneration: samples > 0 ? overgeneration(parser, pcfg.terminals, { length, samples }, random) : null,
  }
}
