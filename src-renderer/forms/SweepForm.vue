<script setup lang="ts">
// Lists of values for some options. Every combination of them becomes a run.
import { computed, nextTick, ref, useId, watchEffect } from 'vue'
import { parseNumbers, type Field } from '../../src-main/model/fields.ts'
import { valueText, type Grid } from '../../src-main/model/sweeps.ts'
import IconButton from '../components/IconButton.vue'

const { fields } = defineProps<{ fields: Record<string, Field> }>()
const emit = defineEmits<{ change: [Grid] }>()
const id = useId()
const rows = ref<{ key: string; typed: string; ticked: string[] }[]>([])

const unswept = computed(() =>
  Object.entries(fields).filter(
    ([key, { type }]) =>
      !['files', 'reading'].includes(type) &&
      !['timeLimit', 'checkpointMinutes'].includes(key) &&
      !rows.value.some((row) => row.key === key),
  ),
)

function valuesOf({ key, typed, ticked }: (typeof rows.value)[number]): unknown[] {
  const { type } = fields[key]
  if (type === 'switch') return [false, true]
  if (type === 'choice') return ticked
  if (type === 'choices') return ticked.map((choice) => [choice])
  // With semicolons between the values, a comma is a decimal mark or part of a list.
  const parts = typed.split(typed.includes(';') || type === 'text' ? ';' : /[\s,]+/).map((part) => part.trim())
  // What makes no sense goes to the engine unchanged, which says what is wanted.
  const values = parts.filter(Boolean).map((part) => {
    if (type === 'numbers') return parseNumbers(part) ?? part
    const number = Number(part.replace(',', '.'))
    return type === 'number' && Number.isFinite(number) ? number : part
  })
  return [...new Set(values)]
}

const choicesOf = (field: Field): Record<string, string> | null => ('choices' in field ? field.choices : null)
const grid = computed(() => Object.fromEntries(rows.value.map((row) => [row.key, valuesOf(row)])))
watchEffect(() => emit('change', grid.value))

async function add(event: Event): Promise<void> {
  const menu = event.target as HTMLSelectElement
  rows.value.push({ key: menu.value, typed: '', ticked: [] })
  menu.value = ''
  await nextTick()
  reveal(event)
}

/** The form ends here, under its buttons, which stay in view. */
function reveal({ target }: Event): void {
  ;(target as HTMLElement).scrollIntoView({ block: 'center' })
}
</script>

<template>
  <details @toggle="reveal">
    <summary>Sweep: try several values</summary>
    <div class="stack">
      <p class="note">Each combination becomes a run of its own, and a table compares them.</p>
      <div v-for="(row, at) in rows" :key="row.key" class="swept field" role="group" :aria-labelledby="id + row.key">
        <div class="row">
          <strong :id="id + row.key" class="grow">{{ fields[row.key].label }} to try</strong>
          <IconButton
            icon="close"
            :label="`Do not sweep ${fields[row.key].label}`"
            @click.prevent="rows.splice(at, 1)"
          />
        </div>
        <div v-if="choicesOf(fields[row.key])" class="row wrap">
          <label v-for="(label, choice) in choicesOf(fields[row.key])" :key="choice" class="row">
            <input v-model="row.ticked" type="checkbox" :value="choice" /> {{ label }}
          </label>
        </div>
        <template v-else>
          <input
            v-if="fields[row.key].type !== 'switch'"
            v-model="row.typed"
            :aria-label="`Values of ${fields[row.key].label}`"
            :placeholder="fields[row.key].type === 'text' ? 'one; another' : '1; 2; 4'"
            autocomplete="off"
          />
          <span class="note">{{ grid[row.key].map((value) => valueText(fields[row.key], value)).join(' · ') }}</span>
        </template>
      </div>
      <select aria-label="Option to sweep" @change="add">
        <option value="" selected>Add an option…</option>
        <option v-for="[key, { label }] in unswept" :key="key" :value="key">{{ label }}</option>
      </select>
    </div>
  </details>
</template>

<style scoped>
.swept {
  padding: 4px 6px 8px 10px;
  border: 1px solid var(--line);
  border-radius: 7px;
}
strong {
  font-weight: 550;
}
</style>
