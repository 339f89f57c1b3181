import { expect, test } from 'vitest'
import { Paused } from '../../../src-main/analyses/checkpoints.ts'
import { grammar } from '../../../src-main/analyses/grammar/grammar.ts'
import { scoreGrammar } from '../../../src-main/analyses/grammar/score-grammar.ts'
import { Parser } from '../../../src-main/model/grammar-parser.ts'
import type { Panels } from '../../../src-main/model/results.ts'
import { simulatedSentences } from '../../../src-renderer/grammar/simulated-language.ts'
import { rowWith } from '../../support/rows.ts'
import { memoryCheckpoints, run } from '../../support/run.ts'
import { awkward } from './peer-cases.ts'
import { languageOf, noise, structured } from './simulated.ts'

const file = (name: string, messages: string[]) => languageOf(messages, { file: name })
const baselines = ['structured', 'shuffled', 'random']

test('a structured language stands out from its shuffled and random baselines', async () => {
  const { tables, outputs, result } = await run(
    grammar,
    { language: languageOf(structured(13, 5)) },
    { holdOut: 10, baselines },
  )
  const [own, known] = tables.analysis
  expect(tables.analysis.map(({ type }) => type)).toEqual(['emergent', 'struct', 'shuf', 'rand'])
  expect(tables.messages[0]).toMatchObject({ induction: 340, evaluation: 38 })
  for (const row of [own, known]) expect(row).toMatchObject({ preterminals: 5, eval_coverage: 100 })
  const [cost, , ...chanceCosts] = tables.induction_fit.map(({ total_bits, messages }) => total_bits / messages)
  expect(Math.min(...chanceCosts)).toBeGreaterThan(1.5 * cost)
  expect(own.eval_bits_per_message).toBeCloseTo(-own.eval_average_log2likelihood * Math.LN2, 9)
  const learned = new Set(outputs.grammar.induction.map(({ text }: any) => text))
  expect(outputs.grammar.evaluation.filter(({ text }: any) => learned.has(text))).toEqual([])
  const parser = new Parser(outputs.grammar)
  const samples = tables.samples.filter(({ type }) => type === 'emergent')
  expect(samples.filter(({ message }) => parser.bits(message.split(' ')) !== null)).toHaveLength(30)
  const bars = ['Language', 'Structured', 'Shuffled', 'Random'].map((name, at) => ({
    name,
    y: [tables.analysis[at].log2prior],
  }))
  expect((result.figures[0] as Panels).panels[0].series).toMatchObject(bars)
})

test('what the symbols are called changes nothing', async () => {
  const messages = noise(80, 13, [3, 4, 5])
  const renamed = messages.map((one) => one.replace(/\d+/g, (symbol) => awkward[Number(symbol)]))
  const [plain, odd] = await Promise.all([messages, renamed].map((one) => run(grammar, { language: languageOf(one) })))
  expect(odd.tables.analysis).toEqual(plain.tables.analysis)
})

test('it says what it could not use, and what is not covered', async () => {
  const inputs = {
    language: languageOf(['a b', 'a b', 'b a', 'c', '', 'd d d']),
    eval: languageOf(['a b', 'x y', 'x y']),
  }
  const { tables, warnings } = await run(grammar, inputs)
  expect(warnings).toEqual([expect.stringMatching(/^Of 6 .* 2 were too short .* 1 was not used because it repeats/)])
  expect(tables.analysis[0].induct_coverage).toBe(50)
  expect(tables.analysis[0].eval_coverage).toBeCloseTo(100 / 3)
  expect(rowWith(tables.uncovered, { set: 'evaluation' })).toMatchObject({ message: 'x y', count: 2 })
  expect(tables.bracketings.map(({ brackets }) => brackets)).toEqual(['0-2', '0-2', '0-2', '', '', '0-3'])
})

test('words are split as asked, and a later language is split as the grammar was', async () => {
  const language = languageOf(['kazi', 'kamo', 'pozi', 'pomo'], { symbols: 'letters' })
  expect((await run(grammar, { language })).outputs.grammar.terminals).toHaveLength(7)
  const { outputs } = await run(grammar, { language }, { units: 'syllables' })
  expect(outputs.grammar.terminals).toEqual(['ka', 'zi', 'mo', 'po'])
  const later = languageOf(['pozi', 'luzi'], { symbols: 'letters' })
  expect(
    (await run(scoreGrammar, { grammar: outputs.grammar, language: later })).tables.induction_fit[0].induct_coverage,
  ).toBe(50)
})

