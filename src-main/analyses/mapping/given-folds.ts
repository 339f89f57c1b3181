import type { DataFile } from '../../formats/containers/index.ts'
import type { StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { findItems, naturalOrder } from '../../model/names.ts'
import { named } from '../../model/words.ts'
import type { Context } from '../analysis.ts'
import { listedFolds } from './listed-folds.ts'

const remedy = 'It needs one row per item, with its name and its fold.'

type Reader = Pick<Context, 'readFile' | 'warn'>

interface FoldColumn {
  names: string[]
  column: (string | null)[]
  /** The Shapes study's layout, whose folds are always numbers. */
  listed?: boolean
}

/** Of several columns, one with "fold" in its name is taken. */
async function foldColumn(file: DataFile, context: Reader): Promise<FoldColumn> {
  const listed = await listedFolds(file)
  if (listed) return { names: listed.map(({ name }) => name), column: listed.map(({ fold }) => fold), listed: true }
  const { readData } = await import('../../formats/read.ts')
  const { artifact, preview } = await readData([file], { kind: 'categories' })
  if (artifact?.kind !== 'categories')
    throw new InputError(`The folds file “${file.name}” could not be read. ${preview.problem ?? ''} ${remedy}`)
  const marked = artifact.attributes.find((attribute) => /fold/i.test(attribute.name))
  const column = marked?.values ?? artifact.category
  if (!marked && artifact.attributes.length > 0 && column.some((label) => Number.isNaN(Number(label))))
    context.warn(`“${file.name}” has no column named “fold”, so each of its categories is a fold.`)
  return { names: artifact.items, column }
}

/** The positions among `items` of each fold's members. */
export async function readFolds(
  files: readonly StoredFile[],
  items: readonly string[],
  context: Reader,
): Promise<number[][]> {
  if (files.length > 1) throw new InputError(`Choose only one folds file. ${remedy}`)
  const [{ name, hash }] = files
  const { names, column, listed } = await foldColumn({ name, bytes: await context.readFile(hash) }, context)
  const labels = findItems(items, names).map((at) => column[at] ?? null)
  const lacking = items.filter((_, item) => labels[item] === null)
  if (lacking.length > 0) throw new InputError(`“${name}” gives no fold for ${named(lacking)}. ${remedy}`)
  const strays = items.filter((_, item) => Number.isNaN(Number(labels[item])))
  if (strays.length > 0 && strays.length < items.length / 2) {
    const oddity = `The folds in “${name}” are numbers, except for ${named(strays)}.`
    if (listed) throw new InputError(`${oddity} Correct that in the file.`)
    // In a table of items, a fold may well be called "rest".
    context.warn(`${oddity} Each other label counts as a fold of its own.`)
  }
  const folds = [...Map.groupBy(items.keys(), (item) => labels[item]!)]
  if (folds.some(([, members]) => items.length - members.length < 3))
    throw new InputError(
      `A fold in “${name}” leaves fewer than 3 items to learn from. Spread the items over more folds.`,
    )
  return folds.sort(([a], [b]) => naturalOrder(a, b)).map(([, members]) => members)
}
