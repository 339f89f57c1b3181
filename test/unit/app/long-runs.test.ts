// Checkpoints, pausing and sweeps, with a tiny game of agents as the long run.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { parseGrid } from '../../../src-main/cli/flags.ts'
import { tablesOf } from '../../../src-main/cli/report.ts'
import { Queue, secondsLeft } from '../../../src-main/jobs/queue.ts'
import { recordsOf } from '../../../src-main/model/results.ts'
import { sweepSteps } from '../../../src-main/model/sweeps.ts'
import { createDatabase } from '../../../src-main/project/database.ts'
import { jobStoreOf } from '../../../src-main/project/job-store.ts'
import { plan } from '../../../src-main/project/planning.ts'
import { Project } from '../../../src-main/project/project.ts'
import { reproduce } from '../../../src-main/project/reproduce.ts'
import { storeOf } from '../../../src-main/project/store.ts'
import { pauseLongRuns } from '../../../src-main/server/long-work.ts'
import { closedAfterwards, newProject, scratchFolder, statuses } from '../../support/project.ts'
import { run } from '../../support/run.ts'
import { root } from '../../support/serve.ts'
import { simulatedScorecard } from '../../support/simulated.ts'
import { tiny } from '../game/examples.ts'

const { info } = analysisNamed('game')
const game = (options = {}) => ({ analysis: 'game', options: { ...tiny, agents: 2, ...options } })
const endless = game({ steps: 1_000_000, target: null })

test('a run that pauses at its time limit, is closed and is resumed gives what an unbroken one gives', async () => {
  const first = newProject()
  const [id] = first.start([game({ timeLimit: 0, steps: 4 })])
  await first.queue.idle()
  expect([statuses(first), first.detail(id).error]).toEqual([['paused'], 'This run paused at its time limit.'])
  first.close()

  const project = closedAfterwards(Project.open(first.path))
  let stretches = 1
  for (; statuses(project)[0] === 'paused'; stretches++) {
    project.resume(id)
    await project.queue.idle()
  }
  expect([statuses(project), project.state().runs[0].checkpoint]).toEqual([['finished'], undefined])
  expect(stretches).toBeGreaterThan(2)
  // Repeating it lifts the time limit.
  expect(await reproduce(project.store, [id], { progress() {} })).toMatchObject({ repeated: 1, differences: [] })
})

test('long runs take turns beside quick ones, pause with a checkpoint, and hold back what needs them', async () => {
  const project = newProject()
  const [first] = project.start([
    ...sweepSteps(info, endless, { seed: [1, 2] }),
    { analysis: 'sample', options: { perCategory: 2 } },
  ])
  expect(statuses(project)).toEqual(['running', 'queued', 'queued', 'running'])
  await once(project.queue, 'curves')
  await pauseLongRuns(project)
  await project.queue.idle()
  expect(statuses(project)).toEqual(['paused', 'paused', 'queued', 'finished'])
  expect(project.state().runs.map(({ checkpoint }) => !!checkpoint)).toEqual([true, false, false, false])
  expect(project.detail(first).curves).not.toHaveLength(0)

  project.retry(first)
  expect(project.state().runs[0]).toMatchObject({ status: 'running', checkpoint: undefined })
})

test('a full disk stops the run, says so, and leaves the last checkpoint to resume from', async () => {
  const db = createDatabase(join(scratchFolder(), 'full.likeness'))
  const store = storeOf(db, () => {})
  const jobs = jobStoreOf(store, () => {})
  let saves = 0
  const queue = new Queue({
    ...jobs,
    saveCheckpoint(id, checkpoint, seconds) {
      if (++saves !== 2) return jobs.saveCheckpoint(id, checkpoint, seconds)
      // SQLite now answers as on a full disk, halfway through replacing the checkpoint.
      db.pragma('max_page_count = 1')
      jobs.saveCheckpoint(id, { ...checkpoint, parts: { ...checkpoint.parts, more: new Uint8Array(2 ** 20) } }, seconds)
    },
  })
  const [id, unbroken] = store.change(() =>
    plan(store, [game({ checkpointMinutes: 0, steps: 6 }), { ...game({ steps: 6 }), held: true }], () => null),
  )
  queue.advance()
  await queue.idle()
  expect(store.runs.get(id)).toMatchObject({ status: 'failed', error: expect.stringMatching(/^The disk is full/) })
  expect(store.checkpoints.partNames(id)).not.toHaveLength(0)
  expect(store.checkpoints.partNames(id)).not.toContain('more')

  db.pragma('max_page_count = 1000000')
  for (const one of [id, unbroken]) store.runs.setStatus(one, 'queued')
  queue.advance()
  await queue.idle()
  expect(store.results.tables(id)).not.toHaveLength(0)
  expect(store.results.tables(id)).toEqual(store.results.tables(unbroken))
  db.close()
})

