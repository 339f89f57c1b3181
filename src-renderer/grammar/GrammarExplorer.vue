<script setup lang="ts">
import type { RunDetail, RunSummary } from '../../src-main/model/runs.ts'

defineProps<{ run: RunSummary; detail: RunDetail }>()
</script>

<template>
  <div />
</template>
