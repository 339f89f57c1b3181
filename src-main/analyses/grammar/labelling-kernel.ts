import { findMerges } from '../../science/grammar/bmm/merging.ts'
import { pcfgAfter, type Treebank } from '../../science/grammar/bmm/treebank.ts'
import { seeded } from '../../science/random.ts'
import { defineKernel } from '../kernel.ts'
import { judge, type Judged, type MessageSets } from './judging.ts'
import { streams, type GrammarOptions } from './options.ts'

export interface Search {
  treebank: Treebank
  sets: MessageSets
  /** Search 0 breaks ties by a fixed rule, and needs no seed. */
  restart: number
}

export function label(
  { treebank, sets, restart }: Search,
  options: GrammarOptions,
  progress?: (fraction: number) => void,
): Judged {
  const merges = findMerges(treebank, {
    lookahead: options.lookahead,
    random: restart > 0 ? seeded(options.seed, streams.restart, restart) : undefined,
    progress: (fraction) => progress?.(0.9 * fraction),
  })
  return judge(pcfgAfter(treebank, merges), sets, options, (fraction) => progress?.(0.9 + 0.1 * fraction))
}

export default defineKernel(import.meta.url, (options: GrammarOptions) => (search: Search) => label(search, options))
