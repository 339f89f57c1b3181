<script setup lang="ts">
import type { RunSummary } from '../../src-main/model/runs.ts'

defineProps<{ run: RunSummary }>()
</script>

<template>
  <span
    v-if="run.status !== 'finished'"
    class="badge"
    :class="{ problem: run.status === 'failed', caution: ['interrupted', 'paused'].includes(run.status) }"
  >
    {{ run.status === 'queued' ? 'waiting' : run.status === 'away' ? 'on the cluster' : run.status }}
  </span>
  <span v-else-if="run.outOfDate" class="badge caution">out of date</span>
</template>
