import type { Mapping } from '../../model/artifacts.ts'
import { twoDigits } from '../../model/drawing/numbers.ts'
import { findItems } from '../../model/names.ts'
import { table, type Chart, type ItemPlot, type Result, type Table } from '../../model/results.ts'
import { pointsAt, shiftsBetween } from '../../science/spaces/geometry.ts'
import { mean, standardDeviation } from '../../science/stats/describe.ts'
import type { Inspected } from '../inspection/spaces.ts'
import { nameOf, scoreCharts, scoresSummary, scoresTable, testCells, testColumns } from './comparison.ts'
import { meanAccuracy, type Finding } from './findings.ts'
import type { Outcome } from '../../science/learning/outcomes.ts'

const truePoints = ({ items, space }: Mapping): Float64Array =>
  pointsAt(space.coordinates, space.dims, findItems(items, space.items))

const curveOf = ({ outcomes }: Finding): Outcome['curve'] =>
  outcomes[0].curve.map(({ beta }, at) => ({ beta, ...meanAccuracy(outcomes.map(({ curve }) => curve[at])) }))

export function heldOutPlots(
  mapping: Mapping,
  { key, label }: Pick<Inspected, 'key' | 'label'>,
  alone: boolean,
): ItemPlot[] {
  const { items, model, space } = mapping
  if (!model) return []
  const { dims } = space
  const points = truePoints(mapping)
  const along = (values: Float64Array, k: number): number[] => items.map((_, item) => values[item * dims + k])
  const about = { type: 'items', group: 'Held-out predictions', items, sameScale: true } as const
  const when = `${nameOf(model.regressor).toLowerCase()} placed it while it was held out`
  if (dims === 1) {
    const axes = { x: along(points, 0), y: along(model.heldOut, 0), xLabel: 'True', yLabel: 'Predicted' }
    const note = `Each item’s true coordinate, and where ${when}.`
    return [{ ...about, ...axes, name: `held_out_${key}`, title: `Held-out predictions, ${label}`, note }]
  }
  return Array.from({ length: alone ? Math.ceil(dims / 2) : 1 }, (_, plane) => {
    const a = Math.min(2 * plane, dims - 2)
    return {
      ...about,
      name: `held_out_${key}_${a + 1}_${a + 2}`,
      title: `Held-out predictions, ${alone ? '' : `${label}, `}dimensions ${a + 1} and ${a + 2}`,
      note: `Each picture is at its true point. Its line ends where ${when}, on average over its copies.`,
      ...{ x: along(points, a), y: along(points, a + 1), xLabel: `Dimension ${a + 1}`, yLabel: `Dimension ${a + 2}` },
      towards: { x: along(model.heldOut, a), y: along(model.heldOut, a + 1) },
    }
  })
}

function penaltyCharts(findings: Finding[], spaces: Inspected[]): Chart[] {
  return spaces.flatMap((inspected): Chart[] => {
    const own = findings.filter((one) => one.inspected === inspected && one.outcomes[0].curve.length > 1)
    if (own.length === 0) return []
    const series = own.map((finding) => ({
      name: nameOf(finding.regressor) + (finding.targets === 'shuffled' ? ', shuffled' : ''),
      mark: 'line' as const,
      reference: finding.targets === 'shuffled',
      x: curveOf(finding).map(({ beta }) => beta),
      y: curveOf(finding).map(({ r2 }) => r2),
    }))
    const title = `Test R² by penalty${spaces.length > 1 ? `, ${inspected.label}` : ''}`
    const note = 'The peak is optimistic, since it is picked after seeing the test scores. Report the table of scores.'
    const axes = { x: { label: 'Penalty β', log: true }, y: { label: 'Test R²' } }
    return [{ type: 'chart', name: `penalties_${inspected.key}`, title, note, group: 'Penalties', ...axes, series }]
  })
}

