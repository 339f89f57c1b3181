<script setup lang="ts">
// The wizard that designs a study, or changes one.
import { computed, reactive, ref } from 'vue'
import type { Catalogue, Design, Preset, StudySummary, TaskInfo } from '../../src-main/model/studies.ts'
import RateChains from '../chains/RateChains.vue'
import { call } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import DesignDialog from './DesignDialog.vue'
import { copy } from './draft.ts'
import QuestionEditor from './QuestionEditor.vue'
import StimulusChoice from './StimulusChoice.vue'
import StudyTexts from './StudyTexts.vue'
import TaskCards from './TaskCards.vue'

const props = defineProps<{ catalogue: Catalogue; earlier?: { study: StudySummary; design: Design } }>()
const lab = useLab()
const dialogs = useDialogs()

const { tasks, consent, debriefing, procedure } = props.catalogue
const design: Design = reactive(
  copy(
    props.earlier?.design ?? {
      name: 'Rating study',
      task: tasks[0].name,
      stimuli: [],
      options: {},
      consent,
      instructions: tasks[0].instructions,
      debriefing,
      questions: [],
    },
  ),
)
const task = computed(() => tasks.find(({ name }) => name === design.task)!)
const preset = ref<Preset | null>(null)
const pages = ['Task', 'Stimuli', 'Trials', 'Procedure', 'Texts', 'Questions']

function chooseTask(next: TaskInfo): void {
  if (design.instructions === task.value.instructions) design.instructions = next.instructions
  if (next.name !== design.task)
    design.options = Object.fromEntries(Object.entries(design.options).filter(([key]) => key in procedure))
  design.task = next.name
  preset.value = null
}

async function choosePreset(event: Event): Promise<void> {
  const chosen = props.catalogue.presets[Number((event.target as HTMLSelectElement).value)]
  chooseTask(tasks.find(({ name }) => name === chosen.design.task)!)
  Object.assign(design, copy(chosen.design), props.earlier ? {} : { name: chosen.title })
  preset.value = chosen
  if (chosen.triangles) design.stimuli = await call('studies/triangles', { count: chosen.triangles, seed: 42 })
}

function setPairs(pairs: string): void {
  if ('pairs' in task.value.options) design.options = { ...design.options, pairs }
}
</script>

<template>
  <DesignDialog v-slot="{ page }" title="Design a study" :pages="pages" :design="design" :study="earlier?.study">
    <template v-if="page === 'Task'">
      <div class="row top">
        <label class="field grow"><span>Name of the study</span><input v-model="design.name" maxlength="120" /></label>
        <label class="field grow">
          <span>Start from a published task</span>
          <select
            :value="preset ? catalogue.presets.findIndex(({ title }) => title === preset!.title) : ''"
            @change="choosePreset"
          >
            <option value="" disabled>None</option>
            <option v-for="({ title }, index) in catalogue.presets" :key="title" :value="index">{{ title }}</option>
          </select>
        </label>
      </div>
      <p v-if="preset" class="message">{{ preset.about }}</p>
      <TaskCards label="Task" :cards="tasks" :chosen="design.task" @choose="chooseTask" />
      <template v-if="!earlier">
        <div class="row">
          <span class="muted">For iterated learning, where participants pass a language on:</span>
          <button @click="dialogs.open = { name: 'wizard', wizard: 'chain-experiment' }">Design chains instead</button>
        </div>
        <RateChains v-for="{ run, output } in lab.outputsOf('chains')" :key="run" :from="{ run, output }" failures>
          <span class="muted">From “{{ lab.run(run)?.name }}”:</span>
        </RateChains>
      </template>
    </template>
    <StimulusChoice v-else-if="page === 'Stimuli'" v-model="design.stimuli" @pairs="setPairs" />
    <div v-else :key="page" class="narrow stack">
      <StudyTexts
        v-if="page === 'Texts'"
        v-model:consent="design.consent"
        v-model:instructions="design.instructions"
        v-model:debriefing="design.debriefing"
      />
      <QuestionEditor v-else-if="page === 'Questions'" v-model="design.questions" />
      <OptionsForm v-else v-model="design.options" :fields="page === 'Trials' ? task.options : procedure" />
    </div>
  </DesignDialog>
</template>

<style scoped>
.top {
  gap: 12px;
}
.top .field {
  flex-basis: 0;
}
</style>
