// From the languages given to the cases that each get a grammar: their sets of messages, and their baselines.
import { InputError } from '../../model/errors.ts'
import {
  familyOf,
  rolesOf,
  typeLabels,
  typeOfName,
  withoutExtension,
  type LanguageFile,
  type LanguageType,
} from '../../model/grammar-sets.ts'
import { symbolsOf } from '../../model/grammar-symbols.ts'
import { grammarLimits, type Pcfg, type Units } from '../../model/grammars.ts'
import { counted, named } from '../../model/words.ts'
import * as baselines from '../../science/grammar/baselines.ts'
import { isUsable } from '../../science/grammar/bmm/treebank.ts'
import { tally } from '../../science/grammar/corpus.ts'
import { seeded } from '../../science/random.ts'
import type { Context, Loaded } from '../analysis.ts'
import { streams, type GrammarOptions, type ScoringOptions } from './options.ts'

type Source = Loaded<LanguageFile>
type Warn = Context['warn']

export interface Case {
  /** A baseline that is made here has its language's name. */
  name: string
  type: LanguageType
  /** It is a baseline that was made here. */
  isMade: boolean
  units: Units
  induction: string[][]
  /** Null where the induction set serves. */
  evaluation: string[][] | null
  full: string[][]
  files: { induction: string; evaluation: string; full: string }
  /** Of the random strings that measure overgeneration. */
  length: number
  /** Of a structured baseline: the grammar that made it. */
  truth?: Pcfg
}

export function labelOf({ name, type, isMade }: Pick<Case, 'name' | 'type' | 'isMade'>): string {
  return isMade ? `${name}, ${typeLabels[type].toLowerCase()} baseline` : name
}

const fileOf = (source: Source): string => source.file ?? source.name

function messagesOf(source: Source, units: Units): string[][] {
  const known = new Map<string, string[]>()
  return source.messages.map((message, index) => {
    const symbols = known.get(message) ?? symbolsOf(message, units)
    known.set(message, symbols)
    if (symbols.length <= grammarLimits.symbolsPerMessage) return symbols
    throw new InputError(
      `Message ${index + 1} of “${fileOf(source)}” has ${counted(symbols.length, 'symbol')}; the limit is ` +
        `${grammarLimits.symbolsPerMessage}. Put each message on a line of its own, or remove the longest.`,
    )
  })
}

function commonestLength(messages: string[][]): number {
  const counts = new Array<number>(grammarLimits.symbolsPerMessage + 1).fill(0)
  for (const { length } of messages) if (length > 0) counts[length]++
  return Math.max(1, counts.lastIndexOf(Math.max(...counts)))
}

export function caseOf(
  { language, evaluation, full }: { language: Source; evaluation?: Source; full?: Source },
  options: ScoringOptions,
): Case {
  const natural = language.symbols === 'spaced' ? 'symbols' : 'letters'
  const units = options.units === 'auto' ? natural : options.units
  const induction = messagesOf(language, units)
  return {
    name: withoutExtension(fileOf(language)),
    type: typeOfName(fileOf(language)),
    isMade: false,
    units,
    induction,
    evaluation: evaluation ? messagesOf(evaluation, units) : null,
    full: full ? messagesOf(full, units) : induction,
    files: {
      induction: fileOf(language),
      evaluation: fileOf(evaluation ?? language),
      full: fileOf(full ?? language),
    },
    length: options.length ?? commonestLength(induction),
  }
}

/** Per language, the set of its family. A lone set of no family serves them all. */
function partnersOf(languages: Source[], sets: Source[], what: string): (Source | undefined)[] {
  const families = languages.map((language) => familyOf(fileOf(language)))
  const strays = sets.filter((set) => !families.includes(familyOf(fileOf(set))))
  if (sets.length === 1 && strays.length === 1) return languages.map(() => sets[0])
  if (strays.length > 0) {
    throw new InputError(
      `It is unclear whose ${what} set ${named(strays.map(fileOf), 1)} is. Give one set, or name each after its ` +
        'language, as in x.txt, x_eval.txt and x_full.txt.',
    )
  }
  return families.map((family) => {
    const own = sets.filter((set) => familyOf(fileOf(set)) === family)
    if (own.length < 2) return own[0]
    throw new InputError(`${named(own.map(fileOf))} are ${what} sets of one language. Keep one of them.`)
  })
}

/** The original's DIORA leaves out messages of two symbols, and so does ours. */
export const fewestSymbols = { ccl: 2, diora: 3 }

export function unusableIn({ induction }: Case, parser: GrammarOptions['parser']): { short: number; uniform: number } {
  const long = induction.filter(({ length }) => length >= fewestSymbols[parser])
  return { short: induction.length - long.length, uniform: long.filter((message) => !isUsable(message)).length }
}

