// Keeps a colour map in step with its options. The engine places items and picks colours; the window draws.
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import type { Request } from '../../src-main/model/api.ts'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { MapLook } from '../../src-main/model/drawing/word-map.ts'
import type { Field } from '../../src-main/model/fields.ts'
import type { LanguageReplies } from '../../src-main/model/language-api.ts'
import { call } from '../engine.ts'
import { useErrand, type Errand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'

interface LiveMap {
  /** The options that apply. */
  fields(ofChain: boolean, ofTriangles: boolean): Record<string, Field>
  options: ShallowRef<Record<string, unknown>>
  look: ComputedRef<MapLook>
  reply: ShallowRef<(LanguageReplies['languages/map'] & { space: Ref | null }) | null>
  errand: Errand
}

/** These change only the drawing, so the engine is not asked again. */
const lookKeys = ['joinCells', 'labelCells', 'stretch', 'panels', 'prototypes', 'apex']
const TYPING_MILLISECONDS = 150

export function useLanguageMap(wanted: () => Omit<Request<'languages/map'>, 'options'> | null): LiveMap {
  const all = Object.entries(useLab().analysis('colour-map')?.options ?? {})
  const options = shallowRef<Record<string, unknown>>({})
  const reply: LiveMap['reply'] = shallowRef(null)
  const errand = useErrand()

  const request = computed(() => {
    const colouring = Object.entries(options.value).filter(([key]) => !lookKeys.includes(key))
    const what = wanted()
    return what && { ...what, options: Object.fromEntries(colouring) }
  })
  watch(
    () => JSON.stringify(request.value),
    (_now, _before, onCleanup) => {
      const asked = request.value
      if (!asked) return
      const ask = (): Promise<void> =>
        errand.run('Drawing the map', async (signal) => {
          const answer = await call('languages/map', asked, signal)
          if (!signal.aborted) reply.value = { ...answer, space: asked.spaces[answer.used] ?? null }
        })
      const timer = setTimeout(ask, reply.value ? TYPING_MILLISECONDS : 0)
      onCleanup(() => clearTimeout(timer))
    },
    { immediate: true },
  )

  const defaults = Object.fromEntries(all.map(([key, field]) => [key, 'default' in field ? field.default : null]))
  return {
    ...{ options, reply, errand },
    look: computed(() => ({ ...defaults, ...options.value }) as unknown as MapLook),
    fields(ofChain, ofTriangles) {
      const hidden = [
        'chain',
        'generations',
        ...(ofChain ? [] : ['palette']),
        ...(ofTriangles ? [] : ['panels', 'prototypes', 'apex', 'geometry']),
      ]
      return Object.fromEntries(all.filter(([key]) => !hidden.includes(key)))
    },
  }
}
