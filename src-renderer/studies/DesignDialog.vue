<script setup lang="ts">
// The frame of a wizard that designs a study: its pages, its estimate and its buttons.
import { ref } from 'vue'
import type { Design, StudySummary } from '../../src-main/model/studies.ts'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import { useDraft } from './draft.ts'

/** `design` is reactive, and the pages change it. `study` is the one that is being changed. */
const { design, study } = defineProps<{
  title: string
  pages: string[]
  design: Design
  study?: StudySummary
  /** What may be changed without making a new version. */
  exception?: string
}>()
const at = ref(0)
const { changed, verdict, errand, save } = useDraft(design, study?.id)
</script>

<template>
  <AppDialog :title="study ? 'Change the design' : title" large :precious="changed">
    <template #list>
      <button v-for="(page, index) in pages" :key="page" class="entry" :aria-current="index === at" @click="at = index">
        {{ page }}
      </button>
    </template>

    <p v-if="study?.frozen" class="message caution">
      Participants have begun, so this design is frozen. Saving makes a new version with a new link, and closes this one
      to newcomers. {{ exception }}
    </p>
    <p v-else-if="study" class="message caution">Saving a change discards the previews and simulated participants.</p>
    <slot :page="pages[at]" />
    <ErrandStatus :errand="errand" />

    <template #buttons>
      <span class="grow" :class="verdict?.fine || design.stimuli.length === 0 ? 'muted' : 'fault'" role="status">
        {{
          design.stimuli.length === 0
            ? 'Once you have chosen stimuli, the duration and the number of participants appear here.'
            : verdict?.text
        }}
      </span>
      <button v-if="at > 0" @click="at--">Back</button>
      <button v-if="at < pages.length - 1" :class="{ primary: !study }" @click="at++">Next</button>
      <button
        :class="{ primary: study || at === pages.length - 1 }"
        :disabled="!verdict?.fine || !!errand.doing"
        @click="save"
      >
        Save the study
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.fault {
  color: var(--alert);
}
:slotted(.narrow) {
  max-width: 620px;
}
</style>
