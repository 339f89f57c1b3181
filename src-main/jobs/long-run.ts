// The thread's side of checkpoints, pausing and live curves.
import type { Context, Options } from '../analyses/analysis.ts'
import { Paused } from '../analyses/checkpoints.ts'
import { decode, encode } from '../model/codec.ts'
import type { Chart } from '../model/results.ts'
import type { Job, Link } from './messages.ts'

const curveMilliseconds = 500

export function longRunOf(
  job: Job,
  options: Options,
  link: Link,
): Pick<Context, 'progress' | 'checkpoints' | 'showCurves'> {
  const { timeLimit = null, checkpointMinutes = 0 } = options as {
    timeLimit?: number | null
    checkpointMinutes?: number
  }
  const started = performance.now()
  let [saved, shown, fraction] = [started, -Infinity, 0]
  let curves: Chart[] = []
  let unshown = false

  const minutesSince = (time: number): number => (performance.now() - time) / 60_000
  const asked = (): boolean => !!job.pause && Atomics.load(job.pause, 0) === 1
  const overTime = (): boolean => timeLimit !== null && minutesSince(started) >= timeLimit
  const show = (): void => {
    if (!unshown || performance.now() - shown < curveMilliseconds) return
    ;[shown, unshown] = [performance.now(), false]
    link.curves(curves)
  }

  return {
    progress(reached, doing) {
      link.progress((fraction = reached), doing)
      show()
    },
    showCurves(latest) {
      ;[curves, unshown] = [latest, true]
      show()
    },
    checkpoints: {
      async load<T>(part: string): Promise<T | null> {
        const bytes = await link.loadCheckpoint(part)
        return bytes && decode<T>(bytes)
      },
      due: () => asked() || overTime() || minutesSince(saved) >= checkpointMinutes,
      async save(values) {
        const parts = Object.entries(values).map(([part, value]) => [part, value === null ? null : encode(value)])
        await link.saveCheckpoint({ parts: Object.fromEntries(parts), fraction, curves })
        saved = performance.now()
        if (asked()) throw new Paused()
        if (overTime()) throw new Paused('This run paused at its time limit.')
      },
    },
  }
}
