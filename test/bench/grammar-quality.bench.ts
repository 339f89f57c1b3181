// Our grammars against the original's on the nine reference cases: the table in docs/grammar.md.
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import { ourScores, referenceRows, referenceScores, referenceSets } from '../reference/grammar-data.ts'
import { run } from '../support/run.ts'

const restarts = 9
const rounded = (value: number, digits = 0) => Number(value.toFixed(digits))

const rows = []
for (const reference of referenceRows()) {
  const sets = await referenceSets(reference.case)
  const theirs = referenceScores(reference, sets.language.messages.length)
  const first = ourScores(await run(grammar, sets, { overgenerationSamples: 0 }))
  const totals = (await run(grammar, sets, { restarts, overgenerationSamples: 0 })).tables.restarts.map(
    ({ total_bits }) => total_bits,
  )
  const both = (key: keyof typeof theirs, digits = 0) => [first[key], theirs[key]].map((one) => rounded(one, digits))
  const best = Math.min(...totals)
  rows.push({
    case: reference.case,
    coverage: both('eval_coverage', 1),
    bits: both('eval_bits', 2),
    learnedBits: both('induct_bits', 2),
    grammar: both('grammar_bits'),
    total: both('total_bits'),
    restarts: [rounded(best), rounded(Math.max(...totals))],
    percentLonger: rounded(100 * (best / theirs.total_bits - 1), 2),
  })
  const isAsGood = (set: 'induct' | 'eval') =>
    Math.abs(first[`${set}_coverage`] - theirs[`${set}_coverage`]) <= 1 &&
    first[`${set}_bits`] <= 1.1 * theirs[`${set}_bits`]
  if (!(isAsGood('induct') && isAsGood('eval') && best <= 1.02 * theirs.total_bits)) process.exitCode = 1
}
console.table(rows)
console.log(
  `Pairs are ours, then the original's. “restarts” is the lowest and highest total of ${restarts + 1} searches.`,
)
