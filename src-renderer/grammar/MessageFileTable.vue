<script setup lang="ts">
import { computed } from 'vue'
import type { MessagesSummary } from '../../src-main/model/grammar-api.ts'
import type { Role } from '../../src-main/model/grammar-sets.ts'
import { counted } from '../../src-main/model/words.ts'
import IconButton from '../components/IconButton.vue'
import OptionsForm from '../forms/OptionsForm.vue'
import { useLab } from '../stores/lab.ts'
import type { MessageFiles } from './message-files.ts'

const { source } = defineProps<{ source: MessageFiles }>()
const reading = defineModel<Record<string, unknown>>('reading', { required: true })
const lab = useLab()

const roleLabels: Record<Role, string> = { induction: 'Induction set', evaluation: 'Evaluation set', full: 'Full set' }
const readingFields = Object.fromEntries(
  Object.entries(lab.analysis('import-language')!.options).filter(([key]) => key !== 'files'),
)
const warnings = computed(() => [...new Set(source.previews.flatMap(({ warnings }) => warnings))])

function contents({ messages, distinct, vocabulary, symbols, shortest, longest }: MessagesSummary): string {
  return (
    `${counted(messages, symbols === 'spaced' ? 'message' : 'word')} (${distinct.toLocaleString('en-US')} distinct), ` +
    `${counted(vocabulary, symbols === 'spaced' ? 'symbol' : 'letter')}, ` +
    `length ${shortest === longest ? longest : `${shortest} to ${longest}`}`
  )
}
</script>

<template>
  <div class="sheet" tabindex="0" role="group" aria-label="Chosen files">
    <table>
      <thead>
        <tr>
          <th>File</th>
          <th colspan="2">Use as</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ file, summary, problem }, at) in source.previews" :key="file.hash + file.name">
          <td class="about">
            <strong>{{ file.name }}</strong>
            <template v-if="summary">
              <p>{{ contents(summary) }}</p>
              <p class="note clipped">
                Read as {{ summary.format }}: {{ summary.examples.map((example) => `“${example}”`).join(', ') }}
              </p>
              <p v-if="summary.attributes.length > 0" class="note clipped">
                Attributes: {{ summary.attributes.join(', ') }}
              </p>
            </template>
            <p v-else class="message problem" role="alert">{{ problem }}</p>
          </td>
          <td>
            <select
              v-if="summary"
              :aria-label="`Use ${file.name} as`"
              :value="source.roles[at]"
              @change="source.assign(file, ($event.target as HTMLSelectElement).value as Role)"
            >
              <option v-for="(label, role) in roleLabels" :key="role" :value="role">{{ label }}</option>
            </select>
          </td>
          <td><IconButton icon="close" :label="`Remove ${file.name}`" @click="source.remove(file)" /></td>
        </tr>
        <tr v-for="file in source.grammars" :key="file.hash + file.name">
          <td class="about">
            <strong>{{ file.name }}</strong>
          </td>
          <td>Grammar</td>
          <td><IconButton icon="close" :label="`Remove ${file.name}`" @click="source.remove(file)" /></td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="warnings.length > 0" class="message caution">{{ warnings.slice(0, 5).join('\n') }}</p>
  <details v-if="source.previews.length > 0" :open="source.previews.some(({ problem }) => problem) || undefined">
    <summary>Read them differently</summary>
    <div class="fields"><OptionsForm v-model="reading" :fields="readingFields" /></div>
  </details>
</template>

<style scoped>
.sheet {
  flex: none;
  max-height: max(200px, 100vh - 310px);
}
.about {
  width: 100%;
  max-width: 0;
  overflow-wrap: anywhere;
}
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px 16px;
}
</style>
