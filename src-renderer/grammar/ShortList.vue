<script setup lang="ts" generic="Row">
// Draws a long list a part at a time.
import { ref, watch } from 'vue'

const { rows } = defineProps<{ rows: readonly Row[]; label: string; empty: string }>()
const atOnce = 150
const shown = ref(atOnce)
watch(
  () => rows,
  () => (shown.value = atOnce),
)
</script>

<template>
  <p v-if="rows.length === 0" class="muted">{{ empty }}</p>
  <div v-else class="sheet" tabindex="0" role="group" :aria-label="label">
    <table>
      <thead>
        <tr>
          <slot name="head" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, at) in rows.slice(0, shown)" :key="at">
          <slot :row="row" />
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length > shown" class="more">
      <button class="small" @click="shown += 4 * atOnce">
        Show more of the {{ rows.length.toLocaleString('en-US') }}
      </button>
    </p>
  </div>
</template>

<style scoped>
.sheet {
  min-height: 0;
}
.sheet :deep(.number) {
  text-align: right;
  white-space: nowrap;
}
.sheet :deep(td) {
  overflow-wrap: anywhere;
}
.sheet :deep(td > .link) {
  max-width: 100%;
}
.more {
  padding: 8px 10px;
}
</style>
