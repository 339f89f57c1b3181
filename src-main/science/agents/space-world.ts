// The game on a space: one agent sees an item's coordinates, and both pick it from candidates given by theirs.
import type { Domain, Views } from '../../model/agents.ts'
import { centreOf } from '../learning/models.ts'
import { seeded, type Random } from '../random.ts'
import { deal, noGames, streams, type Games, type Sight, type TestGames, type World } from './world.ts'

export interface SpaceSettings {
  trainingGames: number
  testGames: number
  /** At most the number of items that are not held out. */
  candidates: number
  heldOutItems: number
  worldSeed: number
}

/** Centred, and scaled as a whole so that the dimensions have a mean variance of 1. Distances keep their ratios. */
export function standardPoints(coordinates: Float64Array, dims: number): Float32Array {
  const centre = centreOf(coordinates, dims)
  const centred = coordinates.map((value, k) => value - centre[k % dims])
  const largest = centred.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  const spread = largest * Math.sqrt(centred.reduce((sum, value) => sum + (value / largest) ** 2, 0) / centred.length)
  return Float32Array.from(centred, (value) => value / spread)
}

export function spaceWorld(items: string[], attributes: World['attributes'], settings: SpaceSettings): World {
  const { worldSeed, candidates: size } = settings
  const all = [...items.keys()]
  const hidden = new Set(
    seeded(worldSeed, streams.heldOut)
      .shuffle([...all])
      .slice(0, settings.heldOutItems),
  )
  const known = all.filter((item) => !hidden.has(item))

  // Items take turns, so that each is shown equally often.
  const drawGames = (set: keyof typeof streams.games, count: number, allowed: number[]): Games => {
    const random = seeded(worldSeed, streams.games[set])
    const order = random.shuffle([...allowed])
    const games = noGames(count, size)
    for (let game = 0; game < count; game++) {
      const target = (games.meanings[game] = order[game % order.length])
      const drawn = new Set([target])
      while (drawn.size < size) drawn.add(allowed[random.below(allowed.length)])
      deal(games, game, target, [...drawn].slice(1), random)
    }
    return games
  }
  const test = (domain: Domain, allowed: number[]): TestGames => {
    const games = drawGames(domain, Math.max(settings.testGames, 2 * allowed.length), allowed)
    // Each item goes to the first speaker and to the second by turns.
    const turn = (game: number): number => (game % allowed.length) + Math.floor(game / allowed.length)
    return { ...games, visible: Float32Array.from(games.meanings, (_, game) => 1 - (turn(game) % 2)) }
  }
  return {
    meanings: items,
    heldOut: all.map((item) => hidden.has(item)),
    attributes,
    captions: items,
    words: items,
    wording: all.map((item) => [item]),
    training: drawGames('training', Math.max(settings.trainingGames, known.length), known),
    tests: { in: test('in', known), out: test('out', all) },
  }
}

/** A view is the item's coordinates with normal noise, and then a 1. The other agent's view is all zeros. */
export function coordinateSight(world: World, points: Float32Array, noise: number, worldSeed: number): Sight {
  const dims = points.length / world.meanings.length
  const width = dims + 1
  const viewsOf = (items: ArrayLike<number>, firstSees: (game: number) => boolean, random: Random): Views => {
    const views: Views = [new Float32Array(items.length * width), new Float32Array(items.length * width)]
    for (let game = 0; game < items.length; game++) {
      const view = views[firstSees(game) ? 0 : 1]
      for (let k = 0; k < dims; k++) view[game * width + k] = points[items[game] * dims + k] + noise * random.normal()
      view[game * width + dims] = 1
    }
    return views
  }
  const tested = (domain: Domain): Views => {
    const { meanings, visible } = world.tests[domain]
    return viewsOf(meanings, (game) => visible[game] === 1, seeded(worldSeed, streams.testViews, streams.games[domain]))
  }
  const examined = { in: tested('in'), out: tested('out') }
  return {
    width,
    glimpse: (games, _agents, random) =>
      viewsOf(
        games.map((game) => world.training.meanings[game]),
        () => random.uniform() < 0.5,
        random,
      ),
    examine: (domain) => examined[domain],
  }
}
