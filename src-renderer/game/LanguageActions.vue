<script setup lang="ts">
// One click from the agents' messages to what is done with any language.
import { computed, ref } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { allOutputs, type RunSummary, type Step } from '../../src-main/model/runs.ts'
import { lineageOf } from '../forms/inputs.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'

const { run } = defineProps<{ run: RunSummary }>()
const lab = useLab()
const dialogs = useDialogs()
const plain = ({ run, output }: Ref): Ref => ({ run, output })

const languages = computed(() => run.outputs.filter(({ kind }) => kind === 'language'))
const output = ref(allOutputs)
const language = computed(() => [{ run: run.id, output: output.value }])
/** Agents that started from others play on their space, and are described by their item table. */
const inherited = (key: string): Ref[] =>
  lineageOf(run, lab.runs)
    .find(({ analysis, inputs }) => analysis === 'game' && inputs[key]?.length)
    ?.inputs[key].map(plain) ?? []
const space = computed(() => inherited('space'))
const hasAttributes = computed(() => space.value.length === 0 || inherited('items').length > 0)

const chainSets = computed(() => lab.outputsOf('chains'))
const chainsAt = ref(chainSets.value.length - 1)
const chains = computed(() => (chainSets.value[chainsAt.value] ? [plain(chainSets.value[chainsAt.value])] : []))

function structure(): Promise<void> {
  const inputs = { language: language.value, chains: chains.value }
  if (space.value.length === 0) return lab.start([{ analysis: 'structure', inputs }])
  // The ratings behind the space are what people's languages are measured against too.
  const rated = lab.run(space.value[0].run)?.inputs.dissimilarities?.slice(0, 1).map(plain)
  if (rated?.length) return lab.start([{ analysis: 'structure', inputs: { ...inputs, meanings: rated } }])
  const distances: Step = { key: 'distances', analysis: 'space-distances', inputs: { space: space.value } }
  return lab.start([
    distances,
    { analysis: 'structure', inputs: { ...inputs, meanings: [{ step: 'distances', output: allOutputs }] } },
  ])
}

function grammar(): void {
  const one = output.value === allOutputs ? languages.value[0].output : output.value
  dialogs.open = { name: 'wizard', wizard: 'grammar', inputs: { language: [{ run: run.id, output: one }] } }
}
</script>

<template>
  <div v-if="languages.length > 0" class="row wrap" role="group" aria-label="Analyse the language">
    <label class="row">
      The language of
      <select v-model="output">
        <option :value="allOutputs">All agents</option>
        <option v-for="one in languages" :key="one.output" :value="one.output">{{ one.name }}</option>
      </select>
    </label>
    <select v-if="chainSets.length > 0" v-model="chainsAt" class="chains" aria-label="Human chains to compare">
      <option :value="-1">Without chains</option>
      <option v-for="(one, at) in chainSets" :key="at" :value="at">Beside {{ lab.run(one.run)?.name }}</option>
    </select>
    <button title="Do similar things get similar messages?" @click="structure">Structure</button>
    <button
      v-if="hasAttributes"
      title="Topographic similarity and disentanglement"
      @click="lab.start([{ analysis: 'compositionality', inputs: { language } }])"
    >
      Compositionality
    </button>
    <button
      title="How the messages divide the meanings"
      @click="lab.start([{ analysis: 'colour-map', inputs: { language, space, chains } }])"
    >
      Colour map
    </button>
    <button title="Finds rules in one agent’s messages" @click="grammar">Grammar…</button>
  </div>
</template>

<style scoped>
.chains {
  max-width: 190px;
}
</style>
