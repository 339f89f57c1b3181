<script setup lang="ts">
import { computed } from 'vue'
import { isActive, isPending, type RunSummary } from '../../src-main/model/runs.ts'
import { counted, named } from '../../src-main/model/words.ts'
import ClusterStatus from '../cluster/ClusterStatus.vue'
import { call } from '../engine.ts'
import { useLab } from '../stores/lab.ts'

const lab = useLab()
const having = (status: RunSummary['status']): RunSummary[] => lab.runs.filter((run) => run.status === status)
const running = computed(() => having('running'))
const waiting = computed(() => having('queued'))
const paused = computed(() => having('paused'))
const interrupted = computed(() => having('interrupted'))

function timeLeft(run: number): string {
  const seconds = lab.progress.get(run)?.secondsLeft
  if (seconds == null) return ''
  if (seconds < 55) return `about ${seconds < 10 ? Math.ceil(seconds) : Math.ceil(seconds / 5) * 5} s left`
  return seconds < 5400 ? `about ${Math.round(seconds / 60)} min left` : `about ${(seconds / 3600).toFixed(1)} h left`
}

async function each(name: 'runs/cancel' | 'runs/pause' | 'runs/resume', runs: RunSummary[]): Promise<void> {
  for (const { id } of runs) await call(name, { id })
}

/** The long runs behind it are held too, or the next would take over the computer. */
async function pause(run: RunSummary): Promise<void> {
  await each('runs/pause', [...waiting.value.filter(({ analysis }) => lab.analysis(analysis)?.resumable), run])
}
</script>

<template>
  <footer class="row" aria-label="Jobs">
    <div v-for="run in running" :key="run.id" class="job row" :title="lab.progress.get(run.id)?.doing">
      <span class="clipped">{{ run.name }}</span>
      <progress :aria-label="run.name" :value="lab.progress.get(run.id)?.fraction ?? 0" />
      <span class="note clipped">{{ timeLeft(run.id) }}</span>
      <button
        v-if="lab.analysis(run.analysis)?.resumable"
        class="small"
        :aria-label="`Pause ${run.name}`"
        @click="pause(run)"
      >
        Pause
      </button>
      <button class="small" :aria-label="`Cancel ${run.name}`" @click="each('runs/cancel', [run])">Cancel</button>
    </div>
    <template v-if="waiting.length > 0">
      <span class="note clipped">{{ waiting.length }} waiting</span>
      <button class="small" @click="each('runs/cancel', lab.runs.filter(isActive).reverse())">Cancel all</button>
    </template>
    <template v-if="paused.length > 0">
      <span class="interrupted clipped">{{ counted(paused.length, 'run is', 'runs are') }} paused.</span>
      <button class="small" @click="each('runs/resume', paused)">Resume all</button>
    </template>
    <ClusterStatus />
    <template v-if="interrupted.length > 0">
      <span class="interrupted clipped">
        {{ counted(interrupted.length, 'run was', 'runs were') }} interrupted:
        {{
          named(
            interrupted.map(({ name }) => name),
            2,
          )
        }}.
      </span>
      <button class="small primary" @click="each('runs/resume', interrupted)">
        {{ interrupted.some(({ checkpoint }) => checkpoint) ? 'Resume' : 'Run again' }}
      </button>
    </template>
    <span v-else-if="!lab.runs.some(isPending)" class="note">All work is finished and saved.</span>
    <span class="grow note clipped path" :title="lab.project?.path">{{
      running.length === 0 ? lab.project?.path.split(/[\\/]/).at(-1) : ''
    }}</span>
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  height: 34px;
  padding: 0 14px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
.job {
  min-width: 0;
  margin-right: 14px;
}
progress {
  flex: none;
  width: 110px;
}
.interrupted {
  color: var(--caution);
}
.path {
  text-align: right;
}
</style>
