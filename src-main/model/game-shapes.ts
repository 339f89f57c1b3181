// The objects of the shape world (after Kuhnle & Copestake, 2017), and the cuts that divide a picture between two
// agents. A picture is the unit square, with y running down.

export const shapes = [
  'square',
  'rectangle',
  'triangle',
  'pentagon',
  'cross',
  'circle',
  'semicircle',
  'ellipse',
] as const
export const colours = ['red', 'green', 'blue', 'yellow', 'magenta', 'cyan', 'gray'] as const

type Point = [number, number]

export interface Thing {
  /** Places in `shapes` and `colours`. */
  shape: number
  colour: number
  /** From −0.4, darker, to 0.4, paler. */
  shade: number
  width: number
  /** Width over height, of a rectangle or an ellipse. */
  aspect: number
  /** In radians. */
  rotation: number
  x: number
  y: number
}

/** x and y of a point on the left or top border, then of one on the bottom or right border. */
export type Cut = [number, number, number, number]

/** Curves are polygons of this many sides, which is exact to a twentieth of a pixel. */
const CURVE_SIDES = 48

function arc(count: number, step: number, across: number, down = across): Point[] {
  return Array.from({ length: count }, (_, i) => [across * Math.sin(i * step), -down * Math.cos(i * step)])
}

function upright({ shape, width, aspect }: Thing): Point[] {
  const [half, turn] = [width / 2, 2 * Math.PI]
  switch (shapes[shape]) {
    case 'square':
    case 'rectangle':
      return arc(4, turn / 4, half).map(([x, y]) => [x - y, (x + y) / aspect])
    case 'triangle':
      return arc(3, turn / 3, half / Math.sin(turn / 3))
    case 'pentagon':
      return arc(5, turn / 5, half / Math.sin(turn / 5))
    case 'cross':
      return arc(4, turn / 4, half / 3).flatMap(([x, y]): Point[] => [
        [3 * x + y, 3 * y - x],
        [3 * x - y, 3 * y + x],
        [x - y, x + y],
      ])
    case 'semicircle':
      return arc(CURVE_SIDES / 2 + 1, turn / CURVE_SIDES, half).map(([x, y]) => [x - half / 2, y])
    default:
      return arc(CURVE_SIDES, turn / CURVE_SIDES, half, half / aspect)
  }
}

/** Its corners in the picture. */
export function outlineOf(thing: Thing): Point[] {
  const [cos, sin] = [Math.cos(thing.rotation), Math.sin(thing.rotation)]
  return upright(thing).map(([x, y]) => [thing.x + cos * x - sin * y, thing.y + sin * x + cos * y])
}

const channels = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 0],
  [1, 0, 1],
  [0, 1, 1],
  [0.5, 0.5, 0.5],
]

/** Red, green and blue, from 0 to 1. */
export function paintOf({ colour, shade }: Pick<Thing, 'colour' | 'shade'>): number[] {
  return channels[colour].map((level) => (shade < 0 ? level * (1 + shade) : level + (1 - level) * shade))
}

/** Positive on the first speaker's side of the cut, which has the bottom-left corner. */
export function sideOf(cut: Cut, x: number, y: number): number {
  return (cut[2] - cut[0]) * (y - cut[1]) - (cut[3] - cut[1]) * (x - cut[0])
}

function areaOf(corners: Point[]): number {
  return corners.reduce((sum, [x, y], i) => sum + (corners.at(i - 1)![0] * y - corners.at(i - 1)![1] * x) / 2, 0)
}

/** The share of the object's area that the first speaker sees. */
export function visibleShare(thing: Thing, cut: Cut): number {
  const distance = sideOf(cut, thing.x, thing.y) / Math.hypot(cut[2] - cut[0], cut[3] - cut[1])
  // No corner is further from the centre than a square's.
  if (Math.abs(distance) > 0.71 * thing.width) return distance > 0 ? 1 : 0
  const outline = outlineOf(thing)
  const sides = outline.map(([x, y]) => sideOf(cut, x, y))
  if (sides.every((side) => side > 0)) return 1
  const kept: Point[] = []
  outline.forEach(([x, y], i) => {
    const [[lastX, lastY], lastSide] = [outline.at(i - 1)!, sides.at(i - 1)!]
    const along = lastSide / (lastSide - sides[i])
    if (lastSide > 0 !== sides[i] > 0) kept.push([lastX + along * (x - lastX), lastY + along * (y - lastY)])
    if (sides[i] > 0) kept.push([x, y])
  })
  return Math.min(1, Math.max(0, areaOf(kept) / areaOf(outline)))
}
