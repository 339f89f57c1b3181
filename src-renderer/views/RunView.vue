<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { naturalOrder } from '../../src-main/model/names.ts'
import { isActive, type RunSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import IconButton from '../components/IconButton.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { call } from '../engine.ts'
import RunOptions from '../forms/RunOptions.vue'
import { useLoaded } from '../loading.ts'
import RunReport from '../results/RunReport.vue'
import { useLab } from '../stores/lab.ts'
import NetworkActions from '../training/NetworkActions.vue'
import SpaceViewer from '../viewer/SpaceViewer.vue'
import { explorerOf } from './explorers.ts'
import RunInProgress from './RunInProgress.vue'
import UnfinishedRun from './UnfinishedRun.vue'

const { run } = defineProps<{ run: RunSummary }>()
const lab = useLab()
const detail = useLoaded(
  () => [run.id, run.status] as const,
  ([id]) => call('runs/get', { id }),
)

/** The spaces that it made, or drew something on. */
const spaces = computed(() => {
  const found = run.outputs.flatMap((output) =>
    output.kind === 'space' ? output : (output.about && lab.output(output.about)) || [],
  )
  return [...new Set(found)].sort((a, b) => a.run - b.run || naturalOrder(a.output, b.output))
})
const explorer = computed(() => explorerOf(run))
const pictured = computed(() => explorer.value?.label ?? (spaces.value.length > 0 ? 'Map' : null))
// What learns something is judged by its scores first.
const learns = lab.analysis(run.analysis)?.outputs.some((kind) => ['mapping', 'network', 'agents'].includes(kind))
const tab = ref<'map' | 'report'>(learns ? 'report' : 'map')

const newName = ref<string | null>(null)
const nameField = useTemplateRef('nameField')

async function beginRename(): Promise<void> {
  newName.value = run.name
  await nextTick()
  nameField.value?.select()
}

async function rename(): Promise<void> {
  const name = newName.value?.trim()
  newName.value = null
  if (name && name !== run.name) await call('runs/rename', { id: run.id, name })
}

async function update(): Promise<void> {
  lab.shownId = (await call('runs/update', { id: run.id })).id
}
</script>

<template>
  <main class="run grow">
    <header class="row">
      <input
        v-if="newName !== null"
        ref="nameField"
        v-model="newName"
        aria-label="Name"
        maxlength="200"
        @blur="rename"
        @keydown.enter="rename"
        @keydown.esc="newName = null"
      />
      <h1 v-else class="clipped" @dblclick="beginRename">{{ run.name }}</h1>
      <IconButton icon="rename" label="Rename" @click="beginRename" />
      <IconButton icon="delete" label="Delete" @click="lab.remove(run)" />
      <span class="grow" />
      <template v-if="pictured">
        <button v-if="tab === 'map' && detail?.warnings.length" class="small warnings" @click="tab = 'report'">
          {{ counted(detail.warnings.length, 'warning') }}
        </button>
        <SegmentedChoice v-model="tab" label="Page" :choices="{ map: pictured, report: 'Report' }" />
      </template>
    </header>

    <UnfinishedRun v-if="run.status !== 'finished' && !isActive(run)" :run="run" :error="detail?.error" />
    <div v-else-if="run.outOfDate" class="message caution row">
      <span class="grow">Out of date: raters have been excluded or readmitted since this was calculated.</span>
      <button class="small" @click="update">Bring up to date</button>
    </div>

    <component :is="explorer.component" v-if="explorer && detail && tab === 'map'" :run="run" :detail="detail" />
    <SpaceViewer v-else-if="!explorer && spaces.length > 0" v-show="tab === 'map'" :run="run" :spaces="spaces">
      <RunOptions v-if="detail" :run="run" :detail="detail" />
    </SpaceViewer>
    <div v-if="!pictured || tab === 'report'" class="columns">
      <RunInProgress v-if="run.status !== 'finished'" class="grow" :run="run" :saved="detail?.curves" />
      <RunReport v-else-if="detail" class="grow" :run="run" :detail="detail" />
      <div v-else class="grow" />
      <aside class="stack" aria-label="Options">
        <NetworkActions
          v-if="detail && run.outputs.some(({ kind }) => kind === 'network')"
          :run="run"
          :detail="detail"
        /><RunOptions v-if="detail" :run="run" :detail="detail" />
      </aside>
    </div>
  </main>
</template>

<style scoped>
.run {
  display: flex;
  flex-direction: column;
}
header {
  flex: none;
  gap: 2px;
  height: 46px;
  padding: 0 12px 0 18px;
  border-bottom: 1px solid var(--line);
}
h1 {
  margin-right: 6px;
}
header input {
  width: 360px;
  font-size: 15px;
}
.warnings {
  margin-right: 8px;
  border-color: transparent;
  background: var(--caution-soft);
  color: var(--caution);
}
.run > .message {
  padding-inline: 18px;
  border-radius: 0;
}
.columns {
  display: flex;
  flex: 1;
  min-height: 0;
}
aside {
  flex: none;
  width: 280px;
  padding: 14px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
}
</style>
