// Grammars induced from a language. These shapes are saved in project files.

/** In `right`, nonterminal n stands as n, and terminal t as ~t, which is negative. */
export interface Rule {
  left: number
  right: number[]
  probability: number
}

/** A probabilistic context-free grammar. Nonterminal 0 is the start symbol. */
export interface Pcfg {
  nonterminals: string[]
  terminals: string[]
  rules: Rule[]
}

/** How a written message is cut into symbols. */
export type Units = 'symbols' | 'letters' | 'syllables'

/** One distinct message of a set. */
export interface ScoredMessage {
  /** Its symbols, with a space between them. */
  text: string
  count: number
  /** −lg P of its most probable parse; null where the grammar does not cover it. */
  bits: number | null
}

export interface Grammar extends Pcfg {
  kind: 'grammar'
  /** Such as "41 rules". */
  description: string
  units: Units
  /** Empty in a grammar that was read from a file. */
  induction: ScoredMessage[]
  /** Empty where there was no separate set. */
  evaluation: ScoredMessage[]
}

export const grammarLimits = {
  /** In one file. */
  messages: 1_000_000,
  /** Parsing takes time in the cube of this. */
  symbolsPerMessage: 100,
  /** Labelling takes time and memory in the square of this. */
  distinctInduction: 20_000,
  /** Merges that labelling weighs at one time, at about 70 bytes each. */
  candidates: 16_000_000,
  rules: 500_000,
} as const

/** It gives one terminal, and nothing else. */
export function isLexical({ right }: Rule): boolean {
  return right.length === 1 && right[0] < 0
}

export function nameOfSymbol({ nonterminals, terminals }: Pcfg, symbol: number): string {
  return symbol < 0 ? terminals[~symbol] : nonterminals[symbol]
}

/** Per nonterminal its rules, the most probable first. */
export function rulesByLeft({ nonterminals, rules }: Pcfg): Rule[][] {
  const lists = nonterminals.map((): Rule[] => [])
  for (const rule of rules) lists[rule.left].push(rule)
  return lists.map((list) => list.sort((a, b) => b.probability - a.probability))
}

/** The pre-terminals, each with the terminals that it gives. */
export function wordClasses(grammar: Pcfg): { name: string; words: { symbol: string; probability: number }[] }[] {
  return rulesByLeft(grammar).flatMap((rules, left) => {
    const words = rules
      .filter(isLexical)
      .map(({ right, probability }) => ({ symbol: grammar.terminals[~right[0]], probability }))
    return words.length > 0 ? { name: grammar.nonterminals[left], words } : []
  })
}

export interface SetScore {
  messages: number
  /** In per cent. */
  coverage: number
  /** The mean over the covered messages; NaN if there are none. */
  bits: number
}

/** Repeated messages count each time. */
export function scoreOfSet(set: readonly ScoredMessage[]): SetScore {
  let [messages, covered, total] = [0, 0, 0]
  for (const { count, bits } of set) {
    messages += count
    if (bits === null) continue
    covered += count
    total += count * bits
  }
  return { messages, coverage: (100 * covered) / messages, bits: total / covered }
}

/** "97.4%". A coverage just short of everything is not shown as 100%. */
export function percent(value: number): string {
  return `${value > 0 && value < 100 ? Math.min(99.9, Math.max(0.1, value)).toFixed(1) : value}%`
}
