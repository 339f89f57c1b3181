<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Links, Overview, SessionKind } from '../../src-main/model/studies.ts'
import { call } from '../engine.ts'
import QrCode from './QrCode.vue'
import { seatAt } from './seat.ts'

const { sessions, kind, links } = defineProps<{
  sessions: Overview['sessions']
  kind: SessionKind
  links: Links
  ofFeatures?: boolean
  ofChains?: boolean
}>()
const emit = defineEmits<{ changed: [] }>()
type Row = Overview['sessions'][number]

function status({ ending, lastSeenAt, leftOut }: Row): string {
  if (leftOut) return 'Left out'
  const minutes = Math.floor((Date.now() - Date.parse(lastSeenAt)) / 60_000)
  if (ending)
    return { finished: 'Finished', left: 'Left early', failed: 'Failed the questions', stopped: 'Stopped' }[ending]
  return minutes < 3 ? 'Working' : `Silent for ${minutes < 120 ? `${minutes} min` : `${Math.round(minutes / 60)} h`}`
}

const managed = ref<{ id: number; ending: string; erasing: boolean } | null>(null)
const row = computed(() => sessions.find(({ id }) => id === managed.value?.id))

async function manage({ id }: Row): Promise<void> {
  managed.value = managed.value?.id === id ? null : { id, erasing: false, ...(await call('sessions/link', { id })) }
}

async function act(name: 'sessions/end' | 'sessions/erase'): Promise<void> {
  await call(name, { id: managed.value!.id })
  managed.value = null
  emit('changed')
}

const reason = ref('')
async function leaveOut(why: string | null): Promise<void> {
  await call('sessions/leave-out', { id: managed.value!.id, reason: why })
  reason.value = ''
  emit('changed')
}
</script>

<template>
  <div class="sheet" tabindex="0" role="group" aria-label="Sessions">
    <table>
      <thead>
        <tr>
          <th>Participant</th>
          <th v-if="ofChains">Place</th>
          <th>Status</th>
          <th>Progress</th>
          <th>{{ ofChains ? 'Mini-tests' : 'Catch trials' }}</th>
          <th v-if="!ofChains">Agreement</th>
          <th>Seconds per trial</th>
          <th>Gaps</th>
          <template v-if="kind !== 'simulated'"
            ><th>Code</th>
            <td
          /></template>
        </tr>
      </thead>
      <tbody>
        <tr v-for="one in sessions" :key="one.id" :class="{ chosen: one === row }">
          <td>{{ one.participant }}</td>
          <td v-if="ofChains">{{ one.place }}</td>
          <td>{{ status(one) }}</td>
          <td>
            <progress
              :aria-label="`Progress of ${one.participant}`"
              :value="one.ending === 'finished' ? 1 : one.position / one.steps"
            />
          </td>
          <td :class="{ poor: !ofChains && one.catchPassed < 0.75 * one.catchTotal }">
            {{ one.catchTotal ? `${one.catchPassed} of ${one.catchTotal}` : '–' }}
          </td>
          <td v-if="!ofChains">{{ one.agreement?.toFixed(2).replace('-', '−') ?? '–' }}</td>
          <td>{{ one.medianSeconds?.toFixed(1) ?? '–' }}</td>
          <td>{{ one.gaps.length || '–' }}</td>
          <template v-if="kind !== 'simulated'">
            <td>{{ one.ending === 'finished' || one.ending === 'stopped' ? one.completionCode : '–' }}</td>
            <td>
              <button
                class="link"
                :aria-label="`Manage ${one.participant}`"
                :aria-expanded="one === row"
                @click="manage(one)"
              >
                Manage
              </button>
            </td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="managed && row" class="message stack" :class="{ problem: managed.erasing }">
    <template v-if="managed.erasing">
      <p>
        Erase every answer of {{ row.participant }}? Results that used them are calculated again without them. This
        cannot be undone, and does not reach files that you have exported or copied.
        {{
          ofChains ? 'Their generation is run again, unless a later one is complete; then the chain keeps a gap.' : ''
        }}
      </p>
      <div class="row">
        <button @click="act('sessions/erase')">Erase for good</button>
        <button @click="managed.erasing = false">Keep</button>
      </div>
    </template>
    <template v-else>
      <div class="row wrap">
        <strong>{{ row.participant }}</strong>
        <template v-if="!row.ending">
          <button @click="seatAt((kind === 'real' ? links.here : links.preview) + managed.ending)">
            Resume on this computer
          </button>
          <button
            title="The answers stay, and the list or place goes to the next participant"
            @click="act('sessions/end')"
          >
            End the session
          </button>
        </template>
        <button @click="managed.erasing = true">Withdraw and erase…</button>
      </div>
      <form v-if="ofFeatures" class="row" @submit.prevent="leaveOut(row.leftOut ? null : reason)">
        <span v-if="row.leftOut" class="grow">Left out of later analyses: {{ row.leftOut }}</span>
        <input v-else v-model="reason" class="grow" required placeholder="Reason" aria-label="Reason" />
        <button>{{ row.leftOut ? 'Include again' : 'Leave out of later analyses' }}</button>
      </form>
      <div v-if="!row.ending && kind === 'real' && links.network[0]" class="row">
        <QrCode class="code" :text="links.network[0] + managed.ending" />
        <p class="grow">
          This resumes their session on another device. Give it to nobody else: {{ links.network[0] + managed.ending }}
        </p>
      </div>
    </template>
  </div>
</template>

<style scoped>
.sheet {
  max-height: 330px;
}
.sheet :is(th, td) {
  padding-inline: 7px;
}
td {
  white-space: nowrap;
}
thead td {
  background: var(--panel);
}
progress {
  width: 60px;
  vertical-align: middle;
}
.poor {
  color: var(--alert);
  font-weight: 600;
}
.chosen {
  background: var(--accent-soft);
}
.code {
  flex: none;
  width: 130px;
}
.message button {
  color: var(--text);
}
</style>
