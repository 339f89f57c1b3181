// Against a real Slurm and sshd on loopback, through the calls that the window makes.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { sweepSteps } from '../../../src-main/model/sweeps.ts'
import { changeDispatch } from '../../../src-main/project/cluster/dispatches.ts'
import { clusterCallsOf } from '../../../src-main/server/cluster-calls.ts'
import { pinKey } from '../../../src-main/server/cluster/known.ts'
import { Lab } from '../../../src-main/server/lab.ts'
import { hasSlurm, installLikeness, startCluster, type Cluster } from '../../cluster/loopback.ts'
import { statuses } from '../../support/project.ts'
import { gameStep, held, madeBy, ownHome, until } from './study.ts'

const never = new AbortController().signal
/** A shell would run parts of this. */
const oddFolder = `Ann's "work" $(touch hit) \`touch hit\`; touch hit`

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

  test('a sweep equals a local one, though a task is killed, one nears its wall time, and the laptop is closed', async () => {
    const { lab, path, calls, send, latest } = openLab()
    const sweep = (hold: boolean) =>
      lab.start(sweepSteps(analysisNamed('game').info, { ...gameStep({ steps: 6_000 }), held: hold }, { seed: [1, 2] }))
    const sent = sweep(true)
    const { id, job, results } = await send(sent.slice(0, 2))
    lab.closeProject()

    const atCheckpoint = (task: number) => until(() => existsSync(join(results, `${task}.checkpoint`)))
    await Promise.all([
      atCheckpoint(1).then(() => process.kill(cluster.processOf(`${job}_1`)!, 'SIGKILL')),
      // What Slurm itself sends shortly before the wall time.
      atCheckpoint(2).then(() => cluster.slurm('scancel', ['--batch', '--signal=USR1', `${job}_2`])),
    ])
    await until(() => [1, 2].every((task) => existsSync(join(results, `${task}.result`))))
    expect(readFileSync(join(results, '1.log'), 'utf8')).toContain('killed by signal 9')
    expect(readFileSync(join(results, '2.log'), 'utf8')).toContain('Paused at a checkpoint.')

    lab.open(path)
    expect(statuses(lab.project)).toEqual(['away', 'away', 'queued'])
    const local = sweep(false)
    await until(() => statuses(lab.project).every((status) => status === 'finished'))
    for (const at of [0, 1]) expect(madeBy(lab.project, sent[at])).toEqual(madeBy(lab.project, local[at]))
    expect(latest().tasks).toMatchObject([1, 2].map(() => ({ state: 'finished', requeues: 1 })))

    // As if the laptop had been closed before it heard the job's number: nothing is submitted or merged twice.
    const tasks = sent.slice(0, 2).map((run) => ({ run, seen: 'waiting' as const, fraction: 0, note: '', starts: 0 }))
    changeDispatch(lab.project.store, id, { stage: 'submitting', job: null, tasks })
    await calls['cluster/check']({ id }, never)
    expect(latest()).toMatchObject({ job, problem: '' })
    expect(madeBy(lab.project, sent[0])).toEqual(madeBy(lab.project, local[0]))

    await calls['cluster/remove']({ id, files: true }, never)
    expect(readdirSync(join(cluster.home, oddFolder))).toEqual([])
    expect(readdirSync(cluster.folder, { recursive: true }).filter((name) => /(^|\/)hit$/.test(String(name)))).toEqual(
      [],
    )
  })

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
