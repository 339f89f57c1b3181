// The grammar that BMM starts from, and the PCFG that its merges leave.
import type { Pcfg, Rule } from '../../../model/grammars.ts'
import type { Corpus, Span } from '../corpus.ts'

/** The start symbol, which never merges. */
export const top = 0

export interface CountedRule {
  left: number
  /** As in a PCFG's rule. */
  right: number[]
  count: number
}

export interface Treebank {
  vocabulary: string[]
  /** Numbered as first met: left to right, children before parents. */
  nonterminals: number
  rules: CountedRule[]
}

/** The original leaves out messages with fewer than two distinct symbols, and so do we, for comparability. */
export function isUsable(message: readonly unknown[]): boolean {
  return message.some((symbol) => symbol !== message[0])
}

/** One nonterminal for each symbol, and for each distinct subtree below a root. Messages without spans are left out. */
export function treebankOf({ vocabulary, messages }: Corpus, bracketings: readonly (readonly Span[])[]): Treebank {
  const rules = new Map<string, CountedRule>()
  let nonterminals = 1
  const use = (right: number[], isRoot: boolean): number => {
    const key = `${isRoot} ${right}`
    if (!rules.has(key)) rules.set(key, { left: isRoot ? top : nonterminals++, right, count: 0 })
    const rule = rules.get(key)!
    rule.count++
    return rule.left
  }
  messages.forEach((message, index) => {
    const spans = bracketings[index]
    if (spans.length === 0 || !isUsable(message)) return
    let next = 0
    const label = (): number => {
      const isRoot = next === 0
      const [start, end] = spans[next++]
      const children: number[] = []
      for (let at = start; at < end;) {
        const inner = spans[next]?.[0] === at ? spans[next] : null
        children.push(inner ? label() : use([~message[at]], false))
        at = inner ? inner[1] : at + 1
      }
      return use(children, isRoot)
    }
    label()
  })
  return { vocabulary, nonterminals, rules: [...rules.values()] }
}

/** How often each nonterminal is used. */
export function frequenciesOf({ nonterminals, rules }: Treebank): Float64Array {
  const frequencies = new Float64Array(nonterminals)
  for (const { left, count } of rules) frequencies[left] += count
  return frequencies
}

/** In each merge the first nonterminal takes the second in. Word classes become W1, W2, …, and phrases P1, P2, … */
export function pcfgAfter(treebank: Treebank, merges: readonly [number, number][]): Pcfg {
  const heir = Array.from({ length: treebank.nonterminals }, (_, nonterminal) => nonterminal)
  for (const [kept, gone] of merges.toReversed()) heir[gone] = heir[kept]

  const merged = new Map<string, CountedRule>()
  for (const rule of treebank.rules) {
    const [left, right] = [heir[rule.left], rule.right.map((symbol) => (symbol < 0 ? symbol : heir[symbol]))]
    const key = `${left} ${right}`
    merged.set(key, { left, right, count: rule.count + (merged.get(key)?.count ?? 0) })
  }
  const counted = [...merged.values()]
  const frequencies = frequenciesOf({ ...treebank, rules: counted })
  const lexical = counted.filter(({ right }) => right[0] < 0)
  const isClass = new Set(lexical.map(({ left }) => left))
  const byUse = [...new Set(counted.map(({ left }) => left))].sort((a, b) => frequencies[b] - frequencies[a])
  const phrases = byUse.filter((nonterminal) => nonterminal !== top && !isClass.has(nonterminal))
  const classes = byUse.filter((nonterminal) => isClass.has(nonterminal))

  const numbers = new Map([top, ...phrases, ...classes].map((nonterminal, index) => [nonterminal, index]))
  lexical.forEach(({ right }, index) => numbers.set(right[0], ~index))
  const rules = counted.map(({ left, right, count }): Rule => ({
    left: numbers.get(left)!,
    right: right.map((symbol) => numbers.get(symbol)!),
    probability: count / frequencies[left],
  }))
  return {
    nonterminals: ['TOP', ...phrases.map((_, i) => `P${i + 1}`), ...classes.map((_, i) => `W${i + 1}`)],
    terminals: lexical.map(({ right }) => treebank.vocabulary[~right[0]]),
    rules: rules.sort((a, b) => a.left - b.left || b.probability - a.probability),
  }
}
