// Draws who trains with whom, for the wizard and the report alike.
import { poolName, poolsOf, type Population } from './agents.ts'
import type { Point, Shape } from './drawing/scene.ts'
import type { Drawing } from './results.ts'

const [NODE, MARGIN] = [11, 34]

/** The radius of a ring on which `count` things lie `gap` apart. */
const ringRadius = (count: number, gap: number): number => (count < 2 ? 0 : gap / 2 / Math.sin(Math.PI / count))

function onRing([x, y]: Point, radius: number, turns: number): Point {
  return [x + radius * Math.sin(2 * Math.PI * turns), y - radius * Math.cos(2 * Math.PI * turns)]
}

export function populationDrawing(population: Population): Drawing {
  const { layout, pools, within, across } = population
  const radii = pools.map((size) => Math.max(layout === 'pool' ? 62 : size > 1 ? 34 : 0, ringRadius(size, 30)))
  const reach = Math.max(...radii) + MARGIN
  const inRow = layout === 'chain' || pools.length < 3
  const centres = pools.map((_, pool): Point =>
    // A chain zigzags, so that links between pools seldom run behind other agents.
    inRow
      ? [2 * reach * pool, layout === 'chain' ? (pool % 2) * 0.6 * reach : 0]
      : onRing([0, 0], ringRadius(pools.length, 2.2 * reach), pool / pools.length),
  )
  const [left, top] = [0, 1].map((axis) => Math.min(...centres.map((centre) => centre[axis])) - reach)
  for (const centre of centres) [centre[0], centre[1]] = [centre[0] - left, centre[1] - top]
  const poolOf = poolsOf(population)
  const places = poolOf.map((pool, agent) => {
    const half = pools[pool] === 2 && layout === 'pool' ? -0.25 : 0
    return onRing(centres[pool], radii[pool], (agent - poolOf.indexOf(pool)) / pools[pool] + half)
  })

  const lines = (links: Population['within'], stroke: string): Shape[] =>
    [...Map.groupBy(links, ([a, b]) => `${Math.min(a, b)} ${Math.max(a, b)}`).values()].map(([[a, b]]) =>
      a === b
        ? { type: 'dot', x: places[a][0] + NODE, y: places[a][1] - NODE, radius: 7, stroke, width: 1 }
        : { type: 'path', points: [places[a], places[b]], stroke, width: 1.2, opacity: links.length > 120 ? 0.4 : 0.9 },
    )
  const text = ([x, y]: Point, words: string): Shape => ({
    type: 'text',
    x,
    y,
    text: words,
    colour: 'text',
    size: 11,
    align: 'middle',
  })
  const [width, height] = [0, 1].map((axis) => Math.ceil(Math.max(...centres.map((centre) => centre[axis])) + reach))
  return {
    type: 'drawing',
    name: 'population',
    title: 'Who trains with whom',
    note: `Each circle is an agent, and a line joins two that train together.${across.length > 0 ? ' Blue lines cross pools.' : ''}`,
    width,
    height,
    shapes: [
      ...lines(within, 'muted'),
      ...lines(across, 'accent'),
      ...places.flatMap(([x, y], agent): Shape[] => [
        { type: 'dot', x, y, radius: NODE, fill: 'background', stroke: `series${poolOf[agent]}`, width: 2.5 },
        text([x, y], String(agent + 1)),
      ]),
      ...(layout === 'pool'
        ? []
        : centres.map((centre, pool) => text(onRing(centre, radii[pool] + 24, 0), `Pool ${poolName(pool)}`))),
    ],
  }
}
