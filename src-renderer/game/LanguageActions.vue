<script setup lang="ts">
// One click from the agents' messages to what is done with any language.
import { computed, ref } from 'vue'
import { allOutputs, type RunSummary, type Step } from '../../src-main/model/runs.ts'
import { useArtifacts } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'
import { inheritedInput, plain } from './sources.ts'

const { run } = defineProps<{ run: RunSummary }>()
const lab = useLab()
const artifacts = useArtifacts()

const languages = computed(() => run.outputs.filter(({ kind }) => kind === 'language'))
const output = ref(allOutputs)
const language = computed(() => [{ run: run.id, output: output.value }])
const space = computed(() => inheritedInput(run, 'space'))
const hasAttributes = computed(() => space.value.length === 0 || run.inputs.items?.length > 0)

const chainSets = computed(() => lab.outputsOf('chains'))
const chainsAt = ref(chainSets.value.length - 1)
const chains = computed(() => (chainSets.value[chainsAt.value] ? [plain(chainSets.value[chainsAt.value])] : []))

function structure(): Promise<unknown> {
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

/** One batch, with the last generation of each chain, so that the grammars stand in one table. */
async function grammar(): Promise<void> {
  const human = chains.value.length > 0 ? (await artifacts.load<'chains'>(chains.value[0])).chains : []
  const taken = human
    .filter(({ generations }) => generations.length > 0)
    .map(({ name, generations }): Step => ({
      key: `chain ${name}`,
      analysis: 'take-language',
      options: { chain: name, generation: generations.at(-1)!.number, set: 'both' },
      inputs: { chains: chains.value },
    }))
  const inputs = { language: [...language.value, ...taken.map(({ key }) => ({ step: key!, output: allOutputs }))] }
  const whose = languages.value.find((one) => one.output === output.value)?.name.toLowerCase()
  const name = whose ? `Grammar of ${whose}` : 'Grammars of the agents'
  await lab.start([...taken, { analysis: 'grammar', name, options: { holdOut: 10, byName: false }, inputs }])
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
    <button title="Which rules do the messages follow?" @click="grammar">Grammar</button>
  </div>
</template>

<style scoped>
.chains {
  max-width: 190px;
}
</style>
