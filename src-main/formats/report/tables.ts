// Tables as APA style prints them.
import { cellText } from '../../model/cell-text.ts'
import type { Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import type { PrintedTable } from './report.ts'

const mostRows = 50
const mostColumns = 30
/** Of 9-point type, across a page with one-inch margins. */
const lineCharacters = 100

/** Statistics that cannot exceed 1 lose their leading zero. */
const bounded =
  /^(p|r|rho|tau|pearson|spearman|kendall|kappa|alpha|r2)$|^(pearson|spearman|kendall|r2)_|_(r|r2|p|rho|tau)$/

/** `rowCount` is the length of the whole table, of which `rows` may be the start. */
export function printed({ columns, rows, note }: Table, rowCount: number): { parts: PrintedTable[]; note: string } {
  const shown = rows.slice(0, mostRows)
  const texts = columns.slice(0, mostColumns).flatMap((column, k) => {
    if (k > 0 && shown.every((row) => row[k] === null)) return []
    const numbers = shown.map((row) => row[k]).filter((value) => typeof value === 'number')
    const whole = numbers.every(Number.isInteger)
    const short = bounded.test(column.key) && !whole && numbers.every((value) => Math.abs(value) <= 1)
    const cells = shown.map((row) => cellText(row[k], column, whole).replace(short ? /^(−?)0\./ : /^\b$/, '$1.'))
    // Headings and long text wrap at their spaces.
    const widths = [
      ...column.label.split(' ').map((word) => word.length),
      ...cells.map((cell) => Math.min(cell.length, 28)),
    ]
    return { heading: column.label, cells, numeric: numbers.length > 0, width: Math.max(...widths) + 3 }
  })

  // The parts of a wide table need a column that tells their rows apart.
  const isWide = texts.reduce((sum, { width }) => sum + width, 0) > lineCharacters
  if (isWide && new Set(texts[0].cells).size < shown.length)
    texts.unshift({ heading: 'Row', cells: shown.map((_, row) => String(row + 1)), numeric: false, width: 6 })
  const groups = [texts.slice(0, 1)]
  for (const column of texts.slice(1)) {
    const last = groups.at(-1)!
    const fits = last.length < 2 || last.reduce((sum, { width }) => sum + width, column.width) <= lineCharacters
    if (fits) last.push(column)
    else groups.push([texts[0], column])
  }
  const empty = columns
    .slice(1, mostColumns)
    .flatMap(({ label }, k) => (shown.every((row) => row[k + 1] === null) ? label : []))
  const cuts = [
    empty.length > 0 && `No values: ${empty.join(', ')}.`,
    rowCount > shown.length && `The first ${shown.length} of ${counted(rowCount, 'row')} are shown.`,
    columns.length > mostColumns && `The first ${mostColumns} of ${counted(columns.length, 'column')} are shown.`,
    texts.some(({ cells }) => cells.includes('–')) && 'A dash marks a value that is missing or not defined.',
  ]
  return {
    note: [note, ...cuts].filter(Boolean).join(' '),
    parts: groups.map((group) => ({
      headings: group.map(({ heading }) => heading),
      numeric: group.map(({ numeric }) => numeric),
      rows: shown.map((_, row) => group.map(({ cells }) => cells[row])),
    })),
  }
}
