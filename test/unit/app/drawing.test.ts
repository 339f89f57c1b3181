import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mapScene } from '../../../src-main/model/drawing/map-scene.ts'
import { firstView, spaceContent, type MapContent, type MapView } from '../../../src-main/model/drawing/map.ts'
import { distanceBetween, nearestTo, orderedAlong } from '../../../src-main/model/drawing/neighbours.ts'
import { tickText } from '../../../src-main/model/drawing/numbers.ts'
import { light } from '../../../src-main/model/drawing/palette.ts'
import { turnedTo } from '../../../src-main/model/drawing/rotate.ts'
import { sceneAsSvg } from '../../../src-main/model/drawing/scene-svg.ts'
import { cellText } from '../../../src-main/model/cell-text.ts'
import { numbered, simulatedPoints } from '../../support/simulated.ts'

const contentOf = (points: number[][]) =>
  spaceContent({
    kind: 'space',
    items: numbered(points.length),
    dims: points[0].length,
    coordinates: Float64Array.from(points.flat()),
  })
const sceneOf = (content: MapContent, view: Partial<MapView> = {}) =>
  mapScene(content, { ...firstView(), marks: 'points', ...view }, 900, 500, light)
const flat = (shapes: any[]): any[] =>
  shapes.flatMap((shape) => (shape.type === 'clipped' ? flat(shape.shapes) : shape))

test('both axes have one scale, at any zoom', () => {
  for (const zoom of [0.6, 1]) {
    const places = sceneOf(
      contentOf([
        [0, 0],
        [3, 0],
        [0, 1],
      ]),
      { zoom },
    ).targets
    expect(places[1].x - places[0].x).toBeCloseTo(3 * (places[0].y - places[2].y), 6)
  }
})

test('a true intruder is ringed differently from an item that overlaps only in the projection', () => {
  const hull = [
    [-1, -1, -1],
    [1, -1, -1],
    [0, 1, -1],
    [0, 0, 1],
  ]
  const content = {
    ...contentOf([...hull, [0, -0.2, -0.5], [0.1, -0.3, 5], [3, 3, 0]]),
    hulls: [{ name: 'A', colour: '#123456', members: [0, 1, 2, 3] }],
    intruders: [{ item: 4, hull: 'A' }],
  }
  const rings = (mode: MapView['mode']) => {
    const dots = flat(sceneOf(content, { mode }).shapes).filter(({ type }) => type === 'dot')
    return [dots.filter(({ stroke }) => stroke === light.alert).length, dots.filter(({ dashed }) => dashed).length]
  }
  expect(rings('plane')).toEqual([1, 1])
  expect(rings('3d')).toEqual([1, 0])
})

test('turning a direction into an axis keeps every distance', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 6 }), fc.nat(), (dims, seed) => {
      const [raw, ...points] = simulatedPoints(6, dims, seed)
      const direction = raw.map((value) => value / Math.hypot(...raw))
      const before = contentOf(points)
      const after = turnedTo(before, direction, 'Size')
      for (const { item, value } of orderedAlong(before, direction, 5)) {
        expect(after.coordinates[item * dims]).toBeCloseTo(value, 9)
        expect(distanceBetween(after, 0, item)).toBeCloseTo(distanceBetween(before, 0, item), 9)
      }
    }),
    { seed: 1 },
  )
})

test('neighbours are found in the full space', () => {
  expect(
    nearestTo(
      contentOf([
        [0, 0, 0],
        [0, 0, 9],
        [1, 1, 0],
      ]),
      0,
      1,
    ),
  ).toEqual([{ item: 2, value: Math.SQRT2 }])
})

test('any space can be drawn, with point, segment and flat hulls', () => {
  const points = fc.integer({ min: 1, max: 4 }).chain((dims) =>
    fc.array(fc.array(fc.integer({ min: -1, max: 1 }), { minLength: dims, maxLength: dims }), {
      minLength: 1,
      maxLength: 9,
    }),
  )
  fc.assert(
    fc.property(points, fc.constantFrom('plane', 'pairs', '3d' as const), (chosen, mode) => {
      const content = {
        ...contentOf(chosen),
        hulls: [{ name: 'A', colour: '#123456', members: [...chosen.keys()] }],
        arrows: [{ label: 'a', vector: chosen[0].map((_, k) => Number(k === 0)), chosen: false }],
      }
      expect(sceneAsSvg(sceneOf(content, { mode: mode as MapView['mode'] }), () => undefined)).not.toMatch(
        /NaN|Infinity/,
      )
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('numbers in tables read as in a paper', () => {
  const column = { key: 'x', label: 'X' }
  expect([0.0004, 0.0312].map((p) => cellText(p, { ...column, format: 'p' }, false))).toEqual(['< .001', '.031'])
  expect([-0.25, 2, 0.00012, null].map((value) => cellText(value, column, false))).toEqual([
    '−0.250',
    '2.000',
    '0.00012',
    '–',
  ])
})

test('close ticks of an axis read differently', () => {
  expect([3986.95, 3987, 3987.05, 0.1 + 0.2, -2].map(tickText)).toEqual(['3986.95', '3987', '3987.05', '0.3', '−2'])
})
