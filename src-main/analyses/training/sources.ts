// The sets of pictures that a network learns from, each divided into folds.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { loadOriginal, type Augmentation, type Original } from '../../compute/augmentation/copies.ts'
import type { Categories } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { findItems, naturalOrder } from '../../model/names.ts'
import { counted } from '../../model/words.ts'
import { seeded } from '../../science/random.ts'
import { sourceKeys, type SourceKey } from '../../science/training/batches.ts'
import { mergeClasses } from '../../science/training/classes.ts'
import { dealFolds } from '../../science/training/folds.ts'
import type { Context } from '../analysis.ts'
import { readFolds } from '../mapping/given-folds.ts'
import { augmentationOf } from '../pictures/augmentation-options.ts'
import { typedPath } from '../pictures/extraction-options.ts'
import { byClass, listFolder, withGivenFolds, type PictureFolder } from './folders.ts'
import { folderOptions, type Settings } from './options.ts'

export interface Source {
  name: string
  /** Per picture: its name, its fold and, where it has one, its position among all classes. */
  pictures: string[]
  folds: number[]
  labels?: number[]
  fingerprint?: string
  /** Null for a damaged file. */
  load(picture: number, untouched: boolean): Promise<Original | null>
}

export type Sources = Partial<Record<SourceKey, Source>> & { rated: Source }

/** Streams of random numbers, under the run's seed. */
export const streams = { folds: 10, shuffle: 11, weights: 12, order: 13, noise: 14, dropout: 15 }

const untouched: Augmentation = { pipeline: 'none' }
const cleanCopies = (settings: Settings): Augmentation =>
  augmentationOf({ ...settings, saltAndPepper: 0, drawingNoise: 0 })

/** Within a category the study dealt items in the order of their IDs. Without IDs, they are shuffled. */
function groupsOf(items: string[], categories: Categories | undefined, seed: number): number[][] {
  const at = findItems(items, categories?.items ?? [])
  const ids = categories?.attributes.find(({ name }) => /^(item[\s_]?)?id$/i.test(name))?.values
  const order = seeded(seed, streams.folds).shuffle([...items.keys()])
  const idOf = (item: number): string => ids?.[at[item]] ?? ''
  order.sort((a, b) => naturalOrder(idOf(a), idOf(b)))
  return [...Map.groupBy(order, (item) => categories?.category[at[item]] ?? null).values()]
}

async function ratedFolds(
  items: string[],
  categories: Categories | undefined,
  { folds: files, foldCount, seed }: Settings,
  context: Context,
): Promise<number[]> {
  if (files.length === 0) {
    if (items.length >= 2 * foldCount) return dealFolds(groupsOf(items, categories, seed), foldCount)
    throw new InputError(
      `${foldCount} folds need at least ${2 * foldCount} rated pictures, and there are ${items.length}. Add pictures that are named after the items, or lower “Number of folds”.`,
    )
  }
  const given = await readFolds(files, items, context)
  if (given.length < 3 || given.some((members) => members.length < 2)) {
    throw new InputError(
      `“${files[0].name}” must have at least 3 folds, to train, validate and test on, with at least 2 items in each. Spread the items anew.`,
    )
  }
  return items.map((_, item) => given.findIndex((members) => members.includes(item)))
}

export async function ratedSource(
  { name, items, pictures }: { name: string; items: string[]; pictures: string[] },
  categories: Categories | undefined,
  settings: Settings,
  context: Context,
): Promise<Source> {
  const varied = cleanCopies(settings)
  return {
    name,
    pictures: items,
    folds: await ratedFolds(items, categories, settings, context),
    async load(picture, asItIs) {
      const file = { hash: pictures[picture], bytes: await context.readFile(pictures[picture]) }
      return loadOriginal(file, settings.imageSize, asItIs ? untouched : varied)
    },
  }
}

function folderLoader({ path, files }: PictureFolder, settings: Settings): Source['load'] {
  const { imageSize } = settings
  const own = cleanCopies(settings)
  // Nobody rated these, so the study also mirrored, turned and sheared them.
  const bolder = { drawingFlipChance: 0.5, drawingRotation: 15, drawingShear: 15 }
  const varied = own.pipeline === 'line-drawings' ? { ...own, ...bolder } : own
  const drawnAt = Math.max(256, imageSize)
  return async (picture, asItIs) => {
    const file = join(path, files[picture])
    // A file that is out of reach may come back, and skipping it meanwhile would change the result.
    const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
      throw new InputError(`“${file}” could not be read (${error.code}). Put it back or connect its drive, and resume.`)
    })
    const hash = createHash('sha256').update(bytes).digest('hex')
    return loadOriginal({ bytes, hash }, imageSize, asItIs ? untouched : varied, drawnAt).catch((error: unknown) => {
      if (error instanceof InputError) return null
      throw error
    })
  }
}

type FolderKey = keyof typeof folderOptions

function foldersInUse(settings: Settings, context: Context): FolderKey[] {
  const [classifies, reconstructs] = [settings.classificationWeight > 0, settings.reconstructionWeight > 0]
  const given = (Object.keys(folderOptions) as FolderKey[]).filter((key) => typedPath(settings[key]))
  const used = given.filter((key) => reconstructs || (classifies && key !== 'additional'))
  for (const key of given.filter((one) => !used.includes(one))) {
    const tasks = key === 'additional' ? 'reconstruction' : 'classification or reconstruction'
    context.warn(`“${folderOptions[key].field.label}” were not used. They need a ${tasks} weight above 0.`)
  }
  if (classifies && used.every((key) => key === 'additional'))
    throw new InputError('Classification needs “Pictures by class”. Choose a folder, or set its weight to 0.')
  return used
}

/** `classes` lists the classifier's outputs, and is empty if nothing is classified. */
export async function folderSources(
  settings: Settings,
  foldCount: number,
  context: Context,
): Promise<{ sources: Partial<Sources>; classes: string[] }> {
  const listing = foldersInUse(settings, context).map(async (key) => {
    const { label } = folderOptions[key].field
    const folder = await withGivenFolds(listFolder(settings[key], label), foldCount, context)
    const labelled = key !== 'additional' && settings.classificationWeight > 0
    return { key, classOf: [] as string[], ...(labelled ? byClass(folder, label, context) : folder) }
  })
  const listed = await Promise.all(listing)
  const names = listed.map(({ classOf }) => [...new Set(classOf)])
  const { classes, positions } = mergeClasses(names)
  const sources = listed.map(({ key, classOf, ...folder }, set): [FolderKey, Source] => {
    const { path, files, fingerprint } = folder
    if (files.length < foldCount)
      throw new InputError(
        `“${path}” has ${counted(files.length, 'picture')}, too few for ${foldCount} folds. Add more.`,
      )
    const position = new Map(names[set].map((name, at) => [name, positions[set][at]]))
    const labels = classOf.length > 0 ? classOf.map((name) => position.get(name)!) : undefined
    const order = seeded(settings.seed, streams.folds, sourceKeys.indexOf(key)).shuffle([...files.keys()])
    const folds = folder.folds
      ? files.map((file) => folder.folds!.get(file)!)
      : dealFolds([...Map.groupBy(order, (picture) => labels?.[picture]).values()], foldCount)
    const load = folderLoader(folder, settings)
    return [key, { name: basename(path), pictures: files, folds, labels, fingerprint, load }]
  })
  return { sources: Object.fromEntries(sources), classes }
}
