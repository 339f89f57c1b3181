<script setup lang="ts">
// Steps through the test games of any two agents.
import { computed, ref, watch } from 'vue'
import { agentLabels, type Domain } from '../../src-main/model/agents.ts'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { Replay } from '../../src-main/model/game-api.ts'
import { call } from '../engine.ts'
import { useLoaded } from '../loading.ts'
import SingleGame from './SingleGame.vue'

const { agents } = defineProps<{ agents: Ref }>()
const pair = ref<[number, number]>([0, 1])
const domain = ref<Domain>('in')
const described = useLoaded(
  () => agents,
  (chosen) => call('game/describe', { agents: chosen }),
)
const replay = useLoaded(
  () => ({ agents, pair: [pair.value[0], pair.value[1]] as [number, number], domain: domain.value }),
  async (request) => ({ ...request, ...(await call('game/replay', request)) }),
)
const names = computed(() => (described.value ? agentLabels(described.value.population) : []))

const isWon = ({ speakers }: Replay): boolean => speakers.every(({ after }) => after.right)
const filters: Record<string, (game: Replay) => boolean> = {
  'All games': () => true,
  Won: isWon,
  Lost: (game) => !isWon(game),
  'Both see a part': ({ visible }) => visible > 0 && visible < 1,
  'Held out of training': ({ heldOut }) => heldOut,
}
const filter = ref('All games')
const games = computed(() => replay.value?.games.filter(filters[filter.value]) ?? [])
const wanted = ref(0)
const at = computed(() => Math.max(0, Math.min(wanted.value, games.value.length - 1)))
watch([filter, domain], () => (wanted.value = 0))
watch(filter, (now) => now === 'Held out of training' && (domain.value = 'out'))
</script>

<template>
  <section class="stack" aria-label="Single games" tabindex="0">
    <div class="row wrap">
      <label v-for="(role, speaker) in ['Speaks first', 'Replies']" :key="role" class="row">
        {{ role }}
        <select v-model="pair[speaker]">
          <option v-for="(name, agent) in names" :key="agent" :value="agent">Agent {{ name }}</option>
        </select>
      </label>
      <select v-model="domain" aria-label="Test set">
        <option value="in">In domain</option>
        <option value="out">Out of domain</option>
      </select>
      <select v-model="filter" aria-label="Show">
        <option v-for="(_, name) in filters" :key="name">{{ name }}</option>
      </select>
      <span class="grow" />
      <div class="row">
        <button :disabled="at === 0" @click="wanted = at - 1">Previous</button>
        <span class="place" role="status">{{ games.length > 0 ? `${at + 1} of ${games.length}` : '' }}</span>
        <button :disabled="at >= games.length - 1" @click="wanted = at + 1">Next</button>
      </div>
    </div>
    <SingleGame
      v-if="replay && games[at]"
      :game="games[at]"
      :captions="replay.captions"
      :names="replay.pair.map((agent) => `Agent ${agent + 1}`)"
    />
    <p v-else-if="replay" class="message">
      None of these {{ replay.games.length }} games is of that kind. Choose “All games”, or other agents.
    </p>
  </section>
</template>

<style scoped>
section {
  flex: 1;
  min-height: 0;
  padding: 12px 18px;
  overflow: auto;
  outline-offset: -2px;
}
.place {
  min-width: 72px;
  font-variant-numeric: tabular-nums;
  text-align: center;
}
</style>
