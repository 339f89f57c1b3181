<script setup lang="ts">
// Chooses and starts an analysis. As a guide it only describes them.
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { AnalysisInfo } from '../../src-main/model/fields.ts'
import AppDialog from '../components/AppDialog.vue'
import { stages } from '../components/stages.ts'
import { nextSteps } from '../results/next-steps.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import AnalysisForm from './AnalysisForm.vue'
import { firstInputs, lineageOf } from './inputs.ts'

const { first = '', inputs = {} } = defineProps<{
  first?: string
  /** For the first analysis, in place of what would be offered. */
  inputs?: Record<string, Ref[]>
  guide?: boolean
}>()
const lab = useLab()
const dialogs = useDialogs()

const offered = lab.app?.analyses.filter(({ options, wizard }) => wizard || !('files' in options)) ?? []
const query = ref('')
const headline = ({ title, purpose, stage }: AnalysisInfo): string => `${title} ${purpose} ${stage}`
const smallPrint = (one: AnalysisInfo): string =>
  [headline(one), ...one.citations, ...Object.values(one.options).flatMap(({ label, help }) => [label, help])].join(' ')
const groups = computed(() => {
  const words = query.value.toLowerCase().split(/\s+/)
  const matching = (textOf: typeof headline): AnalysisInfo[] =>
    offered.filter((one) => words.every((word) => textOf(one).toLowerCase().includes(word)))
  const byHeadline = matching(headline)
  const found = byHeadline.length > 0 ? byHeadline : matching(smallPrint)
  return stages
    .map((stage) => ({ stage, analyses: found.filter((info) => info.stage === stage) }))
    .filter(({ analyses }) => analyses.length > 0)
})

/** Scaling, unless there is nothing to scale: then what follows from the language in view. */
function likeliest(): string {
  const kinds = lab.outputs.map(({ kind }) => kind)
  if (kinds.includes('dissimilarities')) return 'mds'
  const linguistic = offered.filter(({ stage }) => stage === 'Languages')
  return lineageOf(lab.shown, lab.runs).flatMap((run) => nextSteps(run, linguistic, kinds))[0]?.name ?? 'mds'
}

const picked = ref(first || likeliest())
/** A search that hides the picked analysis shows its own first find. */
const name = computed(() => {
  const found = groups.value.flatMap(({ analyses }) => analyses.map((one) => one.name))
  return query.value && found.length > 0 && !found.includes(picked.value) ? found[0] : picked.value
})
const info = computed(() => lab.analysis(name.value))
const chosenInputs = computed(() => ({
  ...(info.value && firstInputs(info.value, lab.runs, lab.shown)),
  ...(name.value === first && inputs),
}))
const list = useTemplateRef('list')
onMounted(() => list.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <AppDialog :title="guide ? 'Guide to the analyses' : 'Analyse'" large>
    <template #list>
      <div ref="list" class="stack">
        <input
          v-model="query"
          class="find"
          type="search"
          aria-label="Find an analysis"
          placeholder="Find an analysis"
          autofocus
        />
        <p v-if="groups.length === 0" class="note">No analysis mentions that.</p>
        <section v-for="{ stage, analyses } in groups" :key="stage">
          <h3 class="caption">{{ stage }}</h3>
          <button
            v-for="one in analyses"
            :key="one.name"
            class="entry"
            :aria-current="one.name === name"
            @click="picked = one.name"
          >
            {{ one.title }}
          </button>
        </section>
      </div>
    </template>
    <div v-if="info" :key="name" class="chosen stack" :tabindex="guide ? 0 : undefined">
      <div class="stack tight">
        <h3>{{ info.title }}</h3>
        <p>{{ info.purpose }}</p>
        <p v-for="citation in info.citations" :key="citation" class="note">{{ citation }}</p>
      </div>
      <dl v-if="guide" class="stack">
        <div v-for="({ label, help }, key) in { ...info.inputs, ...info.options }" :key="key" class="field">
          <dt>{{ label }}</dt>
          <dd class="muted">{{ help }}</dd>
        </div>
      </dl>
      <p v-else-if="info.wizard">
        <button class="primary" @click="dialogs.open = { name: 'wizard', wizard: info.wizard, inputs: chosenInputs }">
          Set it up…
        </button>
      </p>
      <AnalysisForm v-else :info="info" :inputs="chosenInputs" :options="{}" action="Run" @started="dialogs.close" />
    </div>
  </AppDialog>
</template>

<style scoped>
.caption {
  padding: 2px 8px;
}
.find {
  position: sticky;
  top: 0;
  box-shadow: 0 -8px 0 8px var(--panel);
}
.entry {
  scroll-margin-block: 44px;
  min-height: 25px;
}
.chosen {
  --behind: var(--surface);
  gap: 18px;
}
.chosen > :is(.tight, dl) {
  max-width: 600px;
}
.chosen h3 {
  font-size: 18px;
}
</style>
