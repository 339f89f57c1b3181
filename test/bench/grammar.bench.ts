// The whole pipeline, from the bytes of the files to every table, against the original's stated CPU seconds.
// Each language has a fresh process. The time to load the code is left out there, and is part of `commandSeconds`.
// LIKENESS_BENCH_FULL adds the nine whole s0 languages. `node test/bench/grammar.bench.ts V6L5s0` measures one.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { grammar } from '../../src-main/analyses/grammar/grammar.ts'
import '../../src-main/formats/messages/read.ts'
import { emergentLanguage, emergentPath, referenceSets } from '../reference/grammar-data.ts'
import { run } from '../support/run.ts'
import { root } from '../support/serve.ts'
import { sharedRecords } from '../support/shared.ts'
import { peakMegabytes } from './peers.ts'

const goal = { times: 50, megabytes: 2000 }
const setOf = (name: string, set: string) => `simple-referential-game/${name.split('_')[0]}_${set}.txt`

async function measure(name: string) {
  const start = process.cpuUsage()
  const full = await emergentLanguage(setOf(name, 'full'))
  const { tables } = await run(grammar, { ...(await referenceSets(name)), full })
  const { user, system } = process.cpuUsage(start)
  const [{ grammar_bits, eval_bits, eval_coverage, overgeneration }] = tables.fit
  const cost = { messages: tables.messages[0].induction, cpuSeconds: (user + system) / 1e6, megabytes: peakMegabytes() }
  return { name, ...cost, grammar_bits, eval_bits, eval_coverage, overgeneration }
}

const inFreshProcess = (name: string): Awaited<ReturnType<typeof measure>> =>
  JSON.parse(execFileSync(process.execPath, [import.meta.filename, name], { encoding: 'utf8' }))

/** `likeness grammar`, which also starts the engine and its threads, and saves a project. */
async function commandSeconds(name: string) {
  const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
  const induction = join(folder, `${name}.txt`)
  writeFileSync(induction, (await referenceSets(name)).language.messages.join('\n'))
  const sets = ['eval', 'full'].flatMap((set) => [`--${set}`, emergentPath(setOf(name, set))])
  const tell = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))`
  const command = ['--import', tell, join(root, 'out/engine/cli/main.js'), 'grammar', induction, ...sets, '--json']
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 })
  rmSync(folder, { recursive: true })
  if (status !== 0) throw new Error(stderr)
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1)!)
  return (user + system) / 1e6
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])))
else {
  const stated = sharedRecords('emergent-languages/expected/cpu-seconds.csv')
  const compared = []
  for (const name of ['V13L5s0_first1000', 'V6L5s0']) {
    const row = stated.find((one) => one.case === name)!
    const stages = ['ccl', 'spans', 'bmm', 'to_pcfg', 'analysis']
    const original = stages.reduce((sum, stage) => sum + Number(row[stage]), 0)
    const [, cpuSeconds] = [1, 2, 3].map(() => inFreshProcess(name).cpuSeconds).sort((a, b) => a - b)
    const command = await commandSeconds(name)
    const times = { times: original / cpuSeconds, commandSeconds: command, commandTimes: original / command }
    compared.push({ name, original, cpuSeconds, ...times })
  }
  console.table(compared)
  console.log(`Goal: the pipeline (median of 3) is ${goal.times} times as fast as the original's stated time.`)
  if (compared.some(({ times }) => !(times >= goal.times))) process.exitCode = 1

  if (process.env.LIKENESS_BENCH_FULL) {
    const whole = [3, 5, 10].flatMap((length) => [6, 13, 27].map((size) => inFreshProcess(`V${size}L${length}s0`)))
    console.table(whole)
    console.log(`Goal: each finishes in under ${goal.megabytes} MB.`)
    if (whole.some(({ megabytes }) => megabytes > goal.megabytes)) process.exitCode = 1
  }
}
