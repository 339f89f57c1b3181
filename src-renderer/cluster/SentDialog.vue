<script setup lang="ts">
import { computed, ref } from 'vue'
import type { MergeReport } from '../../src-main/model/cluster-api.ts'
import { isParcelName } from '../../src-main/model/cluster-settings.ts'
import { mergeSummary } from '../../src-main/model/cluster-words.ts'
import { counted } from '../../src-main/model/words.ts'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call, upload } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'
import FilePicker from '../wizard/FilePicker.vue'
import ChangedKey from './ChangedKey.vue'
import { useCluster } from './cluster-store.ts'
import DispatchCard from './DispatchCard.vue'
import SignInPanel from './SignInPanel.vue'

defineEmits<{ send: [runs: number[]] }>()
const lab = useLab()
const cluster = useCluster()
const errand = useErrand()
const merged = ref<MergeReport | null>(null)

const question = computed(() => (errand.doing ? cluster.state.question : null))
const held = computed(() =>
  lab.runs.filter(({ status }) => status === 'paused' || status === 'interrupted').map(({ id }) => id),
)

function act(doing: string, work: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
  merged.value = null
  return errand.run(doing, (signal) => work(signal).finally(cluster.refresh))
}

const merge = (chosen: File[]): Promise<void> =>
  act('Merging', async (signal) => {
    const files = await upload(chosen, signal, (fraction) => (errand.fraction = fraction))
    errand.fraction = null
    merged.value = await call('cluster/merge', { files }, signal)
  })
</script>

<template>
  <AppDialog title="Cluster" large>
    <SignInPanel v-if="question" :key="question.id" :question="question" @cancel="errand.cancel" />
    <template v-else>
      <DispatchCard
        v-for="dispatch in cluster.state.dispatches"
        :key="dispatch.id"
        :dispatch="dispatch"
        @act="act"
        @send="$emit('send', $event)"
      />
      <p v-if="cluster.loaded && cluster.state.dispatches.length === 0" class="muted">
        Nothing has been sent from this project. To send a sweep, set it up under Analyse and press “On a cluster…”. Any
        paused run can be sent too.
      </p>
    </template>
    <template v-if="!question" #buttons>
      <div class="grow stack tight">
        <ErrandStatus :errand="errand" />
        <ChangedKey @forgotten="errand.problem = ''" />
        <p v-if="merged" class="message" :class="merged.refused.length > 0 ? 'caution' : 'good'" role="status">
          {{ [mergeSummary(merged), ...merged.refused.slice(0, 3)].join('\n') }}
          {{ merged.refused.length > 3 ? `So were ${merged.refused.length - 3} more.` : '' }}
        </p>
      </div>
      <FilePicker
        label="Merge a results folder…"
        folder
        @chosen="merge($event.filter(({ name }) => isParcelName(name)))"
      />
      <FilePicker label="Merge a zip file…" @chosen="merge" />
      <button v-if="held.length > 0" class="primary" @click="$emit('send', held)">
        Send {{ counted(held.length, 'unfinished run') }}…
      </button>
    </template>
  </AppDialog>
</template>
