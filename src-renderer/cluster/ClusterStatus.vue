<script setup lang="ts">
import { computed } from 'vue'
import { isOut, tally } from '../../src-main/model/cluster-words.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { useCluster } from './cluster-store.ts'

const lab = useLab()
const dialogs = useDialogs()
const cluster = useCluster()

const tasks = computed(() => cluster.out.flatMap((dispatch) => dispatch.tasks.filter(isOut)))
/** What was last heard is not passed off as how things stand now. */
const trouble = computed(() => {
  if (cluster.out.some(({ needsSignIn }) => needsSignIn)) return 'Sign in to hear from the cluster.'
  if (cluster.out.some(({ problem }) => problem)) return 'No news from the cluster.'
  const [newest] = cluster.state.dispatches
  const isUnsent = newest?.problem && newest.tasks.some(({ run }) => lab.run(run)?.status === 'paused')
  return isUnsent ? 'Sending failed.' : ''
})
const isOffered = computed(
  () => cluster.state.dispatches.length > 0 || lab.runs.some(({ status }) => status === 'paused'),
)
</script>

<template>
  <span v-if="trouble" class="trouble clipped">{{ trouble }}</span>
  <span v-else-if="tasks.length > 0" class="clipped">Cluster: {{ tally(tasks) }}</span>
  <button v-if="isOffered" class="small" @click="dialogs.open = { name: 'cluster' }">Cluster…</button>
</template>

<style scoped>
.trouble {
  color: var(--caution);
}
</style>
