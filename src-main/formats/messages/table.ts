// Tables with a column of words or messages, perhaps one of items, and any others as attributes.
import { counted, named } from '../../model/words.ts'
import { range, type Grid } from '../grid.ts'
import type { Reading } from '../reading.ts'
import { tidyMessage, withoutListMarks, type Found } from './found.ts'

/** The earlier is preferred: "label" and "response" often name something else. */
const messageHeadings = ['message', 'word', 'utterance', 'signal', 'sentence', 'msg', 'string', 'response', 'label']
const itemHeadings = ['item', 'stimulus', 'stimuli', 'meaning', 'object', 'referent', 'picture', 'image', 'target']
/** Rows in which the headings may stand, below a title. */
const headerRows = 12

const plain = (heading: string): string => heading.trim().toLowerCase()
const cellsOf = (grid: Grid, row: number): string[] => range(0, grid.width(row)).map((at) => grid.text(row, at))

function columnNamed(headings: string[], names: string[]): number {
  const plainHeadings = headings.map(plain)
  const found = names.map((name) => plainHeadings.findIndex((heading) => heading === name || heading === `${name}s`))
  return found.find((column) => column >= 0) ?? -1
}

export interface Header {
  row: number
  headings: string[]
  messages: number
}

export function headerOf(grid: Grid, column: string): Header | null {
  const found = range(0, Math.min(grid.rows, headerRows)).flatMap((row) => {
    const headings = cellsOf(grid, row)
    const messages = columnNamed(headings, column ? [plain(column)] : messageHeadings)
    return messages < 0 ? [] : { row, headings, messages }
  })
  // A title such as "Words" stands alone in its row.
  return found.find(({ headings }) => headings.filter(Boolean).length > 1) ?? found[0] ?? null
}

/** The rows that hold anything, as cells. */
export function filledRows(grid: Grid, from = 0, to = grid.rows): string[][] {
  return range(from, Math.min(to, grid.rows))
    .map((row) => cellsOf(grid, row))
    .filter((cells) => cells.some(Boolean))
}

export function readTable(file: string, grid: Grid, header: Header, reading: Reading): Found {
  const { headings, messages: column } = header
  // Files that were joined repeat their headings.
  const isHeader = (cells: string[]): boolean => headings.length > 1 && headings.every((one, at) => one === cells[at])
  const all = filledRows(grid, header.row + 1).filter((cells) => !isHeader(cells))
  const rows = all.filter((cells) => cells[column])
  if (rows.length < all.length) {
    reading.warn(`Skipped in “${file}”: ${counted(all.length - rows.length, 'row')} without a message.`)
  }
  const overfull = rows.filter((cells) => cells.slice(headings.length).some(Boolean))
  if (overfull.length > 0) {
    reading.warn(
      `In “${file}”, ${counted(overfull.length, 'row has', 'rows have')} more cells than there are headings, such as ` +
        `${named([overfull[0].join(' | ')])}. A message that holds the separator needs quotation marks around it.`,
    )
  }
  const item = columnNamed(headings.with(column, ''), itemHeadings)
  const others = [...headings.keys()].filter((at) => at !== column && at !== item && headings[at])
  return {
    format: `a table, with its messages under “${headings[column]}”`,
    messages: withoutListMarks(rows.map((cells) => tidyMessage(cells[column]))),
    items: item < 0 ? [] : rows.map((cells) => cells[item] ?? ''),
    attributes: others.map((at) => ({
      name: headings[at],
      values: rows.map((cells) => (!cells[at] || /^(?:NA|NaN|#N\/A)$/.test(cells[at]) ? null : cells[at])),
    })),
  }
}