function detailTables(findings: Finding[], several: boolean): Table[] {
  const detail = (
    about: Omit<Table, 'columns' | 'rows'>,
    columns: Record<string, string>,
    rows: (finding: Finding) => Record<string, number | null>[],
  ): Table =>
    table<string>(
      { folded: true, ...about },
      { ...(several && { space: 'Space' }), regressor: 'Regressor', targets: 'Targets', ...columns },
      findings.flatMap((finding) => {
        const { inspected, regressor, targets } = finding
        return rows(finding).map((row) => ({ space: inspected.space.name, regressor, targets, ...row }))
      }),
    )
  const betaCells = ({ beta, ...scores }: Outcome['curve'][number]): Record<string, number> => ({
    beta,
    ...testCells(scores),
  })
  return [
    detail(
      {
        name: 'optimistic',
        title: 'Optimistic scores',
        note: 'At the penalty with the least test error, as in the NOUN study. Use them only to compare with it.',
      },
      { beta: 'β', ...testColumns },
      (finding) =>
        curveOf(finding)
          .sort((a, b) => a.mse - b.mse)
          .slice(0, 1)
          .map(betaCells),
    ),
    detail(
      { name: 'penalties', title: 'Scores by penalty', note: 'With the same β in every fold.' },
      { beta: 'β', ...testColumns },
      (finding) => curveOf(finding).map(betaCells),
    ),
    detail(
      { name: 'dimensions', title: 'Scores by dimension', note: 'The overall R² is the mean of these.' },
      { dimension: 'Dimension', test_r2: 'Test R²' },
      ({ outcomes }) =>
        outcomes[0].explained.map((_, k) => ({
          dimension: k + 1,
          test_r2: mean(outcomes.map(({ explained }) => explained[k])),
        })),
    ),
    detail(
      { name: 'folds', title: 'Scores by fold', note: 'β is the penalty that was used for that fold.' },
      { repetition: 'Repetition', fold: 'Fold', items: 'Items', beta: 'β', test_mse: 'Test MSE', test_med: 'Test MED' },
      ({ outcomes }) =>
        outcomes.flatMap(({ folds }, repetition) =>
          folds.map(({ mse, med, ...rest }, fold) => ({
            repetition: repetition + 1,
            fold: fold + 1,
            test_mse: mse,
            test_med: med,
            ...rest,
          })),
        ),
    ),
    detail(
      {
        name: 'repetitions',
        title: 'Spread over repetitions',
        note: 'Standard deviations. They show the luck of the folds, not how other items would fare.',
        folded: false,
      },
      { sd_r2: 'SD of test R²', sd_mse: 'SD of test MSE', sd_med: 'SD of test MED' },
      ({ outcomes }) => {
        const spread = (key: 'r2' | 'mse' | 'med'): number => standardDeviation(outcomes.map(({ test }) => test[key]))
        return outcomes.length > 1 ? [{ sd_r2: spread('r2'), sd_mse: spread('mse'), sd_med: spread('med') }] : []
      },
    ),
  ]
}

/** The columns d1, d2, … and, for one point, their cells. */
export function coordinateColumns(dims: number): Record<string, string> {
  return Object.fromEntries(Array.from({ length: dims }, (_, k) => [`d${k + 1}`, `Dimension ${k + 1}`]))
}
export function coordinateCells(points: Float64Array, dims: number, item: number): Record<string, number> {
  return Object.fromEntries(Array.from({ length: dims }, (_, k) => [`d${k + 1}`, points[item * dims + k]]))
}

export function predictionsTable(mappings: Mapping[]): Table {
  return table<string>(
    {
      name: 'predictions',
      title: 'Held-out predictions',
      note: 'Where each item was placed while it was held out, and how far that is from its true point, in the space’s own units.',
      itemColumns: ['item'],
      folded: true,
    },
    {
      ...(mappings.length > 1 && { space: 'Space' }),
      ...{ item: 'Item', regressor: 'Regressor', error: 'Error' },
      ...coordinateColumns(Math.max(...mappings.map(({ space }) => space.dims))),
    },
    mappings.flatMap((mapping) => {
      const { items, model, space } = mapping
      if (!model) return []
      const errors = shiftsBetween(model.heldOut, truePoints(mapping), space.dims)
      return items.map((item, at) => ({
        ...{ space: space.name, item, regressor: model.regressor, error: errors[at] },
        ...coordinateCells(model.heldOut, space.dims, at),
      }))
    }),
  )
}

export function mappingReport(findings: Finding[], mappings: Mapping[], spaces: Inspected[]): Result {
  const alone = spaces.length === 1
  const { model } = mappings[0]
  const typical =
    alone && model ? ` A picture typically lands ${twoDigits(model.typicalError)} from its true point.` : ''
  return {
    summary: scoresSummary(mappings) + typical,
    figures: [
      ...(alone ? [] : scoreCharts(mappings)),
      ...mappings.flatMap((mapping, at) => heldOutPlots(mapping, spaces[at], alone)),
      ...(alone ? scoreCharts(mappings) : []),
      ...penaltyCharts(findings, spaces),
    ],
    tables: [scoresTable(mappings), ...detailTables(findings, !alone), predictionsTable(mappings)].filter(
      ({ rows }) => rows.length > 0,
    ),
  }
}
