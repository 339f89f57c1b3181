<script setup lang="ts">
import type { Ref } from '../../src-main/model/artifacts.ts'
import { call } from '../engine.ts'
import { roughTime, useTrial } from '../mapping/trial.ts'

const { images, options } = defineProps<{ images: Ref; options: Record<string, unknown> }>()
const estimate = useTrial(
  () => ({ images, options }),
  (request) => call('training/estimate', request),
)
</script>

<template>
  <p v-if="estimate.reply && !estimate.problem" class="note">
    This should take {{ roughTime(estimate.reply.seconds) }} without a graphics card.
  </p>
</template>
