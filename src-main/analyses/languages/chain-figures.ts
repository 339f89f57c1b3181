// Measures by generation: a line for each chain, and a panel for each design.
import { designNames } from '../../model/languages.ts'
import type { Panel, Panels, Series } from '../../model/results.ts'
import { plotted } from '../inspection/space-chart.ts'
import type { Measure } from './measures.ts'
import { byDesign, type Measured } from './trends.ts'

export function chainSeries(records: readonly Measured[], key: string): Series[] {
  return [...Map.groupBy(records, ({ chain }) => chain.name)].map(([name, own]) => ({
    name: `Chain ${name}`,
    mark: 'line',
    x: own.map(({ generation }) => generation),
    y: plotted(own.map(({ values }) => values[key] ?? NaN)),
  }))
}

export function panelOf({ axis, label, min, max, levels }: Measure, title: string, series: Series[]): Panel {
  return { title, x: { label: 'Generation', whole: true }, y: { label: axis ?? label, min, max }, series, levels }
}

const applies = (records: readonly Measured[], { key }: Measure): boolean => records.some(({ values }) => key in values)

/** With several designs, each measure has a row and each design a column. */
export function chainPanels(
  about: Pick<Panels, 'name' | 'title' | 'note' | 'group' | 'print'>,
  records: readonly Measured[],
  measures: readonly Measure[],
  columns: number | null = null,
): Panels {
  const designs = byDesign(records).filter(([, own]) => measures.some((measure) => applies(own, measure)))
  const compared = byDesign(records).length > 1
  const panels = measures.flatMap((measure) =>
    designs.map(([design, own]) => {
      const panel = panelOf(measure, compared ? designNames[design] : measure.label, chainSeries(own, measure.key))
      return compared && measures.length > 1 ? { ...panel, y: { ...panel.y, label: measure.label } } : panel
    }),
  )
  const across = columns ?? (designs.length > 1 ? designs.length : panels.length === 4 ? 2 : Math.min(3, panels.length))
  const sameY = measures.length === 1 ? 'all' : across === designs.length ? 'row' : undefined
  return { type: 'panels', ...about, columns: across, panels, sameY }
}

/** One figure for each measure, sharing a place in the window. */
export function measureFigures(
  records: readonly Measured[],
  measures: readonly Measure[],
  group: string,
  print?: Panels['print'],
): Panels[] {
  return measures
    .filter((measure) => measure.axis && applies(records, measure))
    .map((measure) => {
      const note = `${measure.note} A gap in a line is an undefined value.`
      return chainPanels({ name: measure.key, title: measure.label, note, group, print }, records, [measure])
    })
}
