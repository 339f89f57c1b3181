import type { Panel, Panels, Series } from '../../model/results.ts'
import { plotted } from '../inspection/space-chart.ts'
import { chainSeries, panelOf } from './chain-figures.ts'
import type { Measure } from './measures.ts'
import { generationsAmong, type Judged } from './subjects.ts'

/** A panel per measure. Beside chains, a single language is a level line; otherwise it is a bar. */
export function sideBySide(judged: readonly Judged[], measures: readonly Measure[], note: string): Panels {
  const generations = generationsAmong(judged)
  const singles = judged.filter(({ place }) => !place)
  const numbers = generations.map(({ generation }) => generation)
  const span = [Math.min(...numbers), Math.max(1, ...numbers)]
  const panels = measures.map((measure): Panel => {
    const own = singles.map(({ name, values }): Series => {
      const [value] = plotted([values[measure.key] ?? NaN])
      return generations.length > 0
        ? { name, mark: 'curve', reference: true, x: span, y: [value, value] }
        : { name, mark: 'bars', x: [0], y: [value] }
    })
    const panel = panelOf(measure, measure.label, [...own, ...chainSeries(generations, measure.key)])
    return generations.length > 0 ? panel : { ...panel, x: { label: '', categories: [''] } }
  })
  const beside = generations.length > 0 && singles.length > 0
  return {
    type: 'panels',
    name: 'side_by_side',
    title: beside ? 'Beside the chains' : 'Overview',
    note: beside ? `Solid lines are chains; each coloured, dashed line is one language. ${note}` : note,
    columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
    panels,
  }
}
