// Lists a folder of extra pictures. Only the names are kept: each picture is read when a batch needs it.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, join, posix, resolve } from 'node:path'
import { InputError } from '../../model/errors.ts'
import { naturalOrder, plainName } from '../../model/names.ts'
import { counted, named } from '../../model/words.ts'
import type { Context } from '../analysis.ts'
import { listedFolds, placeOf, type Listed } from '../mapping/listed-folds.ts'
import { typedPath } from '../pictures/extraction-options.ts'

export interface PictureFolder {
  path: string
  /** Relative to `path`, with forward slashes, in an order that is the same on every computer. */
  files: string[]
  /** Changes when a picture is added, removed, renamed or resized. */
  fingerprint: string
  /** By file, counted from 0, where the folder has a folds file. */
  folds?: Map<string, number>
}

const FOLDS_FILE = 'folds.csv'
const MOST_ENTRIES = 500_000
const MOST_CLASSES = 5_000
const pictureEnding = /\.(jpe?g|png|tiff?|webp|gif|svg)$/i
const isLitter = (name: string): boolean => name.startsWith('.') || name === '__MACOSX'

const fingerprintOf = (content: unknown): string =>
  createHash('sha256').update(JSON.stringify(content).normalize('NFC')).digest('hex')

export const fullPath = (typed: string): string => resolve(typedPath(typed))

function picturesUnder(path: string, label: string): [file: string, bytes: number][] {
  const found: [string, number][] = []
  const visited = new Set<string>()
  let entries = 0
  const walk = (inside: string): void => {
    // A link can lead back to a folder above it.
    const real = realpathSync(join(path, inside))
    if (visited.has(real)) return
    visited.add(real)
    const names = readdirSync(real).filter((name) => !isLitter(name))
    if ((entries += names.length) > MOST_ENTRIES) {
      throw new InputError(
        `“${path}” holds more than ${counted(MOST_ENTRIES, 'file')}. For “${label}”, choose the folder that holds just the pictures.`,
      )
    }
    const composed = (name: string): string => name.normalize('NFC')
    for (const name of names.sort((a, b) => (composed(a) < composed(b) ? -1 : 1))) {
      const about = statSync(join(real, name), { throwIfNoEntry: false })
      if (about?.isDirectory()) walk(posix.join(inside, name))
      else if (about?.isFile() && pictureEnding.test(name)) found.push([posix.join(inside, name), about.size])
    }
  }
  walk('')
  return found
}

/** `label` is that of the option that names the folder. */
export function listFolder(typed: string, label: string): PictureFolder {
  const path = fullPath(typed)
  let found: [string, number][]
  try {
    found = picturesUnder(path, label)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    const cause = { ENOENT: 'There is no folder', ENOTDIR: 'A folder is needed, and not the file' }[code]
    throw new InputError(
      `${cause ?? `Likeness cannot read (${code})`} “${path}”. Check “${label}”, unpack any archive, and connect the drive if it is an external one.`,
    )
  }
  if (found.length === 0)
    throw new InputError(`“${path}” holds no JPEG, PNG, TIFF, WebP, GIF or SVG pictures. Check “${label}”.`)
  return { path, files: found.map(([file]) => file), fingerprint: fingerprintOf(found) }
}

/** If the folder holds a folds file, only the pictures that it lists are kept, each in its fold. */
export async function withGivenFolds(
  folder: PictureFolder,
  foldCount: number,
  context: Pick<Context, 'warn'>,
): Promise<PictureFolder> {
  const name = join(folder.path, FOLDS_FILE)
  if (!existsSync(name)) return folder
  const listed = await listedFolds({ name, bytes: readFileSync(name) })
  if (!listed) throw new InputError(`“${name}” needs the columns “path” and “fold”. Add them, or remove the file.`)
  const keyOf = (place: Omit<Listed, 'fold'>): string => plainName(`${place.folder}/${place.name}`)
  const byPlace = new Map(listed.map((one) => [keyOf(one), one.fold]))
  const byName = new Map(listed.map((one) => [plainName(one.name), one.fold]))
  const found = folder.files.flatMap((file) => {
    const place = placeOf(file)
    const label = place.folder ? byPlace.get(keyOf(place)) : byName.get(plainName(place.name))
    return label === undefined ? [] : [{ file, label }]
  })
  const labels = [...new Set(found.map(({ label }) => label))]
  labels.sort(naturalOrder)
  if (labels.length !== foldCount) {
    throw new InputError(
      `“${name}” puts ${counted(found.length, 'picture')} of its folder into ${counted(labels.length, 'fold')}, and this run has ${foldCount} folds. Correct its paths and folds, or remove the file.`,
    )
  }
  if (found.length < folder.files.length)
    context.warn(
      `Left out, because “${name}” does not list them: ${counted(folder.files.length - found.length, 'picture')}.`,
    )
  const folds = new Map(found.map(({ file, label }) => [file, labels.indexOf(label)]))
  return { ...folder, files: [...folds.keys()], folds, fingerprint: fingerprintOf([folder.fingerprint, ...folds]) }
}

/**
 * Each picture's class is the folder that it lies directly in. Pictures that come twice, as when a set has PNG and SVG
 * versions, are kept once: their twins would otherwise be tested on.
 */
export function byClass(
  folder: PictureFolder,
  label: string,
  context: Pick<Context, 'warn'>,
): PictureFolder & { classOf: string[] } {
  const name = basename(folder.path)
  const classOf = (file: string): string => posix.basename(posix.dirname(file))
  const inside = folder.files.filter((file) => file.includes('/'))
  const classes = Map.groupBy(new Set(inside.map(posix.dirname)), (path) => posix.basename(path))
  if (classes.size < 2 || classes.size > MOST_CLASSES) {
    throw new InputError(
      `“${folder.path}” has ${counted(classes.size, 'subfolder')} with pictures. For “${label}”, choose a folder with one subfolder per class, and 2 to ${counted(MOST_CLASSES, 'class', 'classes')}.`,
    )
  }
  if (inside.length < folder.files.length)
    context.warn(
      `Left out of “${name}”, for lack of a class: ${counted(folder.files.length - inside.length, 'picture')}.`,
    )
  const scattered = [...classes.values()].find((places) => places.length > 1)
  if (scattered)
    context.warn(
      `In “${name}”, folders of one name count as one class, such as ${named(scattered, 2)}. Of pictures with one name, only the first is used.`,
    )
  const twins = Map.groupBy(inside, (file) => `${classOf(file)}/${posix.basename(file).replace(pictureEnding, '')}`)
  const files = [...twins.values()].map(([first]) => first)
  if (!scattered && files.length < inside.length)
    context.warn(
      `Left out of “${name}”, as other formats of the same pictures: ${counted(inside.length - files.length, 'file')}.`,
    )
  return { ...folder, files, classOf: files.map(classOf) }
}
