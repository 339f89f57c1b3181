<script setup lang="ts">
// Fetches what the design pages start from, after making a project if none is open.
import { ref } from 'vue'
import { isChainDesign } from '../../src-main/model/chain-experiments.ts'
import type { StudySummary } from '../../src-main/model/studies.ts'
import ChainPages from '../chains/ChainPages.vue'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import { call } from '../engine.ts'
import { useErrand, useLoaded } from '../loading.ts'
import { useLab } from '../stores/lab.ts'
import DesignPages from './DesignPages.vue'

/** With `chains`, a new study is a chain experiment. */
const { study, chains } = defineProps<{ study?: StudySummary; chains?: boolean }>()
const lab = useLab()
const errand = useErrand()
const path = ref('')
const start = useLoaded(
  () => study?.id,
  async () => {
    const earlier = study && { study, design: (await call('studies/get', { id: study.id })).design }
    if (!(earlier ? isChainDesign(earlier.design) : chains))
      return { ratings: { earlier, catalogue: await call('studies/catalogue', {}) } }
    const triangles = await call('studies/triangles', { count: 48, seed: 42 })
    return { chains: { earlier, triangles, catalogue: await call('chains/catalogue', {}) } }
  },
)
</script>

<template>
  <AppDialog v-if="!lab.project" :title="chains ? 'Run chains' : 'Collect ratings'">
    <form id="collect" class="stack" @submit.prevent="errand.run('Creating', () => call('project/create', { path }))">
      <p>
        The design and every answer are kept in one project file. Put it on this computer’s own disk, not in a folder
        that is synchronised.
      </p>
      <ProjectPathField v-model="path" :suggestion="chains ? 'My chains' : 'My study'" />
      <ErrandStatus :errand="errand" />
    </form>
    <template #buttons><button class="primary" form="collect">Design the study</button></template>
  </AppDialog>
  <ChainPages v-else-if="start?.chains" v-bind="start.chains" />
  <DesignPages v-else-if="start?.ratings" v-bind="start.ratings" />
</template>
