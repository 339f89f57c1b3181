<script setup lang="ts">
// What leaves the project for a paper: a report, an archive, and a check that the numbers repeat.
import { computed, ref, shallowRef, watch } from 'vue'
import { differencesTable, verdictOf, type Reproduction } from '../../src-main/model/report-api.ts'
import { isPending, type RunSummary } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { saveFile } from '../charts/save.ts'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import RunBadge from '../components/RunBadge.vue'
import { ask, call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'

const lab = useLab()
const errand = useErrand()
const pages = { report: 'Report', archive: 'Archive', reproduce: 'Reproduce' }
const page = ref<keyof typeof pages>('report')
watch(page, () => (errand.problem = ''))

const finished = computed(() => lab.runs.filter(({ status }) => status === 'finished'))
const unfinished = computed(() => lab.runs.filter(isPending).length)
const swept = new Set(lab.runs.flatMap(({ inputs }) => inputs.scorecards?.map(({ run }) => run) ?? []))
/** Reading files and the single runs of a sweep belong in the methods, and rarely among the results. */
const isFinding = ({ id, analysis, outOfDate }: RunSummary): boolean =>
  !outOfDate && !swept.has(id) && !/^(import|collect|sample)/.test(analysis)
const chosen = ref(finished.value.filter(isFinding).map(({ id }) => id))
const checked = shallowRef<Reproduction | null>(null)
const differences = computed(() => checked.value && differencesTable(checked.value))

const save = (doing: string, path: string, ending: string): Promise<void> =>
  errand.run(doing, async (signal) => saveFile(await (await ask(path, { signal })).blob(), lab.project!.name, ending))
const saveReport = (format: 'html' | 'docx'): Promise<void> =>
  save('Writing the report', `report/${format}?runs=${chosen.value.join(',')}`, format)

const reproduce = (): Promise<void> =>
  errand.run('Repeating the runs', async (signal) => {
    checked.value = null
    checked.value = await call('project/reproduce', { runs: chosen.value }, signal)
  })
</script>

<template>
  <AppDialog title="Report and archive" large>
    <template #list>
      <button v-for="(label, key) in pages" :key="key" class="entry" :aria-current="key === page" @click="page = key">
        {{ label }}
      </button>
    </template>

    <p v-if="page === 'report'">
      One document with a methods section, APA-style tables, figures ready for print, and references. The runs that your
      choice builds on are described in its methods, with their options, exclusions and seeds.
    </p>
    <p v-else-if="page === 'reproduce'">
      Repeats the chosen runs from the raw data, and lists any number that comes out differently. It takes as long as
      they took, and changes nothing.
    </p>
    <template v-else>
      <p>One zip file for OSF or a journal, which can be read without Likeness. It holds:</p>
      <ul class="contents">
        <li>your data files and pictures, exactly as they came;</li>
        <li>the tables (CSV), figures (SVG) and options (JSON) of {{ counted(finished.length, 'finished run') }};</li>
        <li>the answers to your studies, with a codebook;</li>
        <li>a report of everything, as a web page.</li>
      </ul>
      <p class="message caution">
        It includes participants’ identifiers and whatever they typed. Check that their consent lets you share it.
      </p>
    </template>
    <p v-if="unfinished > 0" class="message caution">
      {{ counted(unfinished, 'run has', 'runs have') }} not finished, and will be left out.
    </p>
    <ErrandStatus :errand="errand" />

    <template v-if="page === 'reproduce' && checked && differences">
      <p class="message" :class="checked.differences.length > 0 ? 'problem' : 'good'" role="status">
        {{ verdictOf(checked) }}
      </p>
      <p v-for="warning in checked.warnings" :key="warning" class="message caution">{{ warning }}</p>
      <div
        v-if="differences.rows.length > 0"
        class="sheet differences"
        role="group"
        aria-label="Differences"
        tabindex="0"
      >
        <table>
          <thead>
            <tr>
              <th v-for="{ key, label } in differences.columns" :key="key">{{ label }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, at) in differences.rows" :key="at">
              <td v-for="(cell, k) in row" :key="k">{{ cell ?? '–' }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </template>

    <p v-if="finished.length === 0 && page !== 'archive'" class="muted">
      No run has finished yet. Choose one under “Analyse”.
    </p>
    <div v-else-if="page !== 'archive'" class="stack tight" role="group" aria-label="Runs">
      <div class="row">
        <h3>Runs</h3>
        <button class="link" @click="chosen = finished.map(({ id }) => id)">All</button>
        <button class="link" @click="chosen = []">None</button>
      </div>
      <label v-for="run in finished" :key="run.id" class="row">
        <input v-model="chosen" type="checkbox" :value="run.id" />
        <span class="clipped">{{ run.name }}</span>
        <span v-if="lab.analysis(run.analysis)?.title !== run.name" class="note clipped">{{
          lab.analysis(run.analysis)?.title
        }}</span>
        <RunBadge :run="run" />
      </label>
    </div>

    <template #buttons>
      <button
        v-if="page === 'archive'"
        class="primary"
        :disabled="!!errand.doing"
        @click="save('Packing the archive', 'archive', 'zip')"
      >
        Save the archive
      </button>
      <template v-else>
        <span class="note grow">{{ counted(chosen.length, 'run') }} chosen</span>
        <template v-if="page === 'report'">
          <button :disabled="chosen.length === 0 || !!errand.doing" @click="saveReport('html')">
            Save as a web page
          </button>
          <button class="primary" :disabled="chosen.length === 0 || !!errand.doing" @click="saveReport('docx')">
            Save as a Word document
          </button>
        </template>
        <button v-else class="primary" :disabled="chosen.length === 0 || !!errand.doing" @click="reproduce">
          Repeat the runs
        </button>
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.contents {
  padding-left: 20px;
  list-style: disc;
}
.differences {
  flex: none;
  max-height: 260px;
}
</style>
