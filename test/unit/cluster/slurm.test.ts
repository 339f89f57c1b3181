// Against a real Slurm and sshd on loopback, through the calls that the window makes.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { changeDispatch } from '../../../src-main/project/cluster/dispatches.ts'
import { clusterCallsOf } from '../../../src-main/server/cluster-calls.ts'
import { pinKey } from '../../../src-main/server/cluster/known.ts'
import { Lab } from '../../../src-main/server/lab.ts'
import { hasSlurm, installLikeness, startCluster, type Cluster } from '../../cluster/loopback.ts'
import { statuses } from '../../support/project.ts'
import { gameStep, held, madeBy, overSeeds, ownHome, sampleSteps, stepsOfEachKind, until } from './study.ts'

const never = new AbortController().signal
/** A shell would run parts of this. */
const oddFolder = `Ann's "work" $(touch hit) \`touch hit\`; touch hit`

/**
 * Runs Likeness, but holds two tasks at their first start so that the test cannot come too late: task 1 blocks on
 * writing its result, and task 3 begins only when it has been warned of its wall time.
 */
const holdingCommand = (likeness: string) => `#!/bin/sh
if [ "$3" = 1 ]; then
  if [ -e held-1 ]; then rm -f results/1.result.part; else touch held-1; mkfifo results/1.result.part; fi
elif [ "$3" = 3 ] && [ ! -e held-3 ]; then
  touch held-3
  until [ -e results/3.pause ] && [ -e release-3 ]; do sleep 0.2; done
fi
export NODE_COMPILE_CACHE='${process.env.NODE_COMPILE_CACHE ?? ''}'
exec '${likeness}' "$@"
`

