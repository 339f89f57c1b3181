// Says which values are undefined, and why, so that no gap in a table has to be guessed at.
import { table, type Table } from '../../model/results.ts'

type Values = Record<string, number>

const oneWord = 'Every item has the same word.'
const unvaried = 'Shuffling changes nothing: the words, or the meanings, are all equally far apart.'
const sameScore = 'The words all have the same score for these sounds.'
const fewWords = 'It needs three different words.'

/** Per column: its measure, and the reason given the number of different words. */
const reasons: Record<string, [measure: string, why: (words: number) => string]> = {
  transmission_error: ['Transmission error', () => 'The generation before is missing.'],
  training_error: ['Training error', () => 'No mini-tests were recorded.'],
  structure_z_limit: ['Structure', (words) => (words < 2 ? oneWord : unvaried)],
  sublexical_z_limit: ['Sublexical structure', (words) => (words < 2 ? oneWord : words < 3 ? fewWords : unvaried)],
  symbolism_shape_z_limit: ['Shape symbolism', (words) => (words < 2 ? oneWord : sameScore)],
  symbolism_size_z_limit: ['Size symbolism', (words) => (words < 2 ? oneWord : sameScore)],
  geometric_z_limit: ['Geometric structure', (words) => (words < 2 ? oneWord : unvaried)],
  best_geometric_type: ['Best geometric type', (words) => (words < 2 ? oneWord : words < 3 ? fewWords : unvaried)],
  communicative_error: ['Communicative error', () => 'A failed trial has no rating.'],
}

/** No table if all is defined. */
export function undefinedTables(languages: readonly { name: string; words: number; values: Values }[]): Table[] {
  const rows = languages.flatMap(({ name, words, values }) => {
    const lacking = Object.entries(reasons).flatMap(([key, about]) => (Number.isNaN(values[key]) ? [about] : []))
    return [...Map.groupBy(lacking, ([, why]) => why(words))].map(([reason, alike]) => ({
      language: name,
      measures: alike.map(([measure]) => measure).join(', '),
      reason,
    }))
  })
  const columns = { language: 'Language', measures: 'Undefined', reason: 'Why' }
  return rows.length > 0 ? [table({ name: 'undefined', title: 'Undefined values' }, columns, rows)] : []
}
