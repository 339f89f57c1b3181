<script setup lang="ts">
// A language, or a chain of them: its colour map, its dictionary, and the ways on from it.
import { computed, ref, shallowRef, watch } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { figureAsSvg } from '../../src-main/model/drawing/figure-svg.ts'
import { wordMap } from '../../src-main/model/drawing/word-map.ts'
import { languageOf, setNames, type SetName } from '../../src-main/model/languages.ts'
import type { Drawing } from '../../src-main/model/results.ts'
import { dimsOf, type RunDetail, type RunSummary } from '../../src-main/model/runs.ts'
import DrawnFigure from '../charts/DrawnFigure.vue'
import SaveFigure from '../charts/SaveFigure.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import OptionsForm from '../forms/OptionsForm.vue'
import { useArtifact } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'
import GenerationSlider from './GenerationSlider.vue'
import LanguageActions from './LanguageActions.vue'
import { useLanguageMap } from './language-map.ts'
import { isOfOtherChains } from './other-triangles.ts'
import WordDictionary from './WordDictionary.vue'

const { run } = defineProps<{ run: RunSummary; detail: RunDetail }>()
const lab = useLab()

const outputs = computed(() => run.outputs.filter(({ kind }) => kind === 'chains' || kind === 'language'))
const output = ref(outputs.value[0].output)
const source = computed(() => ({ run: run.id, output: output.value }))
const loaded = useArtifact<'chains' | 'language'>(() => source.value)
/** The artifact with its reference, which changes only once the artifact has arrived. */
const shown = shallowRef<{ source: Ref; artifact: NonNullable<typeof loaded.value> } | null>(null)
watch(loaded, (artifact) => (shown.value = artifact && { source: source.value, artifact }))

const chains = computed(() => {
  const artifact = shown.value?.artifact
  return artifact?.kind === 'chains' ? artifact.chains.filter(({ generations }) => generations.length > 0) : []
})
const simulated = computed(() => shown.value?.artifact.kind === 'chains' && shown.value.artifact.simulated)
const chainAt = ref(0)
const chain = computed(() => chains.value.at(chainAt.value))
/** Null stands for the last. */
const wantedAt = ref<number | null>(null)
const at = computed({
  get: () => Math.min(wantedAt.value ?? Infinity, (chain.value?.generations.length ?? 1) - 1),
  set: (value) => (wantedAt.value = value),
})
const generation = computed(() => chain.value?.generations[at.value])
const set = ref<SetName>('static')
const language = computed(() => {
  const artifact = shown.value?.artifact
  return artifact?.kind === 'language' ? artifact : generation.value && languageOf(generation.value, set.value)
})

/** Planes first, and then the newest. */
const spaces = computed(() =>
  lab
    .outputsOf('space')
    .toSorted((a, b) => Number(dimsOf(b) === 2) - Number(dimsOf(a) === 2) || b.run - a.run)
    .map(({ run, output, name, fit }) => ({
      ref: { run, output },
      label: lab.run(run)?.name + (fit ? `, ${name}` : ''),
    })),
)
/** `auto`, `own`, or a reference as JSON. */
const spaceChoice = ref('auto')
const MOST_TRIED = 40
const { fields, options, look, reply, errand } = useLanguageMap(() => {
  if (!shown.value || !language.value) return null
  const refs = spaces.value.map((space) => space.ref)
  const auto = spaceChoice.value === 'auto'
  const mayFit = (space: Ref): boolean => !language.value!.triangles || !isOfOtherChains(space, run, lab.runs)
  return {
    source: shown.value.source,
    chain: chain.value?.name ?? null,
    spaces: auto
      ? refs.filter(mayFit).slice(0, MOST_TRIED)
      : refs.filter((one) => JSON.stringify(one) === spaceChoice.value),
    firstFitting: auto,
  }
})

const wantedCandidate = ref(0)
const candidate = computed(() => Math.min(wantedCandidate.value, (reply.value?.map?.seeds.length ?? 1) - 1))
const frame = computed(() => reply.value?.map?.frames[at.value] ?? reply.value?.map?.frames.at(-1))
const chosenWord = ref<string | null>(null)
const figure = computed((): Drawing | null => {
  const map = reply.value?.map
  if (!map || !frame.value) return null
  const title = frame.value.title + (simulated.value ? ' (simulated)' : '')
  const chosen = frame.value.words.includes(chosenWord.value!) ? chosenWord.value : null
  const drawn = wordMap(map, { ...frame.value, title }, candidate.value, { ...look.value, chosen })
  return { type: 'drawing', name: `${title}, seed ${map.seeds[candidate.value]}`, title: `Map of ${title}`, ...drawn }
})
</script>

