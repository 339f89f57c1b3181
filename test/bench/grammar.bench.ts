// The whole pipeline, from the bytes of the files to every table, against the original's stated CPU seconds.
// LIKENESS_BENCH_FULL adds the nine whole s0 languages, each as a batch of one in this process.
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import { emergentLanguage, referenceSets } from '../reference/grammar-data.ts'
import { run } from '../support/run.ts'
import { sharedRecords } from '../support/shared.ts'
import { peakMegabytes } from './peers.ts'

const goal = { times: 50, megabytes: 2048 }
const stated = sharedRecords('emergent-languages/expected/cpu-seconds.csv')

async function measured(name: string) {
  const start = process.cpuUsage()
  const full = await emergentLanguage(`simple-referential-game/${name.split('_')[0]}_full.txt`)
  const { tables } = await run(grammar, { ...(await referenceSets(name)), full })
  const { user, system } = process.cpuUsage(start)
  const { grammar_bits, eval_bits, eval_coverage } = tables.fit[0]
  return { name, cpuSeconds: (user + system) / 1e6, grammar_bits, eval_bits, eval_coverage }
}

// The first also pays for loading the readers and warming the compiler.
const compared = []
for (const name of ['V13L5s0_first1000', 'V6L5s0']) {
  const row = stated.find((one) => one.case === name)!
  const original = ['ccl', 'spans', 'bmm', 'to_pcfg', 'analysis'].reduce((sum, stage) => sum + Number(row[stage]), 0)
  const ours = await measured(name)
  compared.push({ ...ours, original, times: original / ours.cpuSeconds })
}
console.table(compared)
console.log(`Goal: ${goal.times} times as fast as the original's stated time.`)
if (compared.some(({ times }) => !(times >= goal.times))) process.exitCode = 1

if (process.env.LIKENESS_BENCH_FULL) {
  const whole = []
  for (const length of [3, 5, 10]) {
    for (const vocabulary of [6, 13, 27])
      whole.push({ ...(await measured(`V${vocabulary}L${length}s0`)), peakMegabytesSoFar: peakMegabytes() })
  }
  console.table(whole)
  if (peakMegabytes() > goal.megabytes) process.exitCode = 1
}
