import { zipSync } from 'fflate'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, test } from 'vitest'
import { readManifest } from '../../../src-main/jobs/cluster/bundle.ts'
import { seal, unseal } from '../../../src-main/jobs/cluster/parcel.ts'
import { runTask } from '../../../src-main/jobs/cluster/run-task.ts'
import { parseJobSettings } from '../../../src-main/model/cluster-settings.ts'
import { encode } from '../../../src-main/model/codec.ts'
import { planSending } from '../../../src-main/project/cluster/choosing.ts'
import { mergeFiles, returnedAt } from '../../../src-main/project/cluster/collecting.ts'
import { dispatchesOf, giveBack, recoverDispatches } from '../../../src-main/project/cluster/dispatches.ts'
import { exportBundle } from '../../../src-main/project/cluster/exporting.ts'
import { consign, newBundleId } from '../../../src-main/project/cluster/packing.ts'
import { Project } from '../../../src-main/project/project.ts'
import { installLikeness } from '../../cluster/loopback.ts'
import { closedAfterwards, from, newProject, statuses } from '../../support/project.ts'
import { passingModel } from '../pictures/simulated.ts'
import { exec, gameStep, held, likeness, madeBy, mappingStep, ownHome, sampleSteps, stepsOfEachKind } from './study.ts'

let home: string
beforeEach(() => void (home = ownHome()))

const never = new AbortController().signal

async function withSample() {
  const project = newProject()
  project.start(sampleSteps)
  await project.queue.idle()
  return project
}

const exported = (project: Project, runs: number[], settings = {}) =>
  exportBundle(
    project,
    { runs, folder: home, settings: parseJobSettings({ command: 'likeness', ...settings }) },
    never,
    () => {},
  )

const perform = (folder: string, task: number, pauseAfter = Infinity) =>
  runTask(folder, readManifest(folder), task, { pauseAfter, grace: Infinity, ending: never })

const merged = async (project: Project, path: string) => mergeFiles(project, await returnedAt(path))
const holding = (name: string, bytes: Uint8Array) => [{ name, read: async () => bytes }]

test.skipIf(process.platform === 'win32')(
  'a bundle’s Grid Engine script, run by bash, gives a local run’s results; merging twice doubles nothing',
  async () => {
    const project = await withSample()
    const modelFile = join(home, 'my model.onnx')
    writeFileSync(modelFile, passingModel(['n', 3, 8, 8]))
    const step = mappingStep({ features: 'onnx', modelFile })
    const [local, sent] = project.start([step, held(step)])
    await project.queue.idle()
    expect(planSending(project.store, [sent]).notes).toContain(`A copy of “${modelFile}” goes along.`)
    project.close()

    const odd = join(home, `Ann's $(touch hit) "tools"`)
    mkdirSync(odd)
    const { out: folder } = await likeness(
      'cluster-export',
      project.path,
      odd,
      '--command',
      installLikeness(odd),
      '--cores',
      '1',
    )
    rmSync(modelFile)
    const task = await exec('bash', ['grid-engine.sh'], { cwd: folder, env: { ...process.env, SGE_TASK_ID: '1' } })
    expect(task).toMatchObject({ code: 0, said: 'Finished.\n' })
    expect(existsSync(join(folder, 'hit'))).toBe(false)
    expect(await likeness('cluster-merge', project.path, folder)).toMatchObject({ code: 0, out: 'Merged 1 result.' })

    const reopened = closedAfterwards(Project.open(project.path))
    expect(madeBy(reopened, sent)).toEqual(madeBy(reopened, local))
    const result = readFileSync(join(folder, 'results/1.result'))
    const zip = zipSync({
      'results/1.result': result,
      'results/1 (1).RESULT': result,
      '__MACOSX/results/._1.result': Buffer.from('x'),
    })
    expect(await mergeFiles(reopened, holding('results.zip', zip))).toMatchObject({ results: 0, known: 2, refused: [] })
    expect(madeBy(reopened, sent)).toEqual(madeBy(reopened, local))
  },
)

