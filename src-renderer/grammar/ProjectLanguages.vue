<script setup lang="ts">
// Chooses the sets among the languages that the project already holds.
import { computed, useId } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { candidatesFor } from '../forms/inputs.ts'
import { useLab } from '../stores/lab.ts'

const chosen = defineModel<Record<string, Ref[]>>({ required: true })
const lab = useLab()
const id = useId()

// Refs are held as JSON, since a menu's values must be plain.
const menus = computed(() =>
  Object.entries(lab.analysis('grammar')!.inputs).map(([key, field]) => {
    const candidates = candidatesFor({ ...field, many: !field.optional }, lab.runs)
    const choices = candidates.map(({ refs, label }) => ({ value: JSON.stringify(refs), label }))
    const value = JSON.stringify(chosen.value[key] ?? [])
    if (value !== '[]' && !choices.some((choice) => choice.value === value)) {
      choices.push({ value, label: chosen.value[key].map((one) => lab.output(one)?.name).join(', ') })
    }
    return { key, field, choices, value }
  }),
)

function choose(key: string, { target }: Event): void {
  chosen.value = { ...chosen.value, [key]: JSON.parse((target as HTMLSelectElement).value) as Ref[] }
}
</script>

<template>
  <div v-for="{ key, field, choices, value } in menus" :key="key" class="field">
    <label :for="id + key">{{ field.label }}</label>
    <select :id="id + key" :value="value" @change="choose(key, $event)">
      <option value="[]">None</option>
      <option v-for="choice in choices" :key="choice.value" :value="choice.value">{{ choice.label }}</option>
    </select>
    <span class="note">{{ field.help }}</span>
  </div>
</template>
