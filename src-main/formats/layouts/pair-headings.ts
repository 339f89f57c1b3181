// One row per participant and one column per pair, as survey tools save ratings. The heading names the two items.
import { InputError } from '../../model/errors.ts'
import { counted, named } from '../../model/words.ts'
import {
  askOptionalColumn,
  askRecords,
  findColumn,
  perSheet,
  raterColumn,
  recordsOf,
  rowCountOf,
  type Column,
  type Records,
} from '../columns.ts'
import type { Sheet } from '../sheet.ts'
import { directionOfName } from '../vocabulary.ts'
import { scoresIn } from '../worded-answers.ts'
import { fit, ratingsLayout } from './layout.ts'

interface Headed {
  column: Column
  /** What stands before the first item, such as "How similar are ". */
  lead: string
  first: string
  second: string
}

const surveyFields =
  /^((start|end|recorded) date|status|ip ?address|progress|duration .*|finished|response ?id|(recipient|external|location) .*|distribution channel|user language)$/
const marks = [' vs. ', ' vs ', '_vs_', ' versus ', ' and ', ' und ', ' & ', ' to ', ' - ', ' – ', '__', ...'|/,:-_. ']

function commonest(texts: readonly string[]): { text: string; count: number } {
  const counts = new Map<string, number>()
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1)
  return [...counts].reduce((best, [text, count]) => (count > best.count ? { text, count } : best), {
    text: '',
    count: 0,
  })
}

/** The headings as they are, and with more and more of an ending that most share, such as "to each other?", taken off. */
function shortenings(texts: string[]): string[][] {
  const lastWord = (text: string): string => / ?[?.!:]$|(?<=.) \S+$|(?<=.)_[a-z]+$/i.exec(text)?.[0] ?? ''
  const stages = [texts]
  while (stages.length < 30) {
    const { text: ending, count } = commonest(texts.map(lastWord).filter(Boolean))
    if (count < Math.max(3, texts.length / 4)) break
    stages.push((texts = texts.map((text) => (text.endsWith(ending) ? text.slice(0, -ending.length) : text))))
  }
  return stages
}

