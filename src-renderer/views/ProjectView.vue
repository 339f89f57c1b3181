<script setup lang="ts">
import type { ProjectState } from '../../src-main/model/runs.ts'
import AppIcon from '../components/AppIcon.vue'
import IconButton from '../components/IconButton.vue'
import JobsBar from '../components/JobsBar.vue'
import ProjectTree from '../components/ProjectTree.vue'
import StartChoices from '../components/StartChoices.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import StudyView from '../studies/StudyView.vue'
import RunView from './RunView.vue'

defineProps<{ project: ProjectState }>()
const lab = useLab()
const dialogs = useDialogs()
</script>

<template>
  <div class="project">
    <nav class="stack" aria-label="Project">
      <div class="row">
        <strong class="grow clipped" :title="project.path">{{ project.name }}</strong>

        <IconButton icon="home" label="Close project" @click="dialogs.obey({ name: 'close' })" />
      </div>
      <div class="row actions">
        <button @click="dialogs.open = { name: 'import' }"><AppIcon name="add" /> Add data</button>
        <button class="primary" @click="dialogs.open = { name: 'analyse' }"><AppIcon name="play" /> Analyse</button>
      </div>
      <ProjectTree />
      <div class="row more">
        <button class="quiet" @click="dialogs.open = { name: 'report' }">
          <AppIcon name="report" /> Report and archive
        </button>
        <span class="grow" />
        <IconButton icon="settings" label="Settings" @click="dialogs.open = { name: 'settings' }" />
        <IconButton icon="help" label="Manual" @click="dialogs.open = { name: 'manual' }" />
      </div>
    </nav>
    <StudyView v-if="lab.shownStudy" :key="`study ${lab.shownStudy.id}`" :study="lab.shownStudy" />
    <RunView v-else-if="lab.shown" :key="lab.shown.id" :run="lab.shown" />
    <main v-else class="empty stack">
      <h1>This project is empty</h1>
      <p class="muted">Choose where to begin, or drop a data file on this window.</p>
      <StartChoices />
    </main>
  </div>
  <JobsBar />
</template>

<style scoped>
.project {
  display: flex;
  flex: 1;
  min-height: 0;
}
nav {
  flex: none;
  width: 232px;
  padding: 10px 10px 0;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
strong {
  padding-left: 8px;
  font-size: 14px;
}
.actions button {
  flex: 1;
  padding-inline: 4px;
}
.more {
  gap: 0;
  margin: -8px -10px 0;
  padding: 4px 8px;
  border-top: 1px solid var(--line);
}
.empty {
  max-width: 960px;
  margin: auto;
  padding: 24px;
}
</style>
