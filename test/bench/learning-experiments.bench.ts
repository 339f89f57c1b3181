// The Shapes wizard's eight experiments, from raw files to their winners, on a simulated study with tiny networks.
// Each grid is cut to its first two runs, unless LIKENESS_BENCH_FULL is set.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { shapes } from '../../src-main/analyses/recipes/shapes.ts'
import { hashOf } from '../../src-main/jobs/hash.ts'
import { Project } from '../../src-main/project/project.ts'
import { simulatedShapesStudy } from '../support/simulated-shapes.ts'
import { box, shapeFiles, tiny, writeAll } from '../unit/training/simulated.ts'

const folder = writeAll(
  mkdtempSync(join(tmpdir(), 'likeness-')),
  shapeFiles('berlin', { ring: 'ring', bar: 'bar' }, 10),
)
process.env.LIKENESS_CACHE = join(folder, 'cache')

const pictures = Array.from({ length: 16 }, (_, at) => [`images/thing ${at + 1}.png`, box(10 + 3 * at, 55 - 2 * at)])
const texts: Record<string, string> = { ...simulatedShapesStudy(), ...Object.fromEntries(pictures) }
const stored = (name: string) => ({ name, hash: hashOf(Buffer.from(texts[name])) })
const bytes = new Map(Object.keys(texts).map((name) => [stored(name).hash, Buffer.from(texts[name])]))
const { ratings, pictures: drawings } = shapes.find(Object.keys(texts))
const sourceOf = ({ paths, reading }: typeof ratings) => ({ files: paths.map(stored), reading, raters: 18 })

const { steps } = shapes.plan(
  { ratings: sourceOf(ratings), pictures: sourceOf(drawings) },
  {
    ...{ preset: 'quick', experiments: [...'12345678'], berlin: join(folder, 'berlin'), network: 'pixels' },
    ...{ epochs: 1, fold: [1], dims: [2], starts: 2, extras: [] },
  },
)

const wanted = new Set<unknown>()
for (const step of steps.toReversed()) {
  const { analysis, inputs = {}, options } = step
  const ends = ['compare-sweep', 'compare-mappings', 'repeat-winner'].includes(analysis)
  if (ends && !process.env.LIKENESS_BENCH_FULL)
    for (const [key, most] of Object.entries({ scorecards: 2, networks: 1 })) inputs[key]?.splice(most)
  if (analysis === 'train') step.options = { ...tiny, ...options, foldCount: 5, stepsPerEpoch: 2 }
  if (analysis === 'mapping') step.options = { ...options, copies: 2, blockSize: 75, penalties: '0.01, 1' }
  if (ends || wanted.has(step.key))
    for (const one of [{ step: step.key }, ...Object.values(inputs).flat()]) wanted.add('step' in one && one.step)
}

const project = Project.create(join(folder, 'shapes.likeness'))
project.start(
  steps.filter(({ key }) => wanted.has(key)),
  (hash) => bytes.get(hash) ?? null,
)
await project.queue.idle()
const { runs } = project.state()
for (const { id, name, analysis, status } of runs) {
  const { summary, error } = project.detail(id)
  if (status !== 'finished') process.exitCode = 1
  if (status !== 'finished' || /^(compare|repeat)/.test(analysis)) console.log(`${name}: ${error ?? summary}`)
}
console.log(`\n${runs.filter(({ status }) => status === 'finished').length} of ${runs.length} runs finished.`)
project.close()
rmSync(folder, { recursive: true })
