import type { Series } from '../results.ts'
import { corners, type Point, type Shape } from './scene.ts'

/** Corners of the square, triangle and diamond that tell series apart in grey print. */
const outlines = [
  [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  [0, -1.25, 1.2, 0.9, -1.2, 0.9],
  [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
]

export function symbol(index: number, [x, y]: Point, radius: number, fill: string): Shape {
  const outline = outlines[(index % 4) - 1]
  if (!outline) return { type: 'dot', x, y, radius, fill }
  const points = Array.from({ length: outline.length / 2 }, (_, k): Point => [
    x + radius * outline[2 * k],
    y + radius * outline[2 * k + 1],
  ])
  return { type: 'path', points, closed: true, fill }
}

export interface Style {
  index: number
  colour: string
  /** A bar's width and its shift from the middle, in pixels. */
  bar: { width: number; shift: number }
}

/** An undefined value leaves a gap in the line. */
export function seriesShapes(
  series: Series,
  { index, colour, bar }: Style,
  at: (x: number, y: number) => Point,
): Shape[] {
  const shapes: Shape[] = []
  const stretches: Point[][] = [[]]
  const place = (i: number, y: number | null | undefined): Point | null => {
    const point = y === null || y === undefined ? null : at(series.x[i], y)
    return point?.every(Number.isFinite) ? [point[0] + (series.mark === 'bars' ? bar.shift : 0), point[1]] : null
  }
  series.y.forEach((y, i) => {
    const point = place(i, y)
    if (!point) return void stretches.push([])
    stretches.at(-1)!.push(point)
    if (series.mark === 'bars') {
      const base = (place(i, 0) ?? point)[1]
      const box = { x: point[0] - bar.width / 2, y: base, width: bar.width, height: point[1] - base }
      shapes.push({
        type: 'path',
        points: corners(box),
        closed: true,
        fill: colour,
        opacity: series.reference ? 0.5 : 0.85,
      })
    } else if (series.mark !== 'curve') shapes.push(symbol(index, point, series.x.length > 30 ? 1.8 : 3, colour))
    const [low, high] = [place(i, series.low?.[i]), place(i, series.high?.[i])]
    if (low && high) shapes.push({ type: 'path', points: [low, high], stroke: colour, width: 1.2 })
  })
  const joined = series.mark === 'line' || series.mark === 'curve' ? stretches.filter(({ length }) => length > 1) : []
  return [
    ...joined.map((points): Shape => ({ type: 'path', points, stroke: colour, width: 1.6, dashed: series.reference })),
    ...shapes,
  ]
}
