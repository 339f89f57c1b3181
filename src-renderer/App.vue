<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue'
import ClusterDialog from './cluster/ClusterDialog.vue'
import NoticeList from './components/NoticeList.vue'
import PathDialog from './components/PathDialog.vue'
import { desktop } from './engine.ts'
import AnalyseDialog from './forms/AnalyseDialog.vue'
import ReportDialog from './report/ReportDialog.vue'
import SettingsDialog from './settings/SettingsDialog.vue'
import { useDialogs } from './stores/dialogs.ts'
import { useLab } from './stores/lab.ts'
import { useNotices } from './stores/notices.ts'
import DesignWizard from './studies/DesignWizard.vue'
import ProjectView from './views/ProjectView.vue'
import WelcomeView from './views/WelcomeView.vue'
import { droppedFiles } from './wizard/chosen-files.ts'
import ImportWizard from './wizard/ImportWizard.vue'
import RecipeWizard from './wizard/RecipeWizard.vue'

import { wizards } from './wizard/wizards.ts'

const ManualDialog = defineAsyncComponent(() => import('./help/ManualDialog.vue'))

const lab = useLab()
const dialogs = useDialogs()
const notices = useNotices()

lab.connect().catch(notices.problem)
desktop?.onCommand((command) => dialogs.obey(command).catch(notices.problem))
watchEffect(() => (document.title = lab.project ? `${lab.project.name} – Likeness` : 'Likeness'))

// In a browser there is no menu to take F1. An open dialog may hold work, so it stays.
if (!desktop) {
  window.addEventListener('keydown', (event) => {
    if (event.key !== 'F1') return
    event.preventDefault()
    dialogs.open ??= { name: 'manual' }
  })
}

async function drop(event: DragEvent): Promise<void> {
  const files = dialogs.open ? [] : await droppedFiles(event)
  if (files.length > 0)
    dialogs.open = lab.project ? { name: 'import', files } : { name: 'recipe', recipe: 'own', files }
}
</script>

<template>
  <div class="app" @dragover.prevent @drop.prevent="drop">
    <p v-if="!lab.connected" class="message caution" role="alert">
      {{
        desktop
          ? 'The engine has stopped, and is being started again…'
          : 'The engine has stopped. Start Likeness again and open the address that it prints.'
      }}
      Everything that had finished is saved.
    </p>
    <ProjectView v-if="lab.project" :key="lab.project.path" :project="lab.project" />
    <WelcomeView v-else-if="lab.state" />

    <template v-if="dialogs.open">
      <RecipeWizard v-if="dialogs.open.name === 'recipe'" :name="dialogs.open.recipe" :files="dialogs.open.files" />
      <ImportWizard
        v-else-if="dialogs.open.name === 'import'"
        :files="dialogs.open.files"
        :again="dialogs.open.again"
      />
      <AnalyseDialog
        v-else-if="dialogs.open.name === 'analyse' || dialogs.open.name === 'help'"
        :first="dialogs.open.analysis"
        :inputs="dialogs.open.inputs"
        :guide="dialogs.open.name === 'help'"
      />
      <DesignWizard v-else-if="dialogs.open.name === 'design'" :study="dialogs.open.study" />
      <component
        :is="wizards[dialogs.open.wizard]"
        v-else-if="dialogs.open.name === 'wizard'"
        :inputs="dialogs.open.inputs"
        :files="dialogs.open.files"
      />
      <ManualDialog v-else-if="dialogs.open.name === 'manual'" :page="dialogs.open.page" />
      <SettingsDialog v-else-if="dialogs.open.name === 'settings'" />
      <ReportDialog v-else-if="dialogs.open.name === 'report'" />
      <ClusterDialog v-else-if="dialogs.open.name === 'cluster'" :runs="dialogs.open.runs" />
      <PathDialog v-else :create="dialogs.open.name === 'new'" />
    </template>
    <NoticeList />
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.app > .message {
  border-radius: 0;
}
</style>
