<script setup lang="ts">
// From dropped files, or a language in the project, to a grammar. It can also just bring the files in.
import { computed, ref, shallowRef, watch } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { typeOfName } from '../../src-main/model/grammar-sets.ts'
import type { Step } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { call } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { droppedFiles } from '../wizard/chosen-files.ts'
import FileDrop from '../wizard/FileDrop.vue'
import FilePicker from '../wizard/FilePicker.vue'
import { useMessageFiles } from './message-files.ts'
import MessageFileTable from './MessageFileTable.vue'
import ProjectLanguages from './ProjectLanguages.vue'
import { simulatedSentences } from './simulated-language.ts'
import { importSteps, inductionStep, runName, scoringStep } from './steps.ts'

const props = defineProps<{ inputs?: Record<string, Ref[]>; files?: File[] }>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()
const source = useMessageFiles()
if (props.files?.length) void source.add(props.files)

const inProject = shallowRef<Record<string, Ref[]>>(props.inputs ?? {})
const from = ref<'files' | 'project'>(props.inputs?.language?.length && !props.files?.length ? 'project' : 'files')
const path = ref('')
/** The paper's procedure. */
const options = shallowRef<Record<string, unknown>>({ holdOut: 10, baselines: ['structured', 'shuffled', 'random'] })

const withRole = (role: string): number => source.roles.filter((one) => one === role).length
const baselineFiles = computed(() =>
  source.previews.filter(({ file }, at) => source.roles[at] === 'induction' && typeOfName(file.name) !== 'emergent'),
)
const languages = computed(() => withRole('induction') - baselineFiles.value.length)
// A folder like the paper's brings its own shuffled and random baselines, so those are not made a second time.
watch(baselineFiles, (now, before) => {
  if (languages.value === 0 || now.length <= before.length) return
  const brought = now.map(({ file }) => typeOfName(file.name))
  const baselines = (options.value.baselines as string[]).filter((one) => !brought.some((type) => one.startsWith(type)))
  options.value = { ...options.value, baselines }
})
const hasFiles = computed(() => source.previews.length + source.grammars.length > 0)
const hasGrammar = computed(() => from.value === 'files' && source.grammars.length > 0)
const analysis = computed(() => lab.analysis(hasGrammar.value ? 'score-grammar' : 'grammar')!)
const fields = computed(() => {
  const evaluated =
    from.value === 'files' ? withRole('evaluation') >= Math.max(1, languages.value) : inProject.value.eval?.length
  const idle = [evaluated && 'holdOut', from.value === 'files' && 'byName']
  return Object.fromEntries(Object.entries(analysis.value.options).filter(([key]) => !idle.includes(key)))
})

const unreadable = computed(() => {
  if (source.errand.doing) return 'Reading the files.'
  if (!hasFiles.value) return 'Choose a file.'
  return source.previews.some(({ problem }) => problem) ? 'Remove what cannot be read, or read it differently.' : ''
})
const lacking = computed(() => {
  if (from.value === 'project') return inProject.value.language?.length ? '' : 'Choose an induction set.'
  if (unreadable.value) return unreadable.value
  if (!hasGrammar.value) return withRole('induction') > 0 ? '' : 'Use one of the files as the induction set.'
  const isOne = source.grammars.length === 1 && withRole('induction') === 1 && withRole('evaluation') < 2
  return isOne ? '' : 'To test a grammar, give one .pcfg file and one induction set.'
})
const plan = computed(() => {
  if (from.value !== 'files' || withRole('induction') < 2) return ''
  const files = { language: languages.value, 'baseline file': baselineFiles.value.length }
  const parts = Object.entries(files).flatMap(([what, count]) => (count > 0 ? counted(count, what) : []))
  return `${parts.join(' and ')} will run as one batch.`
})

const drop = async (event: DragEvent): Promise<void> => source.add(await droppedFiles(event))

const simulate = (): Promise<void> => source.add([new File([simulatedSentences().join('\n')], 'Simulated English.txt')])

const start = (steps: Step[]): Promise<void> =>
  errand.run('Saving', async () => {
    if (!lab.project) await call('project/create', { path: path.value })
    await lab.start(steps)
    dialogs.close()
  })

function analyse(): Promise<void> {
  const chosen = Object.fromEntries(Object.entries(options.value).filter(([key]) => key in fields.value))
  if (from.value === 'files') {
    return start([...importSteps(source), (hasGrammar.value ? scoringStep : inductionStep)(source, chosen)])
  }
  const [first] = inProject.value.language
  const name = runName(lab.output(first)?.name ?? lab.run(first.run)?.name ?? 'a language', chosen)
  return start([{ analysis: 'grammar', name, options: chosen, inputs: inProject.value }])
}
</script>

<template>
  <AppDialog title="Find a grammar" large>
    <div class="sides">
      <section class="stack grow" aria-label="Messages">
        <div class="row">
          <h3 class="grow">Messages</h3>
          <FilePicker v-if="from === 'files' && hasFiles" label="Add files…" small @chosen="source.add" />
          <button v-else-if="from === 'files'" class="small" @click="simulate">Try a simulated language</button>
          <SegmentedChoice
            v-if="lab.outputsOf('language').length > 0"
            v-model="from"
            label="Where the messages are"
            :choices="{ files: 'From files', project: 'In this project' }"
          />
        </div>
        <ProjectLanguages v-if="from === 'project'" v-model="inProject" />
        <template v-else>
          <p class="note">
            The grammar is learned from the induction set and tested on the evaluation set; one file is enough, and is
            split for you. Files named like x_eval and x_full join x or x_orig, and a folder runs as one batch.
          </p>
          <div v-if="hasFiles" class="stack" @dragover.prevent @drop.prevent.stop="drop">
            <MessageFileTable v-model:reading="source.reading" :source="source" />
          </div>
          <ErrandStatus :errand="source.errand" />
          <FileDrop
            v-if="!hasFiles && !source.errand.doing"
            what="messages"
            formats="Text with one message per line, an EGG dump, or a table with a column called “message” or “word”. A .pcfg file is read as a grammar."
            paste
            @chosen="source.add"
          />
        </template>
      </section>
      <form id="grammar" class="stack" aria-label="Options" @submit.prevent="analyse">
        <h3>Options</h3>
        <ProjectPathField v-if="!lab.project" v-model="path" suggestion="Grammar" />
        <OptionsForm v-model="options" :fields="fields" />
      </form>
    </div>
    <ErrandStatus :errand="errand" />
    <template #buttons>
      <span class="note grow">{{ lacking || plan }}</span>
      <button @click="dialogs.close">Cancel</button>
      <button v-if="from === 'files'" :disabled="!!unreadable || !!errand.doing" @click="start(importSteps(source))">
        Only import
      </button>
      <button class="primary" form="grammar" :disabled="!!lacking || !!errand.doing">
        {{ hasGrammar ? 'Test the grammar' : 'Find the grammar' }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.sides {
  display: flex;
  flex: 1;
  gap: 16px;
  min-height: 0;
}
.sides > * {
  padding: 3px;
  overflow-y: auto;
}
.sides > form {
  flex: none;
  width: 380px;
  padding-left: 20px;
  border-left: 1px solid var(--line);
}
</style>
