// The files chosen in the wizard: copied to the engine, read there on trial, and each given a part to play.
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { naturalOrder } from '../../src-main/model/names.ts'
import type { StoredFile } from '../../src-main/model/artifacts.ts'
import type { MessagesPreview } from '../../src-main/model/grammar-api.ts'
import { rolesOf, type Role } from '../../src-main/model/grammar-sets.ts'
import { call, upload } from '../engine.ts'
import { useErrand, type Errand } from '../loading.ts'

export interface MessageFiles {
  previews: MessagesPreview[]
  /** Per preview. */
  roles: Role[]
  /** The .pcfg files among those chosen. */
  grammars: StoredFile[]
  /** The options of import-language that differ from their defaults. */
  reading: Record<string, unknown>
  errand: Errand
  add(files: File[]): Promise<void>
  remove(file: StoredFile): void
  assign(file: StoredFile, role: Role): void
}

const keyOf = ({ name, hash }: StoredFile): string => `${hash} ${name}`
const isGrammar = ({ name }: StoredFile): boolean => /\.pcfg$/i.test(name)
const distinct = (files: StoredFile[]): StoredFile[] => [...new Map(files.map((file) => [keyOf(file), file])).values()]
/** Time to finish typing a column's name. */
const typingMilliseconds = 400

export function useMessageFiles(): MessageFiles {
  const errand = useErrand()
  const previews = shallowRef<MessagesPreview[]>([])
  const grammars = shallowRef<StoredFile[]>([])
  const reading = shallowRef<Record<string, unknown>>({})
  const assigned = ref<Record<string, Role>>({})
  const files = (): StoredFile[] => previews.value.map(({ file }) => file)

  async function read(chosen: StoredFile[], signal: AbortSignal): Promise<void> {
    previews.value = await call('messages/preview', { files: chosen, options: reading.value }, signal)
  }

  watch(reading, () =>
    errand.run('Reading', async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, typingMilliseconds))
      await read(files(), signal)
    }),
  )

  return reactive({
    previews,
    grammars,
    reading,
    errand,
    roles: computed(() =>
      rolesOf(files().map(({ name }) => name)).map((role, at) => assigned.value[keyOf(files()[at])] ?? role),
    ),
    add: (chosen: File[]) =>
      errand.run('Reading', async (signal) => {
        const ordered = [...chosen].sort((a, b) => naturalOrder(a.name, b.name))
        const stored = await upload(ordered, signal, () => {})
        grammars.value = distinct([...grammars.value, ...stored.filter(isGrammar)])
        await read(distinct([...files(), ...stored.filter((file) => !isGrammar(file))]), signal)
        if (previews.value.length + grammars.value.length === 0) errand.problem = 'None of those files holds messages.'
      }),
    remove(gone: StoredFile): void {
      previews.value = previews.value.filter(({ file }) => keyOf(file) !== keyOf(gone))
      grammars.value = grammars.value.filter((file) => keyOf(file) !== keyOf(gone))
    },
    assign: (file: StoredFile, role: Role): void => void (assigned.value[keyOf(file)] = role),
  })
}
