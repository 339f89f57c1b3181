// An analysis's options as command-line flags.
import { InputError } from '../model/errors.ts'
import { formatNumbers, parseNumbers, type AnalysisInfo, type Field } from '../model/fields.ts'
import type { Grid } from '../model/sweeps.ts'

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** What follows the flag in help; null for options that are not flags. */
export function flagValue(field: Field): string | null {
  const words = {
    number: '<n>',
    numbers: '<1-4,7>',
    text: '<text>',
    choice: '<name>',
    choices: '<a,b>',
    switch: '',
    files: '<file>',
    reading: null,
  }
  return words[field.type]
}

export function defaultText(field: Field): string {
  if (!('default' in field) || field.default === null) return ''
  if (field.type === 'numbers') return formatNumbers(field.default)
  if (field.type === 'switch') return field.default ? 'on' : 'off'
  return Array.isArray(field.default) ? field.default.join(',') || 'none' : String(field.default)
}

export function flagHelp(field: Field): string {
  const choices = 'choices' in field ? ` Choices: ${Object.keys(field.choices).join(', ')}.` : ''
  return `${field.label}. ${field.help}${choices}${defaultText(field) && ` Default: ${defaultText(field)}.`}`
}

/** Converts what was typed. The analysis checks it afterwards, as it does for the window. */
export function parseFlag(key: string, field: Field, typed: string | boolean): unknown {
  if (typeof typed === 'boolean') return typed
  const plain = (word: string): string => word.trim().toLowerCase().replaceAll('_', '-')
  const choice = (word: string): string =>
    Object.keys('choices' in field ? field.choices : {}).find((name) => plain(name) === plain(word)) ?? word
  switch (field.type) {
    case 'number':
      return typed.trim() === '' ? NaN : Number(typed)
    case 'numbers': {
      const numbers = parseNumbers(typed)
      if (!numbers) throw new InputError(`${flagName(key)} takes whole numbers such as 1-4 or 2,5, not “${typed}”.`)
      return numbers
    }
    case 'choice':
      return choice(typed)
    case 'choices':
      return typed === '' || (typed === 'none' && !('none' in field.choices)) ? [] : typed.split(',').map(choice)
    default:
      return typed
  }
}

/** Reads each "weight-decay=0,0.001" of --sweep. Semicolons, where there are any, part the values instead of commas. */
export function parseGrid(info: AnalysisInfo, sweeps: string[]): Grid {
  const entries = sweeps.map((sweep) => {
    const [, name, list] = /^(?:--)?([^=]+)=(.+)$/.exec(sweep) ?? []
    const key = Object.keys(info.options).find((one) => name && flagName(one) === flagName(name))
    if (!key || ['files', 'reading'].includes(info.options[key].type))
      throw new InputError(
        `--sweep takes an option of ${info.name} and its values, such as seed=1,2,3, not “${sweep}”.`,
      )
    const field = info.options[key]
    const switched: Record<string, boolean> = { on: true, true: true, off: false, false: false }
    const value = (text: string): unknown =>
      field.type === 'switch' ? (switched[text] ?? text) : parseFlag(key, field, text)
    return [key, [...new Set(list.split(list.includes(';') ? ';' : ',').map((text) => text.trim()))].map(value)]
  })
  return Object.fromEntries(entries)
}
