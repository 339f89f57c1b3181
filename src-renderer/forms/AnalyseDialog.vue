<script setup lang="ts">
// Chooses and starts an analysis. As a guide it only describes them.
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import AppDialog from '../components/AppDialog.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import AnalysisForm from './AnalysisForm.vue'
import { firstInputs } from './inputs.ts'

const { first = 'mds', inputs = {} } = defineProps<{
  first?: string
  /** For the first analysis, in place of what would be offered. */
  inputs?: Record<string, Ref[]>
  guide?: boolean
}>()
const lab = useLab()
const dialogs = useDialogs()

const offered = lab.app?.analyses.filter(({ options, wizard }) => wizard || !('files' in options)) ?? []
const query = ref('')
const groups = computed(() => {
  const words = query.value.toLowerCase().split(/\s+/)
  const found = offered.filter(({ title, purpose, stage }) =>
    words.every((word) => `${title} ${purpose} ${stage}`.toLowerCase().includes(word)),
  )
  return [...new Set(found.map(({ stage }) => stage))].map((stage) => ({
    stage,
    analyses: found.filter((info) => info.stage === stage),
  }))
})
const name = ref(first)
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
        />
        <p v-if="groups.length === 0" class="note">No analysis mentions that.</p>
        <section v-for="{ stage, analyses } in groups" :key="stage">
          <h3 class="caption">{{ stage }}</h3>
          <button
            v-for="one in analyses"
            :key="one.name"
            class="entry"
            :aria-current="one.name === name"
            @click="name = one.name"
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
