// Where two results of the same run disagree.
import type { Difference } from '../model/report-api.ts'

/** Relative, and absolute below 1: room for another computer's last digits, far below anything that is reported. */
const tolerance = 1e-9

type Leaf = number | string | null
type Tally = Pick<Difference, 'values' | 'saved' | 'repeated'> & { gap: number }

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value)
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null
const leafOf = (value: unknown): Leaf =>
  typeof value === 'number'
    ? Number.isNaN(value)
      ? null
      : value
    : value == null
      ? null
      : isRecord(value)
        ? '…'
        : String(value)

function count(tally: Tally, saved: unknown, repeated: unknown, gap: number): void {
  tally.values++
  if (gap > tally.gap) Object.assign(tally, { gap, saved: leafOf(saved), repeated: leafOf(repeated) })
}

function walk(saved: unknown, repeated: unknown, tally: Tally): void {
  if (typeof saved === 'number' && typeof repeated === 'number') {
    const gap = Math.abs(saved - repeated)
    const same =
      Object.is(saved, repeated) || gap <= tolerance * Math.max(1, Math.min(Math.abs(saved), Math.abs(repeated)))
    if (!same) count(tally, saved, repeated, gap || Infinity)
  } else if (isList(saved) && isList(repeated)) {
    if (saved.length !== repeated.length) count(tally, `${saved.length} values`, `${repeated.length} values`, Infinity)
    else for (let at = 0; at < saved.length; at++) walk(saved[at], repeated[at], tally)
  } else if (isRecord(saved) && isRecord(repeated)) {
    // What a later version adds is no difference.
    for (const key of Object.keys(saved)) walk(saved[key], repeated[key], tally)
  } else if (typeof saved === 'string' && typeof repeated === 'string') {
    // Text follows the names of runs, which can be changed, and the wording of the version.
  } else if ((saved ?? null) !== (repeated ?? null)) count(tally, saved, repeated, Infinity)
}

/** Compares the numbers of each entry: the columns of a table, or the fields of a figure or an output. */
export function differencesIn(table: string, saved: object, repeated: object | undefined): Difference[] {
  if (!repeated) return [{ table, column: '', values: 1, saved: 'present', repeated: 'absent' }]
  return Object.entries(saved).flatMap(([column, value]) => {
    const tally: Tally = { values: 0, saved: null, repeated: null, gap: 0 }
    walk(value, (repeated as Record<string, unknown>)[column], tally)
    return tally.values > 0
      ? [{ table, column, values: tally.values, saved: tally.saved, repeated: tally.repeated }]
      : []
  })
}
