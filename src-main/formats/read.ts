// Files in, data out: container formats give sheets, the layout that fits best reads them, and the result is checked.
import type { Artifact } from '../model/artifacts.ts'
import { InputError, messageOf } from '../model/errors.ts'
import type { Preview, ReadingChoices } from '../model/reading.ts'
import { named } from '../model/words.ts'
import type { DataFile } from './containers/index.ts'
import { DirectionError } from './direction.ts'
import { askIfInDoubt } from './doubts.ts'
import { layoutsFor } from './layouts/index.ts'
import { itemsOfTable, itemTable } from './layouts/item-table.ts'
import { fit } from './layouts/layout.ts'
import { Reading } from './reading.ts'
import { selectSheets } from './selection.ts'
import type { Sheet } from './sheet.ts'
import { gatherSheets, showCorner } from './sources.ts'
import { understand } from './understand.ts'

export interface ReadData {
  preview: Preview
  /** Null where the preview has a problem. Ratings whose direction is neither given nor suggested say "dissimilarity". */
  artifact: Artifact | null
  /** Whether the suggested direction is beyond doubt. */
  certain?: boolean
}

/** Reads one file, or a folder's files with one per participant. Bad input never throws: see `preview.problem`. */
export async function readData(
  files: readonly DataFile[],
  choices: ReadingChoices,
  progress: (fraction: number) => void = () => {},
): Promise<ReadData> {
  const reading = new Reading(choices)
  const preview: Preview = {
    cells: [],
    rowCount: 0,
    columnCount: 0,
    sheets: [],
    sheet: null,
    layouts: layoutsFor(choices.kind).map(({ name, label }) => ({ name, label })),
    layout: null,
    questions: reading.questions,
    missing: [],
    warnings: [],
    understood: null,
    problem: null,
  }
  const read: ReadData = { preview, artifact: null }
  try {
    reading.progress = (fraction) => progress(0.3 * fraction)
    const { sheets, companions } = await gatherSheets(files, reading, preview)
    const { layout, used } = selectSheets(sheets, choices)
    preview.used = [...new Set(used.map(({ file }) => file))]
    showCorner(used[0].grid, preview)
    askIfInDoubt(used[0], layout, reading)
    preview.layout = layout.name
    const taken = new Set(used)
    const unused = sheets.filter((sheet) => !taken.has(sheet))
    const table = unused.find((sheet) => itemTable.fit(sheet) >= fit.likely)
    if (table) companions.described = { file: table.file, names: itemsOfTable(table) }
    const skipped = unused.filter((sheet) => sheet !== table)
    if (skipped.length > 0) {
      const severalSheets = new Set(sheets.map(({ file }) => file)).size < sheets.length
      const names = (some: Sheet[]): string =>
        named(some.map(({ file, grid }) => (severalSheets && grid.name ? `${file}: ${grid.name}` : file)))
      reading.warn(
        `Only ${names(used)} ${used.length === 1 ? 'was' : 'were'} read. Skipped, because they are laid out ` +
          `differently: ${names(skipped)}. To read one of those, import it by itself.`,
      )
    }
    if (!layout.readsMargins) for (const sheet of used) sheet.reportMargins()
    reading.progress = (fraction) => progress(0.3 + 0.6 * fraction)
    const outcome = layout.read(used, reading, companions)
    reading.reportSetAside()
    const { understood, ...result } = understand(outcome, reading, companions, used.length > 1)
    Object.assign(read, result)
    preview.understood = understood
  } catch (error) {
    if (error instanceof DirectionError) preview.directionMatters = true
    preview.problem =
      error instanceof InputError
        ? error.message
        : `Reading failed unexpectedly (${messageOf(error)}). Try saving the data as CSV.`
  }
  preview.missing = choices.missing ?? [...reading.missing]
  const warnings = [...reading.warnings]
  preview.warnings =
    warnings.length > 20
      ? [...warnings.slice(0, 15), `… and ${warnings.length - 19} more like these.`, ...warnings.slice(-4)]
      : warnings
  progress(1)
  return read
}