test('what waits for runs that are away goes on waiting after reopening, and starts when they are merged', async () => {
  const first = newProject()
  const [, mean] = first.start([held(sampleSteps[0]), sampleSteps[1]])
  const { folder } = await exported(first, [1, mean])
  first.close()
  const project = closedAfterwards(Project.open(first.path))
  for (const act of [project.resume, project.retry, project.pause]) act.call(project, 1)
  expect(statuses(project)).toEqual(['away', 'queued'])
  await expect(merged(project, folder)).rejects.toThrow('There are no results in it')

  await perform(folder, 1)
  await merged(project, join(folder, 'results'))
  await project.queue.idle()
  expect(statuses(project)).toEqual(['finished', 'finished'])
  // The pictures that it stored have come along, and can be sent out again.
  project.start([{ ...sampleSteps[2], inputs: { dissimilarities: [{ run: 2, output: 'dissimilarities' }] } }])
  await project.queue.idle()
  const again = await exported(project, project.start([held(mappingStep())]))
  expect(await perform(again.folder, 1)).toEqual({ is: 'finished' })
})

test('a checkpoint travels out and back, and the run ends as if it had never stopped', async () => {
  const project = newProject()
  // It pauses after every step.
  const [local, sent] = project.start([gameStep({ steps: 3 }), gameStep({ steps: 3, timeLimit: 0 })])
  await project.queue.idle()
  const reached = () => project.store.checkpoints.of(sent)!.fraction
  const before = reached()

  const { id, folder } = await exported(project, [sent])
  expect(await likeness('cluster-task', folder, '1')).toMatchObject({ code: 99, said: 'Paused at a checkpoint.\n' })
  expect(await merged(project, folder)).toMatchObject({ checkpoints: 1 })
  expect(await merged(project, folder)).toMatchObject({ checkpoints: 0, known: 1 })
  expect(reached()).toBeCloseTo(2 * before)
  giveBack(project.store, id, '')
  while (project.store.runs.get(sent).status === 'paused') {
    project.resume(sent)
    await project.queue.idle()
  }
  expect(madeBy(project, sent).tables).toEqual(madeBy(project, local).tables)
})

test.each(['regression', 'grammar'] as const)(
  'a %s pauses by its own clock, and then ends as a local one',
  async (kind) => {
    const project = await withSample()
    const step = stepsOfEachKind(project, home)[kind]
    const [local, sent] = project.start([step, held(step)])
    await project.queue.idle()
    const { folder } = await exported(project, [sent], { hours: 1 })
    for (const script of ['slurm.sh', 'grid-engine.sh'])
      expect(readFileSync(join(folder, script), 'utf8')).toContain('--pause-after 3000 --grace 420')
    expect(await perform(folder, 1, 0)).toEqual({ is: 'paused' })
    expect(readdirSync(join(folder, 'results'))).toContain('1.checkpoint')
    expect(await perform(folder, 1)).toEqual({ is: 'finished' })
    await merged(project, folder)
    expect(madeBy(project, sent)).toEqual(madeBy(project, local))
  },
)

test('results that are damaged, malformed or not this project’s are refused, and change nothing', async () => {
  const project = await withSample()
  const step = held({ analysis: 'aggregate', inputs: { ratings: [{ run: 1, output: 'ratings' }] } })
  const [run] = project.start([step])
  const { folder } = await exported(project, [run])
  await perform(folder, 1)
  const good = readFileSync(join(folder, 'results/1.result'))
  const changed = (change: (parcel: any) => unknown) => {
    const parcel: any = unseal(good)
    change(parcel)
    return seal(parcel)
  }
  const cases: [Uint8Array, string][] = [
    [good.subarray(0, -1), 'incomplete or damaged'],
    [good.map((byte, at) => (at === 500 ? byte ^ 1 : byte)), 'incomplete or damaged'],
    [new Uint8Array(), 'incomplete or damaged'],
    [new Uint8Array(2 ** 21), 'incomplete or damaged'],
    [changed((one) => (one.fingerprint = 'other')), 'no run of this project'],
    [changed((one) => (one.run = 99)), 'no run of this project'],
    [changed((one) => (one.result.figures = '{}')), 'does not hold what a task'],
    [changed((one) => one.result.tables[0].about.rowCount++), 'does not hold what a task'],
    [changed((one) => one.outputs.push(one.outputs[0])), 'does not hold what a task'],
    [changed((one) => (one.outputs[0].content = encode({ kind: 'pictures', items: [] }))), 'does not make'],
    [changed((one) => (one.outputs[0].about = { run: 77, output: '2d' })), 'does not make'],
  ]
  for (const [bytes, why] of cases)
    expect((await mergeFiles(project, holding('1.result', bytes))).refused).toEqual([expect.stringContaining(why)])
  expect((await mergeFiles(project, holding('results.zip', good))).refused[0]).toContain('not a whole zip file')
  expect(madeBy(project, run)).toMatchObject({ status: 'away', outputs: [], tables: [] })

  // Excluding a rater meanwhile does not lose the result, which is then out of date like any other.
  project.exclude({ run: 1, output: 'ratings' }, [{ rater: 'simulated 1', reason: 'Tired' }])
  project.rename(run, 'Renamed')
  expect(await merged(project, folder)).toMatchObject({ results: 1 })
  expect(project.state().runs.at(-1)).toMatchObject({ status: 'finished', outOfDate: true })
})

