<script setup lang="ts">
import { ref } from 'vue'
import type { TableSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { saveFile } from '../charts/save.ts'
import { ask } from '../engine.ts'
import ResultTable from './ResultTable.vue'

const { run, table } = defineProps<{ run: number; table: TableSummary }>()
const open = ref(!table.folded)
const saving = ref(false)

async function save(format: string): Promise<void> {
  saving.value = true
  try {
    saveFile(
      await (await ask(`runs/${run}/${format}?table=${encodeURIComponent(table.name)}`)).blob(),
      table.name,
      format,
    )
  } finally {
    saving.value = false
  }
}
</script>

<template>
  <section class="stack">
    <div class="row">
      <h2>{{ table.title }}</h2>
      <span v-if="table.folded && table.rowCount === 0" class="muted">None</span>
      <button
        v-else-if="table.folded"
        class="link"
        :aria-expanded="open"
        :aria-label="`${open ? 'Hide' : 'Show'} ${table.title}`"
        @click="open = !open"
      >
        {{ open ? 'Hide' : `Show ${counted(table.rowCount, 'row')}` }}
      </button>
      <span class="grow" />
      <button
        v-for="(label, format) in { csv: 'CSV', xlsx: 'Excel' }"
        :key="format"
        class="quiet small muted"
        :disabled="saving"
        :aria-label="`Save ${table.title} as ${label}`"
        :title="`Save as ${label}`"
        @click="save(format)"
      >
        {{ label }}
      </button>
    </div>
    <template v-if="open">
      <p v-if="table.note" class="note">{{ table.note }}</p>
      <ResultTable :run="run" :table="table" />
    </template>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}
</style>
