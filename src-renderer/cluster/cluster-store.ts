// The window's copy of how things stand with clusters. The engine follows them; this only asks the engine.
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ClusterState } from '../../src-main/model/cluster-api.ts'
import { isOut } from '../../src-main/model/cluster-words.ts'
import { call } from '../engine.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'

const nothing: ClusterState = { dispatches: [], question: null, changedKey: null }
const milliseconds = { inDialog: 500, inBar: 3_000 }

export const useCluster = defineStore('cluster', () => {
  const lab = useLab()
  const dialogs = useDialogs()
  const state = shallowRef(nothing)
  const loaded = ref(false)
  const out = computed(() => state.value.dispatches.filter(({ tasks }) => tasks.some(isOut)))
  const inDialog = computed(() => dialogs.open?.name === 'cluster')
  let timer: ReturnType<typeof setTimeout> | undefined
  let asked = 0

  async function refresh(): Promise<void> {
    clearTimeout(timer)
    const turn = ++asked
    // While the engine restarts there is no answer, which the window says already.
    const now = lab.project ? await call('cluster/state', {}).catch(() => state.value) : nothing
    if (turn !== asked) return
    state.value = now
    loaded.value = true
    if (inDialog.value || out.value.length > 0)
      timer = setTimeout(refresh, inDialog.value ? milliseconds.inDialog : milliseconds.inBar)
  }

  const away = computed(() => lab.runs.filter(({ status }) => status === 'away').length)
  watch([() => lab.project?.path, inDialog, away], refresh, { immediate: true })
  return { state, loaded, out, refresh }
})

export const timeText = (time: string): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
