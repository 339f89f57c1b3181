// Turns a chart or heat map into ECharts options, for the window and for saved figures alike.
// Users' text reaches ECharts only through functions and canvas tooltips, never through templates or HTML.
import type { EChartsOption, SeriesOption } from 'echarts'
import type { Axis, Chart, HeatMap, Series } from '../results.ts'
import { shortLabel, shortNumber, tickText } from './numbers.ts'
import { colourAt, fontFamily, ramp, type Theme } from './palette.ts'
import { textWidth } from './scene.ts'

export interface Surface {
  theme: Theme
  width: number
  height: number
  /** Names of the selected items. */
  selected?: readonly string[]
}

const symbols = ['circle', 'rect', 'triangle', 'diamond']

function common({ theme }: Surface): EChartsOption {
  return { animation: false, backgroundColor: theme.background, textStyle: { fontFamily, color: theme.text } }
}

function tooltip({ theme }: Surface, text: (series: number, index: number) => string): EChartsOption['tooltip'] {
  return {
    renderMode: 'richText',
    confine: true,
    hideDelay: 0, // a delay could outlast the chart
    backgroundColor: theme.background,
    borderColor: theme.axis,
    textStyle: { color: theme.text, fontSize: 12 },
    formatter: (point) =>
      'seriesIndex' in point ? text(point.seriesIndex ?? 0, point.dataIndex).replace(/[{}]/g, '') : '',
  }
}

function axisOption(axis: Axis, theme: Theme, fromZero: boolean, room: number): object {
  const allNamed = !!axis.categories && axis.categories.length <= 40
  const crowded = allNamed && axis.categories!.some((name) => textWidth(name, 11) > room / axis.categories!.length - 4)
  return {
    type: axis.categories ? 'category' : axis.log ? 'log' : 'value',
    data: axis.categories,
    name: axis.label,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: theme.text, fontSize: 12 },
    scale: !fromZero,
    min: axis.min,
    max: axis.max,
    minInterval: axis.whole ? 1 : undefined,
    splitNumber: room < 320 ? 4 : 6,
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.axis } },
    splitLine: { show: !axis.categories, lineStyle: { color: theme.grid } },
    axisLabel: {
      color: theme.muted,
      fontSize: 11,
      hideOverlap: true,
      ...(allNamed && { interval: 0 }),
      ...(crowded && { rotate: 35 }),
      formatter: (value: string | number) => (typeof value === 'number' ? tickText(value) : shortLabel(value)),
    },
  }
}

/** A pair belongs to the selection if it holds the one selected item, or is the two selected. */
function isChosen(a: string, b: string, selected: readonly string[]): boolean {
  return selected.length === 1 ? selected[0] === a || selected[0] === b : selected.includes(a) && selected.includes(b)
}

export function pairAt({ items, series }: Chart, which: number, index: number): [string, string] | null {
  const { first, second } = series[which] ?? {}
  return items && first && second ? [items[first[index]], items[second[index]]] : null
}

function seriesOption(one: Series, index: number, theme: Theme, alone: boolean): SeriesOption {
  const colour = one.reference && alone ? theme.muted : colourAt(theme, index)
  const shared = { name: one.name, color: colour, data: one.x.map((x, i) => [x, one.y[i]]), emphasis: { scale: 1.4 } }
  if (one.mark === 'bars')
    return {
      ...shared,
      type: 'bar',
      emphasis: {},
      barMaxWidth: 44,
      barGap: '8%',
      itemStyle: { opacity: one.reference ? 0.55 : 1 },
    }
  const many = one.x.length > 300
  if (one.mark === 'points') {
    return {
      ...shared,
      type: 'scatter',
      progressive: 0,
      symbol: symbols[index % 4],
      symbolSize: many ? 4 : one.x.length === 1 ? 15 : 8,
      itemStyle: { opacity: many ? 0.5 : 0.85 },
    }
  }
  return {
    ...shared,
    type: 'line',
    symbol: one.mark === 'curve' ? 'none' : symbols[index % 4],
    symbolSize: one.x.length > 30 ? 4 : 7,
    lineStyle: { width: one.reference ? 1.5 : 2, type: one.reference ? 'dashed' : 'solid' },
    z: 4,
  }
}

