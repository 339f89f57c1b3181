<script setup lang="ts">
// The page of a rating study: how far it has come, its sessions and a first map.
import { computed, watch } from 'vue'
import type { Replies } from '../../src-main/model/api.ts'
import type { Overview, SessionKind, StudySummary } from '../../src-main/model/studies.ts'
import { counted } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import FigureSection from '../results/FigureSection.vue'
import { useLab } from '../stores/lab.ts'
import { exportData } from './export-data.ts'
import { usePolled } from './polling.ts'
import SessionTable from './SessionTable.vue'

const { study, details, kind } = defineProps<{
  study: StudySummary
  details: Replies['studies/get']
  kind: SessionKind
}>()
const lab = useLab()
const errand = useErrand()
const { value: overview, refresh } = usePolled<Overview>(
  async (signal, last) => {
    const fresh = await call('studies/overview', { id: study.id, kind }, signal)
    // Unchanged figures are not drawn again.
    return JSON.stringify(fresh.figures) === JSON.stringify(last?.figures)
      ? { ...fresh, figures: last!.figures }
      : fresh
  },
  () => kind !== 'simulated',
)
watch(
  () => kind,
  () => (overview.value = null),
)
watch(() => [kind, details], refresh, { immediate: true })
defineExpose({ refresh })

const tiles = computed(() => {
  if (!overview.value) return []
  const { sessions, coverage } = overview.value
  const { participants, unit, wanted } = details.estimate
  const share = (count: number): string => `${Math.floor((100 * count) / coverage.total)}%`
  return [
    {
      value: `${sessions.filter(({ ending }) => ending === 'finished').length} of ${participants}`,
      label: 'have finished',
    },
    { value: sessions.filter(({ ending }) => !ending).length, label: 'are under way' },
    { value: share(coverage.rated), label: `of ${unit}s are rated` },
    { value: share(coverage.enough), label: `have ${counted(wanted, 'rating')} or more` },
  ]
})

const action = computed(() => {
  if (details.estimate.scattered) return 'Average the ratings'
  return details.estimate.unit === 'pair' ? 'Build the space' : 'Analyse the features'
})
const analyse = (): Promise<void> =>
  errand.run('Gathering the answers', async () => {
    lab.shownId = (await call('studies/analyse', { id: study.id, kind })).show
  })

const nobody = {
  real: 'Nobody has taken part yet. Preview the study first, and then seat a participant or switch on the lab network.',
  preview: 'Click Preview to go through the study yourself. Your answers are kept apart from participants’.',
  simulated: 'Click Simulate to see whether this design would recover a space, before anybody spends time on it.',
}
</script>

<template>
  <div class="row wrap">
    <slot />
    <span class="grow" />
    <template v-if="overview?.sessions.length">
      <button
        title="Trial-level CSV with a codebook, laid out as Psych-DS"
        @click="errand.run('Exporting', (signal) => exportData(study, kind, signal))"
      >
        Export the data
      </button>
      <button class="primary" :disabled="overview.coverage.rated === 0 || !!errand.doing" @click="analyse">
        {{ action }}
      </button>
    </template>
  </div>
  <ErrandStatus :errand="errand" />
  <p v-if="overview?.sessions.length === 0" class="message">{{ nobody[kind] }}</p>
  <template v-else-if="overview">
    <ul class="tiles">
      <li v-for="{ value, label } in tiles" :key="label">
        <strong>{{ value }}</strong> <span class="muted">{{ label }}</span>
      </li>
    </ul>
    <SessionTable
      :sessions="overview.sessions"
      :kind="kind"
      :of-features="details.estimate.unit === 'item'"
      :links="details.links"
      @changed="refresh"
    />
    <p class="note">
      Agreement is the correlation with the others’ mean on shared {{ details.estimate.unit }}s. It is rough until many
      have finished.
    </p>
    <FigureSection v-for="figure in overview.figures" :key="figure.name" :figures="[figure]" />
  </template>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 10px;
}
.tiles li {
  padding: 8px 12px;
  border-radius: 9px;
  background: var(--panel);
}
.tiles strong {
  display: block;
  font-size: 20px;
}
</style>
