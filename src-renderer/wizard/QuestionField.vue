<script setup lang="ts">
import { useId } from 'vue'
import type { Question } from '../../src-main/model/reading.ts'

defineProps<{ question: Question }>()
const emit = defineEmits<{ answer: [value: string] }>()
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id">{{ question.label }}</label>
    <select
      :id="id"
      :value="question.answer"
      :title="question.choices.find(({ value }) => value === question.answer)?.label"
      @change="emit('answer', ($event.target as HTMLSelectElement).value)"
    >
      <option v-if="question.answer === ''" value="" disabled>Choose…</option>
      <option v-for="{ value, label } in question.choices" :key="value" :value="value">{{ label }}</option>
    </select>
  </div>
</template>
