// What a run shows. Results are plain JSON, drawn by shared components; an undefined number is null.
import type { Shape } from './drawing/scene.ts'

export type Cell = string | number | boolean | null

export interface Column {
  /** The header in CSV, xlsx and --json. Scripts rely on it. */
  key: string
  /** The header in the window. */
  label: string
  /** `p` is a p-value. Without a format, numbers get three decimals unless the whole column is whole. */
  format?: 'p' | 'percent'
}

export interface Table {
  /** The file name on export, and the key in --json. */
  name: string
  title: string
  /** How to read it. */
  note?: string
  columns: Column[]
  rows: Cell[][]
  /** Columns that hold item names, which link rows to the selection. */
  itemColumns?: string[]
  /** Bulk for other programs: folded away in the window. */
  folded?: boolean
}

interface FigureBase {
  /** The file name on export. */
  name: string
  title: string
  /** How to read it. */
  note?: string
  /** Figures of one group share a place in the window, with a menu of their titles. */
  group?: string
}

export interface Axis {
  label: string
  /** Makes the axis categorical: x values then index this list. */
  categories?: string[]
  whole?: boolean
  log?: boolean
  min?: number
  max?: number
}

export interface Series {
  name: string
  /** `line` shows its points, `curve` does not. */
  mark: 'line' | 'curve' | 'points' | 'bars'
  x: number[]
  y: (number | null)[]
  /** Ends of an error bar at each point. */
  low?: (number | null)[]
  high?: (number | null)[]
  /** A baseline or other reference: dashed or muted. */
  reference?: boolean
  /** Where each point is a pair of items: their positions in the chart's `items`. */
  first?: number[]
  second?: number[]
}

/** Keep a chart under about 5,000 points. */
export interface Chart extends FigureBase {
  type: 'chart'
  x: Axis
  y: Axis
  series: Series[]
  items?: string[]
}

/** A dashed line across a panel, such as chance or a threshold of significance. */
export interface Level {
  y: number
  label?: string
}

export interface Panel {
  title: string
  x: Axis
  y: Axis
  series: Series[]
  levels?: Level[]
}

/** Small charts in a grid, with one legend: series of one name have one colour throughout. */
export interface Panels extends FigureBase {
  type: 'panels'
  columns: number
  /** Row by row. */
  panels: Panel[]
  /** Which panels have the same vertical scale. By default each has its own. */
  sameY?: 'row' | 'all'
  /** The size of a saved file, in centimetres. Without a height, it follows from the width. */
  print?: { width: number; height: number | null }
}

/**
 * Any static picture, in pixels from the top left. Besides #rrggbb, a colour may be `text`, `muted`, `grid`, `axis`,
 * `accent`, `alert`, `background`, or `series0`, `series1`, …, which follow the light or dark theme.
 */
export interface Drawing extends FigureBase {
  type: 'drawing'
  width: number
  height: number
  /** Paths, dots and text. */
  shapes: Shape[]
}

/** A heat map, of at most about 200 labels. It is square unless it has `columns`. */
export interface HeatMap extends FigureBase {
  type: 'heatmap'
  labels: string[]
  /** Names of the columns, where they differ from the rows' `labels`. */
  columns?: string[]
  /** What the rows and the columns are, such as speakers and listeners. */
  axes?: { rows: string; columns: string }
  /** The ends of the colour scale. By default they are the smallest and largest value. */
  range?: [number, number]
  /** Row by row. */
  values: (number | null)[]
  /** What the colour stands for. */
  scale: string
  /** Names of the two triangles, where they show different data. */
  split?: { lower: string; upper: string }
}

/** A scatter plot of items, drawn with their pictures where the project has them. */
export interface ItemPlot extends FigureBase {
  type: 'items'
  items: string[]
  x: number[]
  y: number[]
  xLabel: string
  yLabel: string
  /** Both axes are in one unit, so distances may be compared. */
  sameScale?: boolean
  /** A second position per item, joined to the first by a line. */
  towards?: { x: number[]; y: number[] }
}

export interface Gallery extends FigureBase {
  type: 'gallery'
  /** Neighbours belong together, so a row holds an even number. */
  paired?: boolean
  /** `hash` names a stored picture. */
  pictures: { caption: string; hash: string }[]
}

export type Figure = Chart | Panels | HeatMap | ItemPlot | Drawing | Gallery

export interface Result {
  /** The finding, in a sentence or two of plain words. */
  summary: string
  /** Replaces the analysis's sentence for a methods section, where the data decided what was done. */
  methods?: string
  figures: Figure[]
  tables: Table[]
}

/** Builds a table from records. `columns` maps each key to its label; NaN and undefined become null. */
export function table<Key extends string>(
  about: Omit<Table, 'columns' | 'rows'>,
  columns: Record<Key, string | Omit<Column, 'key'>>,
  records: readonly Partial<Record<NoInfer<Key>, Cell>>[],
): Table {
  const keys = Object.keys(columns) as Key[]
  return {
    ...about,
    columns: keys.map((key) => {
      const column: string | Omit<Column, 'key'> = columns[key]
      return typeof column === 'string' ? { key, label: column } : { key, ...column }
    }),
    rows: records.map((record) => keys.map((key) => cell(record[key]))),
  }
}

export function cell(value: Cell | undefined): Cell {
  return value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? null : value
}

export function recordsOf({ columns, rows }: Pick<Table, 'columns' | 'rows'>): Record<string, Cell>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ key }, index) => [key, row[index]])))
}
