import { InputError } from '../../model/errors.ts'

export interface Line {
  /** From 1. */
  number: number
  cells: string[]
}

/** A spreadsheet quotes cells that hold commas. */
function unquoted(cell: string): string {
  return /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell
}

/** The lines that are not blank, split at tabs. Empty cells at the end are dropped. */
export function linesOf(text: string): Line[] {
  return text.split(/\r\n|\r|\n/).flatMap((line, at) => {
    const cells = line.split('\t').map((cell) => unquoted(cell.replace(/[\u200b\ufeff]/g, '').trim()))
    const end = cells.findLastIndex(Boolean)
    return end < 0 ? [] : [{ number: at + 1, cells: cells.slice(0, end + 1) }]
  })
}

export function faultAt(file: string, { number }: Line, problem: string): InputError {
  return new InputError(`Line ${number} of “${file}” ${problem} Correct it, and import the folder again.`)
}
