import { encodePng } from '../../compute/encode.ts'
import type { Scene } from '../../model/agents.ts'
import { paintPictures, PICTURE_SIDE, type Picture } from '../../model/game-pictures.ts'
import { colours, shapes, type Thing } from '../../model/game-shapes.ts'
import { option } from '../../model/option.ts'
import { table, type Table } from '../../model/results.ts'
import { counted, wholePercent } from '../../model/words.ts'
import { isTrueOf } from '../../science/agents/captions.ts'
import { shapeWorld as drawWorld, type ShapeWorld } from '../../science/agents/shape-world.ts'
import { shareOf } from '../../science/agents/utterances.ts'
import { scenesOf, targetOf, type Games } from '../../science/agents/world.ts'
import { defineAnalysis } from '../analysis.ts'
import { gameCitation, worldCitation } from './methods.ts'
import { worldOptions } from './options.ts'
import { domainNames } from './wording.ts'

const setNames = { training: 'training', in: domainNames.in, out: domainNames.out }
type SetName = keyof typeof setNames
const PREVIEWED = 6

function setOf({ training, tests }: ShapeWorld, set: SetName): Games & { things: Thing[] } {
  return set === 'training' ? training : { ...tests[set], things: tests[set].pictures.map(({ thing }) => thing) }
}

function distractorsOf({ candidates, size, answers }: Games, game: number): number[] {
  return [...candidates.subarray(game * size, (game + 1) * size)].toSpliced(answers[game], 1)
}

function gamesTable(world: ShapeWorld): Table {
  const rows = (Object.keys(setNames) as SetName[]).flatMap((set) => {
    const games = setOf(world, set)
    return games.things.map((thing, game) => ({
      ...thing,
      set: setNames[set],
      game: game + 1,
      shape: shapes[thing.shape],
      colour: colours[thing.colour],
      held_out: world.heldOut[games.meanings[game]],
      caption: world.captions[targetOf(games, game)],
      distractors: distractorsOf(games, game)
        .map((caption) => world.captions[caption])
        .join('; '),
    }))
  })
  return table(
    {
      name: 'games',
      title: 'Games',
      note: 'Places and widths are shares of the picture’s side, from the top left. Rotation is in radians.',
    },
    {
      ...{ set: 'Set', game: 'Game', shape: 'Shape', colour: 'Colour', held_out: 'Held out', caption: 'Caption' },
      ...{
        x: 'x',
        y: 'y',
        width: 'Width',
        aspect: 'Aspect',
        rotation: 'Rotation',
        shade: 'Shade',
        distractors: 'Distractors',
      },
    },
    rows,
  )
}

function viewsOf({ meaning, picture }: Scene, game: number): { caption: string; picture: Picture }[] {
  const { thing, cut } = picture!
  return [
    { caption: `${game + 1}. ${meaning}`, picture: { thing } },
    ...['first', 'second'].map((who, speaker) => ({
      caption: `${game + 1}. ${who} agent`,
      picture: { thing, view: { cut, speaker } },
    })),
  ]
}

export const shapeWorld = defineAnalysis({
  name: 'shape-world',
  title: 'Generate the shape world',
  purpose: 'Which pictures and captions do the talking agents learn from?',
  stage: 'Stimuli',
  inputs: {},
  options: {
    pictures: option.number({
      label: 'Pictures to keep',
      help: 'The first of one set are added to the project, so that people can rate them too.',
      default: 48,
      min: 1,
      max: 5000,
      whole: true,
    }),
    set: option.choice({
      label: 'Take them from',
      help: 'Only the out-of-domain set has the six combinations that are held out of training.',
      choices: { training: 'The training set', in: 'The in-domain test set', out: 'The out-of-domain test set' },
      default: 'out',
    }),
    ...worldOptions,
  },
  outputs: ['pictures', 'categories'],
  citations: [worldCitation, gameCitation],
  runName: () => 'Shape world (simulated)',
  methods: ({ candidates, worldSeed }) =>
    `Pictures of one object in one of 8 shapes and 7 colours were generated after Kuhnle and Copestake (2017), each with a true caption and ${counted(candidates - 1, 'distractor')} (seed ${worldSeed}).`,

  async run(_inputs, options, context) {
    const world = drawWorld(options)
    const store = async (picture: Picture): Promise<string> => {
      const data = Float64Array.from(paintPictures([picture]))
      return context.storeFile(await encodePng({ width: PICTURE_SIDE, height: PICTURE_SIDE, channels: 3, data }))
    }
    const chosen = setOf(world, options.set)
    const things = chosen.things.slice(0, options.pictures)
    const items = things.map((_, game) => `${world.meanings[chosen.meanings[game]]} ${game + 1}`)
    const pictures: string[] = []
    for (const thing of things) context.progress(pictures.push(await store({ thing })) / things.length, 'Painting')
    context.emit('pictures', 'Pictures', { kind: 'pictures', items, pictures, thumbnails: pictures })
    context.emit('items', 'Shapes and colours', {
      kind: 'categories',
      items,
      category: things.map(({ shape }) => shapes[shape]),
      attributes: [{ name: 'colour', values: things.map(({ colour }) => colours[colour]) }],
    })

    const views = []
    for (const { caption, picture } of scenesOf(world, 'out', PREVIEWED).flatMap(viewsOf))
      views.push({ caption, hash: await store(picture) })
    const { training, tests } = world
    const blind = shareOf([...tests.in.visible], (visible) => visible === 0 || visible === 1)
    const ambiguous = shareOf([...training.meanings.keys()], (game) =>
      distractorsOf(training, game).some((caption) => isTrueOf(caption, training.meanings[game])),
    )
    const heldOut = world.meanings.filter((_, meaning) => world.heldOut[meaning])
    return {
      summary:
        `${counted(training.count, 'training game')} and two test sets of ${tests.in.count.toLocaleString('en-US')}. Only the out-of-domain set has these: ` +
        `${heldOut.join(', ')}. In ${wholePercent(blind)} of games one agent sees none of the object` +
        (options.trueDistractors ? `, and in ${wholePercent(ambiguous)} a distractor is true of it.` : '.'),
      figures: [
        {
          type: 'gallery',
          name: 'views',
          title: 'What the two agents see',
          note: 'Each picture, and then its two sides of a random cut. What is hidden is white.',
          pictures: views,
        },
        {
          type: 'gallery',
          name: 'pictures',
          title: 'Pictures',
          pictures: items.map((caption, k) => ({ caption, hash: pictures[k] })),
        },
      ],
      tables: [gamesTable(world)],
    }
  },
})
