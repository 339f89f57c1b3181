<script setup lang="ts">
// The wizard that designs a chain experiment, or changes one.
import { computed, reactive } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { chainTask, type ChainCatalogue } from '../../src-main/model/chain-experiments.ts'
import { InputError } from '../../src-main/model/errors.ts'
import type { Design, Stimulus, StudySummary } from '../../src-main/model/studies.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import { useArtifacts } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'
import DesignDialog from '../studies/DesignDialog.vue'
import { copy } from '../studies/draft.ts'
import QuestionEditor from '../studies/QuestionEditor.vue'
import StimulusChoice from '../studies/StimulusChoice.vue'
import StudyTexts from '../studies/StudyTexts.vue'
import TaskCards from '../studies/TaskCards.vue'
import { hear } from './hear.ts'

const { catalogue, triangles, earlier } = defineProps<{
  catalogue: ChainCatalogue
  /** The static set to start from. */
  triangles: Stimulus[]
  earlier?: { study: StudySummary; design: Design }
}>()
const lab = useLab()
const artifacts = useArtifacts()
const errand = useErrand()

const { consent, instructions, debriefing, pages, designs } = catalogue
const design: Design = reactive(
  copy(
    earlier?.design ?? {
      name: 'Chain experiment',
      task: chainTask,
      stimuli: triangles,
      options: { variant: designs[0].name },
      consent,
      instructions,
      debriefing,
      questions: [],
    },
  ),
)
const ofTriangles = computed(() => !!design.stimuli[0]?.triangle)
const fields = computed(() => ({
  Sets: ofTriangles.value ? { dynamicSize: pages.stimuli.dynamicSize } : pages.stimuli,
  'Generation 0': pages.language,
  Training: pages.training,
  Test: pages.test,
}))

const useStaticSet = (ref: Ref): Promise<void> =>
  errand.run('Reading', async () => {
    const set = (await artifacts.load<'chains'>(ref)).chains[0]?.generations[0]?.static ?? []
    if (!set[0]?.triangle) throw new InputError('Those chains have no static triangles.')
    design.stimuli = set.map(({ item, triangle }) => ({ name: item, triangle }))
  })
</script>

<template>
  <DesignDialog
    v-slot="{ page }"
    title="Design a chain experiment"
    :pages="['Design', 'Stimuli', ...Object.keys(fields), 'Texts', 'Questions']"
    :design="design"
    :study="earlier?.study"
    exception="The exceptions are more chains, more generations, the name and the review: with these the experiment goes on."
  >
    <template v-if="page === 'Design'">
      <label class="field narrow"><span>Name of the study</span><input v-model="design.name" maxlength="120" /></label>
      <TaskCards
        label="Design"
        :cards="designs"
        :columns="3"
        :chosen="design.options.variant"
        @choose="design.options.variant = $event.name"
      />
      <div class="narrow stack"><OptionsForm v-model="design.options" :fields="pages.chains" /></div>
      <p class="note">The settings start as in the experiments of Carr, Smith, Cornish and Kirby (2017).</p>
    </template>
    <template v-else-if="page === 'Stimuli'">
      <p class="muted">
        Triangles that you choose here are the static set; those of the dynamic sets are drawn afresh. With your own
        pictures, both sets are drawn from the collection.
      </p>
      <div v-if="lab.outputsOf('chains').length > 0" class="row wrap">
        <span class="muted">Use the static triangles of:</span>
        <button v-for="output in lab.outputsOf('chains')" :key="output.run" @click="useStaticSet(output)">
          {{ lab.run(output.run)?.name }}
        </button>
      </div>
      <StimulusChoice v-model="design.stimuli" for-chains />
    </template>
    <div v-else :key="page" class="narrow stack">
      <StudyTexts
        v-if="page === 'Texts'"
        v-model:consent="design.consent"
        v-model:instructions="design.instructions"
        v-model:debriefing="design.debriefing"
      />
      <QuestionEditor v-else-if="page === 'Questions'" v-model="design.questions" />
      <OptionsForm v-else v-model="design.options" :fields="fields[page as keyof typeof fields]" />
      <p v-if="page === 'Sets' && ofTriangles" class="muted">
        The static set is the {{ design.stimuli.length }} triangles under “Stimuli”. Everyone names them and nobody is
        taught them, so languages can be compared on them.
      </p>
      <p v-if="page === 'Training'">
        <button @click="errand.run('Speaking', () => hear('kazimo'))">Hear the voice say “kazimo”</button>
      </p>
    </div>
    <ErrandStatus :errand="errand" />
  </DesignDialog>
</template>
