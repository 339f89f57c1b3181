<script setup lang="ts">
// Any analysis's result: the finding, figures, tables and a sentence for the paper.
import { computed } from 'vue'
import { recordsOf, type Figure } from '../../src-main/model/results.ts'
import { rowsPerPage, type RunDetail, type RunSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { saveFile } from '../charts/save.ts'
import { ask, call } from '../engine.ts'
import { useLoaded } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import ExclusionPanel from './ExclusionPanel.vue'
import FigureSection from './FigureSection.vue'
import { nextSteps } from './next-steps.ts'
import TableSection from './TableSection.vue'

const { run, detail } = defineProps<{ run: RunSummary; detail: RunDetail }>()
const lab = useLab()
const dialogs = useDialogs()

/** Every second part is a statistic such as “p < 0.001”, which must not break across lines. */
const findingParts = computed(() => detail.summary.split(/(\S [=<>≤≥] \S{1,12})/))
const groups = computed(() => {
  const byGroup = new Map<string | Figure, Figure[]>()
  for (const figure of detail.figures)
    byGroup.set(figure.group ?? figure, [...(byGroup.get(figure.group ?? figure) ?? []), figure])
  return [...byGroup.values()]
})
const next = computed(() =>
  nextSteps(
    run,
    lab.app?.analyses ?? [],
    lab.outputs.map(({ kind }) => kind),
  ),
)
const excluded = computed(() => Object.values(detail.exclusions).flat())

const screened = useLoaded(
  () => (run.analysis === 'raters' && detail.tables.find(({ name }) => name === 'raters')) || null,
  async (table) => {
    if (!table) return null
    const pages = Array.from({ length: Math.ceil(table.rowCount / rowsPerPage) }, (_, page) =>
      call('runs/rows', { id: run.id, table: table.name, page }),
    )
    const records = recordsOf({ ...table, rows: (await Promise.all(pages)).flat() })
    return {
      raters: records.map(({ rater }) => String(rater)),
      flags: records
        .filter(({ kept, excluded }) => !kept && !excluded)
        .map(({ rater, reason }) => ({ rater: String(rater), reason: String(reason) })),
    }
  },
)

const saveAll = async (): Promise<void> => saveFile(await (await ask(`runs/${run.id}/xlsx`)).blob(), run.name, 'xlsx')
</script>

<template>
  <article tabindex="0" aria-label="Report">
    <div class="page stack">
      <div class="stack">
        <p class="finding">
          <span v-for="(part, at) in findingParts" :key="at" :class="{ statistic: at % 2 === 1 }">{{ part }}</span>
        </p>
        <ul v-if="detail.warnings.length > 0" class="message caution stack tight" aria-label="Warnings">
          <li v-for="warning in detail.warnings" :key="warning">{{ warning }}</li>
        </ul>
        <div v-if="next.length > 0" class="row wrap">
          <span class="note">Next:</span>
          <button
            v-for="{ name, title, purpose } in next"
            :key="name"
            class="small"
            :title="purpose"
            @click="dialogs.open = { name: 'analyse', analysis: name }"
          >
            {{ title }}…
          </button>
        </div>
      </div>
      <ExclusionPanel v-if="screened" :ratings="run.inputs.ratings[0]" v-bind="screened" />
      <FigureSection v-for="figures in groups" :key="figures[0].name" :figures="figures" />
      <TableSection v-for="table in detail.tables" :key="table.name" :run="run.id" :table="table" />
      <p v-if="detail.tables.length > 1"><button @click="saveAll">Save all tables as one Excel file</button></p>
      <section class="stack tight">
        <h2>For your methods section</h2>
        <p>{{ detail.methods }}</p>
        <p v-if="excluded.length > 0">
          {{ counted(excluded.length, 'rater was', 'raters were') }} excluded:
          {{ excluded.map(({ rater, reason }) => `${rater} (${reason})`).join('; ') }}.
        </p>
        <p v-for="citation in lab.analysis(run.analysis)?.citations" :key="citation" class="note">{{ citation }}</p>
        <p class="note">
          Likeness {{ detail.appVersion }},
          {{ new Date(detail.createdAt).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' }) }}.
        </p>
      </section>
    </div>
  </article>
</template>

<style scoped>
article {
  overflow-y: auto;
  outline-offset: -2px;
}
.page {
  gap: 26px;
  max-width: 980px;
  margin: 0 auto;
  padding: 18px 22px 40px;
}
.finding {
  white-space: pre-line;
  font-size: 15px;
}
.statistic {
  white-space: nowrap;
}
</style>
