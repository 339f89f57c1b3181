// Finding chains and generations by what the user typed.
import { InputError } from '../../model/errors.ts'
import { formatNumbers } from '../../model/fields.ts'
import type { Chain, Chains, Generation } from '../../model/languages.ts'
import { findItems } from '../../model/names.ts'
import { option, type Option } from '../../model/option.ts'
import { named } from '../../model/words.ts'

export const chainsInput = {
  kind: 'chains',
  label: 'Chains',
  help: 'Imported chains, or those of an experiment.',
} as const

export const chainOption = (help: string): Option<string> => option.text({ label: 'Chain', help, default: '' })

export const generationsOption = (help: string): Option<number[]> =>
  option.numbers({ label: 'Generations', help, default: [], min: 0, max: 9_999 })

/** `typed` is a name, names with commas between them, or nothing for all. */
export function chainsNamed({ chains }: Chains, typed: string): Chain[] {
  const begun = chains.filter(({ generations }) => generations.length > 0)
  const names = begun.map(({ name }) => name)
  if (begun.length === 0) throw new InputError('These chains have no generation yet. Run one first.')
  if (typed.trim() === '') return begun
  const wanted = names.includes(typed) ? [typed] : [...new Set(typed.split(',').map((name) => name.trim()))]
  return findItems(wanted, names).map((at, k) => {
    if (at < 0) throw new InputError(`There is no chain “${wanted[k]}”. Choose from ${named(names, 12)}.`)
    return begun[at]
  })
}

/** Those of the generations that the chain has, which must be some. */
export function generationsNumbered({ name, generations }: Chain, numbers: readonly number[]): Generation[] {
  const found = generations.filter(({ number }) => numbers.includes(number))
  if (found.length > 0) return found
  const held = formatNumbers(generations.map(({ number }) => number))
  throw new InputError(`Chain ${name} has no generation ${formatNumbers(numbers)}. Choose from ${held}.`)
}
