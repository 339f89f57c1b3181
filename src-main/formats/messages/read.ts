// Works out what kind of message file it is, and reads it. Symbols are opaque: nothing is folded, stripped or skipped.
import { InputError } from '../../model/errors.ts'
import type { MessagesSummary } from '../../model/grammar-api.ts'
import { symbolsOf } from '../../model/grammar-symbols.ts'
import { grammarLimits } from '../../model/grammars.ts'
import type { Language } from '../../model/languages.ts'
import { counted, named } from '../../model/words.ts'
import { openFile, whyUnreadable, type DataFile } from '../containers/index.ts'
import { splitText } from '../containers/text.ts'
import type { Grid } from '../grid.ts'
import { Reading } from '../reading.ts'
import { readEgg } from './egg.ts'
import { tidyMessage, withoutListMarks, type Found, type MessageChoices } from './found.ts'
import { filledRows, headerOf, readTable } from './table.ts'
import { linesOf, textOf } from './text.ts'

function plain(messages: string[]): Found {
  const tidy = withoutListMarks(messages.map(tidyMessage).filter((message) => message !== ''))
  return { format: 'one message per line', messages: tidy, items: [], attributes: [] }
}

/** Without headings, a table holds one message per row: whole in one cell, or a symbol in each. */
function fromGrids({ name }: DataFile, grids: Grid[], choices: MessageChoices, reading: Reading): Found {
  const { worksheet, column, format } = choices
  const wanted = grids.filter((grid) => !worksheet || !grid.name || grid.name.toLowerCase() === worksheet.toLowerCase())
  if (wanted.length === 0 && worksheet) {
    throw new InputError(`“${name}” has no worksheet “${worksheet}”. It has ${named(grids.map((grid) => grid.name))}.`)
  }
  const filled = wanted.filter((grid) => filledRows(grid, 0, 100).length > 0)
  const grid = filled.find((one) => headerOf(one, column)) ?? filled[0]
  if (!grid) return plain([])
  if (filled.length > 1) reading.warn(`Of the worksheets in “${name}”, only “${grid.name}” was read.`)
  const header = format === 'plain' ? null : headerOf(grid, column)
  if (header) return readTable(name, grid, header, reading)

  const rows = filledRows(grid).map((cells) => cells.filter(Boolean))
  const isBare = rows.every((cells) => cells.length === 1) || rows.every((cells) => cells.every((c) => /^\d+$/.test(c)))
  if (format === 'plain' || (format === 'auto' && !column && isBare && !grid.hasHeader)) {
    return plain(rows.map((cells) => cells.join(' ')))
  }
  throw new InputError(
    `“${name}” has no column called ${column ? `“${column}”` : '“message” or “word”'}: its first row holds ` +
      `${named(rows[0])}. Name the column that holds the messages, or set the format to one message per line.`,
  )
}

/** Any text can be cut at its commas. It is a table only if a heading says so, and the rows below line up with it. */
function tableIn(lines: string[], column: string): string | undefined {
  const head = lines.slice(0, 60).map((line) => line.replace(/"[^"]*"/g, (cell) => cell.replace(/[\t,;| "]/g, '')))
  const fits = (separator: string): boolean => {
    const grid = splitText(head.join('\n').replaceAll('"', ''), separator)
    const header = headerOf(grid, column)
    if (!header) return false
    if (separator === '\n') return header.row === 0 && (!!column || /^(message|word)s?$/i.test(header.headings[0]))
    const rows = filledRows(grid, header.row + 1)
    const aligned = rows.filter(({ length }) => length === header.headings.length)
    return header.headings.length > 1 && aligned.length >= 0.6 * rows.length
  }
  return ['\t', ',', ';', '|', '\n'].find(fits)
}

async function find(file: DataFile, choices: MessageChoices, reading: Reading): Promise<Found> {
  const content = await textOf(file, reading)
  const lines = linesOf(content ?? '').filter((line) => line.trim() !== '')
  const { format, column } = choices
  if (content !== null) {
    if (lines.some((line) => /^\s*TOP\s*->.*\[[\d.e-]+\]\s*$/.test(line)) && format === 'auto') {
      throw new InputError(
        `“${file.name}” holds a grammar, not messages. Give it the ending .pcfg, and import it as one.`,
      )
    }
    const dump = format === 'auto' || format === 'egg' ? readEgg(file.name, lines, choices, reading) : null
    if (dump) return dump
    if (format === 'egg') {
      throw new InputError(
        `No line of “${file.name}” is a trial of an EGG dump: “input;message;output;label” or ` +
          '“input -> candidates -> message -> output (label=k)”. Choose another format.',
      )
    }
    const separator = format === 'plain' ? undefined : tableIn(lines, column)
    if (separator) {
      try {
        return fromGrids(file, [splitText(content, separator)], choices, reading)
      } catch (error) {
        throw error instanceof InputError ? new InputError(`“${file.name}” cannot be read. ${error.message}`) : error
      }
    }
    const hasCells = /\.[ct]sv\b/i.test(file.name) && lines.some((line) => /[\t,;"]/.test(line))
    if (!hasCells && (format === 'plain' || (format === 'auto' && !column))) return plain(lines)
  }
  const grids = await openFile(file, reading)
  if (!grids) throw new InputError(whyUnreadable(file))
  return fromGrids(file, grids, choices, reading)
}

/** Most words have no space in them. Numbers are symbols even where each stands alone. */
function guessSymbols(messages: string[]): Language['symbols'] {
  const spaced = messages.filter((message) => message.includes(' ')).length
  return spaced >= messages.length / 2 || messages.every((message) => /^[\d ]*$/.test(message)) ? 'spaced' : 'letters'
}

function summaryOf({ messages, symbols, attributes }: Language, format: string): MessagesSummary {
  const distinct = [...new Set(messages)]
  const vocabulary = new Set<string>()
  let [shortest, longest] = [Infinity, 0]
  for (const message of distinct) {
    const parts = symbolsOf(message, symbols === 'spaced' ? 'symbols' : 'letters')
    for (const part of parts) vocabulary.add(part)
    shortest = Math.min(shortest, parts.length)
    longest = Math.max(longest, parts.length)
  }
  return {
    format,
    symbols,
    messages: messages.length,
    distinct: distinct.length,
    vocabulary: vocabulary.size,
    shortest,
    longest,
    attributes: attributes.map(({ name }) => name),
    examples: distinct.slice(0, 3).map((message) => message.slice(0, 80)),
  }
}

export interface MessagesRead {
  language: Language
  summary: MessagesSummary
  warnings: string[]
}

export async function readMessages(file: DataFile, choices: MessageChoices): Promise<MessagesRead> {
  const reading = new Reading({ answers: choices.encoding ? { encoding: choices.encoding } : {} })
  const { format, symbols: known, messages, items, attributes } = await find(file, choices, reading)
  if (messages.length === 0) throw new InputError(`“${file.name}” holds no messages. Choose a file with one per line.`)
  if (messages.length > grammarLimits.messages) {
    throw new InputError(
      `“${file.name}” holds ${counted(messages.length, 'message')}; the limit is ` +
        `${grammarLimits.messages.toLocaleString('en-US')}. Save a sample of them.`,
    )
  }
  const symbols = choices.symbols === 'auto' ? (known ?? guessSymbols(messages)) : choices.symbols
  const language: Language = { kind: 'language', messages, symbols, items, attributes }
  return { language, summary: summaryOf(language, format), warnings: [...reading.warnings] }
}
