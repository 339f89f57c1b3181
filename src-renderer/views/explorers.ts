// The interactive page that stands beside a run's report.
import type { Component } from 'vue'
import type { Kind } from '../../src-main/model/artifacts.ts'
import type { RunSummary } from '../../src-main/model/runs.ts'
import GameExplorer from '../game/GameExplorer.vue'
import GrammarExplorer from '../grammar/GrammarExplorer.vue'
import LanguageExplorer from '../languages/LanguageExplorer.vue'

interface Explorer {
  /** It serves runs that made an output of one of these kinds. */
  kinds: Kind[]
  label: string
  /** Takes the props `run` and `detail`. */
  component: Component
}

const explorers: Explorer[] = [
  { kinds: ['agents'], label: 'Games', component: GameExplorer },
  { kinds: ['grammar'], label: 'Grammar', component: GrammarExplorer },
  { kinds: ['chains', 'language'], label: 'Languages', component: LanguageExplorer },
]

export function explorerOf({ status, outputs }: RunSummary): Explorer | undefined {
  return explorers.find(({ kinds }) => status === 'finished' && outputs.some(({ kind }) => kinds.includes(kind)))
}
