import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Command } from '../../src-main/model/api.ts'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { Wizard } from '../../src-main/model/fields.ts'
import type { Source } from '../../src-main/model/recipes.ts'
import type { StudySummary } from '../../src-main/model/studies.ts'
import { call, desktop } from '../engine.ts'

/** The files of an earlier import. Raters who were excluded from it stay excluded. */
export type Reread = Source & { renews: Ref }

export type Dialog =
  | { name: 'recipe'; recipe: string; files?: File[] }
  | { name: 'import'; files?: File[]; again?: Reread }
  | { name: 'analyse' | 'help'; analysis?: string; inputs?: Record<string, Ref[]> }
  | { name: 'design'; study?: StudySummary }
  | { name: 'wizard'; wizard: Wizard; inputs?: Record<string, Ref[]>; files?: File[] }
  | { name: 'manual'; page?: string }
  | { name: 'cluster'; runs?: number[] }
  | { name: 'open' | 'new' | 'settings' | 'report' }

/** The one dialog that is open, and the commands that menus and buttons share. */
export const useDialogs = defineStore('dialogs', () => {
  const open = shallowRef<Dialog | null>(null)

  async function obey(command: Command): Promise<void> {
    open.value = null
    if (command.name === 'open-path') await call('project/open', { path: command.path })
    else if (command.name === 'close') await call('project/close', {})
    else if (command.name === 'open' && desktop) {
      const path = await desktop.chooseProject()
      if (path) await call('project/open', { path })
    } else if (command.name === 'new' && desktop) {
      const path = await desktop.chooseNewProject((await call('project/suggest', { name: 'My study' })).path)
      if (path) await call('project/create', { path })
    } else open.value = { name: command.name }
  }

  return { open, obey, close: () => (open.value = null) }
})
