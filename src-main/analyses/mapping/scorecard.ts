import type { Scorecard } from '../../model/artifacts.ts'
import type { TrainedNetwork } from '../../model/networks.ts'
import { mean } from '../../science/stats/describe.ts'
import type { Loaded } from '../analysis.ts'
import { testCells, testColumns } from './comparison.ts'
import { meanAccuracy, type Finding } from './findings.ts'

export const validationMse = { key: 'validation_mse', label: 'Validation MSE' }

/** The scores that have a label, in the order of the labels. */
export function labelledScores(
  labels: Record<string, string>,
  values: Partial<Record<string, number>>,
): Scorecard['scores'] {
  return Object.entries(labels).map(([key, label]) => ({
    key,
    label,
    value: Number.isFinite(values[key]) ? values[key]! : null,
  }))
}

/** Of one space's regressors, the one with the least inner error stands for the run. Baselines have none. */
export function scorecardOf(
  findings: Finding[],
  options: Record<string, unknown>,
  network: Loaded<TrainedNetwork> | undefined,
): Scorecard {
  const [best] = findings
    .filter(({ targets }) => targets === 'correct')
    .map(({ outcomes }) => ({ outcomes, error: mean(outcomes.map(({ validation }) => validation ?? NaN)) }))
    .sort((a, b) => Number(Number.isNaN(a.error)) - Number(Number.isNaN(b.error)) || a.error - b.error || 0)
  const tested = testCells(meanAccuracy(best.outcomes.map(({ test }) => test)))
  const { key, label } = validationMse
  return {
    kind: 'scorecard',
    options: { ...options, ...(network && { network: network.name }) },
    scores: labelledScores({ [key]: label, ...testColumns }, { [key]: best.error, ...tested }),
    criterion: { key, best: 'lowest' },
    source: { analysis: 'mapping', ...(network && { network: network.ref }) },
  }
}
