<script setup lang="ts">
// Why a run stopped, and the ways on.
import { computed } from 'vue'
import type { RunSummary } from '../../src-main/model/runs.ts'
import { call } from '../engine.ts'

import { useDialogs } from '../stores/dialogs.ts'

const dialogs = useDialogs()
const { run, error } = defineProps<{ run: RunSummary; error?: string | null }>()
const causes: Partial<Record<RunSummary['status'], string>> = {
  cancelled: 'This run was cancelled.',
  interrupted: 'This run was interrupted when Likeness closed.',
  paused: 'This run is paused.',
  away: 'This run is on the cluster.',
}
const kept = computed(() => {
  if (!run.checkpoint) return ''
  const time = new Date(run.checkpoint.savedAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
  return `Its last checkpoint, at ${Math.floor(run.checkpoint.fraction * 100)}%, was saved on ${time}.`
})
const resumes = computed(() => !!run.checkpoint || run.status === 'paused')
</script>

<template>
  <div v-if="run.status === 'away'" class="message row" role="status">
    <span class="grow">{{ causes.away }}</span>
    <button class="small" @click="dialogs.open = { name: 'cluster' }">Follow it…</button>
  </div>
  <div v-else class="message row" :class="run.status === 'failed' ? 'problem' : 'caution'" role="alert">
    <span class="grow">{{ error ?? causes[run.status] }} {{ kept }}</span>
    <button v-if="resumes" class="small primary" @click="call('runs/resume', { id: run.id })">Resume</button>
    <button v-if="run.status === 'paused'" class="small" @click="dialogs.open = { name: 'cluster', runs: [run.id] }">
      On a cluster…
    </button>
    <button v-if="run.status === 'paused'" class="small" @click="call('runs/cancel', { id: run.id })">Cancel</button>
    <button v-else class="small" @click="call('runs/retry', { id: run.id })">Start it again</button>
  </div>
</template>
