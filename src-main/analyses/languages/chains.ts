import {
  designNames,
  experimentNumbers,
  generationName,
  languageOf,
  type Chain,
  type Generation,
} from '../../model/languages.ts'
import { option, type Option } from '../../model/option.ts'
import { table, type Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { geometricTypes } from '../../science/language/geometry.ts'
import { lexiconOf } from '../../science/language/lexicon.ts'
import { wordDistance } from '../../science/language/strings.ts'
import { mean } from '../../science/stats/describe.ts'
import { defineAnalysis } from '../analysis.ts'
import { sentences } from '../ratings/wording.ts'
import { chainPanels, measureFigures } from './chain-figures.ts'
import { chainsInput, chainsNamed } from './choosing.ts'
import { carrCitation, mantelCitation, pageCitation } from './citations.ts'
import { communicationOf, dissimilarityLookup, ratingLookup } from './communication.ts'
import { Meanings, mismatch } from './meanings.ts'
import { chainMeasures, columnsOf, measuresIn, undefinedNote, zNote, type Measure } from './measures.ts'
import {
  distinctMessages,
  meanLength,
  scoreLanguages,
  scoringMethods,
  scoringOptions,
  type ScoringOptions,
} from './scoring.ts'
import { trendsOf, trendsTable, trendText, type Measured, type Trend } from './trends.ts'
import { undefinedTables } from './undefined-values.ts'

/** Scripts can count on these columns, whatever the data. */
const alwaysListed = /^(expressivity|word_length|transmission_error|training_error|structure)/
const plottable = Object.fromEntries(chainMeasures.flatMap(({ key, label, axis }) => (axis ? [[key, label]] : [])))

const centimetres = (label: string, help: string): Option<number | null> =>
  option.optionalNumber({ label, help, min: 4, max: 120, advanced: true })
const PAGE_WIDTH = 17

/** The measures that need no meanings. */
function learningOf({ generations }: Chain, generation: Generation): Record<string, number> {
  const { number, learners } = generation
  const values: Record<string, number> = {
    expressivity_s: distinctMessages(languageOf(generation)),
    expressivity_d: distinctMessages(languageOf(generation, 'dynamic')),
    expressivity_c: distinctMessages(languageOf(generation, 'both')),
    word_length: meanLength(languageOf(generation)),
  }
  if (number === 0) return values
  const before = new Map(
    generations.find((one) => one.number === number - 1)?.static.map(({ item, word }) => [item, word]),
  )
  const changes = generation.static.map(({ item, word }) =>
    before.has(item) ? wordDistance(word, before.get(item)!) : NaN,
  )
  const slips = learners.flatMap(({ miniTests }) => miniTests.map(({ target, answer }) => wordDistance(target, answer)))
  const refusals = learners[0]?.refusals ?? null
  return {
    ...values,
    transmission_error: mean(changes),
    training_error: mean(slips),
    ...(refusals !== null && { refusals }),
  }
}

const headlines = [
  ['expressivity_s', 'the number of words'],
  ['transmission_error', 'transmission error'],
  ['structure_z_limit', 'the exact z of structure'],
  ['communicative_accuracy', 'communicative accuracy'],
]

function findings(trends: Trend[]): string[] {
  return [...Map.groupBy(trends, ({ design }) => design)].map(([design, own]) => {
    const parts = headlines.flatMap(([key, words]) => {
      const trend = own.find(({ measure }) => measure.key === key)
      if (!trend || trend.generations.length < 3) return []
      if (Number.isNaN(trend.p)) return [`${words} cannot be tested, being undefined somewhere in every chain`]
      const { p, measure } = trend
      const verb = p < 0.05 ? { rise: 'rose', fall: 'fell' }[measure.trend!] : `did not clearly ${measure.trend}`
      return [`${words} ${verb} (${trendText(trend)})`]
    })
    return `${designNames[design]}: ${parts.join('; ') || 'too few generations to test a trend'}.`
  })
}

function methodsOf(options: ScoringOptions, measured: Measure[]): string {
  return sentences(
    'Languages were measured on the static set, following Carr et al. (2017).',
    scoringMethods(options, measured),
    'Transmission error was the mean distance between successive generations’ words for the same item.',
    measured.some(({ key }) => key === 'communicative_error') &&
      'Communicative error was the dissimilarity of target and choice, summed over the failed trials of both sets.',
    'Trends were tested with Page’s L, one-tailed and by the normal approximation, leaving out chains with an undefined value.',
  )
}

export const chains = defineAnalysis({
  name: 'chains',
  title: 'Measure chains',
  purpose: 'Shows whether languages become simpler, easier to learn and more structured as they are passed on.',
  stage: 'Languages',
  inputs: {
    chains: chainsInput,
    meanings: {
      kind: 'dissimilarities',
      label: 'Meanings',
      help: 'How unlike the static items are: from ratings, a space or features. Without them, triangles are compared by their geometry.',
      optional: true,
    },
    mistakes: {
      kind: 'judgements',
      label: 'Ratings of failed trials',
      help: 'Only for communicative error: how unlike each target and the matcher’s choice are (task 2).',
      optional: true,
    },
  },
  options: {
    ...scoringOptions,
    plot: option.choices({
      label: 'Measures in the main figure',
      help: 'Every measure also gets a figure of its own.',
      choices: plottable,
      default: ['expressivity_s', 'transmission_error', 'structure_z'],
      advanced: true,
    }),
    plotColumns: option.optionalNumber({
      label: 'Columns in the main figure',
      help: 'Its panels fill the rows from left to right.',
      min: 1,
      max: 6,
      whole: true,
      advanced: true,
    }),
    plotWidth: centimetres('Width of saved figures (cm)', 'For print. A journal’s page is about 17 cm wide.'),
    plotHeight: centimetres(
      'Height of the main figure (cm)',
      'When it is saved. It grows if its panels would not fit.',
    ),
  },
  outputs: [],
  citations: [carrCitation, mantelCitation, pageCitation],
  runName: () => 'Measures of the chains',
  methods: (options) => methodsOf(options, []),

  async run({ chains: all, meanings: given, mistakes }, options, context) {
    const languages = chainsNamed(all, '').flatMap((chain) =>
      chain.generations.map((generation) => ({ chain, generation })),
    )
    const meanings = new Meanings(options, context.warn)
    const meaningful = languages.map(({ chain, generation }) => {
      const language = languageOf(generation)
      const found = given ? meanings.given(language, given) : meanings.own(language)
      if (given && !found) throw mismatch(`Chain ${chain.name}`, lexiconOf(language), given)
      return found
    })
    const source = meaningful.find(Boolean)?.source
    if (!given) {
      const instead = source ? `structure was measured against ${source}` : 'structure is undefined'
      context.warn(`No meanings were chosen, so ${instead}. Choose ratings of the static items as “Meanings”.`)
    }
    const scores = await scoreLanguages(meaningful, meanings, options, context)

    const communicates = languages.some(({ chain }) => chain.design === 'communication')
    const lookup = communicates && mistakes ? ratingLookup(mistakes, context) : given && dissimilarityLookup(given)
    let unrated = 0
    const records = languages.map(({ chain, generation }, at): Measured => {
      const communication = communicationOf(generation, lookup)
      unrated += communication.unrated
      const values = { ...learningOf(chain, generation), ...scores[at].values, ...communication.values }
      return { chain, generation: generation.number, values }
    })
    if (unrated > 0) {
      context.warn(
        `Communicative error is undefined wherever a failed trial has no rating, which ${counted(unrated, 'trial lacks', 'trials lack')}. ` +
          'Choose ratings of each target with the matcher’s choice as “Ratings of failed trials”.',
      )
    }

    const applying = measuresIn(chainMeasures, records)
    const listed = chainMeasures.filter((measure) => applying.includes(measure) || alwaysListed.test(measure.key))
    const main = options.plot.flatMap((key) => applying.filter((measure) => measure.key === key))
    const trends = trendsOf(records, applying)
    const places = records.map(({ chain, generation }) => ({ chain: chain.name, generation }))
    const place = { chain: 'Chain', generation: 'Generation' }
    const tables: Table[] = [
      trendsTable(trends),
      table<string>(
        { name: 'measures', title: 'Measures of each language', note: `${zNote} ${undefinedNote}` },
        { ...place, experiment: 'Experiment', ...columnsOf(listed) },
        records.map(({ chain, values }, at) => ({
          ...places[at],
          experiment: experimentNumbers[chain.design],
          ...values,
        })),
      ),
      ...undefinedTables(
        records.map(({ chain, generation, values }) => ({
          name: generationName(chain.name, generation),
          words: values.expressivity_s,
          values,
        })),
      ),
    ]
    if (scores.some(({ byType }) => byType)) {
      const note = 'The correlation of the distances between words with each type of distance between triangles.'
      tables.push(
        table(
          { name: 'geometric_types', title: 'Structure by type of geometric distance', note, folded: true },
          { ...place, type: 'Type', features: 'Features', r: 'r' },
          scores.flatMap(({ byType = [] }, at) =>
            byType.map((r, k) => ({ ...places[at], type: k + 1, features: geometricTypes[k], r })),
          ),
        ),
      )
    }
    const note =
      'Each line is a chain, and a gap is an undefined value. Beyond the dashed lines at ±1.96, z is significant.'
    const { plotWidth: width, plotHeight: height } = options
    const print = (width ?? height) ? { width: width ?? PAGE_WIDTH, height } : undefined
    const overview = { name: 'overview', title: 'Over the generations', note, print }
    return {
      methods: methodsOf(options, applying),
      summary: sentences(
        all.simulated && 'These chains are simulated.',
        findings(trends).join('\n'),
        source && `Structure was measured against ${given ? `“${source}”` : source}.`,
      ),
      figures: [
        ...(main.length > 0 ? [chainPanels(overview, records, main, options.plotColumns)] : []),
        ...measureFigures(records, applying, 'Each measure', width ? { width, height: null } : undefined),
      ],
      tables,
    }
  },
})
