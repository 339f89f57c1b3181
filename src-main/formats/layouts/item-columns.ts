import { pairCount } from '../../model/pairs.ts'
import { mean, sum } from '../../science/stats/describe.ts'
import { perSheet, type Column, type Records } from '../columns.ts'
import { range, shareOf } from '../grid.ts'
import { mediaExtension } from '../item-names.ts'
import { isMissingWord } from '../missing.ts'
import type { Sheet } from '../sheet.ts'
import { roles, stemWithoutSide } from '../vocabulary.ts'
import { trialsOf } from './trials.ts'

const isCode = (text: string): boolean => /^\d+(\.0)?$/.test(text)

/** However it is written: NumPy saves 3 as 3.000e+00. */
const isWhole = (text: string): boolean => Number.isInteger(Number(text.normalize('NFKC')))

function spanOf(codes: Set<string>): number {
  const numbers = [...codes].map((code) => Number(code.normalize('NFKC'))).filter(Number.isInteger)
  return Math.max(...numbers) - Math.min(...numbers)
}

function couldNameItems({ words, sample, distinct, numeric }: Column): boolean {
  const stimulus = roles.stimulus.test(words)
  if (sample.length === 0 || roles.rater.test(words)) return false
  if (!stimulus && (roles.bookkeeping.test(words) || roles.measure.test(words))) return false
  if (shareOf(sample, (text) => /^(true|false)$|^[[{<]/i.test(text) || text.length > 300) > 0.5) return false
  return !numeric || shareOf([...distinct], isCode) > 0.9 || stimulus
}

/** “Face 1” to “Face 20” are twenty rated items, not the sides of a pair. */
function isOneOfMany(column: Column, columns: Column[]): boolean {
  const seriesOf = ({ words }: Column): string | undefined => /^(.+) (\d+|\S)$/.exec(words)?.[1]
  const series = seriesOf(column)
  return series !== undefined && columns.slice(0, 150).filter((other) => seriesOf(other) === series).length > 3
}

/** How much two columns look like the two sides of a pair; 0 if they do not. */
function kinship(a: Column, b: Column, { sampled, hasHeader, columns }: Records, mostEqual: number): number {
  const rows = sampled.filter((row) => !isMissingWord(a.text(row)) && !isMissingWord(b.text(row)))
  if (rows.length === 0 || shareOf(rows, (row) => a.text(row) === b.text(row)) > mostEqual) return 0
  const shared = [...a.distinct].filter((text) => b.distinct.has(text)).length
  const overlap = shared / Math.min(a.distinct.size, b.distinct.size)
  const names = a.distinct.size + b.distinct.size - shared
  const stem = stemWithoutSide(a.words)
  const twins = stem !== null && stem === stemWithoutSide(b.words)
  const stimuli = [a, b].every(({ words, sample }) => roles.stimulus.test(words) || mediaExtension.test(sample[0]))
  const codes = a.numeric && b.numeric
  if (a.numeric !== b.numeric && !twins && overlap < 0.3) return 0
  if (codes) {
    // Numbered items come again and again, in ever new pairs. Two participants' ratings are named otherwise.
    const fresh = new Set(rows.map((row) => `${a.text(row)} ${b.text(row)}`)).size
    const anonymous = /^(s|p|d|v|x|f|q|r|dim|dimension|feature|pc|rating|subj|subject|participant|rater)$/.test(
      stem ?? '',
    )
    const many = isOneOfMany(a, columns)
    const named = !many && (stimuli || (twins && !anonymous && !(stem === '' && /^[xy\d]$/.test(a.words))))
    if (!named && (hasHeader || overlap < 0.4 || b.index !== a.index + 1 || a.index > 1 || fresh < names)) return 0
  } else if (!twins && (overlap < (stimuli ? 0.01 : 0.3) || names < 3)) return 0
  const described = /\b(category|cat|type|class|condition|group|side|position|pos)\b/.test(a.words)
  const complete = rows.length / sampled.length
  return (
    1 +
    overlap +
    2 * Number(twins) +
    2 * Number(stimuli) +
    Number(!codes) -
    2 * Number(described) +
    Math.min(names, 12) / 4 +
    // Short codes are spelt more dependably than the names beside them. Long ones are made by software, for software.
    ([a, b].every(({ words }) => /\bid\b/.test(words)) && !codes ? (a.sample[0].length < 16 ? 0.5 : -0.5) : 0) +
    complete -
    a.index / 1000
  )
}

interface Found {
  columns: Column[]
  /** The columns are named as one, or share their words. */
  sure: boolean
}

function bestColumns(records: Records, count: 2 | 3): Found {
  const candidates = records.columns.slice(0, 150).filter(couldNameItems).slice(0, 40)
  // A column that repeats the chosen item is not one of the three that were shown.
  const mostEqual = count === 2 ? 0.6 : 0.25
  const kin = candidates.map((a, i) => candidates.map((b, j) => (i < j ? kinship(a, b, records, mostEqual) : 0)))
  let best = { group: [] as number[], score: 0 }
  const consider = (group: number[], scores: number[]): void => {
    const score = Math.min(...scores) > 0 ? sum(scores) : 0
    if (score > best.score) best = { group, score }
  }
  for (const a of candidates.keys()) {
    for (const b of range(a + 1, candidates.length)) {
      if (count === 2) consider([a, b], [kin[a][b]])
      else for (const c of range(b + 1, candidates.length)) consider([a, b, c], [kin[a][b], kin[a][c], kin[b][c]])
    }
  }
  const columns = best.group.map((at) => candidates[at])
  return { columns, sure: records.hasHeader || columns.some(({ numeric }) => !numeric) }
}

/** The two columns that name the items of each pair, or none. */
export const pairColumnsOf = perSheet((sheet) => bestColumns(trialsOf(sheet), 2))
export const tripletColumnsOf = perSheet((sheet) => bestColumns(trialsOf(sheet), 3).columns)

/**
 * Without a header, three columns of the same numbers, or none. Ratings can be those numbers too, but a rating equals
 * one of its items' numbers as often as chance has it, and the third item of a triplet does not.
 */
export const numberedTripletOf = perSheet((sheet): Column[] => {
  const { hasHeader, columns, sampled } = trialsOf(sheet)
  const isTriplet = (three: Column[]): boolean => {
    if (three.length < 3 || !three.every(({ sample }) => sample.length > 0 && shareOf(sample, isWhole) > 0.95))
      return false
    const [a, b, c] = three
    const pairs = new Set(sampled.map((row) => String([a.text(row), b.text(row)].sort()))).size
    if (pairs === sampled.length && pairs === pairCount(new Set([...a.distinct, ...b.distinct]).size)) return false
    const all = new Set(three.flatMap(({ sample }) => sample))
    const holdsMost = ({ distinct }: Column): boolean =>
      distinct.size >= 0.55 * Math.min(all.size, sampled.length) && spanOf(distinct) >= spanOf(all) / 2
    /** How often a number comes twice in a row of the table, if the last column is moved down. */
    const repeats = (down: number): number =>
      shareOf([...sampled.keys()], (at) => {
        const last = c.text(sampled[(at + Math.ceil(down * sampled.length)) % sampled.length])
        return new Set([a.text(sampled[at]), b.text(sampled[at]), last]).size < 3
      })
    return three.every(holdsMost) && repeats(0) <= mean([0.3, 0.5, 0.7].map(repeats)) / 4
  }
  // A column of participants may come first.
  return hasHeader ? [] : ([columns.slice(1, 4), columns.slice(0, 3)].find(isTriplet) ?? [])
})

export const isHeadedAsItems = (columns: readonly Column[]): boolean =>
  columns.length > 0 && columns.every(({ words }) => roles.stimulus.test(words))

/** Every row clearly names two items, so the rows cannot be one item's coordinates or features. */
export function listsPairs(sheet: Sheet): boolean {
  const { columns } = pairColumnsOf(sheet)
  return isHeadedAsItems(columns) && columns.every(({ numeric, sample }) => !numeric || sample.every(isCode))
}
