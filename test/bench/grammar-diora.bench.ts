// Whether DIORA finds the phrases of the simulated structured baseline (V = 13, L = 5) better than random trees do.
// LIKENESS_BENCH_FULL runs ten seeds in place of two.
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import { run } from '../support/run.ts'
import { recallOf } from '../unit/grammar/constituents.ts'
import { languageOf, structured } from '../unit/grammar/simulated.ts'
import { timed } from './peers.ts'

const language = languageOf(structured(13, 5))
const rows = []
for (let seed = 1; seed <= (process.env.LIKENESS_BENCH_FULL ? 10 : 2); seed++) {
  const { value, seconds } = await timed(() => run(grammar, { language }, { parser: 'diora', seed }))
  const { bracketings, epochs } = value.tables
  rows.push({ seed, ...recallOf(bracketings, 13), firstLoss: epochs[0].loss, lastLoss: epochs.at(-1).loss, seconds })
}
console.table(rows)
const mean = rows.reduce((sum, { recall }) => sum + recall, 0) / rows.length
console.log(
  `DIORA finds ${(100 * mean).toFixed(1)}% of the phrases; random trees ${(100 * rows[0].chance).toFixed(1)}%.`,
)
if (!(mean > rows[0].chance)) process.exitCode = 1
