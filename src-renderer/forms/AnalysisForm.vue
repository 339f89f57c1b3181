<script setup lang="ts">
// The form of any analysis, made from its declaration.
import { computed, ref, shallowRef, useId } from 'vue'
import type { Kind, Ref } from '../../src-main/model/artifacts.ts'
import { messageOf } from '../../src-main/model/errors.ts'
import type { AnalysisInfo } from '../../src-main/model/fields.ts'
import { canBeSwept, runsIn, sweepSteps, type Grid } from '../../src-main/model/sweeps.ts'
import { counted } from '../../src-main/model/words.ts'
import CopiesPreview from '../mapping/CopiesPreview.vue'
import MappingEstimate from '../mapping/MappingEstimate.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import TrainingEstimate from '../training/TrainingEstimate.vue'
import { candidatesFor } from './inputs.ts'
import OptionsForm from './OptionsForm.vue'
import SweepForm from './SweepForm.vue'

const props = defineProps<{
  info: AnalysisInfo
  inputs: Record<string, Ref[]>
  options: Record<string, unknown>
  action: string
}>()
const emit = defineEmits<{ started: [] }>()
const lab = useLab()
const dialogs = useDialogs()
const id = useId()

// Refs are held as JSON, since a menu's values must be plain.
const chosen = ref(
  Object.fromEntries(Object.keys(props.info.inputs).map((key) => [key, JSON.stringify(props.inputs[key] ?? [])])),
)
const values = shallowRef(props.options)
const grid = shallowRef<Grid>({})
const sweeping = computed(() => Object.keys(grid.value).length > 0)
const problem = ref('')
const starting = ref(false)

const menus = computed(() =>
  Object.entries(props.info.inputs).map(([key, field]) => {
    const choices = candidatesFor(field, lab.runs).map(({ refs, label }) => ({ value: JSON.stringify(refs), label }))
    const first = props.inputs[key] ?? []
    if (first.length > 0 && !choices.some(({ value }) => value === JSON.stringify(first))) {
      choices.push({
        value: JSON.stringify(first),
        label: first
          .map((one) => [lab.run(one.run)?.name, lab.output(one)?.name].filter(Boolean).join(', '))
          .join('; '),
      })
    }
    return { key, field, choices }
  }),
)

const refs = computed(() =>
  Object.fromEntries(Object.entries(chosen.value).map(([key, json]) => [key, JSON.parse(json) as Ref[]])),
)
/** The pictures of an analysis that makes varied copies. */
const copied = computed(() => {
  const input = menus.value.find(({ field }) => field.kind === 'pictures')
  return input && 'pipeline' in props.info.options ? refs.value[input.key][0] : undefined
})
/** A training preset decides the size of the pictures even where the user has not touched it. */
const previewed = computed(() => {
  const { preset } = props.info.options
  return preset && 'default' in preset ? { preset: preset.default, ...values.value } : values.value
})

const remedies: Partial<Record<Kind, string>> = {
  dissimilarities: 'Add ratings with “Add data” first.',
  mapping: 'Run “Learn a mapping” first.',
  scorecard: 'Open “Sweep” in the options of a mapping, a network, a game or a grammar.',
  chains: 'Run chains, or bring in the flatlanders study, from the first screen.',
  language: 'Take one from chains or agents, or bring in a file with “Find a grammar”.',
  space: 'Build a space first, or add coordinates with “Add data”.',
}

async function start(onCluster = false): Promise<void> {
  problem.value = ''
  starting.value = true
  try {
    const step = { analysis: props.info.name, inputs: refs.value, options: values.value, held: onCluster }
    const ids = await lab.start(sweeping.value ? sweepSteps(props.info, step, grid.value) : [step])
    emit('started')
    if (onCluster) dialogs.open = { name: 'cluster', runs: sweeping.value ? ids.slice(0, -1) : ids }
  } catch (error) {
    problem.value = messageOf(error)
  }
  starting.value = false
}
</script>

<template>
  <div class="frame">
    <div class="beside">
      <CopiesPreview v-if="copied" class="preview" :pictures="copied" :options="previewed" />
      <form class="stack" @submit.prevent="start()">
        <div v-for="{ key, field, choices } in menus" :key="key" class="field">
          <label :for="id + key">{{ field.label }}</label>
          <select :id="id + key" v-model="chosen[key]" :disabled="choices.length === 0">
            <option v-if="field.optional || chosen[key] === '[]'" value="[]">None</option>
            <option v-for="{ value, label } in choices" :key="value" :value="value">{{ label }}</option>
          </select>
          <span v-if="choices.length === 0 && !field.optional" class="message caution">
            This project has none yet. {{ remedies[field.kind] ?? 'Bring them in with “Add data”.' }}
          </span>
          <span v-else class="note">{{ field.help }}</span>
        </div>
        <OptionsForm v-model="values" :fields="info.options" />
        <SweepForm v-if="canBeSwept(info)" :fields="info.options" @change="grid = $event" />
        <div class="submit stack tight">
          <p v-if="problem" class="message problem" role="alert">{{ problem }}</p>
          <MappingEstimate
            v-if="info.name === 'mapping' && copied && refs.space.length > 0"
            :inputs="refs"
            :options="values"
          />
          <TrainingEstimate v-if="info.name === 'train' && copied" :images="copied" :options="values" />
          <button class="primary" :disabled="starting">
            {{ sweeping ? `Queue ${counted(runsIn(grid), 'run')}` : action }}
          </button>
          <button v-if="sweeping" type="button" :disabled="starting" @click="start(true)">On a cluster…</button>
        </div>
      </form>
    </div>
  </div>
</template>

<style scoped>
.frame {
  container-type: inline-size;
}
form {
  max-width: 600px;
}
.preview {
  position: sticky;
  z-index: 1;
  top: -14px;
  padding-block: 8px;
  background: var(--behind, var(--panel));
}
@container (min-width: 620px) {
  .beside {
    display: flex;
    align-items: flex-start;
    gap: 24px;
  }
  form {
    flex: 1;
    min-width: 0;
  }
  .preview {
    top: 0;
    order: 1;
    width: 45%;
    padding: 0;
  }
}
.submit {
  position: sticky;
  bottom: -18px;
  margin-bottom: -14px;
  padding: 8px 0 18px;
  border-top: 1px solid var(--line);
  background: var(--behind, var(--panel));
}
</style>