describe.skipIf(!hasSlurm)('a real Slurm', () => {
  let cluster: Cluster
  beforeAll(async () => void (cluster = await startCluster()))
  afterAll(() => cluster?.stop())

  function openLab() {
    const [lab, path] = [new Lab(), join(ownHome(), 'sweep.likeness')]
    onTestFinished(() => lab.close())
    lab.create(path)
    pinKey(cluster.site, cluster.fingerprint)
    const calls = clusterCallsOf(lab)
    const usual = { ...cluster.site, folder: oddFolder, command: installLikeness(cluster.home), cores: 1 }
    const latest = () => lab.desk.state().dispatches[0]
    return {
      ...{ lab, path, calls, latest },
      states: () =>
        latest()
          .tasks.map(({ state }) => state)
          .join(),
      async send(runs: number[], settings = {}) {
        const { id } = await calls['cluster/send']({ runs, settings: { ...usual, ...settings } }, never)
        await until(() => latest().heardAt || latest().problem)
        expect(latest().problem).toBe('')
        return { id, job: latest().job!, results: join(latest().folder, 'results') }
      },
    }
  }

  test('sweeps of all four kinds equal local runs, though a task is killed, one nears its wall time, and the laptop is closed', async () => {
    const { lab, path, calls, send, latest } = openLab()
    lab.start(sampleSteps)
    const steps = Object.values(stepsOfEachKind(lab.project, dirname(path)))
    await lab.project.queue.idle()
    const sweeps = steps.map((step) => lab.start(overSeeds(held(step))))
    const sent = sweeps.flatMap((runs) => runs.slice(0, 2))
    const command = join(cluster.home, 'holding')
    writeFileSync(command, holdingCommand(installLikeness(cluster.home)), { mode: 0o755 })
    const { id, job, results } = await send(sent, { command, hours: 1 })
    lab.closeProject()

    const exists = (name: string) => until(() => existsSync(join(results, name)))
    const kill = async () => {
      await exists('1.checkpoint')
      process.kill(cluster.processOf(`${job}_1`)!, 'SIGKILL')
    }
    // With only ten minutes left, Slurm sends its own warning at its next look, which is within half a minute.
    const bringWallTimeNear = async () => {
      const limit = (minutes: number) => cluster.slurm('scontrol', ['update', `JobId=${job}_3`, `TimeLimit=${minutes}`])
      await exists('../held-3')
      limit(10)
      await exists('3.pause')
      limit(60)
      writeFileSync(join(results, '../release-3'), '')
    }
    await Promise.all([kill(), bringWallTimeNear()])
    for (const at of sent.keys()) await exists(`${at + 1}.result`)
    expect(readFileSync(join(results, '1.log'), 'utf8')).toContain('killed by signal 9')
    expect(readFileSync(join(results, '3.log'), 'utf8')).toContain('Paused at a checkpoint.')

    lab.open(path)
    expect(statuses(lab.project).slice(4)).toEqual(steps.flatMap(() => ['away', 'away', 'queued']))
    const local = lab.start(steps.map((step) => ({ ...overSeeds(step)[0], key: undefined })))
    await until(() => !statuses(lab.project).some((status) => ['away', 'queued', 'running'].includes(status)))
    expect(new Set(statuses(lab.project))).toEqual(new Set(['finished']))
    const expectLocalResults = () =>
      sweeps.forEach(([first], at) => expect(madeBy(lab.project, first)).toEqual(madeBy(lab.project, local[at])))
    expectLocalResults()
    for (const runs of sweeps) expect(lab.project.store.results.of(runs[2]).summary).toMatch(/^Of 2 runs, the best/)
    expect(latest().tasks.map(({ requeues }) => requeues)).toEqual([1, 0, 1, 0, 0, 0, 0, 0])

    // As if the laptop had been closed before it heard the job's number: nothing is submitted or merged twice.
    const tasks = sent.map((run) => ({ run, seen: 'waiting' as const, fraction: 0, note: '', starts: 0 }))
    changeDispatch(lab.project.store, id, { stage: 'submitting', job: null, tasks })
    await calls['cluster/check']({ id }, never)
    expect(latest()).toMatchObject({ job, problem: '' })
    expectLocalResults()

    await calls['cluster/remove']({ id, files: true }, never)
    expect(readdirSync(join(cluster.home, oddFolder))).toEqual([])
    expect(readdirSync(cluster.folder, { recursive: true }).filter((name) => /(^|\/)hit$/.test(String(name)))).toEqual(
      [],
    )
  }, 600_000)

  test('runs are brought back with their checkpoints, whether the user or the cluster stops them', async () => {
    const { lab, calls, send, states } = openLab()
    const runs = lab.start([1, 2].map((seed) => held(gameStep({ steps: 1e6, seed }))))
    const { id, job, results } = await send(runs)
    await until(() => [1, 2].every((task) => existsSync(join(results, `${task}.checkpoint`))))
    cluster.slurm('scancel', [`${job}_1`])
    await until(async () => (await calls['cluster/check']({ id }, never), states() === 'returned,running'))
    expect(lab.project.detail(runs[0]).error).toContain('It was cancelled on the cluster.')
    calls['cluster/recall']({ id }, never)
    expect(states()).toBe('returned,stopping')
    await until(() => states() === 'returned,returned')
    expect(lab.project.state().runs).toMatchObject(
      runs.map(() => ({ status: 'paused', checkpoint: expect.anything() })),
    )
    expect(cluster.queue()).toEqual([])
  })

  test('while the cluster is out of reach that is said, and a cancellation waits for it', async () => {
    const { lab, path, calls, send, states, latest } = openLab()
    const { id } = await send(lab.start([held(gameStep())]), { partition: 'closed' })
    expect(states()).toBe('waiting')
    const keys = join(cluster.folder, 'authorized_keys')
    renameSync(keys, `${keys}.off`)
    lab.closeProject()
    lab.open(path)
    calls['cluster/cancel']({ id }, never)
    await until(() => latest().needsSignIn).finally(() => renameSync(`${keys}.off`, keys))
    expect([statuses(lab.project), states(), cluster.queue().length]).toEqual([['cancelled'], 'stopping', 1])

    await calls['cluster/check']({ id }, never)
    await until(() => states() === 'cancelled')
    expect(cluster.queue()).toEqual([])
  })

  test('a wrong partition, command, version or folder is explained, and the runs stay paused', async () => {
    const { lab, send } = openLab()
    const runs = lab.start([held(gameStep())])
    const older = join(cluster.home, 'older')
    writeFileSync(older, '#!/bin/sh\necho 0.0.1\n', { mode: 0o755 })
    const current = join(cluster.home, 'current')
    writeFileSync(current, `#!/bin/sh\necho ${lab.project.detail(runs[0]).appVersion}\n`, { mode: 0o755 })
    await expect(send(runs, { command: '~/older' })).rejects.toThrow('is version “0.0.1”')
    await expect(send(runs, { command: 'absent; touch hit' })).rejects.toThrow('does not start on the cluster')
    await expect(send(runs, { command: current, partition: 'absent' })).rejects.toThrow(
      /Slurm refused.*nvalid partition/s,
    )
    await expect(send(runs, { command: current, folder: 'older/inside' })).rejects.toThrow('could not write to')
    expect([statuses(lab.project), cluster.queue()]).toEqual([['paused'], []])
  })
})
