<script setup lang="ts">
import { computed, ref, shallowRef, useId, watch } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { GameReplies } from '../../src-main/model/game-api.ts'
import { populationDrawing } from '../../src-main/model/game-graph.ts'
import { runsIn, sweepSteps, type Grid } from '../../src-main/model/sweeps.ts'
import { counted } from '../../src-main/model/words.ts'
import DrawnFigure from '../charts/DrawnFigure.vue'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import { call } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import SweepForm from '../forms/SweepForm.vue'
import { useErrand } from '../loading.ts'
import { roughTime, useTrial } from '../mapping/trial.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { applyingFields, examples, pageOf, pages } from './pages.ts'
import { useSources } from './sources.ts'
import WorldPreview from './WorldPreview.vue'

const props = defineProps<{ inputs?: Record<string, Ref[]>; files?: File[] }>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()
const id = useId()
const info = lab.analysis('game')!

const at = ref(0)
const page = computed(() => pages[at.value])
const options = shallowRef<Record<string, unknown>>({})
/** Fields keep what was typed in them, so they are made anew when something else changes the options. */
const edition = ref(0)
const path = ref('')

const grid = shallowRef<Grid>({})
const sweeping = computed(() => Object.keys(grid.value).length > 0)

const { pools, spaces, chosenPools, chosenSpace, inputs } = useSources(props.inputs ?? {})
const trained = computed(() => chosenPools.value.length > 0)
const origin = shallowRef<GameReplies['game/describe'] | null>(null)
/** While the settings of trained agents are on their way, they would overwrite whatever was typed. */
const waiting = computed(() => trained.value && !origin.value)
const fields = computed(() =>
  applyingFields(
    info.options,
    options.value,
    origin.value ?? { onSpace: inputs.value.space.length > 0, inherited: {} },
  ),
)
const shownFields = computed(() =>
  Object.fromEntries(Object.entries(fields.value).filter(([key]) => pageOf(key) === page.value)),
)
const applied = computed(() => ({
  ...Object.fromEntries(Object.entries(options.value).filter(([key]) => key in fields.value)),
  // The run's record then says what the agents really are. They no longer need their file of word vectors.
  ...(origin.value && { ...origin.value.inherited, glove: '' }),
}))
const request = computed(() => ({ options: applied.value, start: inputs.value.start, space: inputs.value.space[0] }))
const preview = useTrial(
  () => request.value,
  (now) => call('game/preview', now),
)
const blocked = computed(() => waiting.value || !!preview.value.problem || !!errand.doing)
const action = computed(() => {
  if (sweeping.value) return `Queue ${counted(runsIn(grid.value), 'run')}`
  return options.value.steps === 0 ? 'Test the agents' : 'Train the agents'
})

function replace(changes: Record<string, unknown>): void {
  const others = Object.entries(options.value).filter(([key]) => pageOf(key) !== 'Population')
  options.value = { ...Object.fromEntries(others), ...changes }
  edition.value++
}

// Trained agents go on as they were trained, until the user says otherwise.
watch(
  () => inputs.value.start,
  async (chosen, before, onCleanup) => {
    let current = true
    onCleanup(() => (current = false))
    origin.value = null
    if (chosen.length === 0) return before?.length ? replace({}) : undefined
    const { options: theirs } = await call('runs/get', { id: chosen[0].run })
    const described = await call('game/describe', { agents: chosen[0] })
    if (!current) return
    origin.value = described
    const kept = Object.entries(theirs).filter(([key]) => pageOf(key) !== 'Training' || key === 'learningRate')
    const population = chosen.length > 1 && theirs.population === 'pool' ? 'dense' : theirs.population
    replace({
      ...Object.fromEntries(kept),
      population,
      agents: null,
      pools: '',
      contact: 0,
      withinPools: chosen.length > 1 ? '1' : theirs.withinPools,
      // Alone, they keep the links that their seed drew.
      ...(chosen.length === 1 && { seed: theirs.seed }),
    })
  },
  { immediate: true },
)

const begin = (onCluster = false): Promise<void> =>
  errand.run('Starting', async () => {
    // Refused options must not leave an empty project behind.
    const { population } = await call('game/preview', request.value)
    const size = population.layout === 'pool' && !('population' in grid.value) && { agents: population.pools[0] }
    const step = { analysis: 'game', options: { ...applied.value, ...size }, inputs: inputs.value, held: onCluster }
    const steps = sweeping.value ? sweepSteps(info, step, grid.value) : [step]
    if (!lab.project) await call('project/create', { path: path.value })
    const ids = await lab.start(steps, 0)
    if (onCluster) dialogs.open = { name: 'cluster', runs: ids.slice(0, -1) }
    else dialogs.close()
  })
