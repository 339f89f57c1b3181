import type { Pictures, StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { limits } from '../../model/limits.ts'
import { findItems } from '../../model/names.ts'
import { table, type Table } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { option } from '../../model/option.ts'

interface Stored {
  item: string
  file: string
  picture: string
  thumbnail: string
  width: number
  height: number
}

/** Sharp works on threads of its own, so a few pictures at a time keep the cores busy. */
const atOnce = 4

export async function storePictures(files: readonly StoredFile[], context: Context): Promise<Stored[]> {
  const { NotAPicture, preparePicture } = await import('../../compute/pictures.ts')
  const { baseName, stemOf } = await import('../../formats/sheet.ts')
  const { checkItemCount, mediaExtension, naturalOrder } = await import('../../formats/item-names.ts')
  const ordered = files.toSorted((a, b) => naturalOrder(a.name, b.name))
  const isHidden = (name: string): boolean => baseName(name).startsWith('.')
  checkItemCount(ordered.filter(({ name }) => mediaExtension.test(name) && !isHidden(name)).length)
  const prepare = async ({ name, hash }: StoredFile): Promise<Stored | null> => {
    if (isHidden(name)) return null
    try {
      const { picture, thumbnail, width, height } = await preparePicture(await context.readFile(hash), name)
      const item = stemOf(name).normalize('NFC').trim()
      return {
        item,
        file: name,
        picture: context.storeFile(picture),
        thumbnail: context.storeFile(thumbnail),
        width,
        height,
      }
    } catch (error) {
      if (error instanceof NotAPicture) return null
      throw error
    }
  }
  const stored = new Map<string, Stored>()
  const skipped: string[] = []
  for (let at = 0; at < ordered.length; at += atOnce) {
    context.progress(at / ordered.length, 'Preparing pictures')
    const batch = await Promise.all(ordered.slice(at, at + atOnce).map(prepare))
    batch.forEach((one, i) => {
      const earlier = one && stored.get(one.item)
      if (earlier)
        throw new InputError(
          `“${earlier.file}” and “${one.file}” are both pictures of “${one.item}”. Remove or rename one.`,
        )
      if (one) stored.set(one.item, one)
      else skipped.push(ordered[at + i].name)
    })
  }
  if (stored.size === 0) {
    throw new InputError(
      `There are no pictures among the ${counted(files.length, 'file')}. Choose JPEG, PNG, TIFF, WebP, GIF or SVG files.`,
    )
  }
  if (skipped.length > 0)
    context.warn(`Skipped, because they are not JPEG, PNG, TIFF, WebP, GIF or SVG pictures: ${named(skipped)}.`)
  return [...stored.values()]
}

/** The input "Items" is short for typing its names, so both become one list. Blank lines and repeats are dropped. */
function wantedItems(given: readonly string[] = [], typed: string): string[] {
  return [...new Set([...given, ...typed.split(/\r\n?|\n/)].map((name) => name.trim()).filter(Boolean))]
}

/** Gives the pictures their items' spelling, and lists what has no partner. */
function matchPictures(stored: Stored[], items: readonly string[], context: Context): Table {
  const found = findItems(
    items,
    stored.map(({ item }) => item),
  )
  found.forEach((at, i) => at >= 0 && (stored[at].item = items[i]))
  const used = new Set(found)
  const lacking = items.filter((_, i) => found[i] < 0)
  const spare = stored.filter((_, at) => !used.has(at)).map(({ item }) => item)
  if (lacking.length > 0)
    context.warn(`${counted(lacking.length, 'item has', 'items have')} no picture: ${named(lacking)}.`)
  if (spare.length > 0)
    context.warn(`${counted(spare.length, 'picture belongs', 'pictures belong')} to no item: ${named(spare)}.`)
  return table(
    {
      name: 'unmatched',
      title: 'Without a partner',
      note: "A picture belongs to the item that has its file's name, without the extension.",
    },
    { name: 'Name', lacks: 'Lacks' },
    [...lacking.map((name) => ({ name, lacks: 'picture' })), ...spare.map((name) => ({ name, lacks: 'item' }))],
  )
}

export const importPictures = defineAnalysis({
  name: 'import-pictures',
  title: 'Import pictures',
  purpose: 'Adds a picture for each item, so that spaces show the stimuli themselves.',
  stage: 'Stimuli',
  inputs: {
    items: {
      kind: 'dissimilarities',
      label: 'Items',
      help: 'Lists which of these items lack a picture, and which pictures lack an item.',
      optional: true,
    },
  },
  options: {
    files: option.files({
      label: 'Pictures',
      help: `Up to ${counted(limits.items, 'picture')}, each named after its item: owl.png for “owl”.`,
    }),
    names: option.text({
      label: 'Item names',
      help: 'One per line, beside or in place of “Items”. Without “Items”, the pictures depend on no other run.',
      default: '',
      lines: 4,
      advanced: true,
    }),
  },
  outputs: ['pictures'],
  citations: [],
  methods: () =>
    'Pictures were turned upright, flattened on white, converted to sRGB and limited to 2,048 pixels a side.',
  async run({ items }, { files, names }, context) {
    const stored = await storePictures(files, context)
    const wanted = wantedItems(items?.items, names)
    const unmatched = wanted.length > 0 ? matchPictures(stored, wanted, context) : undefined
    const pictures: Pictures = {
      kind: 'pictures',
      items: stored.map(({ item }) => item),
      pictures: stored.map(({ picture }) => picture),
      thumbnails: stored.map(({ thumbnail }) => thumbnail),
    }
    context.emit('pictures', 'Pictures', pictures)
    const shown = stored.slice(0, 200).map(({ item, thumbnail }) => ({ caption: item, hash: thumbnail }))
    const note = `${shown.length < stored.length ? `The first ${shown.length} pictures` : 'The pictures'}, as every analysis will see them.`
    const list = table(
      {
        name: 'pictures',
        title: 'Pictures',
        note: 'Sizes are in pixels, as stored.',
        itemColumns: ['item'],
        folded: true,
      },
      { item: 'Item', file: 'File', width: 'Width', height: 'Height' },
      stored,
    )
    const lacking = unmatched?.rows.filter(([, lacks]) => lacks === 'picture').length
    const coverage =
      lacking === undefined
        ? ''
        : lacking === 0
          ? ' Every item has one.'
          : ` ${counted(lacking, 'item has', 'items have')} none.`
    return {
      summary: `Read ${counted(stored.length, 'picture')}.${coverage}`,
      figures: [{ type: 'gallery', name: 'pictures', title: 'Pictures', note, pictures: shown }],
      tables: unmatched ? [unmatched, list] : [list],
    }
  },
})
