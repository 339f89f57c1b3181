<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import type { Errand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'

const { errand } = defineProps<{ errand: Errand }>()
const lab = useLab()
watch(
  () => errand.doing,
  () => (lab.errandFraction = null),
)

// At the end of a long form, the refusal would be out of sight and the button would seem dead.
const refusal = useTemplateRef('refusal')
watch(refusal, (shown) => shown?.scrollIntoView({ block: 'nearest' }), { flush: 'post' })
</script>

<template>
  <div v-if="errand.doing" class="message row" role="status">
    <span>{{ errand.doing }}…</span>
    <progress
      class="grow"
      :aria-label="errand.doing"
      :value.attr="errand.fraction ?? lab.errandFraction ?? undefined"
    />
    <button type="button" class="small" @click="errand.cancel">Stop</button>
  </div>
  <p v-else-if="errand.problem" ref="refusal" class="message problem" role="alert">{{ errand.problem }}</p>
</template>
