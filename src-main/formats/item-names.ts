import { InputError } from '../model/errors.ts'
import { limits } from '../model/limits.ts'
import { counted, named } from '../model/words.ts'
import type { Reading } from './reading.ts'
import { baseName } from './sheet.ts'

export const mediaExtension = /\.(?:jpe?g|png|gif|bmp|tiff?|webp|svg|wav|mp3|ogg|aiff?|flac|m4a|mp4|mov|avi|webm)$/i

export { naturalOrder } from '../model/names.ts'

/** A name without the invisible characters and odd spaces that copying brings along. */
export function tidyName(name: string): string {
  return name.replace(/[\p{Cc}\s\u200b]+/gu, ' ').trim() || name
}

/** The form in which spellings of one name in one import agree. pandas writes 12 as 12.0 in a column with gaps. */
export function looseName(name: string): string {
  return tidyName(name.normalize('NFKC'))
    .toLowerCase()
    .replace(/(?<=^\d+)\.0$/, '')
}

/** “owl.” beside “owl” is probably a slip, but may be meant. */
export function warnOfStrayPunctuation(names: readonly string[], reading: Reading): void {
  const all = new Set(names)
  const stray = names.filter((name) => /[.,;:]$/.test(name) && all.has(name.slice(0, -1)))
  if (stray.length > 0) {
    reading.warn(
      `Counted as items of their own, though they differ from another only in their last character: ${named(stray)}. ` +
        'If that is a slip, correct the file.',
    )
  }
}

export function checkItemCount(count: number): void {
  if (count > limits.items) {
    throw new InputError(
      `There are more than ${counted(limits.items, 'item')}, which is the most that can be read. ` +
        'Check that the right columns are taken for the items, or import a part of them.',
    )
  }
}

/** Numbers the second and later uses of a name: "cup", "cup (2)". */
export function distinctNames(names: readonly string[], reading?: Reading): string[] {
  const taken = new Set(names)
  const uses = new Map<string, number>()
  const distinct = names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1
    while (use > 1 && taken.has(`${name} (${use})`)) use++
    uses.set(name, use)
    return use === 1 ? name : `${name} (${use})`
  })
  const repeated = [...uses.keys()].filter((name) => uses.get(name)! > 1)
  if (repeated.length > 0) reading?.warn(`Used for more than one item, and therefore numbered: ${named(repeated)}.`)
  return distinct
}

/** "img/owl.png" becomes "owl", the name that its picture gets, unless two items would then share a name. */
export function withoutFileParts(names: string[], reading: Reading): string[] {
  if (!names.some((name) => mediaExtension.test(name))) return names
  const short = names.map((name) => (mediaExtension.test(name) ? baseName(name).replace(mediaExtension, '') : name))
  if (new Set(short).size < names.length || short.includes('')) return names
  const choices = { short: 'Without folder and extension', whole: 'As written' }
  return reading.ask('fileNames', 'Items named after files', choices, 'short', true) === 'short' ? short : names
}

/** Checks names that replace the items' own. `source` completes "… has 3 names". */
export function replacementNames(names: readonly string[], count: number, source: string): string[] {
  const trimmed = names.map((name) => name.trim())
  if (trimmed.length !== count) {
    throw new InputError(
      `${source} has ${counted(trimmed.length, 'name')}, but the data have ${counted(count, 'item')}. ` +
        'Give one name per item, in the order of the data.',
    )
  }
  const empty = trimmed.indexOf('')
  if (empty >= 0) throw new InputError(`${source} has no name for item ${empty + 1}. Give every item a name.`)
  return trimmed
}
