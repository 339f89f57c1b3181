import { EventEmitter, once } from 'node:events'
import { Paused } from '../analyses/checkpoints.ts'
import type { Chart } from '../model/results.ts'
import type { Progress } from '../model/runs.ts'
import { isFullDisk, withFullDiskExplained } from './full-disk.ts'
import type { EncodedCheckpoint, EncodedOutput, EncodedResult, Job } from './messages.ts'
import { offThread } from './off-thread.ts'

/** The queue's view of the project, which is the only record of what is waiting. */
export interface JobStore {
  /** The oldest queued run whose inputs are no longer being made. Long runs take turns, one at a time. */
  nextReady(): number | null
  /** Marks it as running and loads its inputs. */
  begin(run: number): Job
  saveOutput(run: number, output: EncodedOutput): void
  saveFile(run: number, hash: string, bytes: Uint8Array): void
  readFile(hash: string): Uint8Array | null
  finish(run: number, result: EncodedResult, seconds: number): void
  fail(run: number, error: unknown): void
  /** How far its earlier stretches came, and how long they took. */
  resumedAt(run: number): { fraction: number; seconds: number }
  loadCheckpoint(run: number, part: string): Uint8Array | null
  saveCheckpoint(run: number, checkpoint: EncodedCheckpoint, seconds: number): void
  paused(run: number, reason: string): void
}

/** Two, so that one long run does not hold up an import. Each may use every core. */
const jobsAtOnce = 2

/** Assumes steady progress; says nothing until there is enough to go on. */
export function secondsLeft(fraction: number, secondsSoFar: number, resumedAt = 0): number | null {
  const done = fraction - resumedAt
  const enough = (done >= 0.01 && secondsSoFar >= 1) || (done > 0 && secondsSoFar >= 60)
  return enough ? (secondsSoFar * (1 - fraction)) / done : null
}

/** A run that has not reached a checkpoint by then is stopped at its last one. */
const pauseMilliseconds = 30_000

const fullDiskMilliseconds = 3_000

interface Running {
  controller: AbortController
  pause: Int32Array
  curves?: Chart[]
}

export class Queue extends EventEmitter<{
  progress: [Progress]
  curves: [run: number, Chart[]]
  idle: []
  broken: [unknown]
}> {
  readonly #store: JobStore
  readonly #running = new Map<number, Running>()
  #closed = false

  constructor(store: JobStore) {
    super()
    this.#store = store
  }

  /** Starts whatever can start. Call it after queueing runs. */
  advance(): void {
    while (!this.#closed && this.#running.size < jobsAtOnce) {
      const run = this.#store.nextReady()
      if (run === null) break
      const running = { controller: new AbortController(), pause: new Int32Array(new SharedArrayBuffer(4)) }
      this.#running.set(run, running)
      this.#perform(run, running)
        .then(() => {
          if (this.#running.get(run) === running) this.#running.delete(run)
          this.advance()
        })
        .catch((error: unknown) => {
          // Not even the failure could be saved. Going on would pick the same run again and again.
          this.#running.delete(run)
          this.emit('broken', error)
          if (this.#running.size === 0) this.emit('idle')
        })
    }
    if (this.#running.size === 0) this.emit('idle')
  }

  async idle(): Promise<void> {
    if (this.#running.size > 0) await once(this, 'idle')
  }

  /** Ends a run's thread. The caller records why. */
  stop(run: number): void {
    this.#running.get(run)?.controller.abort()
    this.#running.delete(run)
  }

  /** Asks a run to save a checkpoint and stop. */
  pause(run: number): void {
    const running = this.#running.get(run)
    if (!running) return
    Atomics.store(running.pause, 0, 1)
    setTimeout(() => running.controller.abort(new Paused()), pauseMilliseconds).unref()
  }

  curves(run: number): Chart[] | undefined {
    return this.#running.get(run)?.curves
  }

  close(): void {
    this.#closed = true
    for (const run of this.#running.keys()) this.stop(run)
  }

  async #perform(run: number, running: Running): Promise<void> {
    const store = this.#store
    const { signal } = running.controller
    const start = performance.now()
    const seconds = (): number => (performance.now() - start) / 1000
    try {
      const job = { ...store.begin(run), pause: running.pause }
      const before = store.resumedAt(run)
      const result = await offThread('run', job, {
        signal,
        progress: (reached, doing) => {
          const fraction = Math.max(reached, before.fraction)
          this.emit('progress', {
            run,
            fraction,
            doing,
            secondsLeft: secondsLeft(fraction, seconds(), before.fraction),
          })
        },
        output: (output) => store.saveOutput(run, output),
        storeFile: (hash, bytes) => store.saveFile(run, hash, bytes),
        readFile: (hash) => store.readFile(hash),
        loadCheckpoint: (part) => store.loadCheckpoint(run, part),
        saveCheckpoint: (checkpoint) => store.saveCheckpoint(run, checkpoint, before.seconds + seconds()),
        curves: (curves) => this.emit('curves', run, (running.curves = curves)),
      })
      if (!signal.aborted) store.finish(run, result, before.seconds + seconds())
    } catch (error) {
      if (this.#running.get(run) !== running) return // whoever stopped it has recorded why
      if (error instanceof Paused) store.paused(run, error.message)
      else this.#fail(run, withFullDiskExplained(error))
    }
  }

  /** On a full disk even the failure may not fit, so that is tried again until there is room. */
  #fail(run: number, error: unknown, first = true): void {
    try {
      this.#store.fail(run, error)
    } catch (second) {
      if (!isFullDisk(second)) throw second
      if (first) this.emit('broken', withFullDiskExplained(second))
      const again = (): void => {
        if (this.#closed) return
        this.#fail(run, error, false)
        this.advance()
      }
      setTimeout(again, fullDiskMilliseconds).unref()
    }
  }
}
