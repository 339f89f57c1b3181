// The path that every recipe takes: ratings, dissimilarities, spaces, and whatever else the data allow.
import { networks } from '../../compute/networks/catalogue.ts'
import type { Ingredient } from '../../model/recipes.ts'
import { allOutputs, type Step } from '../../model/runs.ts'
import type { OptionValues } from '../analysis.ts'
import { option, type Option } from '../../model/option.ts'
import { extractionOptions } from '../pictures/extraction-options.ts'
import { methodNames } from '../spaces/model-options.ts'
import { limits } from '../../model/limits.ts'
import type { Plan } from './recipe.ts'
import type { Inputs, Output, Steps } from './steps.ts'

type Method = keyof typeof methodNames

const extraNames = {
  dimensions: 'Recommend a number of dimensions',
  correlations: 'Correlate distances with the ratings',
  pixels: 'Compare with the pictures’ pixels (slow)',
  network: 'Compare with a pretrained network',
}
type Extra = keyof typeof extraNames

const networkNames: Record<string, string> = {
  ...Object.fromEntries(Object.entries(networks).map(([name, { title }]) => [name, title])),
  pixels: 'None: blocks of pixels',
}

type StudyOptions = {
  methods: Option<Method[]>
  dims: Option<number[]>
  extras: Option<Extra[]>
  network: Option<string>
  weightsFolder: Option<string>
  starts: Option<number>
  seed: Option<number>
}

export function studyOptions(usual: {
  methods: Method[]
  mostDims: number
  starts: number
  extras: Extra[]
}): StudyOptions {
  return {
    methods: option.choices({
      label: 'Algorithms',
      help: 'Nonmetric SMACOF uses only the order of the ratings, which suits most studies. Choose several to compare them.',
      choices: methodNames,
      default: usual.methods,
    }),
    dims: option.numbers({
      label: 'Dimensions',
      help: 'One space is built for each number, such as 1-10 or 2, 3.',
      default: Array.from({ length: usual.mostDims }, (_, k) => k + 1),
      min: 1,
      max: limits.dimensions,
    }),
    extras: option.choices({
      label: 'Also',
      help: 'All of these can be run later, under “Analyse”.',
      choices: extraNames,
      default: usual.extras,
      mayBeEmpty: true,
    }),
    network: option.choice({
      label: 'Network',
      help: 'Describes the pictures wherever a network is needed, and is downloaded once. The published studies used Inception-v3.',
      choices: networkNames,
      default: 'dinov2-small',
      advanced: true,
    }),
    weightsFolder: {
      ...extractionOptions.weightsFolder,
      field: { ...extractionOptions.weightsFolder.field, when: { option: 'network', is: Object.keys(networks) } },
    },
    starts: option.number({
      label: 'Starts',
      help: 'More starts make it likelier that the best space is found.',
      default: usual.starts,
      min: 1,
      max: 10_000,
      whole: true,
      advanced: true,
    }),
    seed: option.seed(),
  }
}

export const ingredients = {
  ratings: {
    key: 'ratings',
    label: 'Ratings',
    help: 'A matrix, a list of pairs, an export from your experiment, or a folder with one file per participant.',
    kind: 'judgements',
  },
  pictures: {
    key: 'pictures',
    label: 'Pictures',
    help: 'One picture per item, named after it: owl.png for “owl”. Without pictures, items are shown by name.',
    kind: 'pictures',
    optional: true,
  },
  categories: {
    key: 'categories',
    label: 'Categories',
    help: 'A table with each item’s category. Likeness then tests whether categories form separate, compact regions.',
    kind: 'categories',
    optional: true,
  },
  features: {
    key: 'features',
    label: 'Features',
    help: 'Ratings of each item on features such as size or roundness. Likeness then looks for a direction for each.',
    kind: 'features',
    optional: true,
  },
} satisfies Record<string, Ingredient>

interface Study {
  dissimilarities: Output
  pictures?: Output
  categories?: Output
  features?: Output
  /** The features as people rated them, where `features` holds more. */
  rated?: Output
  /** Single ratings, for the export beside the features. */
  ratings?: Output
  /** Options for single analyses, by name. */
  tuned?: Record<string, Step['options']>
}

/** Short enough for the project's list. */
const runNames: Record<string, string> = {
  regions: 'Regions',
  directions: 'Directions',
  dimensions: 'Number of dimensions',

  'correlate-features': 'Feature baseline',
  'correlate-pixels': 'Pixel baseline',
  'correlate-network': 'Network baseline',
  'average-pictures': 'Average pictures',
}

const order: Method[] = ['nonmetric', 'metric', 'kruskal', 'classical']

/** The algorithm whose spaces are inspected. */
export const firstMethod = (chosen: Method[]): Method => order.find((method) => chosen.includes(method))!

/** Builds the spaces, and inspects those of the first algorithm. `built` names each algorithm's outputs. */
export function withSpaces(
  steps: Steps,
  study: Study,
  options: OptionValues<StudyOptions>,
): Plan & { built: ((output: string) => Output)[] } {
  const { dissimilarities, pictures, categories, features, tuned = {} } = study
  const { dims, starts, seed, extras } = options
  const methods = order.filter((method) => options.methods.includes(method))
  const add = (analysis: string, inputs: Inputs, more: Step['options'] = { seed }): void =>
    void steps.add(analysis, { name: runNames[analysis], inputs, options: { ...more, ...tuned[analysis] } })

  const built = methods.map((method) =>
    steps.add('mds', { options: { method, dims, starts, seed }, inputs: { dissimilarities } }),
  )
  const spaces = built.map((output) => output(allOutputs))
  const [space] = spaces
  if (categories) add('regions', { space, items: categories })
  if (categories && pictures) add('average-pictures', { pictures, categories }, {})
  const rated = 'rated' in study ? study.rated : features
  if (rated) add('features', { features: rated, categories, ratings: study.ratings }, {})
  if (features) add('directions', { space, features })
  if (extras.includes('dimensions')) add('dimensions', { dissimilarities })
  if (extras.includes('correlations')) {
    methods.forEach((method, at) => {
      const name = methods.length > 1 ? `Correlations, ${method === 'kruskal' ? 'Kruskal' : method}` : 'Correlations'
      steps.add('correlate', {
        name,
        inputs: { dissimilarities, space: spaces[at] },
        options: { seed, ...tuned.correlate },
      })
    })
    if (features) add('correlate-features', { dissimilarities, features })
  }
  if (extras.includes('pixels') && pictures) add('correlate-pixels', { dissimilarities, pictures })
  if (extras.includes('network') && pictures) {
    const { network, weightsFolder } = options
    add('correlate-network', { dissimilarities, pictures }, { seed, features: network, weightsFolder })
  }
  return { steps: steps.list, show: space.step, built }
}
