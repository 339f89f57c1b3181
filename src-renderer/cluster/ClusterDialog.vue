<script setup lang="ts">
// With `runs` it sends them. Without, and afterwards, it shows what has been sent.
import { ref } from 'vue'
import SendDialog from './SendDialog.vue'
import SentDialog from './SentDialog.vue'

const { runs } = defineProps<{ runs?: number[] }>()
const sending = ref(runs)
</script>

<template>
  <SendDialog v-if="sending" :runs="sending" @sent="sending = undefined" />
  <SentDialog v-else @send="sending = $event" />
</template>
