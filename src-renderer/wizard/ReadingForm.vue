<script setup lang="ts">
// Everything that was worked out from a file, so that the user can correct it.
import { computed } from 'vue'
import type { Preview, Question, ReadingChoices } from '../../src-main/model/reading.ts'
import QuestionField from './QuestionField.vue'

const { preview, reading } = defineProps<{ preview: Preview; reading: ReadingChoices }>()
const emit = defineEmits<{ correct: [changes: ReadingChoices] }>()

const menu = (label: string, answer: string | null, choices: Question['choices']): Question => ({
  key: label,
  label,
  answer: answer ?? '',
  choices,
})
const sheet = computed(() =>
  menu(
    'Sheet or variable',
    preview.sheet,
    preview.sheets.map((name) => ({ value: name, label: name })),
  ),
)
const layout = computed(() =>
  menu(
    'Layout',
    preview.layout,
    preview.layouts.map(({ name, label }) => ({ value: name, label })),
  ),
)

// Answers and names belong to the layout that they were given for.
const afresh = { answers: undefined, labels: undefined, direction: undefined }
const answer = (key: string, value: string): void => emit('correct', { answers: { ...reading.answers, [key]: value } })
const textOf = (event: Event): string => (event.target as HTMLInputElement).value

function setMissing(event: Event): void {
  emit('correct', {
    missing: textOf(event)
      .split(/[,;]\s+|;|,(?!\d)/)
      .map((code) => code.trim())
      .filter(Boolean),
  })
}

function setLabels(event: Event): void {
  const labels = textOf(event)
    .split(/[\n\t]/)
    .map((name) => name.trim())
    .filter(Boolean)
  emit('correct', { labels: labels.length > 0 ? labels : undefined })
}
</script>

<template>
  <div class="stack">
    <QuestionField
      v-if="preview.sheets.length > 1"
      :question="sheet"
      @answer="emit('correct', { ...afresh, layout: undefined, sheet: $event })"
    />
    <QuestionField :question="layout" @answer="emit('correct', { ...afresh, layout: $event })" />
    <QuestionField
      v-for="question in preview.questions.filter(({ key, advanced }) => !advanced && key !== 'layout')"
      :key="question.key"
      :question="question"
      @answer="answer(question.key, $event)"
    />
    <label class="field">
      <span>Codes for a missing value</span>
      <input :value="preview.missing.join(', ')" placeholder="Such as NA, -99" @change="setMissing" />
    </label>
    <details v-if="preview.understood || reading.labels">
      <summary>Rename the items</summary>
      <label class="field">
        <span class="note">One per line, in this order. Type or paste over them to rename the items.</span>
        <textarea
          rows="8"
          wrap="off"
          spellcheck="false"
          :value="(reading.labels ?? preview.understood?.items)?.join('\n')"
          @change="setLabels"
        />
      </label>
    </details>
    <details v-if="preview.questions.some(({ advanced }) => advanced)">
      <summary>More corrections</summary>
      <div class="stack">
        <QuestionField
          v-for="question in preview.questions.filter(({ advanced }) => advanced)"
          :key="question.key"
          :question="question"
          @answer="answer(question.key, $event)"
        />
      </div>
    </details>
  </div>
</template>
