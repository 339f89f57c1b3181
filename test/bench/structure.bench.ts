// Structure for all 132 flatlanders languages at 100,000 permutations, beside a vectorised NumPy Mantel test per
// language. Our time is the whole analysis, with string distances and starting the threads; NumPy gets its distances
// ready-made. It does every eighth language, and its time is scaled up. With LIKENESS_BENCH_FULL it does them all.
// To show what sharing permutations is worth, NumPy also does all languages in one product of matrices.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chains as measureChains } from '../../src-main/analyses/languages/chains.ts'
import { chainFilesUnder } from '../../src-main/cli/chain-folders.ts'
import { readFolders } from '../../src-main/formats/chains/read-folders.ts'
import { threadCount } from '../../src-main/jobs/parallel.ts'
import { stringDistances } from '../../src-main/science/language/strings.ts'
import { byChain, differences, sampled } from '../reference/flatlanders-expected.ts'
import { run } from '../support/run.ts'
import { sharedDissimilarities, sharedPath } from '../support/shared.ts'
import { python, timed } from './peers.ts'

const GOAL = 10
const permutations = 100_000
const full = !!process.env.LIKENESS_BENCH_FULL

const files = chainFilesUnder(sharedPath('flatlanders/data')).map(({ name, path }) => ({
  name,
  bytes: readFileSync(path),
}))
const { chains } = readFolders(files)
const items = Array.from({ length: 48 }, (_, at) => String(at))
const meanings = sharedDissimilarities('flatlanders/task1_mean_dissimilarity.csv', items)

const before = process.cpuUsage()
const ours = await timed(() => run(measureChains, { chains, meanings }, { permutations, tests: [] }))
const { user, system } = process.cpuUsage(before)
const processor = (user + system) / 1e6

const defined = chains.chains
  .flatMap(({ generations }) => generations)
  .map((generation, at) => ({
    words: generation.static.map(({ word }) => word),
    z: ours.value.tables.measures[at].structure_z,
  }))
  .filter(({ z }) => z !== null)
const every = full ? 1 : 8
const given = defined.filter((_, at) => at % every === 0)
const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
const languages = defined.map(({ words }) => [...stringDistances(words, 'letters')])
writeFileSync(join(folder, 'languages.json'), JSON.stringify({ size: 48, meanings: [...meanings.values], languages }))
const peer = python('structure.py', join(folder, 'languages.json'), String(permutations), String(every))

const [peerSeconds, peerProcessor] = [peer.seconds, peer.processor].map(
  (time) => (time * defined.length) / given.length,
)
const apart = Math.max(...given.map(({ z }, at) => Math.abs(z - peer.z[at]) / Math.max(1, Math.abs(z))))
const ratio = peerSeconds / ours.seconds
console.log(
  `\n${ours.value.tables.measures.length} languages (${defined.length} with a defined structure), 100,000 permutations.\n` +
    `Likeness: ${ours.seconds.toFixed(2)} s on ${threadCount()} threads, ${processor.toFixed(2)} s of processor time.\n` +
    `NumPy ${peer.version}: ${peerSeconds.toFixed(1)} s, ${peerProcessor.toFixed(1)} s of processor time (from ${given.length} languages).\n` +
    `NumPy with shared permutations: ${peer.shared.seconds.toFixed(2)} s, ${peer.shared.processor.toFixed(2)} s of processor time.\n` +
    `${ratio.toFixed(1)} times as fast as a test per language, or ${(peerProcessor / processor).toFixed(1)} by processor time (goal ${GOAL}). ` +
    `The z-scores differ by at most ${(100 * apart).toFixed(1)}%.`,
)

const { exact, monte_carlo: theirs } = JSON.parse(readFileSync(sharedPath('flatlanders/expected.json'), 'utf8'))
  .experiment_1.structure
const { measures, trends } = ours.value.tables
const misses = differences(
  exact.z_limit,
  byChain(measures, 'structure_z', (z, chain, at) => sampled(z, theirs.z_100000_sd[chain][at])),
)
const { L } = trends.find(({ measure }) => measure === 'structure_z')
console.log(
  `Page’s L for structure in experiment 1: ${L}. Outside the reference’s spread: ${misses.join('; ') || 'none'}.`,
)
if (ratio < GOAL || apart > 0.03 || misses.length > 0) process.exitCode = 1
