import { polygonArea } from 'd3-polygon'
import { expect, it } from 'vitest'
import { figureAsSvg } from '../../../src-main/model/drawing/figure-svg.ts'
import type { Point } from '../../../src-main/model/drawing/scene.ts'
import { prototypeOf } from '../../../src-main/model/drawing/triangle-panels.ts'
import { cellsOf, fitted, regionsOf } from '../../../src-main/model/drawing/word-cells.ts'
import { wordMap } from '../../../src-main/model/drawing/word-map.ts'
import type { Panel } from '../../../src-main/model/results.ts'
import { seeded } from '../../../src-main/science/random.ts'

const grid = Array.from({ length: 9 }, (_, at): Point => [at % 3, Math.floor(at / 3)])
const layouts: Record<string, Point[]> = {
  'a grid': grid,
  'a line': grid.map((_, at) => [at, 0]),
  'points that coincide': [...grid, ...grid],
  'one place': grid.map(() => [1, 1]),
}

it.each(Object.entries(layouts))('cells fill the map for %s', (_, points) => {
  const areas = cellsOf(fitted(points, 100, true), 100).map(({ outline }) =>
    outline.length ? Math.abs(polygonArea(outline)) : 0,
  )
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(10_000, 3)
})

it('cells are joined along sides, and not at corners', () => {
  const regions = regionsOf(cellsOf(fitted(grid, 100, true), 100), [...'aabbbabaa'])
  expect(regions.map((items) => items.toSorted().join(''))).toEqual(['01', '2', '346', '578'])
})

it('a label lies over a cell of its own word', () => {
  const random = seeded(3)
  const points = Array.from({ length: 48 }, (): Point => [random.normal(), random.normal()])
  const words = points.map(() => ['kikiki', 'mumumu', 'zazaza'][random.below(3)])
  const palettes = [[...new Set(words)].map((word) => ({ word, point: '#000000', cell: '#ffffff' }))]
  const frame = { title: '', generation: null, words, palettes }
  const look = {
    joinCells: true,
    labelCells: true,
    stretch: true,
    panels: false,
    prototypes: false,
    apex: 'spot' as const,
  }
  const { shapes } = wordMap({ space: '', items: [], points, seeds: [1], frames: [frame] }, frame, 0, look)
  const dots = shapes.filter((shape) => shape.type === 'dot')
  const labels = shapes.filter((shape) => shape.type === 'text').filter(({ text }) => words.includes(text))
  const wordUnder = ({ x, y }: { x: number; y: number }) => {
    const away = dots.map((dot) => Math.hypot(dot.x - x, dot.y - y))
    return words[away.indexOf(Math.min(...away))]
  }
  expect(labels.length).toBeGreaterThan(8)
  expect(labels.map(wordUnder)).toEqual(labels.map(({ text }) => text))
})

it('a prototype points up from the middle, however its triangles lie', () => {
  const triangles = [
    [100, 400, 200, 400, 150, 100],
    [400, 60, 100, 10, 100, 110],
  ]
  const rounded = (points: Point[]) => points.flat().map(Math.round)
  expect(rounded(prototypeOf(triangles, 'sharpest'))).toEqual([250, 100, 200, 400, 300, 400])
  expect(rounded(prototypeOf(triangles.slice(1), 'spot'))).toEqual([250, 100, 200, 400, 300, 400])
})

it('panels leave gaps for undefined values, and draw levels', () => {
  const panel = (y: (number | null)[]): Panel => ({
    ...{ title: 'a < b', x: { label: 'x' }, y: { label: 'y' }, levels: [{ y: 1.96 }] },
    series: [{ name: 'A', mark: 'line', x: [...y.keys()], y }],
  })
  const svg = figureAsSvg({
    type: 'panels',
    name: '',
    title: '',
    columns: 2,
    panels: [panel([1, 2, null, 3, 4]), panel([null])],
  })
  expect(svg).not.toMatch(/NaN|Infinity|a < b/)
  expect(
    [/stroke-width="1.6"/g, /stroke-dasharray/g, /fill="#\w+">Undefined</g].map((mark) => svg.match(mark)?.length),
  ).toEqual([2, 2, 1])
})

it('a heat map can have columns of its own', () => {
  const svg = figureAsSvg({
    type: 'heatmap',
    name: '',
    title: '',
    labels: ['row'],
    columns: ['one', 'two'],
    values: [1, 2],
    scale: '',
  })
  expect(svg).toMatch(/>one<.*>two</s)
})
