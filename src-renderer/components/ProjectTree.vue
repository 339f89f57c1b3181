<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { Kind } from '../../src-main/model/artifacts.ts'
import type { Stage } from '../../src-main/model/fields.ts'
import type { RunSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { call } from '../engine.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import RunBadge from './RunBadge.vue'
import { stages } from './stages.ts'

const lab = useLab()
const dialogs = useDialogs()
const importedStage: Partial<Record<Kind, Stage>> = { categories: 'Stimuli', features: 'Stimuli', space: 'Spaces' }

function stageOf(run: RunSummary): Stage {
  return (
    (run.analysis === 'import' && importedStage[run.outputs[0]?.kind]) ||
    (lab.analysis(run.analysis)?.stage ?? 'Spaces')
  )
}

/** The runs of a sweep are listed under their comparison, while one of them is in view. */
const entries = computed(() => {
  const membersOf = (sweep: RunSummary): RunSummary[] =>
    sweep.analysis === 'compare-sweep'
      ? lab.runs.filter(({ id }) => sweep.inputs.scorecards.some(({ run }) => run === id))
      : []
  const members = new Set(lab.runs.flatMap(membersOf))
  return lab.runs
    .filter((run) => !members.has(run))
    .flatMap((run) => {
      const family = [run, ...membersOf(run)]
      const stage = stageOf(family.at(-1)!)
      return (family.includes(lab.shown!) ? family : [run]).map((one) => ({ run: one, stage, nested: one !== run }))
    })
})
const groups = computed(() =>
  stages.map((stage) => ({ stage, runs: entries.value.filter((one) => one.stage === stage) })),
)
const deleted = computed(() => lab.project?.runs.filter((run) => run.deleted) ?? [])
const erasing = ref(false)

const tree = useTemplateRef('tree')
watch(
  () => [tree.value, lab.shown?.id],
  () => tree.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)

async function erase(): Promise<void> {
  erasing.value = false
  await call('runs/erase', {})
}
</script>

<template>
  <div ref="tree" class="tree stack">
    <section>
      <h2 class="caption">Studies</h2>
      <ul>
        <li v-for="{ id, name, version, network } in lab.project?.studies" :key="id">
          <button
            class="entry"
            :aria-current="id === lab.shownStudy?.id"
            :title="version > 1 ? `${name}, version ${version}` : name"
            @click="lab.shownStudyId = id"
          >
            <span class="grow clipped">{{ name }}</span><span v-if="version > 1" class="badge">v{{ version }}</span
            ><span v-if="network" class="badge caution">Network</span>
          </button>
        </li>
      </ul>
      <button class="entry muted" @click="dialogs.open = { name: 'design' }">Design a study…</button>
    </section>
    <section v-for="{ stage, runs } in groups" :key="stage">
      <h2 class="caption">{{ stage }}</h2>
      <ul>
        <li v-for="({ run, nested }, at) in runs" :key="`${run.id} ${at}`" :class="{ nested }">
          <button
            class="entry"
            :aria-current="!lab.shownStudy && run.id === lab.shown?.id"
            :title="run.name"
            @click="lab.shownId = run.id"
          >
            <span class="grow clipped">{{ run.name }}</span>
            <RunBadge :run="run" />
          </button>
        </li>
      </ul>
      <p v-if="runs.length === 0" class="note">None yet</p>
    </section>

    <details v-if="deleted.length > 0">
      <summary>Deleted ({{ deleted.length }})</summary>
      <div class="stack tight">
        <div v-for="run in deleted" :key="run.id" class="row">
          <span class="grow clipped muted" :title="run.name">{{ run.name }}</span>
          <button class="small" :aria-label="`Restore ${run.name}`" @click="lab.restore(run.id)">Restore</button>
        </div>
        <button v-if="!erasing" class="link" @click="erasing = true">Erase these for good…</button>
        <div v-else class="message problem stack tight">
          Erase {{ counted(deleted.length, 'deleted run') }}, with any imported data among them? This cannot be undone.
          <div class="row">
            <button class="small" @click="erase">Erase</button>
            <button class="small" @click="erasing = false">Keep</button>
          </div>
        </div>
      </div>
    </details>
  </div>
</template>

<style scoped>
.tree {
  flex: 1;
  min-height: 0;
  margin: 0 -4px;
  padding: 4px;
  overflow-y: auto;
}
h2,
.note,
details {
  padding: 2px 8px;
}
.entry {
  scroll-margin-block: 32px;
}
.nested {
  margin-left: 12px;
  padding-left: 2px;
  border-left: 1px solid var(--line);
}
</style>
