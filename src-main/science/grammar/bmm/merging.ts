// Bayesian model merging (Stolcke and Omohundro 1994; Borensztajn and Zuidema 2007). A merge touches only the rules
// that hold one of its nonterminals, and each of those updates only the candidates that it takes part in.
import type { Random } from '../../random.ts'
import { Candidates } from './candidates.ts'
import { frequenciesOf, top, type CountedRule, type Treebank } from './treebank.ts'

/** The rules of one nonterminal that have one length: only these can collapse with one another. */
interface Family {
  rules: LiveRule[]
  /** Their right sides, end to end, since they are scanned far more often than changed. */
  symbols: number[]
}

interface LiveRule extends CountedRule {
  family: Family
  place: number
}

class MergingGrammar {
  readonly candidates: Candidates
  /** N and S of the grammar's length, S · lg N + T · lg T. */
  nonterminals: number
  size: number
  readonly #frequencies: Float64Array
  readonly #ranks: Int32Array
  readonly #families = new Map<string, Family>()
  readonly #rules = new Map<string, LiveRule>()
  /** Per nonterminal, the rules that hold it on either side. Lexical rules never collapse, and are not kept. */
  readonly #uses: Set<LiveRule>[]

  constructor(treebank: Treebank, ranks: Int32Array) {
    this.nonterminals = treebank.nonterminals
    this.#frequencies = frequenciesOf(treebank)
    this.#ranks = ranks
    this.#uses = Array.from(ranks, () => new Set())
    this.candidates = new Candidates(this.#frequencies, ranks)
    const phrasal = treebank.rules.filter(({ right }) => right[0] >= 0)
    this.size = treebank.rules.length - phrasal.length + 2
    for (const rule of phrasal) this.#add(rule)
  }

  /** Returns the nonterminal that is kept, then the one that goes. */
  merge(a: number, b: number): [number, number] {
    // Renaming the rarer one is less work; the lower rank lives on either way.
    const [kept, gone] = this.#uses[a].size >= this.#uses[b].size ? [a, b] : [b, a]
    const renamed = (symbol: number): number => (symbol === gone ? kept : symbol)
    const touched = [...this.#uses[gone]]
    for (const rule of touched) this.#remove(rule)
    this.#frequencies[kept] += this.#frequencies[gone]
    this.#frequencies[gone] = 0
    this.#ranks[kept] = Math.min(this.#ranks[kept], this.#ranks[gone])
    for (const { left, right, count } of touched) this.#add({ left: renamed(left), right: right.map(renamed), count })
    this.nonterminals--
    return [kept, gone]
  }

  #add({ left, right, count }: CountedRule): void {
    const key = `${left} ${right}`
    let rule = this.#rules.get(key)
    if (!rule) {
      const familyKey = `${left} ${right.length}`
      const family = this.#families.get(familyKey) ?? { rules: [], symbols: [] }
      rule = { left, right, count: 0, family, place: family.rules.length }
      family.rules.push(rule)
      family.symbols.push(...right)
      this.#families.set(familyKey, family)
      this.#rules.set(key, rule)
      for (const symbol of [left, ...right]) this.#uses[symbol].add(rule)
    }
    this.#recount(rule, rule.count, rule.count + count)
    rule.count += count
  }

  #remove(rule: LiveRule): void {
    const { left, right, family, place } = rule
    this.#recount(rule, rule.count, 0)
    const last = family.rules.pop()!
    if (last !== rule) {
      family.rules[(last.place = place)] = last
      last.right.forEach((symbol, at) => (family.symbols[place * right.length + at] = symbol))
    }
    family.symbols.length -= right.length
    this.#rules.delete(`${left} ${right}`)
    for (const symbol of [left, ...right]) this.#uses[symbol].delete(rule)
  }

  /** Two rules collapse under one merge if they differ only by those two nonterminals, wherever they differ. */
  #recount({ left, right, family: { rules, symbols } }: LiveRule, before: number, after: number): void {
    const { length } = right
    for (let other = 0; other < rules.length; other++) {
      let a = -1
      let b = -1
      let at = 0
      for (; at < length; at++) {
        const mine = right[at]
        const theirs = symbols[other * length + at]
        if (mine === theirs) continue
        if (a < 0) {
          a = mine
          b = theirs
        } else if (!(mine === a && theirs === b) && !(mine === b && theirs === a)) break
      }
      if (at === length && a >= 0) this.candidates.meet(a, b, rules[other].count)
    }
    const cost = length + (left === top ? 1 : 2)
    this.size += cost * (Math.sign(after) - Math.sign(before))
    this.candidates.recount(before, after, cost)
  }
}

export interface SearchSettings {
  /** Merges that may pass without a gain before the search gives up. */
  lookahead: number
  /** Breaks ties at random. Without it, the nonterminals that were met first win. */
  random?: Random
  progress?(fraction: number): void
}

/** The merges that are kept, in order. */
export function findMerges(treebank: Treebank, { lookahead, random, progress }: SearchSettings): [number, number][] {
  const ranks = new Int32Array(treebank.nonterminals).map((_, nonterminal) => nonterminal)
  const grammar = new MergingGrammar(treebank, random?.shuffle(ranks) ?? ranks)
  const merges: [number, number][] = []
  let [committed, change] = [0, 0]
  while (merges.length - committed < lookahead) {
    const { nonterminals, size } = grammar
    const best = grammar.candidates.best(Math.log2(nonterminals - 1))
    if (!best) break
    change += size * Math.log2((nonterminals - 1) / nonterminals) + best.bits
    merges.push(grammar.merge(best.first, best.second))
    if (change < 0) [committed, change] = [merges.length, 0]
    progress?.(merges.length / treebank.nonterminals)
  }
  return merges.slice(0, committed)
}
