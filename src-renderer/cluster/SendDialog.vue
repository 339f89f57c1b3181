<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { programOptions, siteOptions, taskOptions } from '../../src-main/model/cluster-settings.ts'
import type { Field } from '../../src-main/model/fields.ts'
import { fieldsOf } from '../../src-main/model/option.ts'
import { counted, named } from '../../src-main/model/words.ts'
import AppDialog from '../components/AppDialog.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { call } from '../engine.ts'
import OptionField from '../forms/OptionField.vue'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand, useLoaded } from '../loading.ts'
import { useLab } from '../stores/lab.ts'
import ChangedKey from './ChangedKey.vue'
import { useCluster } from './cluster-store.ts'
import SignInPanel from './SignInPanel.vue'

const { runs } = defineProps<{ runs: number[] }>()
const emit = defineEmits<{ sent: [] }>()
const lab = useLab()
const cluster = useCluster()
const errand = useErrand()

// Runs become ready as what they need finishes. While they are being sent, the plan on screen stays as it was.
const statuses = ref('')
watch(
  () => errand.doing || lab.runs.map(({ status }) => status).join(),
  (now) => errand.doing || (statuses.value = now),
  { immediate: true },
)
const plan = useLoaded(
  () => statuses.value,
  () => call('cluster/plan', { runs }),
)
const route = ref<'ssh' | 'hand'>('ssh')
const settings = ref<Record<string, unknown>>({})
const folder = ref<unknown>('')
watch(
  plan,
  (first) => {
    settings.value = first!.settings
    folder.value = first!.folder
  },
  { once: true, flush: 'sync' },
)

watch([settings, folder, route], () => (errand.problem = ''), { deep: true })

const siteFields = fieldsOf(siteOptions)
const taskFields = fieldsOf(taskOptions)
const programFields = computed(() => {
  const fields = fieldsOf(programOptions)
  const empty = plan.value?.copiesItself
    ? 'Leave it empty, and Likeness copies itself there. Or give the path of a likeness command of this version.'
    : `The path of the likeness command there. Ask your computing centre to install Likeness ${lab.app?.version} for Linux.`
  return { ...fields, command: { ...fields.command, help: empty } }
})
const folderField: Field = {
  type: 'text',
  label: 'Save in',
  help: 'A folder on this computer. The bundle is a new folder in it, with the runs, their data, and scripts for Slurm and Grid Engine.',
  default: '',
  folder: true,
}

const namesOf = (ids: number[]): string =>
  named(
    ids.map((id) => lab.run(id)?.name ?? ''),
    2,
  )
const leftOut = computed(() => {
  const refused = plan.value?.refused ?? []
  return [...new Set(refused.map(({ reason }) => reason))].map((reason) => {
    const names = refused.filter((one) => one.reason === reason).map(({ name }) => name)
    return `Left out: ${named(names, 2)}. ${reason}`
  })
})

const send = (): Promise<void> =>
  errand.run(route.value === 'ssh' ? 'Signing in and checking' : 'Saving the bundle', async (signal) => {
    const request = { runs, settings: settings.value }
    if (route.value === 'ssh') await call('cluster/send', request, signal)
    else await call('cluster/export', { ...request, folder: String(folder.value) }, signal)
    await cluster.refresh()
    emit('sent')
  })
const question = computed(() => (errand.doing ? cluster.state.question : null))
</script>

<template>
  <AppDialog title="Send to a cluster" large>
    <SignInPanel v-if="question" :key="question.id" :question="question" @cancel="errand.cancel" />
    <form v-if="plan" v-show="!question" id="cluster-send" class="stack" @submit.prevent="send">
      <div class="row">
        <p class="grow">
          <strong>{{ counted(plan.ready.length, 'run') }} to send</strong
          >{{ plan.ready.length > 0 ? `: ${namesOf(plan.ready)}.` : '.' }}
          <template v-if="plan.afterwards.length > 0">Then, on this computer: {{ namesOf(plan.afterwards) }}.</template>
        </p>
        <SegmentedChoice v-model="route" label="How" :choices="{ ssh: 'Send to Slurm', hand: 'Submit by hand' }" />
      </div>
      <p v-if="leftOut.length > 0" class="message caution">{{ leftOut.slice(0, 4).join('\n') }}</p>
      <p class="message">
        {{ ['The data that these runs use are copied to the cluster.', ...plan.notes.slice(0, 6)].join(' ') }}
      </p>
      <div class="columns">
        <section v-if="route === 'ssh'" class="stack" aria-label="The cluster">
          <h3 class="caption">The cluster</h3>
          <OptionsForm v-model="settings" :fields="siteFields" />
        </section>
        <section v-else class="stack" aria-label="The bundle">
          <h3 class="caption">The bundle</h3>
          <OptionField v-model="folder" :field="folderField" />
        </section>
        <section class="stack" aria-label="Each task">
          <h3 class="caption">Each task</h3>
          <OptionsForm v-model="settings" :fields="taskFields" />
        </section>
        <section class="stack" aria-label="The program">
          <h3 class="caption">The program</h3>
          <OptionsForm v-model="settings" :fields="programFields" />
        </section>
      </div>
    </form>
    <template v-if="!question" #buttons>
      <div class="grow stack tight">
        <ErrandStatus :errand="errand" />
        <ChangedKey v-if="errand.problem" @forgotten="send" />
      </div>
      <button class="primary" form="cluster-send" :disabled="!plan?.ready.length || !!errand.doing">
        {{ route === 'ssh' ? 'Send' : 'Save the bundle' }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 28px;
  margin-top: 6px;
}
</style>
