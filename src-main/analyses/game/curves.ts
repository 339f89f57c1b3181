// The learning curves, which are shown while the agents train and again in the report.
import { poolName } from '../../model/agents.ts'
import type { Chart, Series } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { mean } from '../../science/stats/describe.ts'
import type { Check } from './checks.ts'
import type { Plan } from './plan.ts'
import { witnessesOf } from './stage.ts'

const MOST_POINTS = 500

export const percentAxis = (label: string): Chart['y'] => ({ label: `${label} (%)`, min: 0, max: 100 })
export const stepAxis: Chart['x'] = { label: 'Steps', whole: true }

/** A share over time, in per cent. */
export function curve(name: string, checks: Check[], shareOf: (check: Check) => number | null | undefined): Series {
  const every = Math.ceil(checks.length / MOST_POINTS)
  const shown = checks.filter((_, k) => k % every === 0 || k === checks.length - 1)
  const shares = shown.map((check) => shareOf(check) ?? null)
  return {
    name,
    mark: checks.length > 1 ? 'curve' : 'points',
    x: shown.map(({ step }) => step),
    y: shares.map((share) => (share === null ? null : 100 * share)),
  }
}

/** The mean success of agents whose pools are this many places apart; of any two pools if `distance` is null. */
export function successAt(pools: Check['pools'], distance: number | null): number | null {
  const shares = pools.flatMap((row, p) => row.filter((_, q) => (distance === null ? q > p : q - p === distance)))
  const known = shares.filter((share) => share !== null)
  return known.length > 0 ? mean(known) : null
}

function poolCurves({ population, options }: Plan, checks: Check[]): Chart {
  const between = (name: string, distance: number | null): Series =>
    curve(name, checks, ({ pools }) => successAt(pools, distance))
  const further = population.pools.slice(2).map((_, k) => between(`${k + 2} pools apart`, k + 2))
  const contact = options.contact > 0 ? ` The pools meet after ${counted(options.contact, 'step')}.` : ''
  return {
    type: 'chart',
    name: 'contact',
    title: 'Success within and between pools',
    note: `Each pool, or two pools, give the mean over all their pairs, linked or not. Where the curves join, the pools understand each other as well as themselves.${contact}`,
    x: stepAxis,
    y: percentAxis('Both right'),
    series: [
      between('Within a pool', 0),
      ...(population.layout === 'chain'
        ? [between('Neighbouring pools', 1), ...further]
        : [between('Between pools', null)]),
    ],
  }
}

/** Newcomers have no language from which they could drift. */
export const hadLanguage = (plan: Plan, pool: number): boolean =>
  plan.options.contact > 0 || plan.trained[witnessesOf(plan)[pool]] !== null

function driftCurves(plan: Plan, checks: Check[]): Chart {
  return {
    type: 'chart',
    name: 'drift',
    title: 'Drift from the language before contact',
    note: 'Each pool’s last agent plays with a frozen copy of itself from before contact. A pool that keeps its language stays high; one that gives it up falls.',
    x: stepAxis,
    y: percentAxis('Both right'),
    series: [...plan.population.pools.keys()]
      .filter((pool) => hadLanguage(plan, pool))
      .map((pool) => curve(`Pool ${poolName(pool)}`, checks, ({ drift }) => drift[pool]?.success)),
  }
}

/** With room for the steps that are still to come. */
export function liveCurvesOf(plan: Plan, checks: Check[]): Chart[] {
  return curvesOf(plan, checks).map((chart) => ({ ...chart, x: { ...stepAxis, max: Math.max(1, plan.options.steps) } }))
}

export function curvesOf(plan: Plan, checks: Check[]): Chart[] {
  const learning: Chart = {
    type: 'chart',
    name: 'learning',
    title: 'Learning to communicate',
    note: 'Test games in which both agents are right. The gap between after and before talking is what the messages achieve. Self-play rises only if agents understand their own way of talking.',
    x: stepAxis,
    y: percentAxis('Both right'),
    series: [
      curve('After talking', checks, ({ success }) => success),
      curve('Self-play', checks, ({ selfPlay }) => selfPlay),
      curve('After talking, out of domain', checks, ({ outSuccess }) => outSuccess),
      { ...curve('Before talking', checks, ({ before }) => before), reference: true },
    ],
  }
  if (plan.population.layout === 'pool') return [learning]
  const sinceContact = checks.filter(({ drift }) => drift.length > 0)
  return [poolCurves(plan, checks), ...(sinceContact.length > 0 ? [driftCurves(plan, sinceContact)] : []), learning]
}
