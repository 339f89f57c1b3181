<script setup lang="ts">
// The only way past a changed host key. The new one is then shown as on first contact.
import { call } from '../engine.ts'
import { useCluster } from './cluster-store.ts'

const emit = defineEmits<{ forgotten: [] }>()
const cluster = useCluster()

async function forget(): Promise<void> {
  await call('cluster/forget-key', cluster.state.changedKey!)
  await cluster.refresh()
  emit('forgotten')
}
</script>

<template>
  <details v-if="cluster.state.changedKey">
    <summary>My computing centre has confirmed that the key has changed</summary>
    <button type="button" class="small" @click="forget">
      Forget the old key of {{ cluster.state.changedKey.host }}
    </button>
  </details>
</template>
