// Draws the games of the shape world, and the simplest way to see them.
import type { Domain, Views } from '../../model/agents.ts'
import { colours, outlineOf, shapes, visibleShare, type Cut, type Thing } from '../../model/game-shapes.ts'
import { seeded, type Random } from '../random.ts'
import { extent } from '../stats/describe.ts'
import { captionNumber, captions, captionWords, combinations, isTrueOf, phraseOf, wording } from './captions.ts'
import { deal, noGames, seenBy, streams, type Games, type Sight, type TestGames, type World } from './world.ts'

export interface ShapeSettings {
  trainingGames: number
  testGames: number
  candidates: number
  /** As in the original: a distractor may be true of the object, and may recur. */
  trueDistractors: boolean
  cut: 'any' | 'vertical'
  worldSeed: number
}

export interface ShapeWorld extends World {
  training: Games & { things: Thing[] }
  tests: Record<Domain, Required<TestGames>>
  /** The cuts of the test games, and of training where views are computed beforehand. */
  bank: Cut[]
  drawCut(random: Random): Cut
}

const heldOutNames = [
  'red square',
  'green triangle',
  'blue circle',
  'yellow rectangle',
  'magenta cross',
  'cyan ellipse',
]
const heldOut = combinations.map((combination) => heldOutNames.includes(phraseOf(combination)))
const BANK_SIZE = 256

function drawThing(combination: number, random: Random): Thing {
  const { shape, colour } = combinations[combination]
  const between = (low: number, high: number): number => low + (high - low) * random.uniform()
  const long = shapes[shape] === 'rectangle' || shapes[shape] === 'ellipse'
  const aspect = long ? between(2, 3) : 1
  const width = between(long ? 0.1 + 0.075 * (aspect - 2) : 0.1, 0.25)
  let shade = Infinity
  while (Math.abs(shade) > 0.4) shade = 0.4 * random.normal()
  const centred = { shape, colour, shade, width, aspect, rotation: between(0, 2 * Math.PI), x: 0, y: 0 }
  const outline = outlineOf(centred)
  const [x, y] = [0, 1].map((axis) => {
    const [low, high] = extent(outline.map((corner) => corner[axis]))
    return between(-low, 1 - high)
  })
  return { ...centred, x, y }
}

function drawCaption(combination: number, random: Random): number {
  const { shape, colour } = combinations[combination]
  const kind = random.below(4)
  return captionNumber({ shape: kind === 0 ? null : shape, colour: kind === 1 ? null : colour })
}

function drawGames(
  set: keyof typeof streams.games,
  count: number,
  settings: ShapeSettings,
): Games & { things: Thing[] } {
  const allowed = [...combinations.keys()].filter((combination) => set === 'out' || !heldOut[combination])
  const games = noGames(count, settings.candidates)
  const things = Array.from({ length: count }, (_, game) => {
    // A stream per game, so that a larger set begins with the smaller one, whose features may be cached.
    const random = seeded(settings.worldSeed, streams.games[set], game)
    const combination = (games.meanings[game] = allowed[random.below(allowed.length)])
    const [thing, target] = [drawThing(combination, random), drawCaption(combination, random)]
    const distractors: number[] = []
    while (distractors.length < games.size - 1) {
      const other = drawCaption(allowed[random.below(allowed.length)], random)
      const unfit = settings.trueDistractors
        ? other === target
        : isTrueOf(other, combination) || distractors.includes(other)
      if (!unfit) distractors.push(other)
    }
    deal(games, game, target, distractors, random)
    return thing
  })
  return { ...games, things }
}

function anyCut(random: Random): Cut {
  const [start, end] = [2 * random.uniform(), 2 * random.uniform()]
  return [Math.max(0, start - 1), start < 1 ? start : 0, Math.min(1, end), end < 1 ? 1 : end - 1]
}

function verticalCut(random: Random): Cut {
  const x = random.uniform()
  return [x, 0, x, 1]
}

export function shapeWorld(settings: ShapeSettings): ShapeWorld {
  const drawCut = settings.cut === 'vertical' ? verticalCut : anyCut
  const cutting = seeded(settings.worldSeed, streams.cuts)
  const bank = Array.from({ length: BANK_SIZE }, () => drawCut(cutting))
  const test = (domain: Domain): Required<TestGames> => {
    const { things, ...games } = drawGames(domain, settings.testGames, settings)
    const pictures = things.map((thing, game) => ({ thing, cut: bank[game % BANK_SIZE] }))
    return { ...games, pictures, visible: Float32Array.from(pictures, ({ thing, cut }) => visibleShare(thing, cut)) }
  }
  return {
    meanings: combinations.map(phraseOf),
    heldOut,
    attributes: [
      { name: 'shape', values: combinations.map(({ shape }) => shapes[shape]) },
      { name: 'colour', values: combinations.map(({ colour }) => colours[colour]) },
    ],
    captions,
    words: captionWords,
    wording,
    training: drawGames('training', settings.trainingGames, settings),
    tests: { in: test('in'), out: test('out') },
    bank,
    drawCut,
  }
}

/** The agent is told the shape if it sees at least half, the colour if it sees any, and how much it sees. */
export function symbolicSight({ training, tests, drawCut }: ShapeWorld): Sight {
  const width = shapes.length + colours.length + 1
  const viewsOf = (pictures: readonly { thing: Thing; cut: Cut }[]): Views => {
    const views: Views = [new Float32Array(pictures.length * width), new Float32Array(pictures.length * width)]
    pictures.forEach(({ thing, cut }, game) => {
      const visible = visibleShare(thing, cut)
      views.forEach((view, speaker) => {
        const seen = seenBy(speaker, visible)
        if (seen >= 0.5) view[game * width + thing.shape] = 1
        if (seen > 0) view[game * width + shapes.length + thing.colour] = 1
        view[(game + 1) * width - 1] = seen
      })
    })
    return views
  }
  const examined = { in: viewsOf(tests.in.pictures), out: viewsOf(tests.out.pictures) }
  return {
    width,
    glimpse: (games, _agents, random) =>
      viewsOf(games.map((game) => ({ thing: training.things[game], cut: drawCut(random) }))),
    examine: (domain) => examined[domain],
  }
}