</script>

<template>
  <AppDialog title="Agents that talk" large>
    <template #list>
      <ol>
        <li v-for="(name, index) in pages" :key="name">
          <button class="entry" :aria-current="index === at" @click="at = index">{{ name }}</button>
        </li>
      </ol>
    </template>

    <div class="beside">
      <form id="game" class="stack" @submit.prevent="at < pages.length - 1 ? at++ : begin()">
        <template v-if="page === 'Population'">
          <p v-if="!trained" class="muted">
            Two simulated agents each see part of a picture, exchange messages, and pick its caption. Nobody tells them
            what the messages mean.
          </p>
          <div v-if="!trained" class="row wrap" role="group" aria-label="Examples">
            <button
              v-for="(example, name) in examples"
              :key="name"
              type="button"
              class="small"
              @click="replace(example)"
            >
              {{ name }}
            </button>
          </div>
          <fieldset v-if="pools.length > 0" class="field">
            <legend>{{ info.inputs.start.label }}</legend>
            <div class="pools">
              <label v-for="{ value, label } in pools" :key="value" class="row">
                <input v-model="chosenPools" type="checkbox" :value="value" />
                <span class="clipped">{{ label }}</span>
              </label>
            </div>
            <span class="note">Each gives a pool, in the order in which you tick them.</span>
          </fieldset>
        </template>
        <p v-else-if="trained && page !== 'Training'" class="muted">
          Trained agents keep their sight, their words and their sizes.
        </p>
        <div v-else-if="page === 'World'" class="field">
          <label :for="id">Play on</label>
          <select :id="id" v-model="chosenSpace">
            <option value="">The shape world</option>
            <option v-for="{ value, label } in spaces" :key="value" :value="value">{{ label }}</option>
          </select>
          <span class="note">
            {{
              spaces.length > 0
                ? 'On one of your spaces'
                : 'Once the project has a space, you can choose it here. There'
            }}, the agents name the stimuli that people rated.
          </span>
        </div>
        <ProjectPathField v-if="page === 'Training' && !lab.project" v-model="path" suggestion="Agents that talk" />
        <OptionsForm v-if="!waiting" :key="`${page} ${edition}`" v-model="options" :fields="shownFields" />
        <SweepForm
          v-show="page === 'Training'"
          :key="Object.keys(fields).join()"
          :fields="fields"
          @change="grid = $event"
        />
      </form>

      <div class="preview stack">
        <p v-if="preview.problem" class="message problem" role="alert">{{ preview.problem }}</p>
        <ErrandStatus v-else :errand="errand" />
        <template v-if="preview.reply">
          <p v-for="warning in preview.problem ? [] : preview.reply.warnings" :key="warning" class="message caution">
            {{ warning }}
          </p>
          <WorldPreview
            v-if="page === 'World' || page === 'Talking'"
            :scenes="preview.reply.scenes"
            :captions="preview.reply.captions"
          />
          <section v-else class="stack" aria-label="Preview of the population">
            <strong>Who trains with whom</strong>
            <DrawnFigure :class="{ stale: preview.problem }" :figure="populationDrawing(preview.reply.population)" />
            <p class="note">{{ populationDrawing(preview.reply.population).note }}</p>
          </section>
        </template>
      </div>
    </div>

    <template #buttons>
      <span class="note grow">
        <template v-if="preview.reply && !preview.problem"
          >This takes {{ roughTime(preview.reply.seconds * Math.max(1, runsIn(grid))) }}, and can be paused.</template
        >
      </span>
      <button v-if="at > 0" @click="at--">Back</button>
      <button v-if="sweeping && page === 'Training'" :disabled="blocked" @click="begin(true)">On a cluster…</button>
      <button v-if="at < pages.length - 1" key="next" class="primary" @click="at++">Next</button>
      <button v-else key="start" class="primary" form="game" :disabled="blocked">
        {{ action }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.beside {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
  align-items: start;
  gap: 26px;
}
.preview {
  position: sticky;
  top: 0;
}
.pools {
  max-height: 110px;
  margin-top: 4px;
  padding: 2px;
  overflow-y: auto;
}
.stale {
  opacity: 0.35;
}
</style>
