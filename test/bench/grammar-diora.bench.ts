// Whether DIORA finds the phrases of the simulated structured baseline (V = 13, L = 5) better than random trees do.
// LIKENESS_BENCH_FULL runs five seeds in place of one. With the argument `original`, it is set up as the original is.
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import { run } from '../support/run.ts'
import { recallOf } from '../unit/grammar/constituents.ts'
import { languageOf, structured } from '../unit/grammar/simulated.ts'
import { timed } from './peers.ts'

const language = languageOf(structured(13, 5))
const isOriginal = process.argv[2] === 'original'
const options = {
  parser: 'diora',
  ...(isOriginal && { originalStart: true, networks: 1, epochs: 5, batchSize: 128, learningRate: 0.004 }),
}
const rows = []
for (let seed = 42; seed < 42 + (process.env.LIKENESS_BENCH_FULL ? 5 : 1); seed++) {
  const { value, seconds } = await timed(() => run(grammar, { language }, { ...options, seed }))
  const { bracketings, epochs } = value.tables
  rows.push({ seed, ...recallOf(bracketings, 13), firstLoss: epochs[0].loss, lastLoss: epochs.at(-1).loss, seconds })
  console.error(`Seed ${seed}: ${rows.at(-1)!.recall.toFixed(3)}`)
}
console.table(rows)
const mean = rows.reduce((sum, { recall }) => sum + recall, 0) / rows.length
console.log(
  `DIORA finds ${(100 * mean).toFixed(1)}% of the phrases; random trees ${(100 * rows[0].chance).toFixed(1)}%.`,
)
if (!isOriginal && !(mean > rows[0].chance)) process.exitCode = 1
