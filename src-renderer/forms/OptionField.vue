<script setup lang="ts">
import { ref, useId } from 'vue'
import type { StoredFile } from '../../src-main/model/artifacts.ts'
import { formatNumbers, parseNumbers, type Field } from '../../src-main/model/fields.ts'
import { desktop } from '../engine.ts'
import FilesField from './FilesField.vue'

const { field } = defineProps<{ field: Field }>()
const value = defineModel<unknown>({ required: true })
const id = useId()

// What is typed is kept as it is. If it makes no sense it goes to the engine unchanged, which says what is wanted.
const typed = ref(
  Array.isArray(value.value) && field.type === 'numbers' ? formatNumbers(value.value) : String(value.value ?? ''),
)

function type(event: Event): void {
  const text = (typed.value = (event.target as HTMLInputElement).value)
  // 0,5 is a half; in 1,000 the comma could be either thing, so it counts as a separator only in whole numbers.
  const number = Number(
    field.type === 'number' && field.whole ? text.replace(/,(?=\d{3}\b)/g, '') : text.replace(',', '.'),
  )
  if (field.type === 'numbers') value.value = parseNumbers(text) ?? text
  else if (field.type === 'number') value.value = text.trim() === '' ? null : Number.isFinite(number) ? number : text
  else value.value = text
}

async function browse(): Promise<void> {
  const path = await (field.type === 'text' && field.folder ? desktop?.chooseFolder() : desktop?.chooseFile())
  if (!path) return
  const before = field.type === 'text' && field.lines ? typed.value.trim() : ''
  value.value = typed.value = before ? `${before}\n${path}` : path
}
</script>

<template>
  <fieldset v-if="field.type === 'choices'" class="field" :aria-describedby="`${id}-help`">
    <legend>{{ field.label }}</legend>
    <div class="row wrap choices" :class="{ many: Object.keys(field.choices).length > 6 }">
      <label v-for="(label, choice) in field.choices" :key="choice" class="row">
        <input v-model="value" type="checkbox" :value="choice" /> {{ label }}
      </label>
    </div>
    <span :id="`${id}-help`" class="note">{{ field.help }}</span>
  </fieldset>
  <fieldset v-else-if="field.type === 'files'" class="field" :aria-describedby="`${id}-help`">
    <legend>{{ field.label }}</legend>
    <FilesField :model-value="value as StoredFile[]" @update:model-value="value = $event" />
    <span :id="`${id}-help`" class="note">{{ field.help }}</span>
  </fieldset>
  <div v-else class="field">
    <label v-if="field.type === 'switch'" class="row">
      <input v-model="value" type="checkbox" :aria-describedby="`${id}-help`" /> {{ field.label }}
    </label>
    <template v-else>
      <label :for="id">{{ field.label }}</label>
      <select v-if="field.type === 'choice'" :id="id" v-model="value" :aria-describedby="`${id}-help`">
        <option v-for="(label, choice) in field.choices" :key="choice" :value="choice">{{ label }}</option>
      </select>
      <textarea
        v-else-if="field.type === 'text' && field.lines"
        :id="id"
        :value="typed"
        :rows="field.lines"
        :aria-describedby="`${id}-help`"
        @input="type"
      />
      <input
        v-else
        :id="id"
        :value="typed"
        :placeholder="field.type === 'number' && field.default === null ? (field.empty ?? 'Automatic') : ''"
        :aria-describedby="`${id}-help`"
        autocomplete="off"
        @input="type"
      />
      <p v-if="desktop && field.type === 'text' && (field.folder || field.file)">
        <button type="button" class="small" :aria-label="`Choose ${field.label}`" @click="browse">Choose…</button>
      </p>
    </template>
    <span :id="`${id}-help`" class="note">{{ field.help }}</span>
  </div>
</template>

<style scoped>
.choices {
  gap: 4px 14px;
  margin-top: 4px;
}
.choices.many {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 240px), 1fr));
}
.choices .row {
  gap: 6px;
}
</style>
