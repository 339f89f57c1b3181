// The most probable parse of a message (Viterbi), for rules of any length. The window parses typed messages with it.
import type { Pcfg } from './grammars.ts'

export interface ParseTree {
  label: string
  /** Empty in a terminal. */
  children: ParseTree[]
}

export interface Parse {
  /** −lg P. */
  bits: number
  tree: ParseTree
}

/** A node of the tree of right sides: the symbols read so far, shared by all rules that begin with them. */
interface Prefix {
  next: Map<number, Prefix> | null
  /** The rules that end here. */
  ends: { left: number; bits: number }[]
}

/** The best way found to read a stretch of the message as a prefix. */
interface Reading {
  bits: number
  before: Reading | null
  last: Constituent
}

interface Constituent {
  symbol: number
  bits: number
  /** Null in a terminal. */
  reading: Reading | null
}

interface Cell {
  constituents: Map<number, Constituent>
  /** Readings that a further symbol could extend. */
  open: { next: Map<number, Prefix>; reading: Reading }[]
}

export class Parser {
  readonly #grammar: Pcfg
  readonly #terminals: Map<string, number>
  readonly #first = new Map<number, Prefix>()

  constructor(grammar: Pcfg) {
    this.#grammar = grammar
    this.#terminals = new Map(grammar.terminals.map((terminal, index) => [terminal, ~index]))
    for (const { left, right, probability } of grammar.rules) {
      let prefix: Prefix = { next: this.#first, ends: [] }
      for (const symbol of right) {
        const next = (prefix.next ??= new Map<number, Prefix>())
        if (!next.has(symbol)) next.set(symbol, { next: null, ends: [] })
        prefix = next.get(symbol)!
      }
      if (probability > 0) prefix.ends.push({ left, bits: Math.max(0, -Math.log2(probability)) })
    }
  }

  unknownIn(symbols: readonly string[]): string[] {
    return [...new Set(symbols.filter((symbol) => !this.#terminals.has(symbol)))]
  }

  /** Null where the grammar does not cover the message. */
  bits(symbols: readonly string[]): number | null {
    return this.#best(symbols)?.bits ?? null
  }

  parse(symbols: readonly string[]): Parse | null {
    const best = this.#best(symbols)
    return best ? { bits: best.bits, tree: this.#treeOf(best) } : null
  }

  #best(symbols: readonly string[]): Constituent | undefined {
    if (symbols.length === 0 || symbols.some((symbol) => !this.#terminals.has(symbol))) return undefined
    // chart[start][end]
    const chart = symbols.map((): Cell[] => [])
    for (let end = 1; end <= symbols.length; end++) {
      const symbol = this.#terminals.get(symbols[end - 1])!
      chart[end - 1][end] = this.#close(new Map([[symbol, { symbol, bits: 0, reading: null }]]), [])
      for (let start = end - 2; start >= 0; start--) chart[start][end] = this.#combine(chart, start, end)
    }
    return chart[0][symbols.length].constituents.get(0)
  }

  #combine(chart: Cell[][], start: number, end: number): Cell {
    const readings = new Map<Prefix, Reading>()
    const extend = (prefix: Prefix | undefined, before: Reading, last: Constituent | undefined): void => {
      if (!prefix || !last) return
      const bits = before.bits + last.bits
      if (bits < (readings.get(prefix)?.bits ?? Infinity)) readings.set(prefix, { bits, before, last })
    }
    for (let split = start + 1; split < end; split++) {
      const { constituents } = chart[split][end]
      if (constituents.size === 0) continue
      for (const { next, reading } of chart[start][split].open) {
        // Either side can hold thousands, so the smaller one is walked.
        if (next.size < constituents.size) {
          for (const [symbol, prefix] of next) extend(prefix, reading, constituents.get(symbol))
        } else for (const last of constituents.values()) extend(next.get(last.symbol), reading, last)
      }
    }
    const constituents = new Map<number, Constituent>()
    const open: Cell['open'] = []
    for (const [{ next, ends }, reading] of readings) {
      if (next) open.push({ next, reading })
      for (const { left, bits } of ends) improve(constituents, left, reading.bits + bits, reading)
    }
    return this.#close(constituents, open)
  }

  /** Applies rules with one symbol on the right until nothing improves, and lets every constituent begin a rule. */
  #close(constituents: Cell['constituents'], open: Cell['open']): Cell {
    const waiting = [...constituents.values()]
    for (const last of waiting) {
      for (const { left, bits } of this.#first.get(last.symbol)?.ends ?? []) {
        const better = improve(constituents, left, last.bits + bits, { bits: last.bits, before: null, last })
        if (better) waiting.push(better)
      }
    }
    for (const last of constituents.values()) {
      const next = this.#first.get(last.symbol)?.next
      if (next) open.push({ next, reading: { bits: last.bits, before: null, last } })
    }
    return { constituents, open }
  }

  #treeOf({ symbol, reading }: Constituent): ParseTree {
    const children: ParseTree[] = []
    for (let part = reading; part; part = part.before) children.unshift(this.#treeOf(part.last))
    return { label: symbol < 0 ? this.#grammar.terminals[~symbol] : this.#grammar.nonterminals[symbol], children }
  }
}

function improve(known: Cell['constituents'], symbol: number, bits: number, reading: Reading): Constituent | null {
  if (bits >= (known.get(symbol)?.bits ?? Infinity)) return null
  const constituent = { symbol, bits, reading }
  known.set(symbol, constituent)
  return constituent
}
