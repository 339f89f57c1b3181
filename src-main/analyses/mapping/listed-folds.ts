// Folds files as the Shapes study wrote them: a row per picture, with the columns "path" and "fold".
import type { DataFile } from '../../formats/containers/index.ts'
import { InputError } from '../../model/errors.ts'
import { plainName } from '../../model/names.ts'

export interface Listed {
  /** The folder that the picture lies directly in, and its name without the extension. */
  folder: string
  name: string
  fold: string
}

export function placeOf(path: string): Omit<Listed, 'fold'> {
  const [file, folder = ''] = path.split(/[\\/]/).reverse()
  return { folder, name: file.replace(/\.(jpe?g|png|tiff?|webp|gif|svg)$/i, '') }
}

/** Null if the file has no such columns. */
export async function listedFolds(file: DataFile): Promise<Listed[] | null> {
  const { openFile } = await import('../../formats/containers/index.ts')
  const { Reading } = await import('../../formats/reading.ts')
  const { Sheet } = await import('../../formats/sheet.ts')
  const reading = new Reading({})
  for (const grid of (await openFile(file, reading)) ?? []) {
    const sheet = new Sheet(file.name, grid, reading)
    const [path, fold] = ['path', 'fold'].map((name) => sheet.row(0).map(plainName).indexOf(name))
    if (path < 0 || fold < 0) continue
    return Array.from({ length: sheet.rows - 1 }, (_, at) => {
      const [row, typed] = [at + 1, sheet.text(at + 1, fold)]
      if (sheet.isMissing(typed)) throw new InputError(`There is no fold in ${sheet.place(row, fold)}. Fill it in.`)
      const number = sheet.parse(typed)
      return { ...placeOf(sheet.text(row, path)), fold: Number.isNaN(number) ? typed : String(number) }
    })
  }
  return null
}
