// The text dumps of the EGG toolkit (Kharitonov et al. 2019). They stand among lines of options and of metrics.
import { counted } from '../../model/words.ts'
import type { Reading } from '../reading.ts'
import type { Found, MessageChoices } from './found.ts'

interface Trial {
  input: string[]
  message: string[]
}

/** Wider inputs are pictures or embeddings, not attributes. */
const mostAttributes = 200

/** Numbers in one spelling, so that 1.0 and 1 are one value. Null if it holds anything else. */
function vectorOf(text: string): string[] | null {
  const parts = text.split(/[\s,[\]]+/).filter(Boolean)
  return parts.every((part) => Number.isFinite(Number(part))) ? parts.map((part) => String(Number(part))) : null
}

function trialOf(inputText: string, messageText: string): Trial | null {
  const [input, message] = [vectorOf(inputText), vectorOf(messageText)]
  return input?.length && message?.every((symbol) => /^\d+$/.test(symbol)) ? { input, message } : null
}

/** input -> candidates -> message -> output (label=k) */
function objectsTrial(line: string): Trial | null {
  const fields = line.split('->')
  return fields.length === 4 && fields[3].includes('(label=') ? trialOf(fields[0], fields[2]) : null
}

/** input;message;output;label, or as a spreadsheet saves that again: with quotation marks, tabs or commas. */
function externalTrial(line: string): Trial | null {
  const bare = line.replaceAll('"', '').replace(/[;,\s]{1,100}$/, '')
  const fields = bare.split(bare.includes(';') ? ';' : bare.includes('\t') ? '\t' : ',').map((field) => field.trim())
  // Four plain numbers are a message of four symbols.
  const mark = bare.includes(';') ? /\D/ : /\d \d/
  return fields.length === 4 && fields.some((field) => mark.test(field)) ? trialOf(fields[0], fields[1]) : null
}

const isLog = (line: string): boolean => /^\s*(?:\{|Namespace\(|Options\b)/.test(line)

/** Null if the lines are no dump. `lines` holds no blank ones. */
export function readEgg(file: string, lines: string[], choices: MessageChoices, reading: Reading): Found | null {
  const trials = lines
    .filter((line) => /[;,\t]|->/.test(line))
    .flatMap((line) => objectsTrial(line) ?? externalTrial(line) ?? [])
  if (trials.length === 0) return null
  const others = lines.filter((line) => !isLog(line)).length - trials.length
  // Text in which a line happens to look like a trial is no dump. A real one may end in a long list of its messages.
  if (choices.format !== 'egg' && others > 4 * trials.length) return null
  if (others > 0) reading.warn(`Skipped in “${file}”: ${counted(others, 'line')} in which no trial was found.`)

  // Where every message is one symbol, the game has no end mark, and 0 is a symbol like the others.
  const cuts = choices.zeroEnds && trials.some(({ message }) => message.length > 1)
  const spoken = (message: string[]): string[] =>
    cuts && message.includes('0') ? message.slice(0, message.indexOf('0')) : message
  const width = trials.reduce((widest, { input }) => Math.max(widest, input.length), 0)
  if (width > mostAttributes) {
    reading.warn(`The inputs in “${file}” have over ${mostAttributes} values, so they are kept as items only.`)
  }
  return {
    format: cuts ? 'an EGG dump, with each message cut at its first 0' : 'an EGG dump',
    symbols: 'spaced',
    messages: trials.map(({ message }) => spoken(message).join(' ')),
    items: trials.map(({ input }) => input.join(' ')),
    attributes: Array.from({ length: width > mostAttributes ? 0 : width }, (_, at) => ({
      name: `input ${at + 1}`,
      values: trials.map(({ input }) => input[at] ?? null),
    })),
  }
}
