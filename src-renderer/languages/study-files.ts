// Sorts the files of a dropped folder by what they hold, so that the folders may have any names.
import { chainFileOf } from '../../src-main/model/languages.ts'
import { pathOf } from '../wizard/chosen-files.ts'

export type Part = 'chains' | 'ratings' | 'mistakes'

const raterHeader = /^\ufeff?\d+\t[LR]\t.*[\r\n]+(.*)/
const isMatrix = ({ name }: File): boolean => /dissimilarit.*\.csv$/i.test(name)

async function partOf(file: File): Promise<Part | null> {
  if (chainFileOf(pathOf(file)) || /^SIMULATED\.txt$|\.zip$/i.test(file.name)) return 'chains'
  const task = /(?:^|\/)task_([12])\/[^/]+$/.exec(pathOf(file))?.[1]
  const firstTrial = raterHeader.exec(await file.slice(0, 400).text())?.[1]
  // Task 1 numbers its triangles, and task 2 gives their corners.
  if (firstTrial) return firstTrial.includes(';') ? 'mistakes' : 'ratings'
  // A rater's file that was saved in another way is still offered to the reader, which says what is wrong with it.
  return task && /^[^.]+(\.txt)?$/.test(file.name) ? (task === '1' ? 'ratings' : 'mistakes') : null
}

/** A matrix of mean dissimilarities stands in for the raters' files where there are none. */
export async function sortStudyFiles(files: File[]): Promise<Record<Part, File[]>> {
  const parts = await Promise.all(files.map(partOf))
  const [chains, ratings, mistakes] = ['chains', 'ratings', 'mistakes'].map((part) =>
    files.filter((_, at) => parts[at] === part),
  )
  const unzipped = chains.filter(({ name }) => !/\.zip$/i.test(name))
  return {
    chains: unzipped.length > 0 ? unzipped : chains,
    ratings: ratings.length > 0 ? ratings : files.filter(isMatrix).slice(0, 1),
    mistakes,
  }
}
