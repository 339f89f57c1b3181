<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { isChainDesign } from '../../src-main/model/chain-experiments.ts'
import type { SessionKind, StudySummary } from '../../src-main/model/studies.ts'
import { counted } from '../../src-main/model/words.ts'
import ChainProgress from '../chains/ChainProgress.vue'
import IconButton from '../components/IconButton.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { call } from '../engine.ts'
import { useLoaded } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { estimateText } from './estimate-text.ts'
import RatingProgress from './RatingProgress.vue'
import StudyControls from './StudyControls.vue'

const { study } = defineProps<{ study: StudySummary }>()
const dialogs = useDialogs()
const details = useLoaded(
  () => [study, !!dialogs.open] as const,
  ([{ id }]) => call('studies/get', { id }),
)
const ofChains = computed(() => !!details.value && isChainDesign(details.value.design))
const kind = ref<SessionKind>('real')
const progress = useTemplateRef<{ refresh(): Promise<void> }>('progress')

function look(wanted: SessionKind): void {
  if (kind.value === wanted) void progress.value?.refresh()
  kind.value = wanted
}

const deleting = ref(false)
</script>

<template>
  <main class="study grow">
    <header class="row">
      <h1 class="clipped">{{ study.name }}</h1>
      <span class="badge">Version {{ study.version }}{{ study.frozen ? ', frozen' : '' }}</span>
      <IconButton v-if="!study.frozen" icon="delete" label="Delete" @click="deleting = true" />
      <span class="grow" />
      <button @click="dialogs.open = { name: 'design', study }">Change the design…</button>
    </header>
    <div v-if="deleting" class="message problem row">
      <span class="grow">Delete this design, with its previews and simulations? This cannot be undone.</span>
      <button class="small" @click="call('studies/delete', { id: study.id })">Delete it</button>
      <button class="small" @click="deleting = false">Keep it</button>
    </div>
    <div v-if="details" class="columns">
      <article class="grow" tabindex="0" aria-label="Progress of the study">
        <div class="page stack">
          <p class="muted">
            {{ ofChains ? '' : `${counted(details.design.stimuli.length, 'stimulus', 'stimuli')},` }}
            {{ estimateText(details.estimate) }}
          </p>
          <component :is="ofChains ? ChainProgress : RatingProgress" ref="progress" v-bind="{ study, details, kind }">
            <SegmentedChoice
              v-model="kind"
              label="Whose answers"
              :choices="{ real: 'Participants', preview: 'Previews', simulated: 'Simulated' }"
            />
          </component>
        </div>
      </article>
      <aside class="stack" aria-label="Running the study">
        <StudyControls
          :key="details.estimate.participants"
          :study="study"
          :links="details.links"
          :needed="details.estimate.participants"
          :of-chains="ofChains"
          @look="look"
        />
      </aside>
    </div>
  </main>
</template>

<style scoped>
.study {
  display: flex;
  flex-direction: column;
}
header {
  flex: none;
  height: 46px;
  padding: 0 12px 0 18px;
  border-bottom: 1px solid var(--line);
}
.study > .message {
  border-radius: 0;
}
.columns {
  display: flex;
  flex: 1;
  min-height: 0;
}
article {
  overflow-y: auto;
  outline-offset: -2px;
}
.page {
  max-width: 980px;
  margin: 0 auto;
  padding: 14px 18px 40px;
}
aside {
  flex: none;
  gap: 20px;
  width: 280px;
  padding: 14px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
}
</style>
