<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { Cell } from '../../src-main/model/results.ts'
import { rowsPerPage, type TableSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { call } from '../engine.ts'
import { useLoaded } from '../loading.ts'
import { useSelection } from '../stores/selection.ts'
import { cellText, compareCells } from '../../src-main/model/cell-text.ts'

const { run, table } = defineProps<{ run: number; table: TableSummary }>()
const selection = useSelection()
const mostColumns = 40
const rowsAtOnce = 100

const page = ref(0)
const pages = Math.ceil(table.rowCount / rowsPerPage)
const rows = useLoaded(
  () => page.value,
  (page) => call('runs/rows', { id: run, table: table.name, page }),
)
const columns = computed(() =>
  table.columns.slice(0, mostColumns).map((column, at) => {
    const numbers = rows.value?.map((row) => row[at]).filter((value) => typeof value === 'number') ?? []
    // A hyphen that does not break keeps “Stress-1” on one line.
    return {
      ...column,
      label: column.label.replace(/-(?=\d)/g, '\u2011'),
      numeric: numbers.length > 0,
      whole: numbers.every(Number.isInteger),
    }
  }),
)

const linked = (table.itemColumns ?? []).map((name) => table.columns.findIndex(({ key }) => key === name))
const itemsOf = (row: Cell[]): string[] => linked.flatMap((at) => (row[at] == null ? [] : String(row[at])))

function isSelected(row: Cell[]): boolean {
  const chosen = itemsOf(row).filter((item) => selection.items.includes(item))
  return chosen.length > 0 && chosen.length >= Math.min(linked.length, selection.items.length)
}

const sort = ref<{ at: number; descending: boolean } | null>(null)
const filter = ref('')
const onlySelected = ref(false)
const shown = computed(() => {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean)
  const matches = (row: Cell[]): boolean =>
    words.every((word) =>
      row.some((value) => (typeof value === 'string' ? value.toLowerCase().includes(word) : String(value) === word)),
    )
  const kept = (rows.value ?? []).filter(
    (row) => matches(row) && (!onlySelected.value || selection.items.length === 0 || isSelected(row)),
  )
  const by = sort.value
  return by ? kept.sort((a, b) => compareCells(a[by.at], b[by.at], by.descending)) : kept
})

function sortBy(at: number): void {
  sort.value =
    sort.value?.at !== at ? { at, descending: false } : sort.value.descending ? null : { at, descending: true }
}

// Rows are added to the page as the user scrolls towards them.
const sheet = useTemplateRef('sheet')
const drawn = ref(rowsAtOnce)
watch([page, sort, filter, onlySelected], () => {
  drawn.value = rowsAtOnce
  sheet.value?.scrollTo({ top: 0 })
})

function scrolled(): void {
  const { scrollTop, clientHeight, scrollHeight } = sheet.value!
  if (scrollTop + 2 * clientHeight > scrollHeight && drawn.value < shown.value.length) drawn.value += rowsAtOnce
}
</script>

<template>
  <div v-if="table.rowCount > 15" class="row wrap">
    <input v-model="filter" type="search" placeholder="Filter rows" :aria-label="`Filter ${table.title}`" />
    <label v-if="linked.length > 0 && selection.items.length > 0" class="row"
      ><input v-model="onlySelected" type="checkbox" /> Only the selection</label
    >
    <span class="note grow">
      {{ shown.length < (rows?.length ?? 0) ? `${shown.length.toLocaleString('en-US')} of ` : ''
      }}{{ counted(rows?.length ?? 0, 'row') }}
      {{ pages > 1 ? `on this page, ${table.rowCount.toLocaleString('en-US')} in all` : '' }}
    </span>
    <template v-if="pages > 1">
      <button class="small" :disabled="page === 0" @click="page--">Previous</button>
      <span class="note">Page {{ page + 1 }} of {{ pages }}</span>
      <button class="small" :disabled="page === pages - 1" @click="page++">Next</button>
    </template>
  </div>
  <p v-if="table.rowCount === 0" class="muted">None.</p>
  <div v-else ref="sheet" class="sheet" tabindex="0" role="group" :aria-label="table.title" @scroll.passive="scrolled">
    <table>
      <thead>
        <tr>
          <th
            v-for="({ label, numeric }, at) in columns"
            :key="at"
            :class="{ numeric }"
            :aria-sort="sort?.at === at ? (sort.descending ? 'descending' : 'ascending') : undefined"
          >
            <button v-if="table.rowCount > 1" class="link" @click="sortBy(at)">
              {{ label || '–' }}{{ sort?.at === at ? (sort.descending ? ' ↓' : ' ↑') : '' }}
            </button>
            <template v-else>{{ label }}</template>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(row, index) in shown.slice(0, drawn)"
          :key="index"
          :class="{ linked: linked.length > 0, selected: isSelected(row) }"
          @click="linked.length > 0 && selection.select(...itemsOf(row))"
        >
          <td
            v-for="(column, at) in columns"
            :key="at"
            :class="{ numeric: column.numeric, long: String(row[at]).length > 40 }"
          >
            {{ cellText(row[at], column, column.whole) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="table.columns.length > mostColumns" class="note">
    The first {{ mostColumns }} of {{ counted(table.columns.length, 'column') }}. Saved files hold them all.
  </p>
</template>

<style scoped>
.sheet {
  max-height: 390px;
}
.sheet .numeric,
.numeric .link {
  text-align: right;
}
td {
  white-space: nowrap;
}
td.long {
  min-width: 260px;
  white-space: normal;
  overflow-wrap: anywhere;
}
th .link {
  color: inherit;
  font-weight: inherit;
}
.linked {
  cursor: pointer;
}
.linked:hover {
  background: var(--hover);
}
.selected,
.selected:hover {
  background: var(--accent-soft);
}
</style>
