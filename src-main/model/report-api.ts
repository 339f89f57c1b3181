// Repeating a project's runs; see api.ts. Reports and archives are files, and have routes of their own.
import { z } from 'zod'
import { table, type Table } from './results.ts'
import { counted } from './words.ts'

export const reportRequests = {
  /** These runs and all that they build on; without a list, the whole project. */
  'project/reproduce': z.object({ runs: z.array(z.int().positive()).optional() }),
}

export interface ReportReplies {
  'project/reproduce': Reproduction
}

/** One column of a table, or one part of a figure or an output, that did not come out the same. */
export interface Difference {
  table: string
  column: string
  /** How many of its values differ. */
  values: number
  /** The pair of values that lie furthest apart. */
  saved: number | string | null
  repeated: number | string | null
}

export interface Reproduction {
  repeated: number
  differences: (Difference & { run: number; name: string })[]
  warnings: string[]
}

export function differencesTable({ differences }: Reproduction): Table {
  return table(
    { name: 'differences', title: 'Differences', note: 'Of the values that differ, the pair furthest apart is shown.' },
    {
      run: 'Run',
      name: 'Name',
      table: 'Table',
      column: 'Column',
      values: 'Values',
      saved: 'Saved',
      repeated: 'Repeated',
    },
    differences,
  )
}

export function verdictOf({ repeated, differences }: Reproduction): string {
  const differing = new Set(differences.map(({ run }) => run)).size
  const done = `${counted(repeated, 'run was', 'runs were')} repeated from the raw data`
  if (repeated === 0) return 'There are no finished runs to repeat.'
  return differing === 0
    ? `${done}, and every number matches.`
    : `${done}, and ${counted(differing, 'differs', 'differ')}.`
}
