import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import { importGrammar } from '../../src-main/analyses/grammar/import-grammar.ts'
import { scoreGrammar } from '../../src-main/analyses/grammar/score-grammar.ts'
import { structuredLanguage, structuredMessages } from '../../src-main/science/grammar/baselines.ts'
import { cclSpans } from '../../src-main/science/grammar/ccl/parser.ts'
import { corpusOf, spansAsText } from '../../src-main/science/grammar/corpus.ts'
import { seeded } from '../../src-main/science/random.ts'
import { expectWithin } from '../support/rows.ts'
import { run, storeFile } from '../support/run.ts'
import { hasShared } from '../support/shared.ts'
import {
  emergentLanguage,
  emergentPath,
  ourScores,
  referenceRows,
  referenceScores,
  referenceSets,
} from './grammar-data.ts'

const bracketed = hasShared ? readdirSync(emergentPath('expected/brackets')) : []
const references = hasShared ? referenceRows() : []

describe.skipIf(!hasShared)('against the original', () => {
  test('all the reference cases are there', () => expect([bracketed.length, references.length]).toEqual([14, 9]))

  test.each(bracketed)('CCL gives exactly the spans of %s', async (file) => {
    const lines = readFileSync(emergentPath(`expected/brackets/${file}`), 'utf8')
      .trim()
      .split('\n')
    const { language } = await referenceSets(file.replace('.tsv', ''))
    const spans = cclSpans(corpusOf(language.messages.map((one: string) => one.split(' '))).messages)
    expect(spans.slice(0, 2000).map(spansAsText)).toEqual(lines.map((line) => line.trim().split('\t')[1]))
  })

  test.each(references)('the metrics of its grammar for $case are those of analysis.csv', async (reference) => {
    const hash = storeFile(readFileSync(emergentPath(`expected/grammars/${reference.case}.pcfg`)))
    const { outputs } = await run(importGrammar, {}, { files: [{ name: 'reference.pcfg', hash }] })
    const inputs = { ...outputs, ...(await referenceSets(reference.case)) }
    const overgenerationSamples = Number(reference.overgeneration_coverage_N)
    const [ours] = (await run(scoreGrammar, inputs, { overgenerationSamples })).tables.analysis
    const columns = Object.keys(reference).slice(1)
    expect(Object.keys(ours).slice(0, columns.length)).toEqual(columns)
    for (const column of columns.slice(columns.indexOf('log2prior'))) {
      if (column === 'avg preterminals/terminal') expect(ours[column]).toBe(1)
      else if (reference[column] === 'NaN') expect(ours[column]).toBeNull()
      else expectWithin(ours[column], reference[column], column === 'overgeneration_coverage' ? 2 : 1e-8)
    }
  })

  test.each(references)('our grammar for $case is as good', async (reference) => {
    const sets = await referenceSets(reference.case)
    const theirs = referenceScores(reference, sets.language.messages.length)
    const ours = ourScores(await run(grammar, sets, { overgenerationSamples: 0 }))
    for (const set of ['induct', 'eval'] as const) {
      expectWithin(ours[`${set}_coverage`], theirs[`${set}_coverage`], 1)
      expect(ours[`${set}_bits`]).toBeLessThanOrEqual(1.1 * theirs[`${set}_bits`])
    }
    const restarted = ourScores(await run(grammar, sets, { restarts: 1, overgenerationSamples: 0 }))
    expect(restarted.total_bits).toBeLessThanOrEqual(1.02 * theirs.total_bits)
  })

  test('the structured baseline has the original’s messages', async () => {
    const { messages } = await emergentLanguage('structured-baseline/V13L5_struct_full.txt')
    const ours = structuredMessages(structuredLanguage(13, 5), seeded(1)).map((one) => one.join(' '))
    expect(ours.sort()).toEqual(messages.sort())
  })
})
