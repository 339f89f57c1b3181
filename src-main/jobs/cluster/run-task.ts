// Runs one task of a bundle, on the same thread code as a local run, from its checkpoint if it has one.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { Paused } from '../../analyses/checkpoints.ts'
import { analysisNamed } from '../../analyses/registry.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { hashOf } from '../hash.ts'
import type { EncodedOutput, EncodedResult, Job } from '../messages.ts'
import { offThread } from '../off-thread.ts'
import type { Manifest, Task } from './bundle.ts'
import { optionsOnCluster, restorerOf, type Restorer } from './moved-paths.ts'
import { plainBytes, type Label } from './parcel.ts'
import { TaskFolder } from './task-folder.ts'

export interface Stretch {
  /** Seconds from the start of this process until it should pause. */
  pauseAfter: number
  /** Seconds that it then has to reach a checkpoint. */
  grace: number
  /** The scheduler is ending the job. */
  ending: AbortSignal
}

/** `paused` saved a checkpoint in this stretch and `stuck` did not, so only the first gains by queueing again. */
export type Outcome = { is: 'finished' | 'paused' | 'stuck' | 'ended' } | { is: 'failed'; message: string }

const watchMilliseconds = 250
const statusMilliseconds = 2_000

function jobOf(task: Task, folder: string, place: TaskFolder): Job {
  const inputs = Object.entries(task.inputs).map(([key, all]) => [
    key,
    all.map(({ hash, ...input }) => ({ ...input, content: place.data(hash) })),
  ])
  const { analysis, warnings } = task
  return { analysis, warnings, options: optionsOnCluster(task, folder), inputs: Object.fromEntries(inputs) }
}

function restored({ summary, methods, warnings, figures, tables }: EncodedResult, restore: Restorer): EncodedResult {
  return {
    summary: restore.text(summary),
    methods: restore.text(methods),
    warnings: warnings.map(restore.text),
    figures: restore.json(figures),
    tables: tables.map(({ about, pages }) => ({ about, pages: pages.map(restore.json) })),
  }
}

export async function runTask(folder: string, manifest: Manifest, number: number, stretch: Stretch): Promise<Outcome> {
  const task = manifest.tasks[number - 1]
  const place = new TaskFolder(folder, number)
  if (place.has('result')) return { is: 'finished' }
  mkdirSync(join(folder, 'results'), { recursive: true })
  place.remove('failure')

  const label: Label = { bundle: manifest.id, run: task.run, analysis: task.analysis, fingerprint: task.fingerprint }
  const job = { ...jobOf(task, folder, place), pause: new Int32Array(new SharedArrayBuffer(4)) }
  const restore = restorerOf(task, folder)
  const before = place.checkpoint()
  const parts = new Map(before?.parts)
  const files = new Map(before?.files.map((bytes) => [hashOf(bytes), bytes]))
  const outputs: EncodedOutput[] = []
  const started = performance.now()
  const work = (): { seconds: number; files: Uint8Array[] } => ({
    seconds: (before?.seconds ?? 0) + (performance.now() - started) / 1000,
    files: [...files.values()],
  })

  // Slurm also counts a start that was killed before it could tell of itself.
  const starts = Math.max(place.starts(), Number(process.env.SLURM_RESTART_COUNT) || 0) + 1
  const status = { fraction: before?.fraction ?? 0, doing: '', starts }
  place.tell(status)
  const teller = setInterval(() => place.tell(status), statusMilliseconds)

  // A run that saves no checkpoints can only hope to finish before it is ended.
  const { resumable } = analysisNamed(task.analysis).info
  const halt = new AbortController()
  let askedAt = Infinity
  const watch = (): void => {
    const now = process.uptime()
    if (!resumable) return void (stretch.ending.aborted && halt.abort(new Paused()))
    if (stretch.ending.aborted || now >= stretch.pauseAfter || place.has('pause')) askedAt = Math.min(askedAt, now)
    if (now >= askedAt) Atomics.store(job.pause, 0, 1)
    if (now >= askedAt + stretch.grace) halt.abort(new Paused())
  }
  const watcher = setInterval(watch, watchMilliseconds)
  watch()

  let saved = false
  try {
    const result = await offThread('run', job, {
      signal: halt.signal,
      progress: (fraction, doing) => Object.assign(status, { fraction: Math.max(fraction, status.fraction), doing }),
      output: (output) => outputs.push({ ...output, content: restore.content(output.content) }),
      storeFile: (hash, bytes) => files.set(hash, plainBytes(bytes)),
      readFile: (hash) => files.get(hash) ?? place.data(hash),
      loadCheckpoint: (part) => parts.get(part) ?? null,
      saveCheckpoint({ parts: changed, fraction, curves }) {
        for (const [part, content] of Object.entries(changed)) {
          if (content) parts.set(part, content)
          else parts.delete(part)
        }
        place.save({ ...label, ...work(), type: 'checkpoint', fraction, curves, parts: [...parts] })
        saved = true
      },
    })
    place.save({ ...label, ...work(), type: 'result', outputs, result: restored(result, restore) })
    place.remove('checkpoint')
    return { is: 'finished' }
  } catch (error) {
    // The scheduler's signal also reaches our child processes, whose end is then no fault of the analysis.
    if (stretch.ending.aborted) return { is: 'ended' }
    if (error instanceof Paused) return { is: saved ? 'paused' : 'stuck' }
    if (!(error instanceof InputError)) throw error
    const message = restore.text(messageOf(error))
    place.save({ ...label, type: 'failure', message })
    return { is: 'failed', message }
  } finally {
    clearInterval(watcher)
    clearInterval(teller)
    place.tell({ ...status, doing: '' })
  }
}
