// The window's copy of the engine's state, kept current by its events.
import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, shallowRef } from 'vue'
import type { AppState, EngineEvent, Replies } from '../../src-main/model/api.ts'
import type { Kind, Ref } from '../../src-main/model/artifacts.ts'
import type { AnalysisInfo } from '../../src-main/model/fields.ts'
import type { Chart } from '../../src-main/model/results.ts'
import { sameRef, type OutputSummary, type Progress, type RunSummary, type Step } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import { call } from '../engine.ts'
import { useNotices } from './notices.ts'

export const useLab = defineStore('lab', () => {
  const notices = useNotices()
  const app = shallowRef<Replies['app/describe'] | null>(null)
  const state = shallowRef<AppState | null>(null)
  const connected = ref(true)
  const progress = shallowReactive(new Map<number, Progress>())
  const curves = shallowReactive(new Map<number, Chart[]>())
  const errandFraction = ref<number | null>(null)
  const shownStudyId = ref<number | null>(null)
  const chosenRun = ref<number | null>(null)
  const shownId = computed({
    get: () => chosenRun.value,
    set(id) {
      chosenRun.value = id
      shownStudyId.value = null
    },
  })

  const project = computed(() => state.value?.project ?? null)
  const runs = computed(() => project.value?.runs.filter(({ deleted }) => !deleted) ?? [])
  const outputs = computed(() => runs.value.flatMap((run) => run.outputs))
  /** Until a run is chosen: the newest space. */
  const shown = computed(
    () =>
      runs.value.find(({ id }) => id === shownId.value) ??
      runs.value.findLast((run) => run.outputs.some(({ fit }) => fit)) ??
      runs.value.at(-1),
  )

  /** In place of the run. A project without runs shows its newest study. */
  const shownStudy = computed(
    () =>
      project.value?.studies.find(({ id }) => id === shownStudyId.value) ??
      (shown.value ? undefined : project.value?.studies.at(-1)),
  )

  const run = (id: number): RunSummary | undefined => runs.value.find((one) => one.id === id)
  const output = (ref: Ref): OutputSummary | undefined => outputs.value.find((one) => sameRef(one, ref))
  const outputsOf = (kind: Kind): OutputSummary[] => outputs.value.filter((one) => one.kind === kind)
  const analysis = (name: string): AnalysisInfo | undefined => app.value?.analyses.find((info) => info.name === name)

  function receive(event: EngineEvent): void {
    if (event.type === 'progress') progress.set(event.progress.run, event.progress)
    else if (event.type === 'curves') curves.set(event.run, event.curves)
    else if (event.type === 'errand') errandFraction.value = event.fraction
    else if (event.type === 'problem') notices.problem(event.message)
    else {
      if (project.value && event.state.project?.path !== project.value.path) {
        shownId.value = null
        notices.clear() // an Undo belongs to the project it came from
      }
      state.value = event.state
      for (const live of [progress, curves])
        for (const id of live.keys()) if (run(id)?.status !== 'running') live.delete(id)
    }
  }

  async function connect(): Promise<void> {
    app.value = await call('app/describe', {})
    const events = new EventSource('api/events')
    events.onmessage = ({ data }: MessageEvent<string>) => receive(JSON.parse(data) as EngineEvent)
    events.onerror = () => (connected.value = false)
    events.onopen = () => {
      if (!connected.value)
        notices.show({ text: 'The engine stopped and has been started again. Everything that had finished is saved.' })
      connected.value = true
    }
  }

  /** Shows the last of the steps, or the one at `show`. */
  async function start(steps: Step[], show = -1): Promise<number[]> {
    const { ids } = await call('runs/start', { steps })
    shownId.value = ids.at(show) ?? null
    return ids
  }

  async function remove({ id, name }: RunSummary): Promise<void> {
    const { ids } = await call('runs/delete', { id })
    const others = ids.length > 1 ? ` and ${counted(ids.length - 1, 'result')} made from it` : ''
    notices.show({ text: `Deleted “${name}”${others}.`, undo: () => restore(id) })
  }

  async function restore(id: number): Promise<void> {
    await call('runs/restore', { id })
    shownId.value = id
  }

  return {
    ...{ app, state, connected, progress, curves, errandFraction, shownId, project, runs, outputs, shown },
    ...{ shownStudyId, shownStudy },
    ...{ run, output, outputsOf, analysis, connect, start, remove, restore },
  }
})
