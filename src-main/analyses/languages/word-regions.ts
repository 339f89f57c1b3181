import { designNames } from '../../model/languages.ts'
import { option } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { lexiconOf } from '../../science/language/lexicon.ts'
import { defineAnalysis } from '../analysis.ts'
import { coefficient, pValue, sentences } from '../ratings/wording.ts'
import { chainPanels, measureFigures } from './chain-figures.ts'
import { chainsInput } from './choosing.ts'
import { pageCitation } from './citations.ts'
import kernel from './convexity-kernel.ts'
import { entriesIn, mismatch } from './meanings.ts'
import { columnsOf, significance, type Measure } from './measures.ts'
import { sideBySide } from './side-by-side.ts'
import { generationsAmong, languagesInput, subjectCells, subjectColumns, subjectsOf, type Judged } from './subjects.ts'
import { trendsOf, trendsTable, trendText } from './trends.ts'

const rising = { axis: 'z', trend: 'rise', levels: significance } as const
const convexity: Measure = {
  ...rising,
  key: 'convexity_z',
  label: 'Convexity, z',
  note: 'High values mean that fewer items lie inside another word’s region than by chance.',
}
const compactness: Measure = {
  ...rising,
  key: 'compactness_z',
  label: 'Compactness, z',
  note: 'High values mean that a word’s items lie closer together than by chance.',
}
const measures: Measure[] = [
  { key: 'words', label: 'Words' },
  {
    key: 'violations',
    label: 'Intruders',
    axis: 'Items in another word’s hull',
    note: 'Words with few items have few intruders whatever they mean, so judge by z.',
    min: 0,
  },
  { key: 'violations_chance', label: 'Intruders by chance' },
  {
    key: 'convexity_index',
    label: 'Convexity, index',
    axis: '1 − intruders ÷ chance',
    note: '1 means no intruders, and 0 as many as by chance. Unlike z, it does not grow merely because words name more items.',
    trend: 'rise',
    levels: [{ y: 0 }],
  },
  convexity,
  { key: 'convexity_p', label: 'Convexity, p', format: 'p' },
  { key: 'size', label: 'Size' },
  { key: 'size_chance', label: 'Size by chance' },
  compactness,
  { key: 'compactness_p', label: 'Compactness, p', format: 'p' },
]