/** Items come in several pairs, so the names after the mark show where the names before it begin. */
function pairsAt(mark: string, columns: readonly Column[], texts: readonly string[]): Headed[] {
  const cut = columns.flatMap((column, i) => {
    const at = texts[i].lastIndexOf(mark)
    return at > 0 ? [{ column, before: texts[i].slice(0, at), second: texts[i].slice(at + mark.length).trim() }] : []
  })
  const known = new Set(cut.map(({ second }) => second))
  const leads = cut.flatMap(({ before }) => {
    const starts = [0, ...[...before.matchAll(/[\s_.:"“-]+/g)].map((match) => match.index + match[0].length)]
    const start = starts.find((at) => known.has(before.slice(at).trim()))
    return start === undefined ? [] : [before.slice(0, start)]
  })
  if (leads.length === 0) return []
  const lead = commonest(leads).text
  const pairs = cut
    .filter(({ before, second }) => before.startsWith(lead) && before.length > lead.length && second !== '')
    .map(({ column, before, second }) => ({ column, lead, first: before.slice(lead.length).trim(), second }))
  const uses = new Map<string, number>()
  for (const name of pairs.flatMap(({ first, second }) => [first, second])) uses.set(name, (uses.get(name) ?? 0) + 1)
  // "start_date" is no pair, because neither of its words comes again.
  const linked = pairs.filter(({ first, second }) => uses.get(first)! > 1 || uses.get(second)! > 1)
  return linked.length >= 3 && leads.length >= linked.length / 4 ? linked : []
}

const headedPairs = perSheet((sheet): Headed[] => {
  const { columns: all, hasHeader } = recordsOf(sheet)
  if (!hasHeader) return []
  const isTiming = ({ name, caption }: Column): boolean =>
    /timing|click|page submit|[_. ](rt|time)$/i.test(`${caption} ${name}`)
  const columns = all.filter(
    (column) => !isTiming(column) && !surveyFields.test(column.words) && (column.numeric || column.distinct.size < 16),
  )
  const readings = (['caption', 'name'] as const).flatMap((field) => {
    const headings = columns.map((column) => column[field].slice(-300).replace(/\s+/g, ' '))
    return shortenings(headings).flatMap((texts) => marks.map((mark) => pairsAt(mark, columns, texts)))
  })
  // The right cut gives many pairs among few items.
  const merit = (pairs: Headed[]): number =>
    pairs.length ** 2 / (new Set(pairs.flatMap(({ first, second }) => [first, second])).size || 1)
  return readings.reduce((best, next) => (merit(next) > merit(best) ? next : best))
})

/** So it is with “total_score, word_score_easy, word_score_hard”, and with no study from which a space could be built. */
export function headingsFormNoLoop(sheet: Sheet): boolean {
  const pairs = headedPairs(sheet)
  const links = new Set(pairs.map(({ first, second }) => JSON.stringify([first, second].sort())))
  return links.size < new Set(pairs.flatMap(({ first, second }) => [first, second])).size
}

export function noPairsInSurvey({ sheet, rows, columns }: Records): InputError {
  return new InputError(
    `“${sheet.file}” is a Qualtrics export with ${counted(rows.length, 'respondent')} and ` +
      `${counted(columns.length, 'column')}, but no pairs of items were found in it. Name both items in each question's ` +
      'text or column name, as in “owl - cow”.',
  )
}

function realResponses({ sheet, columns, rows, survey }: Records): number[] {
  const marking = survey
    ? [/^status$/, /^distribution channel$/].flatMap((name) => findColumn(columns, name) ?? [])
    : []
  const real = rows.filter((row) => !marking.some((column) => /preview|test|spam/i.test(column.text(row))))
  if (real.length === 0 || real.length === rows.length) return rows
  sheet.reading.warn(`Left out ${counted(rows.length - real.length, 'response')} marked as a preview, a test or spam.`)
  return real
}

export const pairHeadings = ratingsLayout({
  name: 'pair-headings',
  label: 'One row per participant, one column per pair (also Qualtrics)',
  // A few headings such as “metric_stress” look like pairs by chance, so their rows do not outvote other files.
  raters: (sheet) => (headedPairs(sheet).length >= 6 ? rowCountOf(sheet) : 0),
  fit: (sheet) => (headedPairs(sheet).length > 0 ? fit.clear : fit.none),
  collect(sheet, ratings) {
    const records = askRecords(sheet)
    const pairs = headedPairs(sheet)
    if (pairs.length === 0) {
      if (records.survey) throw noPairsInSurvey(records)
      throw new InputError(
        `No column of “${sheet.file}” is named after two items, as in “owl-cow”. Choose another layout.`,
      )
    }
    const columns = pairs.map(({ column }) => column)
    const used = new Set(columns)
    const others = records.columns.filter((column) => !used.has(column))
    const unnamed = others.find(({ index, name }) => index === 0 && name === '')
    const rater = askOptionalColumn(records, 'rater', 'Participant', raterColumn(others) ?? unnamed)
    const among = others.filter(
      ({ index, numeric }) => numeric && index > columns[0].index && index < columns.at(-1)!.index,
    )
    if (among.length > 0)
      sheet.reading.warn(`Not read, because they name no pair: ${named(among.map(({ key }) => key))}.`)
    const rows = realResponses(records)
    const values = scoresIn(sheet, rows, columns, 3)
    const items = pairs.map(({ first, second }) => [ratings.item(first), ratings.item(second)])
    rows.forEach((row, i) => {
      const by = ratings.rater(rater?.text(row) || ratings.unnamedRater(sheet.rater, i, rows.length))
      items.forEach(([a, b], j) => ratings.add(by, a, b, values[i * items.length + j]))
    })
    // The question says what was asked, but not which way its scale ran.
    const direction = directionOfName(pairs[0].lead)
    if (direction)
      ratings.clues.push({ direction, certain: false, because: `The questions begin “${pairs[0].lead.trim()}”.` })
  },
})