<template>
  <div class="columns">
    <article class="stack grow" tabindex="0" aria-label="Language">
      <div v-if="chain || outputs.length > 1" class="row choices">
        <select v-if="outputs.length > 1" v-model="output" aria-label="Language">
          <option v-for="one in outputs" :key="one.output" :value="one.output">{{ one.name }}</option>
        </select>
        <select v-if="chains.length > 1" v-model="chainAt" aria-label="Chain">
          <option v-for="({ name }, index) in chains" :key="index" :value="index">Chain {{ name }}</option>
        </select>
        <GenerationSlider
          v-if="chain && chain.generations.length > 1"
          v-model="at"
          :numbers="chain.generations.map(({ number }) => number)"
        />
      </div>
      <p v-if="shown && !language" class="message">These chains have no generation yet. Run one first.</p>
      <p v-if="reply?.problem" class="message caution" role="alert">{{ reply.problem }}</p>
      <ErrandStatus v-if="!figure || errand.problem" :errand="errand" />
      <div v-if="figure && reply?.map" class="stack tight" :aria-busy="!!errand.doing">
        <DrawnFigure :figure="figure" />
        <div class="row">
          <p class="note grow">
            Each dot is an item, placed by {{ reply.map.space }}. Words that are spelled alike have similar colours.
            {{ reply.warnings.join(' ') }}
          </p>
          <SaveFigure :name="figure.name" :svg="() => figureAsSvg(figure!)" />
        </div>
        <div v-if="frame && frame.palettes.length > 1" class="row wrap" role="group" aria-label="Candidates">
          <button
            v-for="(palette, index) in frame.palettes"
            :key="index"
            class="small candidate"
            :aria-pressed="index === candidate"
            @click="wantedCandidate = index"
          >
            <span v-for="{ word, cell } in palette.slice(0, 8)" :key="word" :style="{ background: cell }" />
            &nbsp;Seed {{ reply.map.seeds[index] }}
          </button>
        </div>
      </div>
      <template v-if="shown && language">
        <LanguageActions
          :source="shown.source"
          :generation="chain && generation ? { chain: chain.name, generation: generation.number, set } : null"
          :space="reply?.space ?? null"
          :options="{ ...options, candidates: 1, seed: reply?.map?.seeds[candidate] }"
          :has-triangles="!!language.triangles"
          :has-attributes="language.attributes.length > 0"
        />
        <WordDictionary v-model="chosenWord" :language="language" :palette="frame?.palettes[candidate] ?? []">
          <select v-if="chain" v-model="set" aria-label="Set">
            <option v-for="(label, key) in setNames" :key="key" :value="key">{{ label }}</option>
          </select>
        </WordDictionary>
      </template>
    </article>
    <aside class="stack" aria-label="Map options">
      <label class="field">
        <span>Space</span>
        <select v-model="spaceChoice">
          <option value="auto">One that has these items</option>
          <option value="own">By attributes or geometry</option>
          <option v-for="space in spaces" :key="JSON.stringify(space.ref)" :value="JSON.stringify(space.ref)">
            {{ space.label }}
          </option>
        </select>
      </label>
      <OptionsForm v-model="options" :fields="fields(!!chain, !!language?.triangles)" />
    </aside>
  </div>
</template>

<style scoped>
.columns {
  display: flex;
  flex: 1;
  min-height: 0;
}
article {
  padding: 12px 18px 30px;
  overflow-y: auto;
  outline-offset: -2px;
}
.choices select {
  max-width: 320px;
}
[aria-busy='true'] :deep(canvas) {
  opacity: 0.6;
  transition: opacity 0.2s 0.3s;
}
.candidate {
  gap: 0;
}
.candidate span {
  width: 8px;
  height: 14px;
}
.candidate[aria-pressed='true'] {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
aside {
  flex: none;
  width: 250px;
  padding: 14px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
}
</style>
