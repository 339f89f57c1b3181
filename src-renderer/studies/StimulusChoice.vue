<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { naturalOrder } from '../../src-main/model/names.ts'
import { isActive } from '../../src-main/model/runs.ts'
import type { Stimulus } from '../../src-main/model/studies.ts'
import { triangleAddress } from '../../src-main/model/triangles.ts'
import { counted, named } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { call, pictureAddress, upload } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useArtifacts } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'
import FileDrop from '../wizard/FileDrop.vue'
import { pictureFormats } from '../wizard/formats.ts'
import { trianglesIn, wordsIn } from './typed-stimuli.ts'

const stimuli = defineModel<Stimulus[]>({ required: true })
defineProps<{ forChains?: boolean }>()
const emit = defineEmits<{ pairs: [text: string] }>()
const lab = useLab()
const artifacts = useArtifacts()
const errand = useErrand()
const mostShown = 60

const kindOf = (one: Stimulus | undefined): 'pictures' | 'words' | 'sounds' | 'triangles' =>
  !one || one.picture ? 'pictures' : one.sound ? 'sounds' : one.triangle ? 'triangles' : 'words'
const kind = ref(kindOf(stimuli.value[0]))
const chosen = computed(() => (kindOf(stimuli.value[0]) === kind.value ? stimuli.value : []))
const words = ref(kind.value === 'words' ? stimuli.value.map(({ name }) => name).join('\n') : '')
const triangles = ref({ count: chosen.value.length || 24, seed: 42 })
const textOf = (event: Event): string => (event.target as HTMLTextAreaElement).value

async function usePictures(run: number): Promise<void> {
  const { items, pictures, thumbnails } = await artifacts.load<'pictures'>(
    lab.outputsOf('pictures').find((one) => one.run === run)!,
  )
  stimuli.value = items.map((name, at) => ({ name, picture: pictures[at], thumbnail: thumbnails[at] }))
}

// Pictures go through the ordinary import, so that participants see the pixels that later analyses get.
const addPictures = (files: File[]): Promise<void> =>
  errand.run('Preparing the pictures', async (signal) => {
    const stored = await upload(files, signal, (fraction) => (errand.fraction = fraction / 2))
    const [id] = (await call('runs/start', { steps: [{ analysis: 'import-pictures', options: { files: stored } }] }))
      .ids
    signal.addEventListener('abort', () => void (lab.run(id) && call('runs/cancel', { id })))
    // A failed import is removed, and a notice gives its cause.
    while (!signal.aborted) {
      const run = (await call('app/state', {})).project?.runs.find((one) => one.id === id)
      if (!run) throw new Error(`Those files could not be read as pictures. Choose ${pictureFormats}`)
      if (!isActive(run) && lab.run(id)?.status === run.status)
        return run.status === 'finished' ? usePictures(id) : undefined
      errand.fraction = 0.5 + (lab.progress.get(id)?.fraction ?? 0) / 2
      await new Promise((resolve) => setTimeout(resolve, 300))
    }
  })

const addSounds = (files: File[]): Promise<void> =>
  errand.run('Copying the sounds', async (signal) => {
    const sounds = files
      .filter(({ name }) => /\.(wav|mp3|ogg|oga|opus|flac|m4a)$/i.test(name))
      .sort((a, b) => naturalOrder(a.name, b.name))
    if (sounds.length === 0)
      throw new Error('There are no sounds among those files. Choose WAV, MP3, Ogg, FLAC or M4A.')
    const stored = await upload(sounds, signal, (fraction) => (errand.fraction = fraction))
    stimuli.value = stored.map(({ name, hash }) => ({ name: name.replace(/\.\w+$/, '').normalize('NFC'), sound: hash }))
  })

const generate = (): Promise<void> =>
  errand.run('Drawing', async (signal) => {
    stimuli.value = await call('studies/triangles', triangles.value, signal)
  })

const paste = (text: string): Promise<void> =>
  errand.run('Reading', async () => {
    const pasted = trianglesIn(text)
    if (pasted.stimuli.length === 0) return
    stimuli.value = pasted.stimuli
    emit('pairs', pasted.pairs)
  })

watch(kind, () => (errand.problem = ''))
watch(stimuli, ([first]) => first && (kind.value = kindOf(first)))
</script>

<template>
  <div class="row">
    <SegmentedChoice
      v-model="kind"
      label="Kind of stimulus"
      :choices="{
        pictures: 'Pictures',
        ...(!forChains && { words: 'Words', sounds: 'Sounds' }),
        triangles: 'Triangles',
      }"
    />
    <strong class="grow" role="status">{{ chosen.length > 0 ? counted(chosen.length, kind.slice(0, -1)) : '' }}</strong>
    <button v-if="chosen.length > 0 && (kind === 'pictures' || kind === 'sounds')" class="small" @click="stimuli = []">
      Choose others
    </button>
  </div>
  <ErrandStatus :errand="errand" />

  <label v-if="kind === 'words'" class="field words">
    <span>One word or phrase per line</span>
    <textarea v-model="words" rows="18" @input="stimuli = wordsIn(textOf($event))" />
  </label>
  <template v-else-if="kind === 'triangles'">
    <form class="row" @submit.prevent="generate">
      <label class="row">How many <input v-model="triangles.count" type="number" min="3" max="5000" required /></label>
      <label class="row">Seed <input v-model="triangles.seed" type="number" min="0" required /></label>
      <button>Generate</button>
    </form>
    <details>
      <summary>Paste your own</summary>
      <label class="field">
        <span class="note"
          >One per line, as x,y;x,y;x,y on a canvas of 500 × 500.
          {{ forChains ? '' : 'Two on a line are rated as a pair, and no other pairs are.' }}</span
        >
        <textarea rows="4" spellcheck="false" @change="paste(textOf($event))" />
      </label>
    </details>
  </template>
  <template v-else-if="chosen.length === 0 && !errand.doing">
    <div v-if="kind === 'pictures' && lab.outputsOf('pictures').length > 0" class="row wrap">
      <span class="muted">From this project:</span>
      <button v-for="{ run, description } in lab.outputsOf('pictures')" :key="run" @click="usePictures(run)">
        {{ lab.run(run)?.name }} ({{ description }})
      </button>
    </div>
    <FileDrop
      v-if="kind === 'pictures'"
      what="the pictures"
      :formats="`${pictureFormats} Each item is named after its file; participants never see the names.`"
      @chosen="addPictures"
    />
    <FileDrop
      v-else
      what="the sounds"
      formats="WAV, MP3, Ogg, FLAC or M4A. Each item is named after its file; participants never see the names."
      @chosen="addSounds"
    />
  </template>

  <p v-if="kind === 'sounds' && chosen.length > 0">
    {{
      named(
        chosen.map(({ name }) => name),
        mostShown,
      )
    }}
  </p>
  <ul v-else-if="kind !== 'words' && chosen.length > 0" class="gallery" tabindex="0" aria-label="Stimuli">
    <li v-for="({ name, thumbnail, triangle }, at) in chosen.slice(0, mostShown)" :key="name">
      <img class="thumbnail" :src="triangle ? triangleAddress(triangle, 10) : pictureAddress(thumbnail!)" alt="" />
      <div class="clipped">{{ forChains && triangle ? at : name }}</div>
    </li>
  </ul>
</template>

<style scoped>
.gallery {
  --tile: 74px;
}
.words {
  max-width: 380px;
}
input[type='number'] {
  width: 84px;
}
</style>
