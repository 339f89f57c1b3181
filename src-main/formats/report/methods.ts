// The methods section, from what the runs recorded.
import type { StoredFile } from '../../model/artifacts.ts'
import { valueText } from '../../model/sweeps.ts'
import { counted, named } from '../../model/words.ts'
import type { ReportedRun } from './compose.ts'

const unique = <T>(values: T[]): T[] => [...new Set(values)]
const paragraphLength = 400
const list = new Intl.ListFormat('en')

function exclusionSentences(runs: ReportedRun[]): string[] {
  const rated = runs.filter(({ exclusions }) => Object.keys(exclusions).length > 0)
  const bySet = Map.groupBy(rated, ({ exclusions }) =>
    unique(Object.values(exclusions).flatMap((all) => all.map(({ rater, reason }) => `${rater} (${reason})`))).join(
      '\n',
    ),
  )
  return [...bySet].map(([set, those]) => {
    const excluded = set.split('\n').filter(Boolean)
    const where = bySet.size > 1 ? ` from ${named(those.map(({ name }) => name))}` : ''
    if (excluded.length === 0) return `The researcher excluded no raters${where}.`
    return `The researcher excluded ${counted(excluded.length, 'rater')}${where}: ${excluded.join('; ')}.`
  })
}

function seedSentence(runs: ReportedRun[]): string[] {
  const seeded = runs.filter(({ options }) => typeof options.seed === 'number')
  const bySeed = [...Map.groupBy(seeded, ({ options }) => options.seed as number)]
  if (bySeed.length < 2) return bySeed.map(([seed]) => `The random seed was ${seed}.`)
  return [
    `Random seeds were ${list.format(
      bySeed.map(
        ([seed, those]) =>
          `${seed} for ${named(
            those.map(({ name }) => name),
            3,
          )}`,
      ),
    )}.`,
  ]
}

/** In the order of the work. The runs of a sweep, which differ only in their options, count once. */
export function methodParagraphs(runs: ReportedRun[]): string[] {
  const swept = runs
    .filter(({ info }) => info.name === 'compare-sweep')
    .flatMap(({ inputs }) => inputs.scorecards.slice(1))
  const described = runs.filter(({ id, shown }) => shown || !swept.some(({ run }) => run === id))
  const stages = Map.groupBy(described, ({ info }) => info.stage)
  const versions = list.format(unique(runs.map(({ appVersion }) => appVersion)))
  const closing = [...exclusionSentences(runs), ...seedSentence(runs), `All analyses were run in Likeness ${versions}.`]
  // A stage's runs share a paragraph, until it is long enough to end.
  const paragraphs = [...stages.values()].flatMap((those) =>
    unique(those.map(({ methods }) => methods)).reduce<string[]>(
      (written, text) =>
        written.length > 0 && written.at(-1)!.length < paragraphLength
          ? written.with(-1, `${written.at(-1)} ${text}`)
          : [...written, text],
      [],
    ),
  )
  return [...paragraphs, closing.join(' ')].filter((text) => text.trim())
}

export function references(runs: ReportedRun[]): string[] {
  return unique(runs.flatMap(({ info }) => info.citations)).sort(new Intl.Collator('en').compare)
}

/** The inputs, and every option that applied. */
export function settingsOf({ info, options, inputs }: ReportedRun, nameOf: (run: number) => string): string {
  const sources = Object.entries(inputs).map(
    ([key, refs]) => `${info.inputs[key]?.label ?? key}: ${named(unique(refs.map(({ run }) => nameOf(run))))}`,
  )
  const applied = Object.entries(info.options).filter(
    ([key, { when, type }]) =>
      key in options && type !== 'reading' && (!when || when.is.includes(options[when.option] as string)),
  )
  const values = applied.flatMap(([key, field]) => {
    const value = options[key]
    if (value === '' || value === null || (field.type === 'files' && (value as unknown[]).length === 0)) return []
    const text =
      field.type === 'files'
        ? named(
            (value as StoredFile[]).map(({ name }) => name),
            3,
          )
        : valueText(field, value)
    return [`${field.label}: ${text.length > 200 ? `${text.slice(0, 200)}…` : text}`]
  })
  return [...sources, ...values].join('; ')
}
