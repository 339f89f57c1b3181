import type { Component } from 'vue'
import type { Wizard } from '../../src-main/model/fields.ts'
import ChainWizard from '../chains/ChainWizard.vue'
import GameWizard from '../game/GameWizard.vue'
import GrammarWizard from '../grammar/GrammarWizard.vue'
import ChainDataWizard from '../languages/ChainDataWizard.vue'

/** Each takes the props `inputs` and `files`, and makes a project first if none is open. */
export const wizards: Record<Wizard, Component> = {
  'chain-experiment': ChainWizard,
  'chain-data': ChainDataWizard,
  grammar: GrammarWizard,
  game: GameWizard,
}
