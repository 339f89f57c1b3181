<script setup lang="ts">
// One cell of the board, with what can be done to it.
import { computed, ref } from 'vue'
import { chainName, type Board } from '../../src-main/model/chain-experiments.ts'
import { generationName } from '../../src-main/model/languages.ts'
import type { SessionKind } from '../../src-main/model/studies.ts'
import { counted } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import LanguageReview from './LanguageReview.vue'

const { study, kind, board, chain, generation } = defineProps<{
  study: number
  kind: SessionKind
  board: Board
  chain: number
  generation: number
}>()
const emit = defineEmits<{ changed: [] }>()
const errand = useErrand()
const cell = computed(() => board.cells[chain][generation])
const descendants = computed(() => board.cells[chain].slice(generation + 1).filter(({ attempt }) => attempt).length)
const isLast = computed(() => generation === board.cells[chain].length - 1)
const name = computed(() => generationName(chainName(chain), generation))

const rerunning = ref(false)
const reason = ref('')
const act = (work: () => Promise<unknown>): Promise<void> =>
  errand.run('Saving', async () => {
    await work()
    rerunning.value = false
    emit('changed')
  })

const notes: Partial<Record<typeof cell.value.state, string>> = {
  later: 'It waits for the generation before it.',
  free: 'It is ready for a participant.',
  partner: 'One partner has begun. The next participant joins them.',
  running: 'Under way. Its words appear here when the test is complete.',
  withdrawn: 'A participant withdrew, so this language is gone. The later generations stay.',
}
</script>

<template>
  <section class="stack" :aria-label="name">
    <div class="row">
      <h2>{{ name }}</h2>
      <span class="muted grow clipped">{{ generation === 0 ? 'Random' : cell.participants.join(' and ') }}</span>
      <button
        v-if="cell.state === 'free' && kind === 'real' && board.next?.chain !== chain"
        @click="act(() => call('chains/prefer', { id: study, chain }))"
      >
        Fill this one next
      </button>
      <button v-if="cell.attempt && generation > 0 && kind !== 'simulated'" @click="rerunning = true">
        Run it again…
      </button>
      <button
        v-if="cell.state === 'review'"
        class="primary"
        @click="act(() => call('chains/pass', { attempt: cell.attempt! }))"
      >
        {{ isLast ? 'Accept it' : 'Pass it on' }}
      </button>
    </div>
    <form
      v-if="rerunning && cell.attempt"
      class="message caution stack"
      @submit.prevent="act(() => call('chains/rerun', { attempt: cell.attempt!, reason }))"
    >
      <p>
        This generation{{ descendants ? `, and the ${counted(descendants, 'generation')} after it,` : '' }} will be set
        aside, and anyone still working there is stopped. The answers stay in the data, and are not analysed. This
        cannot be undone.
      </p>
      <div class="row">
        <input v-model="reason" class="grow" required placeholder="Reason" aria-label="Reason for running it again" />
        <button>Set it aside</button>
        <button type="button" @click="rerunning = false">Keep it</button>
      </div>
    </form>
    <ErrandStatus :errand="errand" />
    <p v-if="notes[cell.state]" class="muted">{{ notes[cell.state] }}</p>
    <LanguageReview v-else :key="cell.attempt!" :attempt="cell.attempt!" :followed="descendants > 0" />
  </section>
</template>

<style scoped>
section {
  padding: 12px 14px;
  border: 1px solid var(--line);
  border-radius: 9px;
}
.message :is(button, input) {
  color: var(--text);
}
</style>
