<script setup lang="ts">
// One bundle that was sent or saved: how its tasks stand, and what can be done with it.
import { computed, ref } from 'vue'
import type { DispatchView, TaskState } from '../../src-main/model/cluster-api.ts'
import { isOut, stateWords, tally } from '../../src-main/model/cluster-words.ts'
import { counted } from '../../src-main/model/words.ts'
import { call } from '../engine.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { timeText } from './cluster-store.ts'

const { dispatch } = defineProps<{ dispatch: DispatchView }>()
const emit = defineEmits<{
  act: [doing: string, work: (signal: AbortSignal) => Promise<unknown>]
  send: [runs: number[]]
}>()
const lab = useLab()
const dialogs = useDialogs()
const asking = ref<'cancel' | 'remove' | null>(null)

const title = computed(() => {
  const runs = counted(dispatch.tasks.length, 'run')
  return dispatch.site ? `${runs} for ${dispatch.site.host}` : `${runs} to submit by hand`
})
const isOpen = computed(() => dispatch.tasks.some(isOut))
const statusOf = (run: number): string => lab.run(run)?.status ?? ''
const isAway = computed(() => dispatch.tasks.some((task) => isOut(task) && statusOf(task.run) === 'away'))
const isStopping = computed(() => dispatch.tasks.filter(isOut).every(({ state }) => state === 'stopping'))
const unfinished = computed(() =>
  dispatch.tasks
    .map(({ run }) => run)
    .filter((run) => ['paused', 'failed', 'cancelled', 'interrupted'].includes(statusOf(run))),
)
const tones: Partial<Record<TaskState, string>> = {
  running: 'busy',
  finished: 'good',
  failed: 'problem',
  returned: 'caution',
  stopping: 'caution',
}

function act(doing: string, name: 'cluster/check' | 'cluster/cancel' | 'cluster/recall'): void {
  asking.value = null
  emit('act', doing, (signal) => call(name, { id: dispatch.id }, signal))
}

function remove(files: boolean): void {
  asking.value = null
  emit('act', 'Removing', (signal) => call('cluster/remove', { id: dispatch.id, files }, signal))
}

function show(run: number): void {
  lab.shownId = run
  dialogs.close()
}
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row">
      <div class="grow">
        <h3>{{ title }}: {{ tally(dispatch.tasks) }}</h3>
        <p class="note">
          {{ timeText(dispatch.sentAt) }}{{ dispatch.job ? ` · Slurm job ${dispatch.job}` : ''
          }}{{ isOpen && dispatch.heardAt ? ` · Last heard from on ${timeText(dispatch.heardAt)}` : '' }}
        </p>
      </div>
      <button
        v-if="dispatch.site && isOpen && !dispatch.upload"
        class="small"
        :class="{ primary: dispatch.needsSignIn }"
        @click="act('Asking the cluster', 'cluster/check')"
      >
        {{ dispatch.needsSignIn ? 'Sign in…' : 'Check now' }}
      </button>
      <button
        v-if="isAway && !isStopping"
        class="small"
        title="Stops the tasks and pauses the runs, to be resumed here or sent again."
        @click="act('Bringing them back', 'cluster/recall')"
      >
        Bring back
      </button>
      <button v-if="unfinished.length > 0" class="small" @click="emit('send', unfinished)">
        Send {{ unfinished.length }} again…
      </button>
      <button v-if="isAway" class="small" @click="asking = 'cancel'">Cancel…</button>
      <button v-else class="small" @click="asking = 'remove'">Remove…</button>
    </div>

    <div v-if="asking === 'cancel'" class="message caution row" role="alert">
      <span class="grow">Cancel its unfinished runs? Results that have come in stay.</span>
      <button class="small" @click="act('Cancelling', 'cluster/cancel')">Cancel the runs</button>
      <button class="small" @click="asking = null">Let them go on</button>
    </div>
    <div v-else-if="asking === 'remove'" class="message caution row" role="alert">
      <span class="grow">
        Merged results stay in the project.
        {{ isOpen ? 'The cluster has not confirmed that its tasks have stopped. ' : '' }}The bundle, with its copy of
        your data, is in {{ dispatch.folder }}
      </span>
      <button v-if="dispatch.site && !isOpen" class="small" @click="remove(true)">Delete it on the cluster too</button>
      <button class="small" @click="remove(false)">Only remove from this list</button>
      <button class="small" @click="asking = null">Keep</button>
    </div>

    <div v-if="dispatch.upload" class="message row" role="status">
      <span>{{ dispatch.upload.doing }}… Keep this project open until it is sent.</span>
      <progress class="grow" aria-label="Sent so far" :value="dispatch.upload.fraction" />
    </div>
    <p v-else-if="dispatch.problem" class="message" :class="isOpen ? 'caution' : 'problem'">
      {{ dispatch.problem
      }}{{ isOpen ? '\nBelow is what was last heard. The cluster goes on without this computer.' : '' }}
    </p>
    <p v-else-if="isOpen && !dispatch.site" class="message">
      Copy the folder <code>{{ dispatch.folder }}</code> to the cluster. Inside it, run <code>sbatch slurm.sh</code> or
      <code>qsub grid-engine.sh</code>. Then copy its <code>results</code> folder back, and merge it below.
    </p>
    <p v-else-if="isOpen && !isStopping" class="note">
      You can close Likeness or switch off this computer. Results are merged whenever this project is open.
    </p>

    <div class="sheet" tabindex="0" role="group" aria-label="Tasks">
      <table>
        <thead>
          <tr>
            <th class="number">Task</th>
            <th class="name">Run</th>
            <th class="state">State</th>
            <th>Progress</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(task, at) in dispatch.tasks" :key="task.run">
            <td>{{ at + 1 }}</td>
            <td>
              <button v-if="lab.run(task.run)" class="link" @click="show(task.run)">{{ task.name }}</button>
              <template v-else>{{ task.name }}</template>
            </td>
            <td>
              <span class="badge" :class="tones[task.state]">{{ stateWords[task.state] }}</span>
            </td>
            <td>
              <div class="row">
                <progress
                  v-if="isOut(task) && (task.state === 'running' || task.fraction > 0)"
                  :aria-label="task.name"
                  :value="task.fraction"
                />
                <span class="note grow remark"
                  >{{ task.requeues > 0 ? `Queued again ${counted(task.requeues, 'time')}. ` : ''
                  }}{{ task.note }}</span
                >
              </div>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.card {
  flex: none;
  gap: 8px;
}
.card + .card {
  padding-top: 14px;
  border-top: 1px solid var(--line);
}
h3 {
  font-size: 14px;
}
.sheet {
  max-height: 380px;
}
.number {
  width: 50px;
}
.name {
  width: 34%;
}
.state {
  width: 130px;
}
td progress {
  flex: none;
  width: 110px;
}
.message progress::-webkit-progress-bar {
  background: color-mix(in srgb, currentcolor 25%, transparent);
}
.remark {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.badge.busy {
  background: var(--accent-soft);
  color: var(--accent);
}
.badge.good {
  background: var(--good-soft);
  color: var(--good);
}
code {
  font-family: ui-monospace, Consolas, monospace;
  font-size: 12px;
  font-weight: 600;
}
</style>
