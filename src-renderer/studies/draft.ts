// A design while a wizard changes it.
import { computed, ref, watch, type ComputedRef, type ShallowRef } from 'vue'
import { messageOf } from '../../src-main/model/errors.ts'
import type { Design } from '../../src-main/model/studies.ts'
import { call } from '../engine.ts'
import { useErrand, useLoaded, type Errand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { estimateText } from './estimate-text.ts'

export const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value))

interface Draft {
  changed: ComputedRef<boolean>
  /** Its estimate, or what it lacks. */
  verdict: ShallowRef<{ fine: boolean; text: string } | null>
  errand: Errand
  save(): Promise<void>
}

/** `design` is reactive. `id` is the study that it changes. */
export function useDraft(design: Design, id: number | undefined): Draft {
  const lab = useLab()
  const dialogs = useDialogs()
  const errand = useErrand()
  const changes = ref(0)
  const settled = ref(0)
  watch(design, (_now, _before, onCleanup) => {
    changes.value++
    errand.problem = ''
    const timer = setTimeout(() => settled.value++, 250)
    onCleanup(() => clearTimeout(timer))
  })
  const verdict = useLoaded(
    () => settled.value,
    () =>
      call('studies/estimate', { design }).then(
        (estimate) => ({ fine: true, text: estimateText(estimate) }),
        (error: unknown) => ({ fine: false, text: messageOf(error) }),
      ),
  )
  const save = (): Promise<void> =>
    errand.run('Saving', async () => {
      lab.shownStudyId = (await call('studies/save', { id, design })).id
      dialogs.close()
    })
  return { changed: computed(() => changes.value > 0), verdict, errand, save }
}
