// Which files belong to one language, going by the original's names: x.txt or x_orig.txt, x_eval.txt and x_full.txt.
import type { Language } from './languages.ts'

/** A language that was imported remembers its file, whatever its run is called later. */
export type LanguageFile = Language & { file?: string }

export type Role = 'induction' | 'evaluation' | 'full'

/** The `type` column of analysis.csv. */
export type LanguageType = 'emergent' | 'struct' | 'shuf' | 'rand'

export const typeLabels: Record<LanguageType, string> = {
  emergent: 'Language',
  struct: 'Structured',
  shuf: 'Shuffled',
  rand: 'Random',
}

const endings: [Role, RegExp][] = [
  ['evaluation', /(?:^|[ _.-])(?:eval|evaluation|test)$/i],
  ['full', /(?:^|[ _.-])(?:full|all)$/i],
  ['induction', /(?:^|[ _.-])(?:orig|induct|induction|train)$/i],
]

export function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.(?:txt|text|csv|tsv|dat|log|out|xlsx|json|sav|rds|rda|pcfg)(?:\.(?:gz|bz2|xz))?$/i, '')
}

/** The name without the ending that gives its role. */
export function familyOf(name: string): string {
  const stem = withoutExtension(name)
  return stem.replace(endings.find(([, ending]) => ending.test(stem))?.[1] ?? '', '').toLowerCase()
}

/** A file is an evaluation or full set only if there is another of its family to learn from. */
export function rolesOf(names: readonly string[]): Role[] {
  const roles = names.map((name) => endings.find(([, end]) => end.test(withoutExtension(name)))?.[0] ?? 'induction')
  const families = names.map(familyOf)
  for (const family of new Set(families)) {
    const members = [...names.keys()].filter((index) => families[index] === family)
    if (members.some((index) => roles[index] === 'induction')) continue
    roles[members.find((index) => roles[index] === 'full') ?? members[0]] = 'induction'
  }
  return roles
}

const baselineEnding = /_+(struct|shuf|rand)(?:_baseline)?$/

/** The paper's own baselines come as files, such as V6L3_rand.txt. */
export function typeOfName(name: string): LanguageType {
  return (baselineEnding.exec(familyOf(name))?.[1] as LanguageType | undefined) ?? 'emergent'
}

/** V6L3_rand is a baseline of V6L3 and of each of its seeds, such as V6L3s0_orig, but not of V6L30. */
export function isBaselineOf(baseline: string, language: string): boolean {
  const stem = familyOf(familyOf(baseline).replace(baselineEnding, ''))
  const family = familyOf(language)
  return typeOfName(baseline) !== 'emergent' && (family === stem || family.replace(/[ _.-]?s(?:eed)?\d+$/, '') === stem)
}

/** The output of `import-language` that holds the file at `index`. */
export function languageOutput(index: number, files: number): string {
  return files === 1 ? 'language' : `language-${index + 1}`
}
