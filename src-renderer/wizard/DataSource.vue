<script setup lang="ts">
// What was understood of some data files, beside the means to correct it.
import { computed } from 'vue'
import { findItems } from '../../src-main/model/names.ts'
import { counted, named } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import ChosenFiles from './ChosenFiles.vue'
import DirectionQuestion from './DirectionQuestion.vue'
import ReadingForm from './ReadingForm.vue'
import type { PendingSource } from './source.ts'

const { source, rated } = defineProps<{ source: PendingSource; rated?: string[] }>()
const emit = defineEmits<{ more: [files: File[]] }>()
const absent = computed(() => {
  const own = source.preview?.understood?.items
  const at = own && rated ? findItems(rated, own) : []
  return rated?.filter((_, item) => at[item] < 0) ?? []
})
const doubt = computed(() => source.preview?.questions.find(({ key }) => key === 'layout'))
/** So that more columns fit. */
const shortened = (cell: string): string => cell.replace(/^(-?\d+[.,]\d{4})\d{2,}$/, '$1…')
const kindNames = { judgements: 'Ratings', categories: 'Categories', features: 'Features', space: 'Coordinates' }
</script>

<template>
  <ChosenFiles :source="source" noun="file" @more="emit('more', $event)" />
  <div v-if="source.preview" class="columns">
    <div class="stack grow">
      <ErrandStatus v-if="source.errand.doing || source.errand.problem" :errand="source.errand" />
      <p v-else-if="source.preview.understood" class="message good" role="status">
        {{ kindNames[source.preview.understood.kind] }}: {{ source.preview.understood.summary }}.
      </p>
      <template v-else-if="doubt">
        <p class="message caution" role="alert">{{ source.preview.problem }}</p>
        <div class="row wrap" role="group" :aria-label="doubt.label">
          <span>{{ doubt.label }}:</span>
          <button v-for="{ value, label } in doubt.choices" :key="value" @click="source.correct({ layout: value })">
            {{ label }}
          </button>
        </div>
      </template>
      <p v-else class="message problem" role="alert">{{ source.preview.problem }}</p>
      <ul
        v-if="source.preview.warnings.length > 0"
        class="message caution stack tight warnings"
        tabindex="0"
        aria-label="Warnings"
      >
        <li v-for="warning in source.preview.warnings" :key="warning">{{ warning }}</li>
      </ul>
      <p v-if="absent.length > 0" class="message caution">
        Missing here, of the {{ counted(rated!.length, 'rated item') }}: {{ named(absent) }}. Items are matched by name;
        you can correct the names under “Rename the items”.
      </p>
      <div v-if="source.preview.directionMatters" class="row">
        <button v-if="source.reading.direction !== 'similarity'" @click="source.correct({ direction: 'similarity' })">
          Read high values as more alike
        </button>
        <button v-else @click="source.correct({ direction: 'dissimilarity' })">Read low values as more alike</button>
      </div>
      <p v-if="source.preview.understood?.ratings?.certain" class="note">
        {{ source.preview.understood.ratings.evidence }}
      </p>
      <DirectionQuestion
        v-else-if="source.preview.understood?.ratings"
        :ratings="source.preview.understood.ratings"
        :model-value="source.reading.direction"
        @update:model-value="source.correct({ direction: $event })"
      />
      <div v-if="source.preview.cells.length > 0" class="stack tight">
        <p class="note">
          The top left of {{ counted(source.preview.rowCount, 'row') }} and
          {{ counted(source.preview.columnCount, 'column') }}
        </p>
        <div class="sheet cells" tabindex="0" role="group" aria-label="The file’s first cells">
          <table>
            <tbody>
              <tr v-for="(row, at) in source.preview.cells" :key="at">
                <td v-for="(text, column) in row" :key="column" class="clipped" :title="text">{{ shortened(text) }}</td>
              </tr>
            </tbody>
          </table>
        </div>
      </div>
    </div>
    <ReadingForm class="corrections" :preview="source.preview" :reading="source.reading" @correct="source.correct" />
  </div>
  <ErrandStatus v-else :errand="source.errand" />
</template>

<style scoped>
.columns {
  display: flex;
  gap: 20px;
}
.corrections {
  flex: none;
  width: 240px;
}
.warnings {
  max-height: 120px;
  overflow-y: auto;
}
.cells {
  max-height: 230px;
  font-size: 12px;
}
.cells td {
  max-width: 110px;
  height: 23px;
  padding: 2px 8px;
  border-right: 1px solid var(--line);
}
</style>
