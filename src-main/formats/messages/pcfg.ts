// Reads a grammar in NLTK's notation, of which the original's .pcfg files are a part.
import { InputError } from '../../model/errors.ts'
import { standInMark } from '../../model/grammar-text.ts'
import { grammarLimits, type Pcfg, type Rule } from '../../model/grammars.ts'
import { named } from '../../model/words.ts'
import { linesOf } from './text.ts'

/** As NLTK allows. */
const sumTolerance = 0.01
const token = /\s*(?:'([^']*)'|"([^"]*)"|\[([^\]]*)\]|(\|)|([\p{L}\p{N}_/][\p{L}\p{M}\p{N}_/^<>-]*)|(#.*)|(\S))/gu

interface WrittenRule {
  left: string
  right: { name: string; isTerminal: boolean }[]
  probability: number
}

function rulesOfLine(line: string, fail: (problem: string) => never): WrittenRule[] {
  const [, left, rest] = /^([\p{L}\p{N}_/]\S*?)\s*->(.*)$/u.exec(line) ?? fail('It is not a rule')
  const rules: WrittenRule[] = [{ left, right: [], probability: NaN }]
  for (const [, single, double, weight, bar, name, comment, stray] of rest.matchAll(token)) {
    const rule = rules.at(-1)!
    const terminal = single ?? double
    if (stray) fail(`“${stray}” has no place here`)
    else if (bar) rules.push({ left, right: [], probability: NaN })
    else if (weight !== undefined) rule.probability = weight.trim() === '' ? NaN : Number(weight)
    else if (terminal !== undefined && !/^\S+$/.test(terminal)) fail(`The symbol “${terminal}” is empty or has a space`)
    else if (!comment) rule.right.push({ name: terminal ?? name, isTerminal: terminal !== undefined })
  }
  if (rules.some(({ right }) => right.length === 0)) fail('A rule has nothing on its right side')
  if (rules.some(({ probability }) => !(probability >= 0 && probability <= 1))) {
    fail('A rule lacks a probability between 0 and 1')
  }
  return rules
}

function standInOf(line: string): [string, string][] {
  try {
    const pair: unknown = JSON.parse(line.slice(standInMark.length))
    return Array.isArray(pair) && pair.length === 2 ? [[String(pair[0]), String(pair[1])]] : []
  } catch {
    return [] // an ordinary comment
  }
}

/** It starts from the nonterminal that `%start` names, or else from TOP, or else from the first rule. */
export function readPcfg(file: string, content: string): Pcfg {
  const written: WrittenRule[] = []
  const standIns = new Map<string, string>()
  let start: string | undefined
  let continued = ''
  for (const [index, text] of [...linesOf(content), ''].entries()) {
    const line = `${continued}${text.trim()}`.trim()
    continued = ''
    if (line.startsWith(standInMark)) for (const [standIn, meant] of standInOf(line)) standIns.set(standIn, meant)
    if (line === '' || line.startsWith('#')) continue
    const fail = (problem: string): never => {
      throw new InputError(
        `“${file}”, line ${index + 1}: ${problem}. Write rules as  TOP -> A B [0.75] | 'x' [0.25]  with one ` +
          'nonterminal per line.',
      )
    }
    if (line.endsWith('\\')) continued = `${line.slice(0, -1)} `
    else if (/^%\s*start\s/.test(line)) start = line.split(/\s+/).at(-1)
    else for (const rule of rulesOfLine(line, fail)) written.push(rule)
    if (written.length > grammarLimits.rules) {
      throw new InputError(`“${file}” has more than ${grammarLimits.rules.toLocaleString('en-US')} rules, the limit.`)
    }
  }
  if (written.length === 0) throw new InputError(`“${file}” holds no rules. Choose a .pcfg file.`)

  const sums = new Map<string, number>()
  for (const { left, probability } of written) sums.set(left, (sums.get(left) ?? 0) + probability)
  for (const [left, sum] of sums) {
    if (Math.abs(sum - 1) < sumTolerance) continue
    throw new InputError(
      `In “${file}” the probabilities of “${left}” add up to ${sum.toFixed(3)}. Make them add up to 1.`,
    )
  }
  start ??= sums.has('TOP') ? 'TOP' : written[0].left
  const used = written.flatMap(({ right }) => right)
  const lacking = [start, ...used.flatMap(({ name, isTerminal }) => (isTerminal ? [] : name))].filter(
    (n) => !sums.has(n),
  )
  if (lacking.length > 0) {
    throw new InputError(
      `“${file}” has no rules for ${named([...new Set(lacking)])}. Add them, or put quotation marks around terminals.`,
    )
  }

  const nonterminals = [...new Set([start, ...sums.keys()])]
  const terminals = [...new Set(used.flatMap(({ name, isTerminal }) => (isTerminal ? name : [])))]
  if (terminals.length === 0) throw new InputError(`“${file}” has no terminals. Put quotation marks around them.`)
  const numbers = new Map(nonterminals.map((name, index) => [name, index]))
  const terminalNumbers = new Map(terminals.map((name, index) => [name, ~index]))
  const rules = written.map(({ left, right, probability }): Rule => ({
    left: numbers.get(left)!,
    right: right.map(({ name, isTerminal }) => (isTerminal ? terminalNumbers : numbers).get(name)!),
    probability,
  }))
  return { nonterminals, terminals: terminals.map((name) => standIns.get(name) ?? name), rules }
}
