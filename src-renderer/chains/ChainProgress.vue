<script setup lang="ts">
// The page of a chain experiment: who is next, the board, and the sessions.
import { computed, reactive, ref, watch } from 'vue'
import type { Replies } from '../../src-main/model/api.ts'
import { chainName, roleNames, type ChainRatings } from '../../src-main/model/chain-experiments.ts'
import type { SessionKind, StudySummary } from '../../src-main/model/studies.ts'
import { counted } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'
import { exportData } from '../studies/export-data.ts'
import { usePolled } from '../studies/polling.ts'
import SessionTable from '../studies/SessionTable.vue'
import ChainBoard from './ChainBoard.vue'
import GenerationPanel from './GenerationPanel.vue'
import RateChains from './RateChains.vue'
import RatingsChoice from './RatingsChoice.vue'

const { study, details, kind } = defineProps<{
  study: StudySummary
  details: Replies['studies/get']
  kind: SessionKind
}>()
const lab = useLab()
const errand = useErrand()
const { value: board, refresh } = usePolled(
  (signal) => call('chains/board', { id: study.id, kind }, signal),
  () => kind !== 'simulated',
)
const chosen = ref<{ chain: number; generation: number } | null>(null)
watch(
  () => kind,
  () => (board.value = chosen.value = null),
)
watch(() => [kind, details], refresh, { immediate: true })
defineExpose({ refresh })

const paired = computed(() => details.design.options.variant === 'communication')
const generations = computed(() => board.value?.cells.flatMap((cells) => cells.slice(1)) ?? [])
const count = (...states: string[]): number => generations.value.filter(({ state }) => states.includes(state)).length

const whoIsNext = computed(() => {
  const { next } = board.value!
  const reviews = count('review')
  const waiting = reviews > 0 ? ` ${counted(reviews, 'language waits', 'languages wait')} for your review.` : ''
  const done = ` Complete: ${count('review', 'passed')} of ${counted(generations.value.length, 'generation')}.`
  if (count('passed', 'withdrawn') === generations.value.length) return 'Every chain is complete.'
  if (!next) return `No place is free just now.${done}${waiting}`
  const role = paired.value ? `, partner ${roleNames[next.role]}` : ''
  return `Next: chain ${chainName(next.chain)}, generation ${next.generation}${role}.${done}${waiting}`
})

const ratings = reactive<ChainRatings>({})
const analyse = (): Promise<void> =>
  errand.run('Gathering the answers', async () => {
    lab.shownId = (await call('studies/analyse', { id: study.id, kind, ...ratings })).show
  })
</script>

<template>
  <div class="row wrap">
    <slot />
    <span class="grow" />
    <template v-if="board?.sessions.length">
      <button
        title="Trial-level CSV with a codebook, laid out as Psych-DS"
        @click="errand.run('Exporting', (signal) => exportData(study, kind, signal))"
      >
        Export the data
      </button>
      <button class="primary" :disabled="count('review', 'passed') === 0 || !!errand.doing" @click="analyse">
        Analyse the languages
      </button>
    </template>
  </div>
  <template v-if="count('review', 'passed') > 0">
    <RatingsChoice
      v-model="ratings.meanings"
      label="Analyse structure against"
      kind="dissimilarities"
      :none="details.design.stimuli[0].triangle ? 'The triangles’ geometry' : 'Nothing'"
    />
    <RatingsChoice
      v-if="paired"
      v-model="ratings.mistakes"
      label="Ratings of failed trials"
      kind="judgements"
      none="None"
    />
  </template>
  <ErrandStatus :errand="errand" />
  <p v-if="board && !board.cells[0][0].attempt" class="message">
    Click Simulate to let simulated learners go through every chain, before anybody spends time on it.
  </p>
  <template v-else-if="board">
    <p class="message" role="status">{{ whoIsNext }}</p>
    <p v-if="paired && kind === 'real' && !study.network" class="note">
      Partners sit at two computers, so switch on the lab network. In a preview, your partner is simulated.
    </p>
    <ChainBoard v-model="chosen" :board="board" />
    <GenerationPanel
      v-if="chosen && board.cells[chosen.chain]?.[chosen.generation]"
      :key="`${chosen.chain} ${chosen.generation}`"
      v-bind="{ ...chosen, study: study.id, kind, board }"
      @changed="refresh"
    />
    <SessionTable
      v-if="board.sessions.length > 0"
      :sessions="board.sessions"
      :kind="kind"
      :links="details.links"
      of-chains
      @changed="refresh"
    />
    <details v-if="board.setAside.length > 0">
      <summary>Set aside ({{ board.setAside.length }})</summary>
      <p v-for="{ attempt, chain, generation, participants, reason } in board.setAside" :key="attempt">
        <strong>{{ chainName(chain) }}{{ generation }}</strong>
        {{ participants.length > 0 ? `(${participants.join(', ')})` : '' }} {{ reason }}
      </p>
    </details>

    <h2>Ratings for these chains</h2>
    <p class="muted">
      Structure can be measured against ratings of the static set{{
        paired
          ? `, and communicative error needs ratings of the failed trials (${board.failedTrials.toLocaleString('en-US')} so far)`
          : ''
      }}. One click makes a slider study of just those pairs.
    </p>
    <RateChains :from="{ id: study.id, kind }" :failures="board.failedTrials > 0" />
  </template>
</template>

<style scoped>
h2 {
  margin-top: 8px;
}
</style>
