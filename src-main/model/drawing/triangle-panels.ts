// One box per word, with all the triangles that it names.
import type { WordColour } from '../language-api.ts'
import { shortLabel } from './numbers.ts'
import { corners, type Box, type Point, type Shape } from './scene.ts'

/** Which corner of each triangle becomes the top of the prototype. */
export type Apex = 'sharpest' | 'spot'

const CANVAS = 500

function cornersOf(triangle: readonly number[]): Point[] {
  return [0, 2, 4].map((at) => [triangle[at], triangle[at + 1]])
}

/** Centred on its centroid, with its apex straight up (y is downwards), and then its left and its right corner. */
function upright(triangle: readonly number[], apex: Apex): Point[] {
  const given = cornersOf(triangle)
  const [cx, cy] = [0, 1].map((k) => (given[0][k] + given[1][k] + given[2][k]) / 3)
  // The sharpest corner faces the shortest side.
  const facing = given.map((_, k) =>
    Math.hypot(...[0, 1].map((axis) => given[(k + 1) % 3][axis] - given[(k + 2) % 3][axis])),
  )
  const top = apex === 'spot' ? 0 : facing.indexOf(Math.min(...facing))
  const turn = -Math.PI / 2 - Math.atan2(given[top][1] - cy, given[top][0] - cx)
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
  const turned = given.map(([x, y]): Point => [(x - cx) * cos - (y - cy) * sin, (x - cx) * sin + (y - cy) * cos])
  return [turned[top], ...turned.filter((_, k) => k !== top).sort((a, b) => a[0] - b[0])]
}

/** The mean of the triangles, each turned upright, in the middle of the canvas. */
export function prototypeOf(triangles: readonly number[][], apex: Apex): Point[] {
  const aligned = triangles.map((triangle) => upright(triangle, apex))
  const meanOf = (corner: number, axis: number): number =>
    aligned.reduce((total, one) => total + one[corner][axis], 0) / aligned.length
  const heights = [0, 1, 2].map((corner) => meanOf(corner, 1))
  const middle = (Math.min(...heights) + Math.max(...heights)) / 2
  return heights.map((y, corner) => [CANVAS / 2 + meanOf(corner, 0), CANVAS / 2 + y - middle])
}

export interface WordPanel extends WordColour {
  triangles: number[][]
  faded: boolean
}

/** In the smallest square grid that holds them. `apex` is null for no prototypes. */
export function trianglePanels(panels: readonly WordPanel[], room: Box, apex: Apex | null): Shape[] {
  const across = Math.ceil(Math.sqrt(panels.length))
  const step = room.width / across
  const size = Math.min(14, Math.max(9, step / 8))
  const side = step - size - 8
  return panels.flatMap(({ word, point, cell, triangles, faded }, at): Shape[] => {
    const x = room.x + (at % across) * step + (step - side) / 2
    const y = room.y + Math.floor(at / across) * step
    const placed = (points: Point[]): Point[] =>
      points.map(([u, v]) => [x + (u * side) / CANVAS, y + (v * side) / CANVAS])
    const opacity = faded ? 0.2 : undefined
    const frame = corners({ x, y, width: side, height: side })
    const shapes: Shape[] = [{ type: 'path', points: frame, closed: true, fill: '#ffffff', stroke: 'axis', width: 1 }]
    for (const points of triangles.map((triangle) => placed(cornersOf(triangle)))) {
      shapes.push({ type: 'path', points, closed: true, stroke: point, width: 1, opacity })
      shapes.push({
        type: 'dot',
        x: points[0][0],
        y: points[0][1],
        radius: Math.max(1.2, side / 70),
        fill: point,
        opacity,
      })
    }
    if (apex && triangles.length > 1) {
      const points = placed(prototypeOf(triangles, apex))
      shapes.push({
        type: 'path',
        points,
        closed: true,
        fill: cell,
        fillOpacity: 0.85,
        stroke: '#1c2230',
        width: 1.3,
        opacity,
      })
    }
    const text = shortLabel(word, Math.floor(step / size / 0.56))
    return [
      ...shapes,
      { type: 'text', text, x: x + side / 2, y: y + side + size / 2 + 2, size, align: 'middle', colour: 'text' },
    ]
  })
}