test('a sweep goes on without a run that fails, and says which is missing', async () => {
  const project = newProject()
  const ids = project.start(
    sweepSteps(info, game({ pools: '2, 2', agents: null, steps: 4, contact: 2 }), { population: ['chain', 'pool'] }),
  )
  await project.queue.idle()
  expect(statuses(project)).toEqual(['failed', 'finished', 'finished'])
  expect(recordsOf(tablesOf(project, ids[2])[0])).toMatchObject([{ rank: 1, run: ids[1] }])
  expect(project.detail(ids[2]).warnings).toEqual([expect.stringMatching(/^Left out.*Population/)])
})

test('a sweep is compared again when a run that was left out is resumed', async () => {
  const project = newProject()
  const ids = project.start(sweepSteps(info, game({ steps: 4 }), { seed: [1, 2] }))
  project.cancel(ids[1])
  await project.queue.idle()
  expect(statuses(project)).toEqual(['finished', 'cancelled', 'finished'])
  project.resume(ids[1])
  await project.queue.idle()
  expect(recordsOf(tablesOf(project, ids[2])[0])).toHaveLength(2)
  expect(project.detail(ids[2]).warnings).toEqual([])
})

test('the winner of a sweep is chosen on validation scores, never on test scores', async () => {
  const scorecards = [
    simulatedScorecard({ noise: 0, seed: 1 }, 0.9, 0.1),
    simulatedScorecard({ noise: 0.1, seed: 1 }, null, 0),
    simulatedScorecard({ noise: 0.2, seed: 1 }, 0.5, 0.8),
  ]
  const { tables, result } = await run(analysisNamed('compare-sweep'), { scorecards })
  expect(tables.comparison.map(({ rank, noise, seed }) => [rank, noise, seed])).toEqual([
    [1, 0.2, undefined],
    [2, 0, undefined],
    [null, 0.1, undefined],
  ])
  expect(result.summary).toMatch(/noise on a space 0.2 \(Validation MSE: 0.5\)/)
})

test('runs that learned several spaces are ranked within each', async () => {
  const card = (seed: number, space: string, error: number) => ({
    ...simulatedScorecard({ seed }, error),
    space,
    ref: { run: seed, output: space },
  })
  const scorecards = [card(1, '2-D', 0.1), card(1, '3-D', 0.6), card(2, '2-D', 0.2), card(2, '3-D', 0.5)]
  const { tables, result } = await run(analysisNamed('compare-sweep'), { scorecards })
  expect(tables.comparison.map(({ space, rank, seed }) => `${space} ${rank} ${seed}`)).toEqual([
    '2-D 1 1',
    '2-D 2 2',
    '3-D 1 2',
    '3-D 2 1',
  ])
  expect(result.summary).toMatch(/^Of 2 runs, the best has seed 1 for 2-D .*; seed 2 for 3-D/)
})

test('a grid is every combination, and one that is too large is refused', () => {
  const steps = sweepSteps(info, game(), parseGrid(info, ['seed=1,2', 'learning-rate=0.001;0.01', 'muted=on']))
  expect(steps.slice(0, -1).map(({ options }) => [options!.seed, options!.learningRate, options!.muted])).toEqual([
    [1, 0.001, true],
    [1, 0.01, true],
    [2, 0.001, true],
    [2, 0.01, true],
  ])
  const many = Array.from({ length: 30 }, (_, n) => n)
  expect(() => sweepSteps(info, game(), { seed: many, steps: many })).toThrow(/900 runs; the limit is 500/)
  expect(() => parseGrid(info, ['colour=red'])).toThrow(/--sweep takes an option of game/)
})

test('the time left after resuming counts only the progress made since', () => {
  expect(secondsLeft(0.6, 10, 0.5)).toBeCloseTo(40)
})

test('--resume finds what the same command left, without a project', () => {
  const env = { ...process.env, LIKENESS_CACHE: scratchFolder() }
  const likeness = (...more: string[]) =>
    spawnSync(
      process.execPath,
      [
        join(root, 'out/engine/cli/main.js'),
        'game',
        '--agents',
        '2',
        '--steps',
        '5',
        '--test-games',
        '40',
        '--json',
        ...more,
      ],
      { env, encoding: 'utf8' },
    )
  expect(likeness('--time-limit', '0')).toMatchObject({
    status: 75,
    stdout: '',
    stderr: expect.stringContaining('--resume'),
  })
  const resumed = likeness('--resume')
  expect(resumed.stderr).not.toContain('from the beginning')
  const afresh = likeness('--resume')
  expect(afresh.stderr).toContain('from the beginning')
  expect(JSON.parse(resumed.stdout)).toEqual(JSON.parse(afresh.stdout))
})

test('a long run needs no cache folder unless it is to be resumed', () => {
  const file = join(scratchFolder(), 'file')
  writeFileSync(file, '')
  const words = 'game --agents 2 --steps 2 --test-games 20 --json'.split(' ')
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'out/engine/cli/main.js'), ...words], {
    env: { ...process.env, LIKENESS_CACHE: join(file, 'cache') },
    encoding: 'utf8',
  })
  expect(status, stderr).toBe(0)
})
