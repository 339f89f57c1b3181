<script setup lang="ts">
import { computed, ref, shallowRef, useId, watch } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { populationDrawing } from '../../src-main/model/game-graph.ts'
import DrawnFigure from '../charts/DrawnFigure.vue'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import { call } from '../engine.ts'
import { candidatesFor } from '../forms/inputs.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import { roughTime, useTrial } from '../mapping/trial.ts'
import { useArtifact, useCompanion } from '../stores/artifacts.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { applyingFields, examples, pageOf, pages } from './pages.ts'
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

// Refs are held as JSON, since the values of menus and boxes must be plain.
const asValue = ({ run, output }: Ref): string => JSON.stringify({ run, output })
const choicesOf = (key: string): { value: string; label: string }[] =>
  candidatesFor({ ...info.inputs[key], many: false }, lab.runs).map(({ refs, label }) => ({
    value: asValue(refs[0]),
    label,
  }))
const [pools, spaces] = [choicesOf('start'), choicesOf('space')]
const chosenPools = ref((props.inputs?.start ?? []).map(asValue))
const chosenSpace = ref(props.inputs?.space?.map(asValue)[0] ?? '')
const start = computed(() => chosenPools.value.map((json) => JSON.parse(json) as Ref))
const trained = computed(() => start.value.length > 0)
const space = computed(() => (chosenSpace.value && !trained.value ? (JSON.parse(chosenSpace.value) as Ref) : undefined))
const spaceContent = useArtifact<'space'>(() => space.value)
const categories = useCompanion('categories', () => spaceContent.value?.items)

const trainedOnSpace = ref(false)
const onSpace = computed(() => (trained.value ? trainedOnSpace.value : !!space.value))
const fields = computed(() =>
  applyingFields(info.options, options.value, { onSpace: onSpace.value, trained: trained.value }),
)
const shownFields = computed(() =>
  Object.fromEntries(Object.entries(fields.value).filter(([key]) => pageOf(key) === page.value)),
)
const applied = computed(() => Object.fromEntries(Object.entries(options.value).filter(([key]) => key in fields.value)))
const preview = useTrial(
  () => ({ options: applied.value, start: start.value, space: space.value }),
  (request) => call('game/preview', request),
)
watch(preview, ({ reply }) => (trainedOnSpace.value = !!reply && !reply.scenes[0].picture))

function replace(changes: Record<string, unknown>): void {
  const others = Object.entries(options.value).filter(([key]) => pageOf(key) !== 'Population')
  options.value = { ...Object.fromEntries(others), ...changes }
  edition.value++
}

// Trained agents go on as they were trained, until the user says otherwise.
watch(
  start,
  async (chosen) => {
    if (chosen.length === 0) return replace({})
    const { options: theirs } = await call('runs/get', { id: chosen[0].run })
    if (chosen !== start.value) return
    const kept = Object.entries(theirs).filter(
      ([key]) => pageOf(key) !== 'Training' || ['seed', 'learningRate'].includes(key),
    )
    const population = chosen.length > 1 && theirs.population === 'pool' ? 'dense' : theirs.population
    replace({
      ...Object.fromEntries(kept),
      population,
      agents: null,
      pools: '',
      contact: 0,
      withinPools: chosen.length > 1 ? '1' : theirs.withinPools,
    })
  },
  { immediate: true },
)

const begin = (): Promise<void> =>
  errand.run('Starting', async () => {
    // Refused options must not leave an empty project behind.
    await call('game/preview', { options: applied.value, start: start.value, space: space.value })
    const items = space.value && categories.value ? [categories.value.ref] : []
    const inputs = { start: start.value, space: space.value ? [space.value] : [], items }
    const step = { analysis: 'game', options: applied.value, inputs }
    if (!lab.project) await call('project/create', { path: path.value })
    await lab.start([step])
    dialogs.close()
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
        <OptionsForm :key="`${page} ${edition}`" v-model="options" :fields="shownFields" />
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
          >This takes {{ roughTime(preview.reply.seconds) }}, and can be paused.</template
        >
      </span>
      <button v-if="at > 0" @click="at--">Back</button>
      <button v-if="at < pages.length - 1" key="next" class="primary" @click="at++">Next</button>
      <button v-else key="start" class="primary" form="game" :disabled="!!preview.problem || !!errand.doing">
        {{ applied.steps === 0 ? 'Test the agents' : 'Train the agents' }}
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