test('a batch pairs its files by name, and gives each language the row that it gets alone', async () => {
  const [a, aEval, b] = [
    file('a_orig.txt', noise(60, 5, [4])),
    file('a_eval.txt', noise(9, 5, [4], 2)),
    file('b.txt', noise(60, 4, [5])),
  ]
  const options = { baselines: ['shuffled'], restarts: 1 }
  const batch = await run(grammar, { language: [b, aEval, a, file('x_rand.txt', noise(30, 4, [3]))] }, options)
  expect(batch.tables.analysis.map(({ name, type }) => `${name} ${type}`)).toEqual([
    ...['b emergent', 'b shuf', 'a_orig emergent', 'a_orig shuf', 'x_rand rand'],
  ])
  expect(batch.tables.analysis.slice(2, 4)).toEqual(
    (await run(grammar, { language: a, eval: aEval }, options)).tables.analysis,
  )
})

test('baseline files like the paper’s are charted beside their languages, and are no languages themselves', async () => {
  const names = ['V6L1s0_orig', 'V6L1s1_orig', 'V6L10s0_orig', 'V6L1_rand', 'V6L10s0_orig__struct_baseline_induct']
  const language = names.map((name, at) => file(`${name}.txt`, noise(20, 4, [3], at)))
  const { result, tables, outputs } = await run(grammar, { language })
  expect(result.summary).toMatch(/^Found grammars for 3 languages and 2 baselines/)
  expect(result.figures[0]).toMatchObject({
    x: { categories: names.slice(0, 3) },
    series: [
      { name: 'Language', x: [0, 1, 2] },
      { name: 'Structured', x: [2] },
      { name: 'Random', x: [0, 1] },
    ],
  })
  const [a, b, c] = tables.analysis.map(({ log2prior }) => log2prior)
  expect(rowWith(outputs.scorecard.scores, { key: 'grammar_bits' }).value).toBeCloseTo((a + b + c) / 3)
})

test('the wizard’s simulated English gives back its word classes', async () => {
  const { tables } = await run(grammar, { language: languageOf(simulatedSentences()) }, { holdOut: 10 })
  const classes = tables.word_classes.map(({ symbols }) => symbols.split(' ').sort().join(' ')).sort()
  expect(classes).toEqual(['a every the', 'follows likes sees', 'fox frog goat hen', 'now often', 'sings sleeps'])
  expect(tables.fit[0]).toMatchObject({ eval_coverage: 100, overgeneration: 0 })
})

const everyTime = (parts?: Map<string, Uint8Array>) =>
  memoryCheckpoints(
    () => true,
    () => {
      throw new Paused()
    },
    parts,
  )

test('restarts keep the shortest description, however often the run is paused', async () => {
  const [inputs, options] = [{ language: languageOf(noise(150, 6, [5], 2)) }, { restarts: 3, baselines: ['random'] }]
  const whole = await run(grammar, inputs, options)
  const totals = whole.tables.restarts.filter(({ type }) => type === 'emergent').map(({ total_bits }) => total_bits)
  expect(new Set(totals).size).toBeGreaterThan(1)
  expect(whole.outputs.scorecard.scores[0].value).toBeCloseTo(Math.min(...totals), 6)

  const { parts } = everyTime()
  // Two bracketings, and four searches for each.
  for (let step = 0; step < 10; step++)
    await expect(run(grammar, inputs, options, everyTime(parts))).rejects.toThrow(Paused)
  expect((await run(grammar, inputs, options, everyTime(parts))).tables).toEqual(whole.tables)
})

test('searches in threads can be paused too, and agree with those outside them', async () => {
  const inputs = { language: languageOf(noise(120, 12, [10])) }
  const options = { restarts: 9, overgenerationSamples: 0 }
  const { parts } = everyTime()
  for (let step = 0; step < 2; step++)
    await expect(run(grammar, inputs, options, everyTime(parts))).rejects.toThrow(Paused)
  const resumed = await run(grammar, inputs, options, memoryCheckpoints(undefined, undefined, parts))
  const few = await run(grammar, inputs, { ...options, restarts: 2 })
  const totals = ({ tables }: typeof few) => tables.restarts.map(({ total_bits }) => total_bits)
  expect(totals(resumed)).toHaveLength(10)
  expect(totals(resumed).slice(0, 3)).toEqual(totals(few))
})

test.each([
  [{ language: languageOf(['123', '321']) }, /No message of “language1” can be used.*split the messages into letters/],
  [{ language: languageOf(['a b', 'a '.repeat(101)]) }, /Message 2 of “language1” has 101 symbols; the limit is 100/],
  [{ language: languageOf(noise(20_100, 50, [5])) }, /the limit is 20,000.*Learn from at most/],
  [
    { language: file('a.txt', ['a b']), eval: [file('x.txt', ['a b']), file('y.txt', ['a b'])] },
    /unclear whose evaluation set/,
  ],
])('refuses what it cannot analyse (%#)', (inputs, message) => expect(run(grammar, inputs)).rejects.toThrow(message))
