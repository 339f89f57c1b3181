// The Voronoi cells of a map's items, and the regions that touching cells with one word make.
import { Delaunay } from 'd3-delaunay'
import type { Point } from './scene.ts'

export interface Cell {
  point: Point
  /** Empty for an item that lies exactly on an earlier one. */
  outline: Point[]
  /** Per side, from each corner to the next: the item beyond it, or −1 at the map's edge. */
  beyond: number[]
}

/** The points fill this share of the map. */
const FILLED = 0.9

/** Fits the points into a square of that side, with y downwards. Stretching each axis on its own distorts distances. */
export function fitted(points: readonly Point[], side: number, stretch: boolean): Point[] {
  const ranges = [0, 1].map((k) => {
    const values = points.map((point) => point[k])
    const [low, high] = [Math.min(...values), Math.max(...values)]
    return { middle: (low + high) / 2, span: high - low }
  })
  const widest = Math.max(...ranges.map(({ span }) => span))
  const [across, up] = ranges.map(
    ({ span }) => (FILLED * side) / ((stretch && span > 1e-9 * widest ? span : widest) || 1),
  )
  return points.map(([x, y]) => [side / 2 + (x - ranges[0].middle) * across, side / 2 - (y - ranges[1].middle) * up])
}

export function cellsOf(points: readonly Point[], side: number): Cell[] {
  const voronoi = Delaunay.from(points as Point[]).voronoi([0, 0, side, side])
  return points.map((point, item) => {
    const outline = (voronoi.cellPolygon(item)?.slice(0, -1) ?? []) as Point[]
    const neighbours = outline.length > 0 ? [...voronoi.delaunay.neighbors(item)].filter((other) => other >= 0) : []
    const beyond = outline.map((from, corner) => {
      const to = outline[(corner + 1) % outline.length]
      // The middle of a side is as far from the item beyond it as from this one.
      const away = ([x, y]: Point): number => Math.hypot(x - (from[0] + to[0]) / 2, y - (from[1] + to[1]) / 2)
      return neighbours.find((other) => Math.abs(away(points[other]) - away(point)) < 1e-5 * side) ?? -1
    })
    return { point, outline, beyond }
  })
}

/** The items of each connected region that has one word. */
export function regionsOf(cells: readonly Cell[], words: readonly string[]): number[][] {
  const seen = new Set<number>()
  return cells.flatMap(({ outline }, first) => {
    if (seen.has(first) || outline.length === 0) return []
    const region = new Set([first])
    for (const item of region) {
      seen.add(item)
      for (const other of cells[item].beyond) if (other >= 0 && words[other] === words[first]) region.add(other)
    }
    return [[...region]]
  })
}
