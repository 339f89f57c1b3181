import { InputError } from '../../model/errors.ts'
import { option } from '../../model/option.ts'
import { allOutputs } from '../../model/runs.ts'
import { fileNamed, found, picturesIn, whatWasFound } from './finding.ts'
import { defineRecipe } from './recipe.ts'
import { addShapesExperiments, shapesExperimentOptions } from './shapes-experiments.ts'
import { Steps, type Output } from './steps.ts'
import { firstMethod, ingredients, studyOptions, withSpaces } from './study.ts'

const inRepository = (commit: string, name: string): string =>
  `lbechberger/LearningPsychologicalSpaces/${commit}/data/Shapes/raw_data/${name}.csv`
const featureFiles = ['FORM', 'LINES', 'ORIENTATION'].flatMap((name) => [`${name}_attentive`, `${name}_pre-attentive`])
const rawFiles = [
  'visual_similarities',
  'visual_similarities_within',
  'conceptual_similarities',
  ...featureFiles,
  'item_names',
  'category_names',
]

const csv = (name: string): RegExp => new RegExp(`^${name}\\.csv$`, 'i')

const perPair = { min: 1, max: 1000, whole: true, advanced: true }

export const shapes = defineRecipe({
  name: 'shapes',
  title: 'The Shapes study',
  projectName: 'Shapes',
  about:
    'People rated how alike 60 line drawings from 12 categories look, how alike the things are in meaning, and each ' +
    'drawing’s form, lines and orientation. The drawings are not public, so items are shown by name unless you have them.',
  study: {
    credit: 'Ratings and analysis: Bechberger and Scheibel (2020).',
    folder:
      'It holds visual_similarities.csv and the study’s other raw files, or a ready matrix (visual_mean_15.csv) with ' +
      'items.csv and features.csv.',
    download: 'The raw ratings, from the LearningPsychologicalSpaces repository on GitHub.',
  },
  ingredients: [
    {
      ...ingredients.ratings,
      label: 'Visual ratings',
      help: 'The raw ratings or a ready matrix. The spaces are built from these.',
    },
    {
      key: 'conceptual',
      label: 'Conceptual ratings',
      help: 'A second set of ratings of the same items, to compare with the first.',
      kind: 'judgements',
      optional: true,
    },
    ingredients.categories,
    ingredients.features,
    ingredients.pictures,
    {
      key: 'folds',
      label: 'Published folds',
      help: 'A table with each item’s fold, for the experiments. Without it, networks spread each category over five folds.',
      kind: 'categories',
      optional: true,
      rare: true,
    },
  ],
  options: {
    ...studyOptions({ methods: ['nonmetric'], mostDims: 10, starts: 256, extras: ['correlations', 'pixels'] }),
    ...shapesExperimentOptions,
    categoryFeatures: option.switch({
      label: 'Use the item table as features too',
      help: 'Such as natural or artificial. They get directions, like the rated features.',
      default: true,
      advanced: true,
    }),
    average: option.choice({
      label: 'Average for the spaces',
      help: 'How the single ratings of a pair are combined.',
      choices: { mean: 'Mean', median: 'Median' },
      default: 'mean',
      advanced: true,
    }),
    perPair: option.number({
      ...perPair,
      label: 'Ratings per pair for the spaces',
      help: 'Drawn at random where a pair has more.',
      default: 15,
    }),
    perPairCompared: option.number({
      ...perPair,
      label: 'Ratings per pair for the comparison',
      help: 'Drawn at random from both the visual and the conceptual ratings.',
      default: 10,
    }),
  },
  published: rawFiles.map((name) => inRepository('de2c0ad302924e87e21530fbc27566ed914c5ab5', name)),
  find(paths) {
    const file = (name: string): string[] => fileNamed(paths, csv(name))
    const names = [...file('item_names'), ...file('category_names')]
    // The raw conceptual scale runs the other way: 1 means most alike.
    const [similarity, dissimilarity] = [{ direction: 'similarity' }, { direction: 'dissimilarity' }] as const
    return whatWasFound({
      ratings:
        found(file('visual_similarities'), similarity, names) ??
        found(file('visual_mean_15'), dissimilarity, file('items')),
      conceptual:
        found(file('conceptual_similarities'), dissimilarity, names) ??
        found(file('conceptual_median_10'), dissimilarity, file('items')),
      categories:
        found(['visual_similarities_within', 'visual_similarities'].flatMap(file), {}, names) ??
        found(file('items'), {}),
      features: found(featureFiles.flatMap(file), {}, names) ?? found(file('features'), {}),
      folds: found(file('folds'), {}) ?? found(file('items'), {}),
      pictures: found(
        picturesIn(
          paths.filter((path) => /(^|[\\/])(images|pictures)[\\/][^\\/]+$/i.test(path)),
          /\.(jpe?g|png|tiff?)$/i,
        ),
        {},
      ),
    })
  },
  plan(sources, { categoryFeatures, average, perPair, perPairCompared, ...options }) {
    const steps = new Steps()
    const { seed } = options
    const visual = steps.import(sources, 'ratings', 'Visual ratings')
    const conceptual = steps.import(sources, 'conceptual', 'Conceptual ratings')
    const categories = steps.import(sources, 'categories', 'Categories')
    const rated = steps.import(sources, 'features', 'Features')
    const inputs = { categories, features: rated }
    const features = categoryFeatures && categories ? steps.add('category-features', { inputs })('features') : rated
    const isRaw = (key: string): boolean => (sources[key]?.raters ?? 1) > 1
    const limited = (key: string, ratings: typeof visual, count: number, type: string): typeof visual => {
      if (!isRaw(key)) return ratings
      const reverse = sources[key]?.reading.direction !== sources.ratings?.reading.direction
      return steps.add('select-ratings', {
        name: `${count} ${type} ratings per pair`,
        options: { limit: true, perPair: count, reverse, seed, ratingType: type },
        inputs: { ratings, categories },
      })('ratings')
    }

    const selected = limited('ratings', visual, perPair, 'visual')
    const dissimilarities = steps.aggregate(selected, categories, {
      average,
      ratingType: 'visual',
    })
    const pictures = steps.importPictures(sources)
    const tuned = {
      correlate: { baselines: ['normal', 'uniform', 'shuffled'] },
      'correlate-pixels': { grey: true, weights: ['fixed', 'optimized'] },
    }
    const { built, ...plan } = withSpaces(
      steps,
      { dissimilarities, pictures, categories, features, rated, ratings: selected, tuned },
      options,
    )
    steps.checkRaters(visual, sources.ratings?.raters)
    if (conceptual) {
      const names = { firstName: 'visual', secondName: 'conceptual' }
      const ratings = limited('ratings', visual, perPairCompared, 'visual')
      const both = { ratings, other: limited('conceptual', conceptual, perPairCompared, 'conceptual'), categories }
      steps.add('compare-ratings', { options: { ...names, average: 'median' }, inputs: both })
      if (isRaw('ratings') && isRaw('conceptual')) steps.add('mixed-model', { options: names, inputs: both })
    }
    if (options.preset === 'off') return plan
    if (!pictures)
      throw new InputError('The experiments need the pictures. Add them, or turn “Learn to place pictures” off.')
    const otherSpaces = (): { name: string; spaces: Output } => {
      const other = average === 'mean' ? 'median' : 'mean'
      const averaged = steps.add('aggregate', {
        name: `Dissimilarities, ${other}`,
        options: { average: other, ratingType: 'visual' },
        inputs: { ratings: selected, categories },
      })
      const spaces = steps.add('mds', {
        name: `Spaces of the ${other}`,
        options: { method: firstMethod(options.methods), dims: options.dims, starts: options.starts, seed },
        inputs: { dissimilarities: averaged('dissimilarities') },
      })
      return { name: `the ${other}`, spaces: spaces(allOutputs) }
    }
    const materials = {
      ...{ images: pictures, items: Math.max(10, sources.pictures!.files.length), built: built[0] },
      ...{ dissimilarities, categories, folds: sources.folds?.files ?? [] },
    }
    return { ...plan, seconds: addShapesExperiments(steps, materials, isRaw('ratings') ? otherSpaces : null, options) }
  },
})
