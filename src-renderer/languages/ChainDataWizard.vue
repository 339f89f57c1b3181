<script setup lang="ts">
// From the data folder of the flatlanders study, or any part of it, to its results.
import { computed, ref, shallowReactive, shallowRef } from 'vue'
import type { Ref, StoredFile } from '../../src-main/model/artifacts.ts'
import { InputError } from '../../src-main/model/errors.ts'
import type { LanguageReplies } from '../../src-main/model/language-api.ts'
import { counted } from '../../src-main/model/words.ts'
import AppDialog from '../components/AppDialog.vue'
import AppIcon from '../components/AppIcon.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import { call, upload } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { droppedFiles, pathOf } from '../wizard/chosen-files.ts'
import FileDrop from '../wizard/FileDrop.vue'
import FilePicker from '../wizard/FilePicker.vue'
import { sortStudyFiles, type Part } from './study-files.ts'

const props = defineProps<{ inputs?: Record<string, Ref[]>; files?: File[] }>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()

const held = shallowReactive<Record<Part, StoredFile[]>>({ chains: [], ratings: [], mistakes: [] })
const preview = shallowRef<LanguageReplies['chain-data/preview'] | null>(null)
const options = shallowRef<Record<string, unknown>>({})
const path = ref('')
const empty = computed(() => Object.values(held).every(({ length }) => length === 0))

const raters = (files: StoredFile[]): string =>
  files.length === 1 ? `“${files[0].name}”.` : `${counted(files.length, 'rater')}.`
const parts = computed(
  () =>
    [
      {
        key: 'chains',
        label: 'Chains',
        found: preview.value?.summary,
        without: 'Without them, only the ratings are analysed.',
      },
      {
        key: 'ratings',
        label: 'Ratings of the static set (task 1)',
        found: raters(held.ratings),
        without: 'Without them, structure and maps rest on the triangles’ geometry.',
      },
      {
        key: 'mistakes',
        label: 'Ratings of failed trials (task 2)',
        found: raters(held.mistakes),
        without: 'Only communicative error needs them.',
      },
    ] as const,
)

/** Adds to what is held. A file with the same path replaces the earlier one. */
const take = (files: File[]): Promise<void> =>
  errand.run('Reading', async (signal) => {
    const sorted = Object.entries(await sortStudyFiles(files)) as [Part, File[]][]
    const total = sorted.reduce((count, [, own]) => count + own.length, 0)
    if (total === 0) {
      throw new InputError(
        'There are no chains or ratings among those files. Choose the study’s data folder, or a folder in it such as experiment_1 or task_1.',
      )
    }
    const next = { ...held }
    let done = 0
    for (const [part, own] of sorted.filter(([, { length }]) => length > 0)) {
      const progress = (fraction: number): number => (errand.fraction = (done + fraction * own.length) / total)
      const stored = await upload(own, signal, progress, part === 'chains' ? pathOf : undefined)
      // A matrix of means and single raters cannot be mixed.
      const before = part !== 'chains' && [stored, held[part]].some(({ length }) => length === 1) ? [] : held[part]
      next[part] = [...new Map([...before, ...stored].map((file) => [file.name, file])).values()]
      done += own.length
    }
    if (next.chains !== held.chains) preview.value = await call('chain-data/preview', { files: next.chains }, signal)
    Object.assign(held, next)
  })
if (props.files) void take(props.files)

const drop = async (event: DragEvent): Promise<void> => take(await droppedFiles(event))

const start = (): Promise<void> =>
  errand.run('Saving', async () => {
    const { show } = await call('chain-data/start', {
      ...held,
      triangles: !!preview.value?.triangles,
      options: options.value,
      createAt: lab.project ? undefined : path.value,
    })
    lab.shownId = show
    dialogs.close()
  })
</script>

<template>
  <AppDialog title="The flatlanders study">
    <template v-if="empty">
      <p>
        Carr, Smith, Cornish and Kirby (2017) passed languages for triangles along chains of learners. Likeness measures
        each language, tests the trends over generations, and draws the maps.
      </p>
      <ErrandStatus :errand="errand" />
      <FileDrop
        v-if="!errand.doing"
        what="the data folder"
        formats="The whole folder, one experiment, one chain or a rating task: from jwcarr/flatlanders on GitHub, or your own in that format."
        @chosen="take"
      />
    </template>
    <form v-else id="chain-data" class="stack" @submit.prevent="start" @dragover.prevent @drop.prevent.stop="drop">
      <ul class="stack" aria-label="What was found">
        <li v-for="{ key, label, found, without } in parts" :key="key" class="part">
          <AppIcon :name="held[key].length > 0 ? 'tick' : 'minus'" :class="held[key].length > 0 ? 'tick' : 'muted'" />
          <div class="grow">
            <strong>{{ label }}</strong>
            <p class="muted">{{ held[key].length > 0 ? found : `Not found. ${without}` }}</p>
          </div>
          <button
            v-if="held[key].length > 0"
            type="button"
            class="small"
            :aria-label="`Remove ${label}`"
            @click="held[key] = []"
          >
            Remove
          </button>
        </li>
      </ul>
      <ul
        v-if="held.chains.length > 0 && preview?.warnings.length"
        class="message caution stack tight"
        aria-label="Warnings"
      >
        <li v-for="warning in preview.warnings" :key="warning">{{ warning }}</li>
      </ul>
      <ProjectPathField v-if="!lab.project" v-model="path" suggestion="Flatlanders" />
      <OptionsForm v-if="held.chains.length > 0" v-model="options" :fields="lab.analysis('chains')?.options ?? {}" />
    </form>

    <template v-if="!empty" #buttons>
      <div class="stack grow">
        <ErrandStatus :errand="errand" />
        <div class="row">
          <FilePicker label="Add another folder…" folder @chosen="take" />
          <span class="grow" />
          <button class="primary" form="chain-data" :disabled="!!errand.doing">Analyse</button>
        </div>
      </div>
    </template>
  </AppDialog>
</template>

<style scoped>
.part {
  display: flex;
  align-items: flex-start;
  gap: 8px;
}
.part svg {
  margin-top: 2px;
}
.tick {
  color: var(--good);
}
</style>
