<script setup lang="ts">
// The ways to run a study: for oneself, with simulated participants, here, and on the lab network.
import { computed, ref, shallowRef } from 'vue'
import type { Links, SessionKind, StudySummary } from '../../src-main/model/studies.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call, desktop } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import QrCode from './QrCode.vue'
import { seatAt } from './seat.ts'
import { learnerFields, raterFields } from './simulation-fields.ts'

const { study, links, needed, ofChains } = defineProps<{
  study: StudySummary
  links: Links
  needed: number
  ofChains: boolean
}>()
const emit = defineEmits<{ look: [kind: SessionKind] }>()
const errand = useErrand()
const checked = (event: Event): boolean => (event.target as HTMLInputElement).checked

function seat(kind: 'real' | 'preview'): void {
  seatAt(kind === 'real' ? links.here : links.preview)
  emit('look', kind)
}

const fields = ofChains ? learnerFields : raterFields(needed)
const usual = Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.default]))
const simulation = shallowRef<Record<string, unknown>>({})
const simulate = (): Promise<void> =>
  errand.run('Simulating', async (signal) => {
    const request = { id: study.id, ...usual, ...simulation.value }
    await call(ofChains ? 'chains/simulate' : 'studies/simulate', request as never, signal)
    emit('look', 'simulated')
  })

const address = ref(0)
const link = computed(() => links.network[address.value] ?? links.network[0])
</script>

<template>
  <section class="stack tight">
    <h2>Pilot it</h2>
    <div class="row">
      <button class="grow" @click="seat('preview')">Preview</button>
      <button class="grow" :disabled="!!errand.doing" @click="simulate">Simulate</button>
    </div>
    <p v-if="!ofChains" class="note">Simulated participants answer from a random space, not from your stimuli.</p>
    <ErrandStatus :errand="errand" />
    <details>
      <summary>Simulation options</summary>
      <div class="stack"><OptionsForm v-model="simulation" :fields="fields" /></div>
    </details>
  </section>

  <section class="stack tight">
    <h2>On this computer</h2>
    <button class="primary" :disabled="!study.open" @click="seat('real')">Seat a participant</button>
    <p class="note">
      {{
        desktop
          ? 'The study fills the screen, and this window is hidden. Press Ctrl+Shift+X (⌘⇧X on a Mac) to come back.'
          : 'It opens in a window of its own. Make that full screen with F11.'
      }}
    </p>
  </section>

  <section class="stack tight">
    <h2>On the lab network</h2>
    <label class="row"
      ><input
        type="checkbox"
        :checked="study.network"
        @change="call('studies/set', { id: study.id, network: checked($event) })"
      />
      Let other devices take part</label
    >
    <p v-if="!study.network" class="note">Off: only this computer can reach the study.</p>
    <template v-else-if="link">
      <QrCode class="code" :text="link" />
      <input
        readonly
        :value="link"
        aria-label="Link for participants"
        @focus="($event.target as HTMLInputElement).select()"
      />
      <select v-if="links.network.length > 1" v-model="address" aria-label="This computer’s address">
        <option v-for="(one, index) in links.network" :key="one" :value="index">{{ one.split('/')[2] }}</option>
      </select>
      <p class="note">
        Anyone on this network who has the link can take part, and sees nothing else. It is not encrypted. Keep this
        project open meanwhile.
      </p>
    </template>
    <p v-else class="message caution">This computer is on no network. Connect it, and switch this off and on.</p>
  </section>

  <section class="stack tight">
    <label class="row"
      ><input
        type="checkbox"
        :checked="study.open"
        @change="call('studies/set', { id: study.id, open: checked($event) })"
      />
      Open to new participants</label
    >
    <p class="note">Those who have begun can always finish.</p>
  </section>
</template>

<style scoped>
h2 {
  font-size: 13px;
}
.code {
  align-self: center;
  width: 170px;
  border-radius: 6px;
}
input[readonly] {
  font-size: 12px;
}
</style>
