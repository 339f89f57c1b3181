// Scores side by side: of one run's spaces, or of the mappings of several runs.
import type { Mapping, MappingScore } from '../../model/artifacts.ts'
import { twoDecimals } from '../../model/drawing/numbers.ts'
import { table, type Chart, type Series, type Table } from '../../model/results.ts'
import { isBaseline } from '../../science/learning/outcomes.ts'
import type { Regressor } from '../../science/learning/pieces.ts'
import { regressorNames } from './options.ts'

export const nameOf = (regressor: string): string =>
  regressor === 'network' ? 'The network' : regressorNames[regressor as Regressor]

export const testColumns = { test_r2: 'Test R²', test_mse: 'Test MSE', test_med: 'Test MED' } as const
export function testCells({ r2, mse, med }: MappingScore['test']): Record<keyof typeof testColumns, number> {
  return { test_r2: r2, test_mse: mse, test_med: med }
}

const varies = (mappings: Mapping[], of: (mapping: Mapping) => unknown): boolean => new Set(mappings.map(of)).size > 1

/** What tells each mapping from the others. */
function labelsOf(mappings: Mapping[]): string[] {
  const aspects: ((mapping: Mapping) => string)[] = [
    ({ features }) => features,
    ({ space }) => space.name,
    ({ copies }) => `${copies} copies`,
  ]
  const telling = aspects.filter((aspect) => varies(mappings, aspect))
  const labels = mappings.map((one) => telling.map((aspect) => aspect(one)).join(', ') || one.features)
  return labels.map((label, at) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${at + 1})`,
  )
}

export function scoresTable(mappings: Mapping[]): Table {
  const columns = {
    ...(varies(mappings, ({ features }) => features) && { features: 'Features' }),
    ...(varies(mappings, ({ copies }) => copies) && { copies: 'Copies' }),
    ...(varies(mappings, ({ space }) => space.name) && { space: 'Space', dims: 'Dimensions' }),
    ...{ regressor: 'Regressor', targets: 'Targets', ...testColumns },
    ...{ train_r2: 'Training R²', train_mse: 'Training MSE', train_med: 'Training MED', selection: 'Penalty' },
  }
  return table(
    {
      name: 'scores',
      title: 'Scores',
      note:
        'Test scores are for pictures that the regressor never saw. R² is 1 for perfect placing and 0 for always ' +
        'guessing the centre. MSE is the mean squared distance from the true point and MED the mean distance, in a ' +
        'space scaled so that guessing the centre gives an MSE of 1.',
    },
    columns as Record<string, string>,
    mappings.flatMap(({ features, copies, space, scores }) =>
      scores.map(({ regressor, targets, selection, train, test }) => ({
        ...{ features, copies, space: space.name, dims: space.dims, regressor, targets, selection },
        ...{ train_r2: train.r2, train_mse: train.mse, train_med: train.med, ...testCells(test) },
      })),
    ),
  )
}

const measures = {
  r2: ['Test R²', 'Higher is better. At 0 the pictures say nothing about where an item lies.'],
  mse: ['Test MSE', 'Lower is better. Guessing the centre gives 1.'],
  med: ['Test MED', 'The mean distance from the true point. Lower is better.'],
} as const

function chartOf(mappings: Mapping[], measure: keyof typeof measures): Pick<Chart, 'x' | 'series'> {
  const all = mappings.flatMap(({ scores }) => scores)
  const valueOf = ({ scores }: Mapping, regressor: string, targets: string): number | null =>
    scores.find((one) => one.regressor === regressor && one.targets === targets)?.test[measure] ?? null
  const regressors = [...new Set(all.map(({ regressor }) => regressor))]
  if (mappings.length === 1) {
    const series = [...new Set(all.map(({ targets }) => targets))].map((targets): Series => ({
      name: targets === 'correct' ? 'True points' : 'Shuffled points',
      mark: 'bars',
      reference: targets === 'shuffled',
      x: [...regressors.keys()],
      y: regressors.map((regressor) => valueOf(mappings[0], regressor, targets)),
    }))
    return { x: { label: 'Regressor', categories: regressors.map(nameOf) }, series }
  }
  const byDims =
    new Set(mappings.map(({ space }) => space.dims)).size === mappings.length &&
    !varies(mappings, ({ features, copies }) => features + copies)
  const ordered = byDims ? mappings.toSorted((a, b) => a.space.dims - b.space.dims) : mappings
  const learned = regressors.filter((regressor) => !isBaseline(regressor))
  return {
    x: byDims ? { label: 'Dimensions', whole: true } : { label: 'Mapping', categories: labelsOf(mappings) },
    series: (learned.length > 0 ? learned : regressors).map((regressor) => ({
      name: nameOf(regressor),
      mark: byDims ? 'line' : 'bars',
      x: ordered.map(({ space }, at) => (byDims ? space.dims : at)),
      y: ordered.map((mapping) => valueOf(mapping, regressor, 'correct')),
    })),
  }
}

export function scoreCharts(mappings: Mapping[]): Chart[] {
  return (['r2', 'mse', 'med'] as const).map((measure) => {
    const [label, note] = measures[measure]
    const chart = chartOf(mappings, measure)
    // One badly overfitted regressor would flatten all the others.
    const edge = measure === 'r2' ? { min: -0.5 } : { max: 1.5 }
    const values = chart.series.flatMap(({ y }) => y.filter((value) => value !== null))
    const beyond = values.filter((value) => value < (edge.min ?? -Infinity) || value > (edge.max ?? Infinity))
    const cut = beyond.length > 0 && beyond.length < values.length
    const about = { name: `test_${measure}`, title: label, group: 'Scores', y: { label, ...(cut && edge) } }
    return { type: 'chart', ...about, note: cut ? `${note} The worst scores run off the chart.` : note, ...chart }
  })
}

export function scoresSummary(mappings: Mapping[]): string {
  const labels = labelsOf(mappings)
  const all = mappings.flatMap((mapping, at) =>
    mapping.scores
      .filter(({ targets }) => targets === 'correct')
      .map((score) => ({ mapping, score, label: labels[at] })),
  )
  const learned = all.filter(({ score }) => !isBaseline(score.regressor))
  const [{ mapping, score, label }] = (learned.length > 0 ? learned : all).sort(
    (a, b) => b.score.test.r2 - a.score.test.r2,
  )
  const r2 = twoDecimals(score.test.r2)
  if (learned.length === 0)
    return `Without looking at the pictures, the ${nameOf(score.regressor).toLowerCase()} has a test R² of ${r2}.`
  const control = mapping.scores.find((one) => one.regressor === score.regressor && one.targets === 'shuffled')
  return [
    `${nameOf(score.regressor)} (${label}) places unseen pictures with a test R² of ${r2}`,
    learned.length > 1 ? `, the best of ${learned.length} tried.` : '.',
    control ? ` With shuffled points it is ${twoDecimals(control.test.r2)}.` : '',
    score.selection === 'optimistic' ? ' This is optimistic: the penalty was chosen by the test score.' : '',
    score.test.r2 < 0.05 ? ' That is hardly better than guessing the centre, if at all.' : '',
  ].join('')
}
