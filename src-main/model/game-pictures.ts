// Paints the shape world, for the agents' networks and for the window alike.
import { outlineOf, paintOf, sideOf, type Cut, type Thing } from './game-shapes.ts'

/** Pixels along the side of the original's pictures. An object's edge is one such pixel soft, at any size. */
export const PICTURE_SIDE = 128

export interface Picture {
  /** Null leaves the background. */
  thing: Thing | null
  /** The part that this speaker sees, 0 being the first. Without it, the whole picture. */
  view?: { cut: Cut; speaker: number }
}

/** Negative inside the outline. */
function distanceTo(outline: [number, number][], x: number, y: number): number {
  let [nearest, inside] = [Infinity, false]
  for (let i = 0, last = outline.length - 1; i < outline.length; last = i++) {
    const [fromX, fromY] = [x - outline[last][0], y - outline[last][1]]
    const [edgeX, edgeY] = [outline[i][0] - outline[last][0], outline[i][1] - outline[last][1]]
    const along = Math.min(1, Math.max(0, (fromX * edgeX + fromY * edgeY) / (edgeX * edgeX + edgeY * edgeY)))
    nearest = Math.min(nearest, (fromX - along * edgeX) ** 2 + (fromY - along * edgeY) ** 2)
    if (outline[last][1] > y !== outline[i][1] > y && fromX < (edgeX * fromY) / edgeY) inside = !inside
  }
  return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest)
}

function paintThing(thing: Thing, side: number, pixels: Uint8Array): void {
  const [outline, paint] = [outlineOf(thing), paintOf(thing)]
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const places = outline.map((corner) => corner[axis] * side)
    return [Math.max(0, Math.floor(Math.min(...places)) - 2), Math.min(side, Math.ceil(Math.max(...places)) + 2)]
  })
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const distance = distanceTo(outline, (column + 0.5) / side, (row + 0.5) / side)
      const cover = Math.min(1, Math.max(0, 0.5 - distance * PICTURE_SIDE))
      for (let k = 0; k < 3; k++) pixels[3 * (row * side + column) + k] = Math.round(255 * cover * paint[k])
    }
  }
}

/** side × side × 3 bytes for each picture. The background is black, and what is hidden is white. */
export function paintPictures(pictures: readonly Picture[], side = PICTURE_SIDE): Uint8Array {
  const all = new Uint8Array(pictures.length * side * side * 3)
  pictures.forEach(({ thing, view }, i) => {
    const pixels = all.subarray(i * side * side * 3)
    if (thing) paintThing(thing, side, pixels)
    if (!view) return
    for (let row = 0, at = 0; row < side; row++) {
      for (let column = 0; column < side; column++, at += 3) {
        const first = sideOf(view.cut, (column + 0.5) / side, (row + 0.5) / side) > 0
        if (first !== (view.speaker === 0)) pixels[at] = pixels[at + 1] = pixels[at + 2] = 255
      }
    }
  })
  return all
}
