// One round of following a dispatch: ask how its tasks stand, merge what is done, and stop what is no longer wanted.
// The cluster and the project are the only records, so a round can be cut off anywhere and simply done again.
import { readParcel } from '../../jobs/cluster/read-parcel.ts'
import { InputError } from '../../model/errors.ts'
import { awaitedFrom, changeDispatch, type Dispatch, type SentTask } from '../../project/cluster/dispatches.ts'
import { mergeParcel } from '../../project/cluster/merging.ts'
import type { Project } from '../../project/project.ts'
import { remoteFolder } from './sending.ts'
import { Refusal, type Shell } from './shell.ts'
import { endings, isAlive, sightingsIn, waitingNote, type Sighting } from './sighting.ts'
import { Unreachable } from './sign-in.ts'

/** A file written on one node can take a minute to show on another. */
const patienceMilliseconds = 90_000

export class Follower {
  readonly #project: Project
  /** By task: when it was first found gone, with no result and no reason. */
  readonly #missedAt = new Map<string, number>()

  constructor(project: Project) {
    this.#project = project
  }

  async follow(shell: Shell, dispatch: Dispatch): Promise<void> {
    const { store } = this.#project
    const printed = await shell.lines('look', remoteFolder(dispatch)).catch((error: unknown) => {
      throw error instanceof Refusal
        ? new Refusal(`The cluster could not say how the tasks stand:\n${error.message}`)
        : error
    })
    const sightings = sightingsIn(printed, dispatch.tasks.length)
    const heardAt = new Date().toISOString()

    const awaited = awaitedFrom(store, dispatch.id)
    const unwanted = sightings.filter(
      (one, at) =>
        isAlive(one) && !one.files.has('result') && (dispatch.recalled || !awaited.has(dispatch.tasks[at].run)),
    )
    // A task may end by itself meanwhile, which scancel complains of. One that lives on is found by the next round.
    if (unwanted.length > 0) {
      await shell.lines('cancel', '', unwanted.map(({ slurm }) => slurm!.name).join('\n')).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error
      })
    }

    const tasks = [...dispatch.tasks]
    try {
      for (const [at, task] of tasks.entries())
        if (task.seen !== 'ended') tasks[at] = await this.#followTask(shell, dispatch, at + 1, sightings[at])
    } finally {
      changeDispatch(store, dispatch.id, { tasks, heardAt })
    }
  }

  async #followTask(shell: Shell, dispatch: Dispatch, number: number, sighting: Sighting): Promise<SentTask> {
    const { slurm, files, status } = sighting
    const before = dispatch.tasks[number - 1]
    const task = { ...before, fraction: status?.fraction ?? before.fraction, starts: status?.starts ?? before.starts }
    const stem = `${remoteFolder(dispatch)}/results/${number}`

    const last = ['result', 'failure'].find((type) => files.has(type))
    if (last) return this.#end(dispatch, task, await this.#merge(shell, `${stem}.${last}`, task))
    if (slurm && isAlive(sighting)) {
      this.#missedAt.delete(stem)
      if (slurm.state === 'RUNNING') return { ...task, seen: 'running', note: status?.doing ?? '' }
      return { ...task, seen: 'waiting', note: slurm.state === 'PENDING' ? waitingNote(slurm.reason) : '' }
    }

    const isWanted = !dispatch.recalled && awaitedFrom(this.#project.store, dispatch.id).has(task.run)
    if (isWanted && (!slurm || slurm.state === 'COMPLETED')) {
      if (!this.#missedAt.has(stem)) this.#missedAt.set(stem, Date.now())
      if (Date.now() - this.#missedAt.get(stem)! < patienceMilliseconds)
        return { ...task, note: 'It has left the queue. Looking for its result.' }
    }
    const trouble = files.has('checkpoint') ? await this.#merge(shell, `${stem}.checkpoint`, task) : ''
    if (!isWanted)
      return this.#end(dispatch, task, dispatch.recalled ? `It was brought back from the cluster. ${trouble}` : '')
    const log = (await shell.lines('tail', `${stem}.log`)).join('\n').slice(-600)
    const cause = endings[slurm?.state ?? 'COMPLETED']
    return this.#end(dispatch, task, [cause, trouble, log && `Its log ends:\n${log}`].filter(Boolean).join(' '))
  }

  /** Returns what was wrong with the file, if anything. A passing fault is thrown, so that it is fetched again. */
  async #merge(shell: Shell, path: string, { run }: SentTask): Promise<string> {
    try {
      const parcel = await readParcel(await shell.run('fetch', path))
      if (parcel.run !== run) throw new InputError('It belongs to another run.')
      mergeParcel(this.#project, parcel)
      return ''
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof Unreachable) throw error
      return `${path} could not be merged. ${error.message}`
    }
  }

  /** A run that is still away gets no result from this task. It is paused, so that what needs it goes on waiting. */
  #end(dispatch: Dispatch, task: SentTask, why: string): SentTask {
    const { store } = this.#project
    const note = why.trim()
    if (awaitedFrom(store, dispatch.id).has(task.run))
      store.change(() => store.runs.setStatus(task.run, 'paused', note || 'It came back from the cluster unfinished.'))
    return { ...task, seen: 'ended', note }
  }
}
