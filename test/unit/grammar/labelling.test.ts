import { expect, test } from 'vitest'
import * as baselines from '../../../src-main/science/grammar/baselines.ts'
import { findMerges } from '../../../src-main/science/grammar/bmm/merging.ts'
import { pcfgAfter, treebankOf, type Treebank } from '../../../src-main/science/grammar/bmm/treebank.ts'
import { cclSpans } from '../../../src-main/science/grammar/ccl/parser.ts'
import { corpusOf } from '../../../src-main/science/grammar/corpus.ts'
import { Parser } from '../../../src-main/model/grammar-parser.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { noise } from './simulated.ts'

const h = (x: number) => x * Math.log2(x)
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

/** The search as it is defined, with every score worked out afresh at every step. */
function plainMerges(treebank: Treebank) {
  let { rules, nonterminals } = treebank
  const cost = ({ left, right }: (typeof rules)[0]) => (right[0] < 0 ? 1 : right.length + (left === 0 ? 1 : 2))
  const merges: [number, number][] = []
  let [committed, change] = [0, 0]
  while (merges.length - committed < 10) {
    const size = 2 + sum(rules.map(cost))
    const frequency = (x: number) => sum(rules.filter(({ left }) => left === x).map(({ count }) => count))
    const alive = [...new Set(rules.map(({ left }) => left))].filter(Boolean).sort((a, b) => a - b)
    const rival = rules.filter((rule) => rules.some((other) => other !== rule && other.left === rule.left))
    let best = { bits: Infinity, x: 0, y: 0 }
    for (const x of alive) {
      for (const y of alive.filter((one) => one > x)) {
        const touched = rival.filter(({ right }) => right.includes(x) || right.includes(y))
        const grouped = Map.groupBy(
          touched,
          ({ left, right }) => `${left} ${right.map((one) => (one === y ? x : one))}`,
        )
        const classes = [...grouped.values()].filter(({ length }) => length > 1)
        if (classes.length === 0) continue
        const counts = classes.map((members) => members.map(({ count }) => count))
        const bits =
          size * Math.log2((nonterminals - 1) / nonterminals) -
          sum(classes.flatMap((members) => members.slice(1).map(cost))) * Math.log2(nonterminals - 1) +
          (h(frequency(x) + frequency(y)) - h(frequency(x)) - h(frequency(y))) +
          sum(counts.map((members) => sum(members.map(h)) - h(sum(members))))
        if (bits < best.bits - 1e-9) best = { bits, x, y }
      }
    }
    if (best.bits === Infinity) break
    const rename = (one: number) => (one === best.y ? best.x : one)
    const renamed = rules.map(({ left, right, count }) => ({ left: rename(left), right: right.map(rename), count }))
    rules = [...Map.groupBy(renamed, ({ left, right }) => `${left} ${right}`).values()].map((same) => ({
      ...same[0],
      count: sum(same.map(({ count }) => count)),
    }))
    nonterminals--
    merges.push([best.x, best.y])
    if ((change += best.bits) < 0) [committed, change] = [merges.length, 0]
  }
  return merges.slice(0, committed)
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('incremental scores make the same merges as fresh ones (seed %i)', (seed) => {
  const corpus = corpusOf(noise(40, 2 + (seed % 4), [2, 3, 4, 5], seed).map((one) => one.split(' ')))
  // Flat trees make rules that differ in several places.
  const spans =
    seed > 6 ? corpus.messages.map(({ length }) => [[0, length] as [number, number]]) : cclSpans(corpus.messages)
  const treebank = treebankOf(corpus, spans)
  const merges = findMerges(treebank, { lookahead: 10 })
  expect(merges.length).toBeGreaterThan(0)
  expect(pcfgAfter(treebank, merges)).toEqual(pcfgAfter(treebank, plainMerges(treebank)))
})

test.each([1, 2, 3])('any restart gives a proper grammar that covers what it learned from (seed %i)', (seed) => {
  const messages = noise(150, 8, [1, 2, 5, 9], seed).map((one) => one.split(' '))
  const corpus = corpusOf(messages)
  const treebank = treebankOf(corpus, cclSpans(corpus.messages))
  const grammar = pcfgAfter(treebank, findMerges(treebank, { lookahead: 10, random: seeded(seed) }))
  for (const rules of Map.groupBy(grammar.rules, ({ left }) => left).values())
    expect(sum(rules.map(({ probability }) => probability))).toBeCloseTo(1, 12)
  const parser = new Parser(grammar)
  expect(messages.filter((one) => new Set(one).size > 1 && parser.bits(one) === null)).toEqual([])
})

test.each([
  [6, 3, 16],
  [13, 3, 160],
  [27, 3, 1458],
  [6, 5, 24],
  [13, 5, 378],
  [27, 5, 15_480],
  [6, 10, 24],
  [13, 10, 32],
  [27, 10, 52_488],
  [8, 4, 48],
])('the structured baseline for V = %i, L = %i has %i equally probable messages', (vocabulary, length, count) => {
  const language = baselines.structuredLanguage(vocabulary, length)
  const { induction, evaluation } = baselines.baselineSets(baselines.structuredMessages(language, seeded(1)), seeded(1))
  expect(new Set([...induction, ...evaluation].map(String)).size).toBe(Math.min(count, 5002))
  expect(induction.length).toBe(Math.min(Math.floor(0.8 * count), 2000))
  const parser = new Parser(baselines.structuredGrammar(language))
  const trees = induction.slice(0, 200).map((message) => parser.parse(message)!)
  for (const { bits } of trees) expect(bits).toBeCloseTo(Math.log2(count), 9)
  // The original's largest baseline only ever uses its first rule.
  expect(new Set(trees.map(({ tree }) => tree.children.map(({ label }) => label).join())).size).toBe(
    language.sentences.length,
  )
})
