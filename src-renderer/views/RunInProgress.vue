<script setup lang="ts">
// A run without a result yet: how far it has come, and its learning curves if it has any.
import { computed } from 'vue'
import type { Chart } from '../../src-main/model/results.ts'
import { isActive, type RunSummary } from '../../src-main/model/runs.ts'
import FigureSection from '../results/FigureSection.vue'
import { useLab } from '../stores/lab.ts'

const { run, saved } = defineProps<{ run: RunSummary; saved?: Chart[] }>()
const lab = useLab()
const progress = computed(() => lab.progress.get(run.id))
const curves = computed(() => lab.curves.get(run.id) ?? saved ?? [])
</script>

<template>
  <div class="working stack" :class="{ charted: curves.length > 0 }" :tabindex="curves.length > 0 ? 0 : undefined">
    <div v-if="isActive(run)" class="status stack" role="status">
      <h2>{{ run.status === 'queued' ? 'Waiting for its turn' : progress?.doing || 'Working' }}…</h2>
      <progress aria-label="Progress" :value.attr="progress?.fraction" />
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