test('a failure on the cluster fails the run, but not once it has been sent again', async () => {
  const project = await withSample()
  const [run] = project.start([held(mappingStep({ features: 'onnx', modelFile: join(home, 'absent.onnx') }))])
  expect(planSending(project.store, [run]).notes.join()).toContain('must be on the cluster')
  const { folder } = await exported(project, [run])
  expect(await perform(folder, 1)).toMatchObject({ is: 'failed' })
  expect(await merged(project, folder)).toMatchObject({ failures: 1 })
  expect(project.detail(run).error).toMatch(/^On the cluster: There is no file/)
  await exported(project, [run])
  expect(await merged(project, folder)).toMatchObject({ failures: 0, known: 1 })
  expect(statuses(project).at(-1)).toBe('away')
})

test('pretrained weights go along, and a task refuses a damaged bundle or another version', async () => {
  const project = await withSample()
  mkdirSync(join(home, 'cache/networks'), { recursive: true })
  writeFileSync(join(home, 'cache/networks/resnet18.safetensors'), 'stand-in')
  copyFileSync(join(home, 'cache/networks/resnet18.safetensors'), join(home, 'resnet50.safetensors'))
  const steps = [mappingStep({ features: 'resnet18' }), mappingStep({ features: 'resnet50', weightsFolder: home })]
  const { folder } = await exported(project, project.start(steps.map(held)))
  for (const path of ['cache/networks/resnet18.safetensors', 'files/1/resnet50.safetensors'])
    expect(readFileSync(join(folder, path), 'utf8')).toBe('stand-in')

  renameSync(join(folder, 'data'), join(folder, 'lost'))
  await expect(perform(folder, 1)).rejects.toThrow('missing or damaged')
  writeFileSync(join(folder, 'bundle.json'), JSON.stringify({ ...readManifest(folder), version: '0.0.1' }))
  expect(await likeness('cluster-task', folder, '1')).toMatchObject({
    code: 2,
    said: expect.stringContaining('Likeness 0.0.1'),
  })
})

test('only unfinished runs whose inputs are ready are sent, and a bundle that is never completed gives them back', async () => {
  const project = newProject()
  project.start([
    ...sampleSteps.map(held),
    held({ analysis: 'aggregate', inputs: { ratings: from('sample', 'ratings') } }),
  ])
  expect(planSending(project.store, [1, 3, 4])).toMatchObject({
    ready: [1],
    afterwards: [4],
    refused: [{ reason: expect.stringContaining('to finish first') }],
  })
  await expect(exported(project, [2])).rejects.toThrow('cannot be sent')
  const settings = parseJobSettings({ command: 'likeness' })
  await expect(exportBundle(project, { runs: [1], settings, folder: project.path }, never, () => {})).rejects.toThrow(
    'could not be saved',
  )
  expect(dispatchesOf(project.store)).toEqual([])

  consign(project, [1, 4], { id: newBundleId(), site: null, parent: home })
  expect(statuses(project)).toEqual(['away', 'paused', 'paused', 'queued'])
  recoverDispatches(project.store)
  expect(statuses(project)).toEqual(['paused', 'paused', 'paused', 'queued'])
})

test.each([
  { partition: 'a\n#SBATCH --x' },
  { account: 'a b' },
  { qos: '$(x)' },
  { modules: 'cuda; x' },
  { command: 'a\nb' },
])('the setting %j is refused', (settings) => expect(() => parseJobSettings(settings)).toThrow(/may hold only|must be/))
