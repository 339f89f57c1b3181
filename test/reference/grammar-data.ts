// The emergent languages of van der Wal et al. (2020), and what the original made of them.
import { readFileSync } from 'node:fs'
import { importLanguage } from '../../src-main/analyses/grammar/import-language.ts'
import { run, storeFile } from '../support/run.ts'
import { sharedPath, sharedRecords } from '../support/shared.ts'

export const emergentPath = (path: string) => sharedPath('emergent-languages', path)

export async function emergentLanguage(path: string) {
  const files = [{ name: path.split('/').at(-1)!, hash: storeFile(readFileSync(emergentPath(path))) }]
  return (await run(importLanguage, {}, { files })).outputs.language
}

/** The induction and evaluation sets of a case, such as V13L5s0_first1000. */
export async function referenceSets(name: string) {
  if (name === 'demo_language') return { language: await emergentLanguage('demo_language.txt') }
  const [stem, first] = name.split('_first')
  const [folder, induction] = name.endsWith('_struct')
    ? ['structured-baseline', 'induct']
    : ['simple-referential-game', 'orig']
  const language = await emergentLanguage(`${folder}/${stem}_${induction}.txt`)
  return {
    language: { ...language, messages: language.messages.slice(0, first ? Number(first) : undefined) },
    eval: await emergentLanguage(`${folder}/${stem}_eval.txt`),
  }
}

export const referenceRows = () => sharedRecords('emergent-languages/expected/analysis.csv')

/** A row of analysis.csv in the terms of our `fit` table, with true bits. */
export function referenceScores(row: Record<string, string>, messages: number) {
  const bits = (set: string) => -Number(row[`${set}_average_log2likelihood`]) * Math.LN2
  return {
    grammar_bits: Number(row.log2prior),
    induct_bits: bits('induct'),
    eval_bits: bits('eval'),
    induct_coverage: Number(row.induct_coverage),
    eval_coverage: Number(row.eval_coverage),
    total_bits: Number(row.log2prior) + messages * bits('induct'),
  }
}

/** Ours, in the same terms. */
export const ourScores = ({ tables }: Awaited<ReturnType<typeof run>>) => ({
  ...tables.fit[0],
  ...tables.induction_fit[0],
})
