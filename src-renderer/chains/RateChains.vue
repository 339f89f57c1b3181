<script setup lang="ts">
// Makes a slider study from chains, which may be those of an experiment or of a run.
import type { Request } from '../../src-main/model/api.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'

const { from } = defineProps<{ from: Request<'chains/rate'>['from']; failures: boolean }>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()

const rate = (what: 'static' | 'failures'): Promise<void> =>
  errand.run('Making the study', async (signal) => {
    lab.shownStudyId = (await call('chains/rate', { what, from }, signal)).id
    dialogs.close()
  })
</script>

<template>
  <div class="row wrap">
    <slot />
    <button :disabled="!!errand.doing" @click="rate('static')">Rate the static set</button>
    <button v-if="failures" :disabled="!!errand.doing" @click="rate('failures')">Rate the failed trials</button>
  </div>
  <ErrandStatus :errand="errand" />
</template>