function canBeLearned(one: Case, parser: GrammarOptions['parser']): boolean {
  const { short, uniform } = unusableIn(one, parser)
  return short + uniform < one.induction.length
}

function trimmed(whole: Case, options: GrammarOptions): Case {
  const one = { ...whole }
  if (!one.evaluation && options.holdOut > 0) {
    const sets = baselines.holdOut(one.induction, options.holdOut / 100, seeded(options.seed, streams.split))
    if (sets.evaluation.length > 0) Object.assign(one, sets)
  }
  if (one.induction.length > (options.mostMessages ?? Infinity)) {
    const order = seeded(options.seed, streams.sample).shuffle([...one.induction.keys()])
    const kept = new Set(order.slice(0, options.mostMessages!))
    one.induction = one.induction.filter((_, index) => kept.has(index))
  }
  const distinct = tally(one.induction).length
  if (distinct > grammarLimits.distinctInduction) {
    throw new InputError(
      `“${one.name}” has ${counted(distinct, 'distinct message')} to learn from; the limit is ` +
        `${grammarLimits.distinctInduction.toLocaleString('en-US')}. Take a sample with “Learn from at most”.`,
    )
  }
  if (canBeLearned(one, options.parser)) return one
  throw new InputError(
    `No message of “${one.name}” can be used: each needs at least ${fewestSymbols[options.parser]} ${one.units}, not ` +
      `all the same. ${one.units === 'letters' ? 'Choose longer messages.' : 'Put spaces between the symbols, or split the messages into letters.'}`,
  )
}

const baselineTypes = { structured: 'struct', shuffled: 'shuf', random: 'rand' } as const

function baselinesOf(one: Case, options: GrammarOptions, warn: Warn): Case[] {
  return Object.entries(baselineTypes).flatMap(([choice, type], index) => {
    if (!options.baselines.includes(choice as keyof typeof baselineTypes)) return []
    const random = seeded(options.seed, streams.baseline, index)
    let full: string[][]
    let truth: Pcfg | undefined
    if (type === 'struct') {
      // The paper's languages are named after the symbols that they were allowed, and some use fewer.
      const allowed = /^V(\d{1,3})L\d/.exec(one.name)?.[1]
      const vocabulary = options.vocabulary ?? Number(allowed ?? new Set(one.full.flat()).size)
      const least = baselines.smallestStructured
      if (vocabulary < least.vocabulary || one.length < least.length) {
        warn(
          `“${one.name}” has no structured baseline, which needs ${least.vocabulary} symbols and a length of ` +
            `${least.length}. Set the vocabulary size and message length to get one.`,
        )
        return []
      }
      const language = baselines.structuredLanguage(vocabulary, one.length)
      full = baselines.structuredMessages(language, random)
      truth = baselines.structuredGrammar(language)
    } else full = (type === 'shuf' ? baselines.shuffledMessages : baselines.randomMessages)(one.full, random)

    const file = (set: string): string => `${one.name}__${type}_baseline_${set}.txt`
    const files = { induction: file('induct'), evaluation: file('eval'), full: file('full') }
    const units = truth ? 'symbols' : one.units
    const made: Case = {
      ...one,
      ...baselines.baselineSets(full, random),
      type,
      isMade: true,
      units,
      full,
      files,
      truth,
    }
    if (canBeLearned(made, options.parser)) return made
    warn(`“${one.name}” has too few distinct messages for a ${choice} baseline.`)
    return []
  })
}

/** Each language, followed by its baselines. */
export function casesOf(
  inputs: { language: Source[]; eval: Source[]; full: Source[] },
  options: GrammarOptions,
  warn: Warn,
): Case[] {
  const roles = rolesOf(inputs.language.map(fileOf)).map((role) => (options.byName ? role : 'induction'))
  const withRole = (role: string): Source[] => inputs.language.filter((_, index) => roles[index] === role)
  const languages = withRole('induction')
  const evaluations = partnersOf(languages, [...withRole('evaluation'), ...inputs.eval], 'evaluation')
  const fulls = partnersOf(languages, [...withRole('full'), ...inputs.full], 'full')
  const names = new Set<string>()
  return languages.flatMap((language, index) => {
    const one = trimmed(caseOf({ language, evaluation: evaluations[index], full: fulls[index] }, options), options)
    const stem = one.name
    for (let copy = 2; names.has(one.name); copy++) one.name = `${stem} (${copy})`
    names.add(one.name)
    return one.type === 'emergent' || languages.length === 1 ? [one, ...baselinesOf(one, options, warn)] : one
  })
}
