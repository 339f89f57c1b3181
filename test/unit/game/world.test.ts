import { describe, expect, test } from 'vitest'
import { paintPictures } from '../../../src-main/model/game-pictures.ts'
import { outlineOf, shapes, visibleShare } from '../../../src-main/model/game-shapes.ts'
import { isTrueOf } from '../../../src-main/science/agents/captions.ts'
import { drawPair, trackedPairs } from '../../../src-main/science/agents/population.ts'
import { shapeWorld } from '../../../src-main/science/agents/shape-world.ts'
import { shareOf } from '../../../src-main/science/agents/utterances.ts'
import { scenesOf, targetOf } from '../../../src-main/science/agents/world.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { planned } from './staged.ts'

const settings = {
  trainingGames: 2000,
  testGames: 2000,
  candidates: 10,
  trueDistractors: false,
  cut: 'any' as const,
  worldSeed: 1,
}
const world = shapeWorld(settings)

describe('the shape world', () => {
  test('holds six combinations out of training and of its captions', () => {
    const names = (meanings: Uint16Array) => new Set(Array.from(meanings, (meaning) => world.meanings[meaning]))
    expect(
      [...names(world.tests.out.meanings)].filter((name) => !names(world.training.meanings).has(name)).sort(),
    ).toEqual(['blue circle', 'cyan ellipse', 'green triangle', 'magenta cross', 'red square', 'yellow rectangle'])
    expect([names(world.tests.in.meanings).size, new Set(world.training.candidates).size]).toEqual([50, 65])
    expect(new Set(world.captions).size).toBe(71)
    expect(world.captions).toEqual(
      expect.arrayContaining(['there is an ellipse', 'there is a red shape', 'there is a gray cross']),
    )
    expect(shareOf([...world.training.answers.keys()], (game) => targetOf(world.training, game) < 56)).toBeCloseTo(
      0.5,
      1,
    )
  })

  test('offers one true caption, or true distractors in about 41% of games as the original did', () => {
    const truths = (one: typeof world) =>
      scenesOf(one, 'in', 2000).map(
        ({ candidates, meaning }) =>
          candidates.filter((caption) => isTrueOf(caption, one.meanings.indexOf(meaning))).length,
      )
    expect(new Set(truths(world))).toEqual(new Set([1]))
    expect(scenesOf(world, 'in', 2000).every(({ candidates }) => new Set(candidates).size === 10)).toBe(true)
    expect(
      Math.abs(shareOf(truths(shapeWorld({ ...settings, trueDistractors: true })), (count) => count > 1) - 0.41),
    ).toBeLessThan(0.03)
  })

  test('keeps objects inside the picture, and leaves one agent blind in about 84% of games', () => {
    expect(
      world.training.things
        .flatMap(outlineOf)
        .flat()
        .every((place) => place >= 0 && place <= 1),
    ).toBe(true)
    const random = seeded(2)
    expect(
      Math.abs(shareOf(world.training.things, (thing) => visibleShare(thing, world.drawCut(random)) % 1 === 0) - 0.84),
    ).toBeLessThan(0.03)
  })

  test('paints each shape with its area, and divides it as the geometry says', () => {
    const { PI, sin, sqrt } = Math
    const areas = [1, 1 / 2, sqrt(3) / 4, (5 / 8) * (sin(0.4 * PI) / sin(0.4 * PI) ** 2), 5 / 9, PI / 4, PI / 8, PI / 8]
    shapes.forEach((name, shape) => {
      const thing = {
        shape,
        colour: 0,
        shade: 0,
        width: 0.25,
        aspect: /rect|ellipse/.test(name) ? 2 : 1,
        rotation: 1,
        x: 0.5,
        y: 0.5,
      }
      const cut: any = [0.1, 0, 1, 0.95]
      const [whole, first, second] = [undefined, 0, 1].map((speaker) => {
        const pixels = paintPictures([{ thing, view: speaker === undefined ? undefined : { cut, speaker } }])
        // White has as much green as red, and so counts for nothing.
        return {
          red: pixels.reduce((sum, level, k) => sum + [level, -level, 0][k % 3], 0) / 255,
          bottomLeft: pixels[127 * 128 * 3],
        }
      })
      expect(whole.red / 32 ** 2 / areas[shape], name).toBeCloseTo(1, 1.5)
      expect(first.red + second.red).toBeCloseTo(whole.red)
      expect(first.red / whole.red, name).toBeCloseTo(visibleShare(thing, cut), 1.5)
      expect([first.bottomLeft, second.bottomLeft]).toEqual([0, 255])
    })
  })
})

describe('populations', () => {
  const chain = { population: 'chain', pools: '10, 10, 10', withinPools: '1, 0.5, 0', betweenPools: 0.3 }
  const poolsOf = (link: number[]) => link.map((agent) => Math.floor(agent / 10))

  test('a chain links only neighbours, as often as asked', () => {
    const { within, across } = planned(chain).population
    const counts = [0, 1, 2].map((pool) => within.filter((link) => poolsOf(link)[0] === pool).length)
    expect([counts[0], counts[2]]).toEqual([90, 0])
    expect(Math.abs(counts[1] - 45)).toBeLessThan(15)
    expect(new Set(across.map((link) => String(poolsOf(link))))).toEqual(new Set(['0,1', '1,0', '1,2', '2,1']))
    expect(Math.abs(across.length - 120)).toBeLessThan(28)
    expect(
      planned({ ...chain, population: 'dense' }).population.across.some((link) => String(poolsOf(link)) === '0,2'),
    ).toBe(true)
  })

  test('steps follow the training ratio, or weigh all links alike', () => {
    const [{ population, crossing }, random] = [planned({ ...chain, ratio: 3 }), seeded(1)]
    const drawn = Array.from({ length: 4000 }, () => poolsOf(drawPair(population, crossing, random)))
    expect(shareOf(drawn, ([a, b]) => a !== b)).toBeCloseTo(0.25, 1.5)
    const { within, across } = population
    expect(planned({ ...chain, equalLinks: true }).crossing).toBe(across.length / (within.length + across.length))
  })

  test('all six kinds of pair are tracked', () => {
    const { population } = planned({ ...chain, betweenPools: 0.03 })
    expect(new Set(trackedPairs(population, 1).map(({ relation }) => relation)).size).toBe(6)
  })

  test('lists are read as people type them', () => {
    const within = (withinPools: string) =>
      planned({ population: 'dense', pools: '4;4', withinPools }).population.within
    for (const typed of ['0,5 1', '0.5,1', '0,5; 1,0']) expect(within(typed)).toEqual(within('0.5, 1'))
    expect(within('0,5')).toEqual(within('0.5'))
  })

  test.each([
    [{ population: 'chain', pools: '3, 3' }, /2 pools, and this community takes 3 to 10/],
    [{ population: 'dense', pools: '3, three' }, /“three” is not one/],
    [{ population: 'dense', pools: '40, 40' }, /limit is 60/],
    [{ population: 'dense', betweenPools: 0 }, /No link between pools/],
    [{ population: 'dense', withinPools: '1, 1, 1' }, /one for each of the 2 pools/],
    [{ population: 'dense', contact: 10_000 }, /fewer than “Steps”/],
    [{ topKTest: 10 }, /every guess would be right/],
    [{ words: 'glove' }, /No file of word vectors/],
    [{ examine: [4] }, /only 3/],
    [{ keepEvery: 10 }, /at least 500/],
  ])('%j is refused', (options, message) => expect(() => planned(options)).toThrow(message))
})
