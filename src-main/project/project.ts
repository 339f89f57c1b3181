import type { Database } from 'better-sqlite3'
import { EventEmitter } from 'node:events'
import { parse } from 'node:path'
import { analysisNamed } from '../analyses/registry.ts'
import { Queue } from '../jobs/queue.ts'
import type { Exclusion, Ref } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { isActive, isPending, type ProjectState, type RunDetail, type Step } from '../model/runs.ts'
import { stillWaiting } from './cluster/waiting.ts'
import { createDatabase, openDatabase } from './database.ts'
import { Fieldwork } from './fieldwork.ts'
import { jobStoreOf } from './job-store.ts'
import {
  importedRatings,
  optionalParentsOf,
  outOfDate,
  withAncestors,
  withDescendants,
  withThoseThatNeed,
} from './lineage.ts'
import { plan, planUpdate, type FileSupply } from './planning.ts'
import type { Run } from './runs.ts'
import { Sitting } from './sitting.ts'
import { storeOf, type Store } from './store.ts'

const isUnderWay = (run: Run): boolean => isActive(run) || run.status === 'away'

/** An open project file with its job queue: everything a user can do to runs. Every change is saved at once. */
export class Project extends EventEmitter<{ changed: []; failed: [error: unknown, removed: boolean] }> {
  readonly path: string
  readonly store: Store
  readonly queue: Queue
  readonly fieldwork: Fieldwork
  readonly sitting: Sitting
  readonly #db: Database

  static open(path: string): Project {
    return new Project(path, openDatabase(path))
  }

  static create(path: string): Project {
    return new Project(path, createDatabase(path))
  }

  private constructor(path: string, db: Database) {
    super()
    this.path = path
    this.#db = db
    this.store = storeOf(db, () => this.emit('changed'))
    this.store.runs.markInterrupted(stillWaiting(this.store.runs.all()))
    this.queue = new Queue(jobStoreOf(this.store, (error, removed) => this.emit('failed', error, removed)))
    this.queue.on('broken', (error) => this.emit('failed', error, true))
    this.fieldwork = new Fieldwork(this.store, this.queue)
    this.sitting = new Sitting(this.store, this.fieldwork)
  }

  close(): void {
    this.queue.close()
    this.#db.close()
  }

  state(): ProjectState {
    const runs = this.store.runs.all()
    const exclusions = this.store.exclusions.current()
    const stale = outOfDate(runs, exclusions)
    return {
      path: this.path,
      name: parse(this.path).name,
      exclusions,
      studies: this.store.studies
        .all()
        .map(({ id, name, version, open, network, frozen }) => ({ id, name, version, open, network, frozen })),
      runs: runs.map(({ id, analysis, name, status, inputs, deletedWith }) => ({
        id,
        analysis,
        name,
        status,
        inputs,
        outputs: this.store.outputs.of(id),
        outOfDate: stale.has(id),
        deleted: deletedWith !== null,
        checkpoint: this.store.checkpoints.of(id),
      })),
    }
  }

  detail(id: number): RunDetail {
    const { exclusions, appVersion, createdAt, error } = this.store.runs.get(id)
    return {
      id,
      exclusions,
      appVersion,
      createdAt,
      error,
      options: this.store.runs.options(id),
      ...this.store.results.of(id),
      curves: this.queue.curves(id) ?? this.store.checkpoints.curves(id),
    }
  }

  /** Queues all of the steps, or none. */
  start(steps: Step[], supply: FileSupply = () => null): number[] {
    return this.#change(() => plan(this.store, steps, supply))
  }

  /** Returns the run that takes an out-of-date one's place. */
  update(id: number): number {
    return this.#change(() => planUpdate(this.store, this.store.runs.get(id).id))
  }

  rename(id: number, name: string): void {
    this.store.change(() => this.store.runs.rename(this.store.runs.get(id).id, name))
  }

  /** Also cancels the runs that wait for it. What it has made so far stays. */
  cancel(id: number): void {
    if (isPending(this.store.runs.get(id))) this.#change(() => this.#stop(withThoseThatNeed(this.store.runs.all(), id)))
  }

