// Some tables fit a layout of ratings by accident. These are read only once the user has said what they hold.
import { InputError } from '../model/errors.ts'
import { named } from '../model/words.ts'
import { recordsOf, type Column } from './columns.ts'
import { layoutsFor } from './layouts/index.ts'
import { isHeadedAsItems, numberedTripletOf, pairColumnsOf } from './layouts/item-columns.ts'
import type { Layout } from './layouts/layout.ts'
import { headingsFormNoLoop } from './layouts/pair-headings.ts'
import type { Reading } from './reading.ts'
import type { Sheet } from './sheet.ts'

interface Doubt {
  problem: string
  /** The layouts that would settle it, each with what choosing it says. */
  ways: Record<string, string>
}

const statistic =
  /^(?:n )?dims?$|\b(?:stress|pearson|spearman|kendall|kappa|r?mse|violations|likelihood|coverage|data source|p value)\b/

/** One such word may be an item, as "stress" is among feelings. Two different ones are not. */
function columnsOfResults(columns: Column[]): Column[] {
  const termOf = ({ words }: Column): string | undefined => statistic.exec(words)?.[0]
  const found = columns.filter(termOf)
  return new Set(found.map(termOf)).size >= 2 ? found : []
}

/** Numbers can name items, as hertz name tones, but then they come again, and are not headed as scores. */
function areMeasurements(columns: Column[]): boolean {
  const cells = columns.flatMap(({ sample }) => sample)
  return (
    columns.every(({ numeric }) => numeric) &&
    cells.some((cell) => !Number.isInteger(Number(cell))) &&
    (new Set(cells).size > 0.8 * cells.length || columns.every(({ words }) => /\b(score|mean|rating)s?\b/.test(words)))
  )
}

function mayBeResults(sheet: Sheet, { name }: Layout): Doubt | null {
  const { columns, hasHeader, survey } = recordsOf(sheet)
  const headed = name === 'pair-headings'
  if (!headed && name !== 'pair-list' && name !== 'pair-columns') return null
  if (!hasHeader || survey) return null
  const items = headed ? [] : pairColumnsOf(sheet).columns
  const results = isHeadedAsItems(items) ? [] : columnsOfResults(columns)
  if (results.length === 0 && !(headed ? headingsFormNoLoop(sheet) : areMeasurements(items))) return null
  const shown = (results.length > 0 ? results : columns).map(({ key }) => key)
  return {
    problem:
      `“${sheet.file}” looks like a table of results and not of ratings: it has the columns ${named(shown, 3)}. ` +
      'Choose the file with the ratings, or say what this one holds.',
    ways: { [name]: 'Ratings of pairs', 'feature-table': 'Features of items' },
  }
}

function mayBeTriplets(sheet: Sheet, { name }: Layout): Doubt | null {
  const tall = sheet.rows > sheet.columns + 1 && sheet.columns <= 8
  if (!tall || !['pair-list', 'pair-columns', 'matrix', 'coordinates'].includes(name)) return null
  if (numberedTripletOf(sheet).length === 0) return null
  const pairs = name === 'pair-columns' ? name : 'pair-list'
  return {
    problem:
      `“${sheet.file}” has no header, and three of its columns hold the same numbers. ` +
      'They may be the three items of a triplet, or two items and a rating. Say which.',
    ways: {
      triplets: 'Triplets',
      [pairs]: 'Ratings of pairs',
      ...(name === 'coordinates' && { [name]: 'Coordinates' }),
    },
  }
}

/** Throws the doubt, and leaves the question "layout" for the preview. Whoever chose a layout or a column has looked. */
export function askIfInDoubt(sheet: Sheet, layout: Layout, reading: Reading): void {
  const { kind, layout: chosen } = reading.choices
  if (chosen !== undefined || ['first', 'second', 'value', 'from'].some((key) => reading.answered(key))) return
  if ((kind ?? 'judgements') !== 'judgements') return
  const doubt = mayBeTriplets(sheet, layout) ?? mayBeResults(sheet, layout)
  if (!doubt) return
  const ways = Object.entries(doubt.ways).filter(([way]) => layoutsFor(kind).some(({ name }) => name === way))
  reading.ask('layout', 'The file holds', ways, '')
  throw new InputError(doubt.problem)
}
