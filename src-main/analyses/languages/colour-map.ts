import { InputError } from '../../model/errors.ts'
import { table, type Drawing } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis } from '../analysis.ts'
import { sentences } from '../ratings/wording.ts'
import { chainOption, chainsInput, chainsNamed, generationsNumbered, generationsOption } from './choosing.ts'
import { carrCitation } from './citations.ts'
import { languageMapOf, mapOptions, spaceFor } from './language-map.ts'
import { generationsOf, languagesInput, subjectsOf } from './subjects.ts'

const MOST_MAPS = 300
const MOST_SIDE_BY_SIDE = 48

export const colourMap = defineAnalysis({
  name: 'colour-map',
  title: 'Colour map of a language',
  purpose:
    'Shows how words divide a space: each item’s cell has the colour of its word, and similar words have similar colours.',
  stage: 'Languages',
  flagsOnly: true,
  inputs: {
    chains: { ...chainsInput, optional: true },
    language: { ...languagesInput, optional: true },
    space: {
      kind: 'space',
      label: 'Space',
      help: 'Where the items lie. A language that it does not cover is laid out by its own attributes or triangles.',
      optional: true,
    },
  },
  options: {
    chain: chainOption('Names with commas between them, such as A, B. Leave it empty for all.'),
    generations: generationsOption('Such as 0-10. Leave it empty for the last of each chain.'),
    ...mapOptions,
  },
  outputs: [],
  citations: [carrCitation],
  runName: () => 'Colour maps',
  methods: ({ colours, palette, seed }) =>
    'Each item’s Voronoi cell was coloured by its word. Colours came from metric multidimensional scaling of the normalised ' +
    `Levenshtein distances between the words of each ${palette}, read as ${colours === 'hsb' ? 'hue and saturation' : 'red, green and blue'} (seed ${seed}).`,

  async run({ chains, language: languages, space }, options, context) {
    const { wordMap, wordMaps } = await import('../../model/drawing/word-map.ts')
    const singles = subjectsOf(languages, chains).filter(({ place }) => !place)
    const wanted = [
      ...singles.map((subject, at) => ({
        key: `language_${at + 1}`,
        subjects: [subject],
        shown: [null] as (number | null)[],
      })),
      ...(chains ? chainsNamed(chains, options.chain) : []).map((chain) => {
        const shown =
          options.generations.length > 0 ? generationsNumbered(chain, options.generations) : chain.generations.slice(-1)
        return { key: chain.name, subjects: generationsOf(chain), shown: shown.map(({ number }) => number) }
      }),
    ]
    const count = wanted.reduce((total, { shown }) => total + shown.length, 0) * options.candidates
    if (count > MOST_MAPS)
      throw new InputError(
        `That is ${counted(count, 'map')}; the limit is ${MOST_MAPS}. Choose fewer chains, generations or candidates.`,
      )

    const problems: InputError[] = []
    const drawn = wanted.flatMap(({ key, subjects, shown }, at) => {
      context.progress(at / wanted.length, 'Choosing colours')
      try {
        const map = languageMapOf(subjects, spaceFor(subjects[0], space, context.warn), options, context.warn)
        const frames = map.frames.filter(({ generation }) => shown.includes(generation))
        return frames.flatMap((frame) => map.seeds.map((seed, candidate) => ({ key, map, frame, seed, candidate })))
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        problems.push(error)
        return []
      }
    })
    if (drawn.length === 0) throw problems[0]
    for (const { message } of problems) context.warn(`Left out: ${message}`)

    const figures = drawn.map(({ key, map, frame, seed, candidate }): Drawing => {
      const titled = {
        ...frame,
        title: frame.title + (frame.generation !== null && chains?.simulated ? ' (simulated)' : ''),
      }
      return {
        type: 'drawing',
        name: `map_${key}${frame.generation === null ? '' : `_${frame.generation}`}_seed${seed}`,
        title: titled.title + (options.candidates > 1 ? `, seed ${seed}` : ''),
        group: 'Maps',
        note: `Each dot is an item, placed by ${map.space}. Large areas of one colour mean that a word names a region.`,
        ...wordMap(map, titled, candidate, options),
      }
    })
    const layouts = [...new Set(drawn.map(({ map }) => map.space))]
    const compared = drawn.filter(({ candidate }) => candidate === 0)
    const overview = (): Drawing => ({
      type: 'drawing',
      name: 'side_by_side',
      title: chains?.simulated ? 'Side by side (the chains are simulated)' : 'Side by side',
      note: sentences(
        'The same colour in two chains, or for two agents, need not be the same word.',
        layouts.length > 1 && 'These maps are not all of one space, so they can be compared only loosely.',
        compared.length > MOST_SIDE_BY_SIDE && `These are the first ${MOST_SIDE_BY_SIDE}.`,
      ),
      ...wordMaps(compared.slice(0, MOST_SIDE_BY_SIDE), options),
    })
    return {
      summary: sentences(
        `${counted(figures.length, 'map')}, on ${layouts.join(', and on ')}.`,
        'Words that are spelled alike have similar colours.',
      ),
      figures: compared.length > 1 ? [overview(), ...figures] : figures,
      tables: [
        table(
          { name: 'colours', title: 'Colours', folded: true },
          {
            language: 'Language',
            seed: 'Seed',
            word: 'Word',
            point: 'Colour of its points',
            cell: 'Colour of its cells',
          },
          drawn.flatMap(({ frame, seed, candidate }) =>
            frame.palettes[candidate].map((one) => ({ language: frame.title, seed, ...one })),
          ),
        ),
      ],
    }
  },
})
