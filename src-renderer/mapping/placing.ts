// The mappings that were learned for the space in view, and the new pictures that they have placed in it.
import { computed, proxyRefs, ref } from 'vue'
import type { ArtifactOf, Mapping, Placements, Space } from '../../src-main/model/artifacts.ts'
import { InputError } from '../../src-main/model/errors.ts'
import { findItems } from '../../src-main/model/names.ts'
import { sameRef, type OutputSummary, type RunSummary } from '../../src-main/model/runs.ts'
import { upload } from '../engine.ts'
import { useErrand, useLoaded, type Errand } from '../loading.ts'
import { useArtifacts, useCompanion } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'
import type { Shown } from '../viewer/layers.ts'
import { isPicture } from '../wizard/chosen-files.ts'
import { pictureFormats } from '../wizard/formats.ts'

export interface Placing {
  readonly offered: OutputSummary[]
  chosen: OutputSummary | undefined
  readonly mapping: Mapping | null
  /** Those of the run in view. */
  readonly placements: Placements | null
  /** The space, with the new pictures after its own items. */
  readonly space: Space | undefined
  showHeldOut: boolean
  /** Per item of `space`, its held-out prediction while these are shown; NaN where it has none. */
  readonly heldOut: Float64Array | undefined
  readonly errand: Errand
  place(files: File[]): Promise<void>
}

function extended(space: Space, { items, coordinates }: Placements): Space {
  const taken = new Set(space.items)
  return {
    ...space,
    items: [...space.items, ...items.map((name) => (taken.has(name) ? `${name} (new)` : name))],
    coordinates: Float64Array.from([...space.coordinates, ...coordinates]),
  }
}

export function usePlacing(run: () => RunSummary, shown: () => Shown | null): Placing {
  const lab = useLab()
  const artifacts = useArtifacts()
  const errand = useErrand()
  const categories = useCompanion('categories', () => shown()?.space.items)
  const isHere = ({ about }: OutputSummary): boolean => sameRef(about, shown()?.output)

  const offered = computed(() => lab.outputsOf('mapping').filter(isHere))
  const picked = ref<number | null>(null)
  const chosen = computed({
    get: () => {
      const wanted = picked.value ?? run().inputs.mapping?.[0].run ?? run().id
      return offered.value.find((one) => one.run === wanted) ?? offered.value.at(-1)
    },
    set: (output) => (picked.value = output?.run ?? null),
  })
  /** Never what was loaded for another space. */
  function useHere<K extends 'mapping' | 'placements'>(
    output: () => OutputSummary | undefined,
  ): () => ArtifactOf<K> | null {
    const loaded = useLoaded(output, async (now) => now && { output: now, artifact: await artifacts.load<K>(now) })
    return () => (loaded.value && isHere(loaded.value.output) ? loaded.value.artifact : null)
  }
  const mapping = computed(useHere<'mapping'>(() => chosen.value))
  const placements = computed(useHere<'placements'>(() => run().outputs.find(({ kind }) => kind === 'placements')))
  const space = computed(() => (placements.value ? extended(shown()!.space, placements.value) : shown()?.space))

  const showHeldOut = ref(run().outputs.some(({ kind }) => kind === 'mapping'))
  const heldOut = computed(() => {
    const { model, items } = mapping.value ?? {}
    if (!showHeldOut.value || !model || !space.value) return undefined
    const { dims, coordinates } = space.value
    const at = findItems(space.value.items, items!)
    return coordinates.map((_, k) => model.heldOut[at[Math.floor(k / dims)] * dims + (k % dims)] ?? NaN)
  })

  const place = (dropped: File[]): Promise<void> =>
    errand.run('Copying', async (signal) => {
      if (!dropped.some(isPicture))
        throw new InputError(`There are no pictures among those files. Choose ${pictureFormats}`)
      const { run: id, output } = chosen.value!
      const files = await upload(dropped.filter(isPicture), signal, (fraction) => (errand.fraction = fraction))
      const inputs = { mapping: [{ run: id, output }], categories: categories.value ? [categories.value.ref] : [] }
      await lab.start([{ analysis: 'place', inputs, options: { files } }])
    })

  return proxyRefs({ offered, chosen, mapping, placements, space, showHeldOut, heldOut, errand, place })
}
