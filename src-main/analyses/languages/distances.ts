// Dissimilarities from a space or from features, so that either can serve as a language's meanings.
import { InputError } from '../../model/errors.ts'
import { findItems } from '../../model/names.ts'
import { option } from '../../model/option.ts'
import { pairCount } from '../../model/pairs.ts'
import { table, type Result } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { fixedDistances } from '../../science/inspection/distances.ts'
import { pointsOf } from '../../science/inspection/vectors.ts'
import { extent, mean, standardDeviation } from '../../science/stats/describe.ts'
import { defineAnalysis, type Context } from '../analysis.ts'

const distanceNames = { euclidean: 'Euclidean', manhattan: 'Manhattan', cosine: 'Cosine' } as const
const distance = option.choice({
  label: 'Distance',
  help: 'Euclidean is the straight line, Manhattan adds up the differences, and cosine compares only directions.',
  choices: distanceNames,
  default: 'euclidean',
})

/** Pairs whose distances are worked out at a time, to bound memory. */
const BATCH = 200_000
const MOST_LISTED = 50_000

function emitDistances(
  items: string[],
  profiles: Float64Array[],
  kind: keyof typeof distanceNames,
  context: Context,
): Result {
  if (items.length < 2) throw new InputError('Distances need at least two items. Choose data with more.')
  const values = new Float64Array(pairCount(items.length))
  const [first, second] = [new Uint16Array(values.length), new Uint16Array(values.length)]
  for (let a = 0, pair = 0; a < items.length; a++) {
    for (let b = a + 1; b < items.length; b++, pair++) [first[pair], second[pair]] = [a, b]
  }
  for (let at = 0; at < values.length; at += BATCH) {
    context.progress(at / values.length)
    const pairs = { first: first.subarray(at, at + BATCH), second: second.subarray(at, at + BATCH) }
    values.set(fixedDistances(profiles, pairs)[distanceNames[kind]], at)
  }
  if (values.some(Number.isNaN))
    context.warn('An item whose values are all 0 has no direction, so its cosine distances are missing.')
  context.emit('dissimilarities', 'distances', { kind: 'dissimilarities', items, values })
  const [lowest, highest] = extent(values)
  const listed = Array.from(values.length <= MOST_LISTED ? values : [], (value, pair) => ({
    a: items[first[pair]],
    b: items[second[pair]],
    value,
  }))
  const pairs = { name: 'pairs', title: 'Pairs', itemColumns: ['a', 'b'], folded: true }
  return {
    summary: `${distanceNames[kind]} distances between ${counted(items.length, 'item')}. They can be used wherever dissimilarities are, such as for the structure of a language.`,
    figures: [],
    tables: [
      table({ name: 'summary', title: 'Overview' }, { items: 'Items', lowest: 'Shortest', highest: 'Longest' }, [
        { items: items.length, lowest, highest },
      ]),
      ...(listed.length > 0 ? [table(pairs, { a: 'Item', b: 'Other item', value: 'Distance' }, listed)] : []),
    ],
  }
}

export const spaceDistances = defineAnalysis({
  name: 'space-distances',
  title: 'Distances in a space',
  purpose: 'Turns a space into dissimilarities, for instance to serve as the meanings of a language.',
  stage: 'Languages',
  inputs: { space: { kind: 'space', label: 'Space', help: 'All its dimensions count.' } },
  options: { distance },
  outputs: ['dissimilarities'],
  citations: [],
  methods: (options) => `Dissimilarity was the ${distanceNames[options.distance]} distance between items in the space.`,
  run: ({ space }, options, context) =>
    emitDistances(space.items, pointsOf(space.coordinates, space.dims), options.distance, context),
})

export const featureDistances = defineAnalysis({
  name: 'feature-distances',
  title: 'Distances between features',
  purpose:
    'Turns rated features, or a network’s, into dissimilarities, for instance to serve as the meanings of a language.',
  stage: 'Languages',
  inputs: {
    features: { kind: 'features', label: 'Features', help: 'Imported ones, or those computed from pictures.' },
  },
  options: {
    distance,
    standardise: option.switch({
      label: 'Standardise each feature',
      help: 'Gives features on different scales the same weight. Leave it off for a network’s features.',
      default: false,
    }),
    only: option.text({
      label: 'Features to use',
      help: 'Names with commas between them. Leave it empty for all.',
      default: '',
      advanced: true,
    }),
  },
  outputs: ['dissimilarities'],
  citations: [],
  methods: (options) =>
    `Dissimilarity was the ${distanceNames[options.distance]} distance between the items’ ${options.standardise ? 'standardised ' : ''}features.`,

  run({ features: { name, items, features } }, options, context) {
    const names = [...new Set(features.map((feature) => feature.name))]
    const typed = options.only.split(',').flatMap((one) => one.trim() || [])
    const wanted = findItems(typed, names).map((at, k) => {
      if (at < 0) throw new InputError(`“${name}” has no feature “${typed[k]}”. Choose from ${named(names)}.`)
      return names[at]
    })
    const used = features.filter((feature) => wanted.length === 0 || wanted.includes(feature.name))
    const whole = [...items.keys()].filter((item) => used.every(({ values }) => !Number.isNaN(values[item])))
    const kept = new Set(whole)
    if (whole.length < items.length)
      context.warn(`Left out, because they lack a feature: ${named(items.filter((_, at) => !kept.has(at)))}.`)
    const columns = used.map(({ values }) => {
      const column = Float64Array.from(whole, (item) => values[item])
      const [middle, spread] = [mean(column), standardDeviation(column)]
      return options.standardise
        ? column.map((value) => (spread > 1e-12 * Math.abs(middle) ? (value - middle) / spread : 0))
        : column
    })
    const profiles = whole.map((_, row) => Float64Array.from(columns, (column) => column[row]))
    const keptItems = whole.map((item) => items[item])
    return emitDistances(keptItems, profiles, options.distance, context)
  },
})