function errorBars(one: Series, colour: string): SeriesOption[] {
  if (!one.low || !one.high) return []
  const data = one.x.flatMap((x, i) => [
    [x, one.low![i]],
    [x, one.high![i]],
    [x, null],
  ])
  return [
    {
      type: 'line',
      name: one.name,
      data,
      color: colour,
      symbol: 'rect',
      symbolSize: [7, 1.2],
      silent: true,
      lineStyle: { width: 1.2 },
    },
  ]
}

export function chartOption(chart: Chart, surface: Surface): EChartsOption {
  const { theme, width, height, selected = [] } = surface
  const names = [...new Set(chart.series.map(({ name }) => name))]
  // ECharts does not make room for its legend.
  let [legendRows, used] = [names.length > 1 ? 1 : 0, 0]
  for (const name of legendRows ? names : []) {
    const needed = textWidth(shortLabel(name, 40), 11) + 32
    if (used + needed > width - 10) [legendRows, used] = [legendRows + 1, 0]
    used += needed
  }
  const loneReference = chart.series.filter((one) => one.reference).length === 1
  const drawn = chart.series.map((one, index) => seriesOption(one, index, theme, loneReference))
  const chosen = chart.series.flatMap((one, which) =>
    one.x.flatMap((x, i) => {
      const pair = selected.length > 0 && pairAt(chart, which, i)
      return pair && isChosen(...pair, selected) ? [[x, one.y[i]]] : []
    }),
  )
  const bars = chart.series.some(({ mark }) => mark === 'bars')
  const xs = chart.x.whole && !bars && !chart.x.log ? chart.series.flatMap(({ x }) => x) : []
  const tight = new Set(xs).size > 1 ? { min: Math.min(...xs), max: Math.max(...xs) } : {}
  return {
    ...common(surface),
    grid: {
      left: 8,
      right: 16,
      top: 12 + legendRows * 19,
      bottom: 6,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    legend: {
      show: legendRows > 0,
      data: names,
      top: 0,
      itemWidth: 16,
      itemHeight: 9,
      itemGap: 8,
      inactiveColor: theme.axis,
      textStyle: { color: theme.text, fontSize: 11 },
      formatter: (name) => shortLabel(name, 40),
    },
    xAxis: axisOption({ ...tight, ...chart.x }, theme, false, width - 70),
    yAxis: axisOption(chart.y, theme, bars, height),
    tooltip: tooltip(surface, (which, i) => {
      const { name, x, y } = chart.series[which]
      const across = chart.x.categories?.[x[i]] ?? shortNumber(x[i])
      return `${pairAt(chart, which, i)?.join(' – ') ?? name}\n${chart.x.label}: ${across}\n${chart.y.label}: ${shortNumber(y[i] ?? NaN)}`
    }),
    series: [
      ...drawn,
      ...chart.series.flatMap((one, index) => errorBars(one, drawn[index].color as string)),
      {
        type: 'scatter',
        data: chosen,
        silent: true,
        z: 5,
        symbolSize: chosen.length > 1 ? 6 : 11,
        itemStyle: { color: theme.alert, opacity: 1, borderColor: theme.background },
      },
    ],
  }
}

export function heatMapOption(map: HeatMap, surface: Surface): EChartsOption {
  const { labels, columns = labels, values, scale, split, axes, range } = map
  const { theme, width, height, selected = [] } = surface
  const n = columns.length
  const widest = (names: string[]): number => Math.max(...names.map((name) => textWidth(shortLabel(name, 16), 10)))
  const labelRoom = Math.min(110, widest([...labels, ...columns]) + 10)
  const titleRoom = axes ? 22 : 0
  const top = split ? 24 : 6
  /** The grid's width and height. Its cells are at most three times as wide as they are high. */
  const sidesWith = (room: number): [number, number] => {
    const [across, down] = [width - room - titleRoom - 74, height - room - titleRoom - top].map((free) =>
      Math.max(40, free),
    )
    const high = Math.min(down / labels.length, (map.columns ? 3 : 1) * (across / n))
    return [Math.min(across, (map.columns ? 3 : 1) * high * n), high * labels.length]
  }
  const named = sidesWith(labelRoom)[1] / labels.length >= 5
  const room = named ? labelRoom : 6
  const [side, tall] = sidesWith(room)
  const left = room + titleRoom + (width - room - titleRoom - 74 - side) / 2
  const known = values.filter((value) => value !== null)
  const [low, high] = range ?? [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ]
  const axis = (data: string[], step: number, rotate: number): object => ({
    type: 'category',
    data,
    axisTick: { show: false },
    axisLine: { show: false },
    axisLabel: {
      show: named,
      rotate,
      color: theme.muted,
      margin: 4,
      fontSize: Math.min(11, Math.max(7, step)),
      interval: step >= 7 ? 0 : 1,
      formatter: (label: string) => shortLabel(label, 16),
    },
  })
  const cell = side / n
  const level = widest(columns) * 1.1 + 4 < cell
  const below = !named ? room : level ? 22 : Math.min(room, widest(columns) + 10)
  const outlines = (map.columns ? [] : selected)
    .flatMap((name) => (labels.includes(name) ? [labels.indexOf(name)] : []))
    .flatMap((at) => [
      { x: left, y: top + at * cell, width: side, height: cell },
      { x: left + at * cell, y: top, width: cell, height: side },
    ])
  const caption = (text: string, x: number, y: number, more: object = {}): object => ({
    type: 'text',
    x,
    y,
    silent: true,
    style: { text, fill: theme.text, fontSize: 11, fontFamily, align: 'center', verticalAlign: 'middle' },
    ...more,
  })
  return {
    ...common(surface),
    grid: { left, top, width: side, height: tall, outerBoundsMode: 'none' },
    xAxis: axis(columns, cell, level ? 0 : 90),
    yAxis: { ...axis(labels, tall / labels.length, 0), inverse: true },
    visualMap: {
      min: known.length ? low : 0,
      max: known.length && high > low ? high : low + 1,
      inRange: { color: ramp },
      text: known.length ? [shortNumber(Number(high.toPrecision(3))), shortNumber(Number(low.toPrecision(3)))] : [],
      textStyle: { color: theme.muted, fontSize: 11 },
      itemWidth: 10,
      itemHeight: Math.max(20, Math.min(140, tall - 50)),
      hoverLink: false,
      padding: 0,
      left: left + side + 10,
      top,
    },
    graphic: [
      caption(shortLabel(scale, 34), left + side + 58, top + Math.min(90, tall / 2), { rotation: Math.PI / 2 }),
      ...(axes
        ? [
            caption(axes.rows, left - room - 10, top + tall / 2, { rotation: Math.PI / 2 }),
            caption(axes.columns, left + side / 2, top + tall + below + 10),
          ]
        : []),
      ...(split
        ? [
            caption(
              `Below the diagonal: ${shortLabel(split.lower)}. Above: ${shortLabel(split.upper)}.`,
              left + side / 2,
              10,
            ),
          ]
        : []),
      ...outlines.map((shape) => ({
        type: 'rect',
        shape,
        z: 10,
        silent: true,
        style: { fill: 'none', stroke: '#ff3355', lineWidth: 1.2 },
      })),
    ],
    tooltip: tooltip(
      surface,
      (_, at) =>
        `${labels[Math.floor(at / n)]} – ${columns[at % n]}\n${scale}: ${values[at] === null ? 'missing' : shortNumber(values[at])}`,
    ),
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        label: {
          show: cell >= 32 && tall / labels.length >= 14,
          fontSize: 11,
          formatter: ({ dataIndex }) => shortNumber(Number(values[dataIndex]?.toFixed(2))),
        },
        data: values.map((value, at) => [at % n, Math.floor(at / n), value ?? '-']),
      },
    ],
  }
}

export function figureOption(figure: Chart | HeatMap, surface: Surface): EChartsOption {
  return figure.type === 'chart' ? chartOption(figure, surface) : heatMapOption(figure, surface)
}
