// Lays out a grid of small charts, for the window and for print alike.
import type { Panel, Panels } from '../results.ts'
import { shortLabel } from './numbers.ts'
import { colourAt, type Theme } from './palette.ts'
import { seriesShapes, symbol } from './panel-marks.ts'
import { scaleOf, type Scale } from './panel-scale.ts'
import { textWidth, type Box, type Point, type Scene, type Shape } from './scene.ts'

const margins = { left: 56, right: 12, top: 26, bottom: 42 }

const hasBars = ({ series }: Panel): boolean => series.some(({ mark }) => mark === 'bars')

function heightsIn(panel: Panel): number[] {
  return [
    ...panel.series.flatMap(({ y, low = [], high = [] }) => [...y, ...low, ...high]),
    ...(panel.levels ?? []).map(({ y }) => y),
    hasBars(panel) ? 0 : null,
  ].filter((value) => value !== null)
}

function panelShapes(panel: Panel, box: Box, up: Scale, names: string[], theme: Theme): Shape[] {
  const xs = panel.series.flatMap(({ x }) => x)
  const across = scaleOf(panel.x, xs, box.width / (panel.x.whole ? 34 : 60), hasBars(panel) ? 0.5 : 0)
  const [right, bottom] = [box.x + box.width, box.y + box.height]
  const xAt = (x: number): number => box.x + across.share(x) * box.width
  const yAt = (y: number): number => bottom - up.share(y) * box.height
  const line = (stroke: string, ...points: Point[]): Shape & { type: 'path' } => ({
    type: 'path',
    points,
    stroke,
    width: 1,
  })
  const text = (words: string, x: number, y: number, more: Partial<Shape & { type: 'text' }> = {}): Shape => ({
    ...{ type: 'text', text: words, x, y, size: 11, colour: theme.muted, align: 'middle' },
    ...more,
  })
  const widest = Math.max(0, ...across.ticks.map(({ label }) => textWidth(label, 11)))
  const everyNth = Math.max(1, Math.ceil(((widest + 4) * across.ticks.length) / box.width))
  const bars = panel.series.filter(({ mark }) => mark === 'bars')
  const barWidth = Math.min(40, (0.75 * box.width) / Math.max(1, across.ticks.length, new Set(xs).size) / bars.length)
  const marks = panel.series.flatMap((series) => {
    const index = names.indexOf(series.name)
    const bar = { width: barWidth, shift: (bars.indexOf(series) - (bars.length - 1) / 2) * barWidth }
    return seriesShapes(series, { index, colour: colourAt(theme, index), bar }, (x, y) => [xAt(x), yAt(y)])
  })
  const levels = (panel.levels ?? []).flatMap(({ y, label }) => [
    { ...line(theme.muted, [box.x, yAt(y)], [right, yAt(y)]), dashed: true },
    ...(label ? [text(label, right - 2, yAt(y) - 7, { align: 'end', size: 10, halo: true })] : []),
  ])
  // A long title begins further left, over the axis.
  const overhang = Math.min(margins.left - 8, Math.max(0, 6.3 * panel.title.length - box.width))
  const title = shortLabel(panel.title, Math.floor((box.width + overhang) / 6))
  return [
    ...up.ticks.flatMap(({ value, label }) => [
      line(theme.grid, [box.x, yAt(value)], [right, yAt(value)]),
      text(label, box.x - 5, yAt(value), { align: 'end' }),
    ]),
    ...across.ticks
      .filter((_, i) => i % everyNth === 0)
      .flatMap(({ value, label }) => [
        line(theme.axis, [xAt(value), bottom], [xAt(value), bottom + 4]),
        text(label, xAt(value), bottom + 12),
      ]),
    line(theme.axis, [box.x, box.y], [box.x, bottom], [right, bottom]),
    { type: 'clipped', box, shapes: [...levels, ...marks] },
    ...(marks.length === 0 ? [text('Undefined', box.x + box.width / 2, box.y + box.height / 2, { halo: true })] : []),
    text(title, box.x - overhang, box.y - 13, { align: 'start', size: 12, bold: true, colour: theme.text }),
    text(panel.x.label, box.x + box.width / 2, bottom + 28, { colour: theme.text }),
    text(panel.y.label, box.x - margins.left + 10, box.y + box.height / 2, { upright: true, colour: theme.text }),
  ]
}

const namesIn = (panels: Panel[]): string[] => [
  ...new Set(panels.flatMap(({ series }) => series.map(({ name }) => name))),
]

/** One under each column if the columns share no series, and otherwise one for all. `height` is the room they take. */
function legends(
  { panels, columns }: Panels,
  width: number,
  theme: Theme,
): { shapes(top: number): Shape[]; height: number } {
  const names = namesIn(panels)
  const byColumn = Array.from({ length: columns }, (_, column) =>
    namesIn(panels.filter((_, at) => at % columns === column)),
  )
  const groups = names.length < 2 ? [] : byColumn.flat().length === names.length ? byColumn : [names]
  const room = width / groups.length
  const entries = groups.flatMap((group, at) => {
    const left = at * room + margins.left
    let [x, row] = [left, 0]
    return group.map((name) => {
      const text = shortLabel(name, Math.min(40, Math.floor((room - margins.left) / 6)))
      const needed = textWidth(text, 11) + 20
      if (x > left && x + needed > (at + 1) * room + 7) [x, row] = [left, row + 1]
      x += needed
      return { index: names.indexOf(name), text, x: x - needed, y: 8 + 17 * row }
    })
  })
  return {
    height: Math.max(-6, ...entries.map(({ y }) => y + 14)),
    shapes: (top) =>
      entries.flatMap(({ index, text, x, y }): Shape[] => [
        symbol(index, [x + 4, top + y], 4, colourAt(theme, index)),
        { type: 'text', x: x + 12, y: top + y, text, size: 11, colour: theme.text, align: 'start' },
      ]),
  }
}

const smallestCell = { width: 140, height: 120 }

/** Without a `height`, it follows from the width. The scene is larger than asked if its panels would not fit. */
export function panelsScene(figure: Panels, wantedWidth: number, theme: Theme, height: number | null = null): Scene {
  const { panels, columns, sameY } = figure
  const width = Math.max(wantedWidth, columns * smallestCell.width)
  const rows = Math.ceil(panels.length / columns)
  const legend = legends(figure, width, theme)
  const cell = {
    width: width / columns,
    height:
      height === null
        ? Math.max(200, Math.min(320, (0.72 * width) / columns))
        : Math.max(smallestCell.height, ((height * width) / wantedWidth - legend.height) / rows),
  }
  const names = namesIn(panels)
  const rowOf = (at: number): number => Math.floor(at / columns)
  const shapes = panels.flatMap((panel, at) => {
    const box = {
      x: (at % columns) * cell.width + margins.left,
      y: rowOf(at) * cell.height + margins.top,
      width: cell.width - margins.left - margins.right,
      height: cell.height - margins.top - margins.bottom,
    }
    const alike = panels.filter((_, k) => sameY === 'all' || (sameY === 'row' ? rowOf(k) === rowOf(at) : k === at))
    return panelShapes(panel, box, scaleOf(panel.y, alike.flatMap(heightsIn), box.height / 34), names, theme)
  })
  return {
    width,
    height: Math.round(rows * cell.height + legend.height),
    background: theme.background,
    shapes: [...shapes, ...legend.shapes(rows * cell.height)],
    targets: [],
    centre: [0, 0],
  }
}
