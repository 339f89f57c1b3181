import { computed, ref, shallowRef, proxyRefs, toRaw } from 'vue'
import type { StoredFile } from '../../src-main/model/artifacts.ts'
import type { Preview, ReadingChoices } from '../../src-main/model/reading.ts'
import type { Ingredient, Source } from '../../src-main/model/recipes.ts'
import { call, upload } from '../engine.ts'
import { useErrand, type Errand } from '../loading.ts'

/** Files on their way into a project, with what was made of them. */
export interface PendingSource {
  readonly files: StoredFile[]
  readonly reading: ReadingChoices
  readonly preview: Preview | null
  readonly errand: Errand
  /** What the user must still do; empty once it can be imported. */
  readonly lacking: string
  /** Copies files to the engine, beside those chosen before. */
  add(files: File[], reading?: ReadingChoices): Promise<void>
  adopt(source: Source): Promise<void>
  correct(changes: ReadingChoices): Promise<void>
  remove(file: StoredFile): void
  clear(): void
  source(): Source
}

/** Without a `kind`, the files may hold any kind of data. */
export function usePendingSource(kind?: Ingredient['kind']): PendingSource {
  const fixed: ReadingChoices = kind && kind !== 'pictures' ? { kind } : {}
  const files = shallowRef<StoredFile[]>([])
  const reading = shallowRef(fixed)
  const preview = shallowRef<Preview | null>(null)
  // The preview on screen stays while the next one loads, and if that is stopped.
  const current = ref(false)
  const errand = useErrand()

  async function read(signal: AbortSignal): Promise<void> {
    current.value = false
    if (kind !== 'pictures') {
      Object.assign(errand, { doing: 'Reading', fraction: null })
      preview.value = await call('files/preview', { files: files.value, reading: reading.value }, signal)
      // Nobody need be asked about values that Likeness calculated itself.
      const ratings = preview.value.understood?.ratings
      if (ratings?.certain) reading.value = { ...reading.value, direction: ratings.suggested! }
    }
    current.value = true
  }

  function adopt(source: Source): Promise<void> {
    files.value = source.files
    reading.value = { ...toRaw(source.reading), ...fixed }
    return errand.run('Reading', read)
  }

  function clear(): void {
    errand.cancel()
    errand.problem = ''
    files.value = []
    reading.value = fixed
    preview.value = null
  }

  const lacking = computed(() => {
    if (errand.doing) return 'Wait until the files have been read.'
    if (files.value.length === 0) return 'Choose a file.'
    if (!current.value) return 'The files have not been read. Choose them again.'
    if (kind === 'pictures') return ''
    const understood = preview.value?.understood
    if (preview.value?.questions.some(({ key }) => key === 'layout'))
      return 'Say what the file holds, or choose another.'
    if (!understood) return 'Correct how the file is read, or choose another.'
    return understood.ratings && !reading.value.direction ? 'Say which pairs are more alike.' : ''
  })

  return proxyRefs({
    ...{ files, reading, preview, errand, lacking, adopt },
    add: (chosen: File[], known: ReadingChoices = {}) =>
      errand.run('Copying', async (signal) => {
        const stored = await upload(chosen, signal, (fraction) => (errand.fraction = fraction))
        const isNew = ({ name, hash }: StoredFile): boolean =>
          !files.value.some((had) => had.name === name && had.hash === hash)
        files.value = [...files.value, ...stored.filter(isNew)]
        reading.value = { ...reading.value, ...known }
        await read(signal)
      }),
    correct: (changes: ReadingChoices) => adopt({ files: files.value, reading: { ...reading.value, ...changes } }),
    remove: (file: StoredFile) =>
      files.value.length > 1 ? void adopt({ files: files.value.filter((one) => one !== file), reading: {} }) : clear(),
    clear,
    source: () => ({
      files: files.value,
      reading: reading.value,
      raters: preview.value?.understood?.ratings?.raters,
      items: preview.value?.understood?.items,
    }),
  })
}
