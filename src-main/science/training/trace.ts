// A curve of bounded length over any number of steps: when it is full, neighbouring points are merged.

export interface Trace {
  /** Steps per point. */
  every: number
  points: number[]
  /** Of the steps since the last point. */
  sum: number
  count: number
}

const MOST_POINTS = 400

export const emptyTrace = (): Trace => ({ every: 1, points: [], sum: 0, count: 0 })

export function extendTrace(trace: Trace, value: number): void {
  trace.sum += value
  if (++trace.count < trace.every) return
  const { points } = trace
  points.push(trace.sum / trace.count)
  trace.sum = trace.count = 0
  if (points.length < MOST_POINTS) return
  trace.points = Array.from({ length: MOST_POINTS / 2 }, (_, at) => (points[2 * at] + points[2 * at + 1]) / 2)
  trace.every *= 2
}
