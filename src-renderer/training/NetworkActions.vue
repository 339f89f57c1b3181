<script setup lang="ts">
// What can be done next with the network that a run has trained or imported.
import { computed } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { RunDetail, RunSummary } from '../../src-main/model/runs.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { firstInputs } from '../forms/inputs.ts'
import { useErrand, useLoaded } from '../loading.ts'
import { useArtifacts } from '../stores/artifacts.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import ImportNetwork from './ImportNetwork.vue'

const { run } = defineProps<{ run: RunSummary; detail: RunDetail }>()
const lab = useLab()
const dialogs = useDialogs()
const artifacts = useArtifacts()
const errand = useErrand()

const output = computed(() => run.outputs.find(({ kind }) => kind === 'network')!)
const network = useLoaded(
  () => output.value,
  (now) => artifacts.load<'network'>(now),
)
const own = computed((): Record<string, Ref[]> => ({
  network: [{ run: run.id, output: output.value.output }],
  ...(run.inputs.images && { images: run.inputs.images }),
}))

function open(analysis: string): void {
  const wanted = lab.analysis(analysis)!.inputs
  const inputs = Object.fromEntries(Object.entries(own.value).filter(([key]) => key in wanted))
  dialogs.open = { name: 'analyse', analysis, inputs }
}

/** The copies are varied as they were for the network's own test. */
const regress = (): Promise<void> =>
  errand.run('Starting', async () => {
    const { space } = run.inputs
    const inputs = { ...firstInputs(lab.analysis('mapping')!, lab.runs, run), ...own.value, ...(space && { space }) }
    const options = { ...network.value!.copying, features: 'trained', copies: undefined }
    await lab.start([{ analysis: 'mapping', inputs, options }])
  })
</script>

<template>
  <section v-if="network" class="actions stack tight" aria-label="Use this network">
    <h2>Use this network</h2>
    <p v-if="run.outputs.some(({ kind }) => kind === 'mapping')" class="note">
      To place new pictures, open “Map” and drop them on it.
    </p>
    <div class="row wrap">
      <button v-if="network.architecture.decoder" class="small" @click="open('reconstruct')">Reconstructions…</button>
      <button class="small" @click="open('network-features')">Bottleneck as features…</button>
      <button v-if="!network.placing" class="small" :disabled="!!errand.doing" @click="regress">
        Learn a mapping from it
      </button>
      <button class="small" @click="open('export-network')">Export weights…</button>
      <ImportNetwork :space="run.inputs.space?.[0]" />
    </div>
    <ErrandStatus :errand="errand" />
  </section>
</template>

<style scoped>
.actions {
  padding-bottom: 14px;
  border-bottom: 1px solid var(--line);
}
</style>
