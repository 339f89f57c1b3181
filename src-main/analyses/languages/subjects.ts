// For analyses that take single languages, the generations of chains, or both.
import { InputError } from '../../model/errors.ts'
import { generationName, languageOf, type Chain, type Chains, type Language } from '../../model/languages.ts'
import type { Cell } from '../../model/results.ts'
import type { Loaded } from '../analysis.ts'
import type { Measured } from './trends.ts'

export interface Subject {
  name: string
  language: Language
  /** Of a generation. */
  place?: Omit<Measured, 'values'>
}

export const languagesInput = {
  kind: 'language',
  label: 'Language',
  help: 'Agents’ messages, an imported language, or one taken from a chain.',
  many: true,
} as const

export function generationsOf(chain: Chain): Subject[] {
  return chain.generations.map((generation) => ({
    name: generationName(chain.name, generation.number),
    language: languageOf(generation),
    place: { chain, generation: generation.number },
  }))
}

export function subjectsOf(languages: Loaded<Language>[], chains: Chains | undefined): Subject[] {
  const subjects = [
    ...languages.map((language) => ({ name: language.name, language })),
    ...(chains?.chains.flatMap(generationsOf) ?? []),
  ]
  if (subjects.length === 0) throw new InputError('There is no language to work on. Choose a language, or chains.')
  return subjects
}

export const subjectColumns = (subjects: readonly Subject[]): Record<string, string> => ({
  language: 'Language',
  ...(subjects.some(({ place }) => place) && { chain: 'Chain', generation: 'Generation' }),
})

export const subjectCells = ({ name, place }: Subject): Record<string, Cell> => ({
  language: name,
  chain: place?.chain.name ?? null,
  generation: place?.generation ?? null,
})

export type Judged = Subject & { values: Record<string, number> }

export const generationsAmong = (judged: readonly Judged[]): Measured[] =>
  judged.flatMap(({ place, values }) => (place ? [{ ...place, values }] : []))
