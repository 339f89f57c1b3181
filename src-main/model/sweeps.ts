// A sweep runs one analysis at every combination of some options' values, and then compares the runs.
import { InputError } from './errors.ts'
import { formatNumbers, type AnalysisInfo, type Field } from './fields.ts'
import { allOutputs, type Step } from './runs.ts'
import { counted } from './words.ts'

/** Per option, the values to try. */
export type Grid = Record<string, unknown[]>

const mostRunsInSweep = 500

export function canBeSwept(info: AnalysisInfo): boolean {
  return info.outputs.includes('scorecard')
}

export function runsIn(grid: Grid): number {
  return Object.values(grid).reduce((count, values) => count * values.length, 1)
}

/** An option's value as the form shows it. */
export function valueText(field: Field | undefined, value: unknown): string {
  if (value === null || value === '') return 'empty'
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  if (field?.type === 'numbers') return formatNumbers(value as number[])
  if (field?.type === 'files') return counted((value as unknown[]).length, 'file')
  const label = (one: unknown): string => (field && 'choices' in field && field.choices[String(one)]) || String(one)
  return Array.isArray(value) ? value.map(label).join(', ') || 'none' : label(value)
}

/** The runs of the grid, the last option changing fastest, and then their comparison. */
export function sweepSteps(info: AnalysisInfo, base: Step, grid: Grid): Step[] {
  if (!canBeSwept(info)) throw new InputError(`“${info.title}” has no score by which its runs could be compared.`)
  for (const [key, values] of Object.entries(grid)) {
    if (!Object.hasOwn(info.options, key)) throw new InputError(`${info.title} has no option “${key}” to sweep.`)
    if (values.length === 0) throw new InputError(`Give at least one value to try for “${info.options[key].label}”.`)
  }
  if (runsIn(grid) > mostRunsInSweep) {
    throw new InputError(
      `That grid is ${counted(runsIn(grid), 'run')}; the limit is ${mostRunsInSweep}. Try fewer values, or one option at a time.`,
    )
  }
  const combinations = Object.entries(grid).reduce<Record<string, unknown>[]>(
    (partial, [key, values]) => partial.flatMap((chosen) => values.map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  )
  const runs = combinations.map((chosen, index) => ({
    ...base,
    key: `sweep ${index}`,
    name: Object.entries(chosen)
      .map(([key, value]) => `${info.options[key].label} ${valueText(info.options[key], value)}`)
      .join(', ')
      .slice(0, 190),
    options: { ...base.options, ...chosen },
  }))
  const swept = Object.keys(grid).map((key) => info.options[key].label.toLowerCase())
  const comparison = {
    analysis: 'compare-sweep',
    name: `Sweep of ${swept.join(', ')}`.slice(0, 190),
    inputs: { scorecards: runs.map(({ key }) => ({ step: key, output: allOutputs })) },
  }
  return [...runs, comparison]
}
