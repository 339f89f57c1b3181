import type { Axis } from '../results.ts'
import { roundStep, shortLabel, ticksBetween, tickText } from './numbers.ts'

export interface Scale {
  /** From 0 at the axis's start to 1 at its end. */
  share: (value: number) => number
  ticks: { value: number; label: string }[]
}

/** An axis that holds `values`, with about `tickCount` ticks and `margin` units to spare at either end. */
export function scaleOf(axis: Axis, values: number[], tickCount: number, margin = 0): Scale {
  const { categories } = axis
  if (categories) {
    const ticks = categories.map((name, value) => ({ value, label: shortLabel(name, 16) }))
    return { share: (value) => (value + 0.5) / categories.length, ticks }
  }
  const straight = (value: number): number => (axis.log ? Math.log10(value) : value)
  const known = values.map(straight).filter(Number.isFinite)
  const least = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0)
  const most = known.reduce((a, b) => Math.max(a, b), known[0] ?? 1)
  let low = axis.min === undefined ? least - margin : straight(axis.min)
  let high = axis.max === undefined ? most + margin : straight(axis.max)
  if (!(high > low)) [low, high] = [axis.min === undefined ? Math.min(low, high) - 1 : low, Math.max(low, high) + 1]
  const step = Math.max(axis.whole || axis.log ? 1 : 0, roundStep((high - low) / tickCount))
  if (axis.log) [low, high] = [Math.floor(low), Math.ceil(high)]
  // Marks at the very ends stay clear of the frame.
  const spare = 0.04 * (high - low)
  return {
    share: (value) => (straight(value) - low + spare) / (high - low + 2 * spare),
    ticks: ticksBetween(low - spare, high + spare, step)
      .map((tick) => (axis.log ? 10 ** tick : tick))
      .map((value) => ({ value, label: tickText(value) })),
  }
}
