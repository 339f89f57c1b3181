<script setup lang="ts">
// A run without a result yet: how far it has come, and its learning curves if it has any.
import { computed } from 'vue'
import type { Chart } from '../../src-main/model/results.ts'
import { isActive, type RunSummary } from '../../src-main/model/runs.ts'
import FigureSection from '../results/FigureSection.vue'
import { useLab } from '../stores/lab.ts'

const { run, saved } = defineProps<{ run: RunSummary; saved?: Chart[] }>()
const lab = useLab()
const parents = computed(() => {
  const ids = new Set(Object.values(run.inputs).flatMap((refs) => refs.map((ref) => ref.run)))
  return lab.runs.filter(({ id }) => ids.has(id))
})
/** While it waits, as a sweep's comparison does for hours, it shows the run that it is waiting for. */
const awaited = computed(() =>
  run.status === 'queued' ? parents.value.find(({ status }) => status === 'running') : undefined,
)
const paused = computed(() => run.status === 'queued' && parents.value.find(({ status }) => status === 'paused'))
const progress = computed(() => lab.progress.get((awaited.value ?? run).id))
const curves = computed(() => lab.curves.get((awaited.value ?? run).id) ?? saved ?? [])
const heading = computed(() => {
  if (run.status !== 'queued') return `${progress.value?.doing || 'Working'}…`
  if (awaited.value) return `Waiting for “${awaited.value.name}”…`
  return paused.value ? `Waiting for “${paused.value.name}”, which is paused` : 'Waiting for its turn…'
})
const finished = computed(() => parents.value.filter(({ status }) => status === 'finished').length)
</script>

<template>
  <div class="working stack" :class="{ charted: curves.length > 0 }" :tabindex="curves.length > 0 ? 0 : undefined">
    <div v-if="isActive(run)" class="status stack" role="status">
      <h2>{{ heading }}</h2>
      <progress aria-label="Progress" :value.attr="progress?.fraction" />
      <p v-if="run.analysis === 'compare-sweep'">{{ finished }} of {{ parents.length }} runs have finished.</p>
      <p class="muted">The result will appear here. You can look at other things meanwhile.</p>
    </div>
    <FigureSection v-for="curve in curves" :key="curve.name" :figures="[curve]" />
  </div>
</template>

<style scoped>
.working {
  justify-content: center;
  padding: 18px 24px;
  overflow-y: auto;
}
.charted {
  justify-content: flex-start;
}
.status {
  align-items: center;
}
progress {
  width: 260px;
}
</style>