export const wordRegions = defineAnalysis({
  name: 'word-regions',
  title: 'Words as regions',
  purpose:
    'Treats each word as a category in a space, and tests whether words become convex regions over the generations.',
  stage: 'Languages',
  flagsOnly: true,
  inputs: {
    space: {
      kind: 'space',
      label: 'Space',
      help: 'A space of the items. Two or three dimensions suit a few dozen items.',
    },
    chains: { ...chainsInput, optional: true },
    language: { ...languagesInput, optional: true },
  },
  options: {
    permutations: option.number({
      label: 'Permutations',
      help: 'How often the same words are dealt to the items at random, to see what chance gives.',
      default: 200,
      min: 2,
      max: 100_000,
      whole: true,
    }),
    seed: option.seed(),
  },
  outputs: ['regions'],
  citations: ['Gärdenfors, P. (2000). Conceptual spaces: The geometry of thought. MIT Press.', pageCitation],
  methods: ({ permutations }) =>
    'Each word was treated as a category. Overlap was the number of times an item lay in or on the convex hull of another ' +
    'word’s items, and size the mean distance of a word’s items from their centroid, over words with several items. Both ' +
    `were expressed as standard deviations below the mean of ${permutations.toLocaleString('en-US')} random assignments of the same words.`,

  async run({ space, chains, language: languages }, options, context) {
    const all = subjectsOf(languages, chains)
    const placed = all.flatMap((subject) => {
      const lexicon = lexiconOf(subject.language)
      const entries = entriesIn(lexicon, space, context.warn)
      if (!entries) {
        const name = subject.place ? `Chain ${subject.place.chain.name}` : subject.name
        context.warn(`Left out: ${mismatch(name, lexicon, space).message}`)
        return []
      }
      const groups = Map.groupBy(entries.keys(), (k) => entries[k].word)
      return [{ subject, words: [...groups.keys()], members: [...groups.values()], kept: entries.map(({ at }) => at) }]
    })
    if (placed.length === 0) throw mismatch(all[0].name, lexiconOf(all[0].language), space)

    let done = 0
    const found = await context.parallel(
      kernel,
      { space: { coordinates: space.coordinates, dims: space.dims }, ...options },
      placed.map(({ kept, members }) => ({ kept, members })),
      () => context.progress(++done / placed.length, 'Dealing the words at random'),
    )
    const judged = placed.map(({ subject, words, members, kept }, at): Judged => {
      const { intruders, size, violations } = found[at]
      if (!subject.place) {
        const category = space.items.map((): string | null => null)
        members.forEach((items, word) => items.forEach((item) => (category[kept[item]] = words[word])))
        const inside = violations.map(({ item, hull }) => ({ item: kept[item], hull: words[hull] }))
        const regions = { kind: 'regions' as const, items: space.items, category, intruders: inside }
        context.emit(`regions_${at + 1}`, `Words of ${subject.name}`, regions, space.ref)
      }
      const values = {
        ...{ words: words.length, violations: intruders.observed, violations_chance: intruders.chance },
        convexity_index: Number.isNaN(intruders.z) ? NaN : 1 - intruders.observed / intruders.chance,
        ...{ convexity_z: intruders.z, convexity_p: intruders.p },
        ...{ size: size.observed, size_chance: size.chance, compactness_z: size.z, compactness_p: size.p },
      }
      return { ...subject, values }
    })

    const generations = generationsAmong(judged)
    const trends = trendsOf(generations, measures)
    const overTime = trends
      .filter(({ measure }) => measure === convexity)
      .map((trend) => {
        const { design, p } = trend
        const verdict = p < 0.05 ? 'words became more convex' : 'words did not clearly become more convex'
        return `${designNames[design]}: ${Number.isNaN(p) ? 'no trend can be tested' : `${verdict} (${trendText(trend)})`}.`
      })
    const lasts = [...Map.groupBy(generations, ({ chain }) => chain.name).values()].map((own) => own.at(-1)!)
    const convex = lasts.filter(({ values }) => values.convexity_p < 0.05).length
    const atTheEnd =
      lasts.length > 0 &&
      `In the last generation, words are more convex than by chance (p < 0.05) in ${convex} of ${counted(lasts.length, 'chain')}.`
    const singles = judged.filter(({ place }) => !place)
    const alone = singles
      .slice(0, 3)
      .map(({ name, values }) =>
        Number.isNaN(values.convexity_z)
          ? `The convexity of “${name}” cannot be tested: it has one word, or too few items for each.`
          : `“${name}” has ${values.violations} intruders, against ${coefficient(values.violations_chance)} by chance (${pValue(values.convexity_p)}).`,
      )
    const note = `${convexity.note} Beyond the dashed lines at ±1.96, z is significant.`
    const blank =
      'z is undefined if there is one word, or if no word has more items than the space has dimensions, so that its hull is flat.'
    return {
      summary: sentences(chains?.simulated && 'The chains are simulated.', ...overTime, atTheEnd, ...alone),
      figures: [
        singles.length > 0
          ? sideBySide(judged, [convexity, compactness], note)
          : chainPanels({ name: 'overview', title: 'Over the generations', note }, generations, [
              convexity,
              compactness,
            ]),
        ...measureFigures(generations, measures, 'Each measure'),
      ],
      tables: [
        ...(trends.length > 0 ? [trendsTable(trends)] : []),
        table<string>(
          { name: 'regions', title: 'Regions of each language', note: `${convexity.note} ${blank}` },
          { ...subjectColumns(all), ...columnsOf(measures) },
          judged.map((one) => ({ ...subjectCells(one), ...one.values })),
        ),
      ],
    }
  },
})