  /** A running one first saves a checkpoint. Runs that need it go on waiting. */
  pause(id: number): void {
    const { analysis, name, status } = this.store.runs.get(id)
    if (status === 'queued') this.#change(() => this.store.runs.setStatus(id, 'paused'))
    else if (status !== 'running') return
    else if (analysisNamed(analysis).info.resumable) this.queue.pause(id)
    else throw new InputError(`“${name}” saves no checkpoints, so it cannot be paused. Let it finish, or cancel it.`)
  }

  /** Starts an unfinished run afresh, after the unfinished runs that it needs. */
  retry(id: number): void {
    if (!isUnderWay(this.store.runs.get(id))) this.resume(id, () => this.store.checkpoints.clear(id))
  }

  /** As `retry`, but from its checkpoint if it has one. */
  resume(id: number, prepare = (): void => {}): void {
    const { runs, outputs, results } = this.store
    if (runs.get(id).deletedWith !== null) throw new InputError('Restore this run before running it again.')
    const all = runs.all()
    const unfinished = withAncestors(all, id).filter((run) => run.status !== 'finished' && !isUnderWay(run))
    // A sweep that was compared without these runs is compared again.
    const comparisons = all.filter(
      (run) =>
        run.status === 'finished' &&
        run.deletedWith === null &&
        unfinished.some(({ id }) => optionalParentsOf(run).includes(id)),
    )
    const again = [...unfinished, ...comparisons]
    for (const run of again) {
      // Starting afresh may give other numbers, if raters were excluded since; a finished run's input must not change.
      const [, ...users] = withThoseThatNeed(all, run.id)
      const user = users.find(({ status }) => status === 'finished' || status === 'running')
      if (user)
        throw new InputError(
          `“${user.name}” uses what “${run.name}” had made. Start a new run from its options instead.`,
        )
    }
    this.#change(() => {
      prepare()
      for (const run of again) {
        results.clear(run.id)
        outputs.clear(run.id)
        runs.setStatus(run.id, 'queued')
      }
    })
  }

  /** Hides a run and everything made from it, until restored or erased. Returns their ids. */
  delete(id: number): number[] {
    const doomed = withDescendants(this.store.runs.all(), this.store.runs.get(id).id).filter(
      (run) => run.deletedWith === null,
    )
    this.#change(() => {
      this.#stop(doomed)
      for (const run of doomed) this.store.runs.setDeleted(run.id, id)
    })
    return doomed.map((run) => run.id)
  }

  /** Brings back a run with what was deleted along with it, and what those were made from. */
  restore(id: number): void {
    const runs = this.store.runs.all()
    const together = runs.filter((run) => run.id === id || run.deletedWith === id)
    this.store.change(() => {
      for (const run of together.flatMap(({ id }) => withAncestors(runs, id))) this.store.runs.setDeleted(run.id, null)
    })
  }

  eraseDeleted(): void {
    this.store.change(() => {
      for (const run of this.store.runs.all()) if (run.deletedWith !== null) this.store.runs.erase(run.id)
      this.store.files.dropUnused()
    })
  }

  exclude(ratings: Ref, exclusions: Exclusion[]): void {
    if (
      !this.store.outputs.of(ratings.run).some(({ output, kind }) => output === ratings.output && kind === 'judgements')
    ) {
      throw new InputError('Raters can be excluded only from a set of ratings.')
    }
    this.store.change(() => this.store.exclusions.add(importedRatings(this.store.runs.all(), ratings), exclusions))
  }

  readmit(exclusion: number): void {
    this.store.change(() => this.store.exclusions.readmit(exclusion))
  }

  #stop(runs: Run[]): void {
    for (const { id } of runs.filter(isPending)) {
      this.store.runs.setStatus(id, 'cancelled')
      this.queue.stop(id)
    }
  }

  #change<T>(work: () => T): T {
    const value = this.store.change(work)
    this.queue.advance()
    return value
  }
}
