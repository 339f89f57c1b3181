// What the correlation analyses share: their options, and the pairs on which distances are compared.
import type { Dissimilarities } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { pairsAmong } from '../../model/pairs.ts'
import { counted } from '../../model/words.ts'
import { measures, type Measure } from '../../science/inspection/agreement.ts'
import { ratedPairs, weightings, type RatedPairs, type Weighting } from '../../science/inspection/correlate.ts'
import { scorings, type Scoring } from '../../science/inspection/distances.ts'
import { shuffledFolds } from '../../science/inspection/folds.ts'
import { extent } from '../../science/stats/describe.ts'
import type { Context, Loaded } from '../analysis.ts'
import { option, type Option } from '../../model/option.ts'

export const MOST_PAIRS = 2_000_000
/** Fitting keeps one number per pair for each column in use, of which there are at most as many as pairs. */
export const MOST_STORED_TERMS = 100_000_000
/** Each takes about 50 kB of the project. */
export const MOST_DIAGRAMS = 120
/** Fewer held-out pairs cannot give a correlation worth reading. */
const LEAST_PER_FOLD = 3

export const dissimilaritiesInput = {
  kind: 'dissimilarities',
  label: 'Dissimilarities',
  help: 'The judgements that the distances should predict.',
} as const

export const correlationCitation =
  'Bechberger, L., & Kühnberger, K.-U. (2021). Generalizing psychological similarity spaces to unseen stimuli. In Concepts in Action (pp. 11–36). Springer.'

export interface ComparisonOptions {
  distances: Scoring[]
  weights: Weighting[]
  measure: Measure
  shepard: 'best' | 'all'
  axisTitle: string
  folds: number
  seed: number
}

export function comparisonOptions(weights: Weighting[]): {
  [Key in keyof ComparisonOptions]: Option<ComparisonOptions[Key]>
} {
  return {
    distances: option.choices({
      label: 'Distances',
      help: 'Euclidean is the straight line and Manhattan the sum over dimensions. Inner product and cosine grow as two items point in different directions from the origin.',
      choices: scorings,
      default: Object.keys(scorings) as Scoring[],
    }),
    weights: option.choices({
      label: 'Weights',
      help: 'Whether every dimension counts the same, or gets a weight that is fitted on some pairs and scored on the others.',
      choices: weightings,
      default: weights,
    }),
    measure: option.choice({
      label: 'Rank results by',
      help: 'All five measures are computed. This one picks the best results.',
      choices: measures,
      default: 'kendall',
    }),
    shepard: option.choice({
      label: 'Shepard diagrams',
      help: `They plot each pair’s dissimilarity against its distance. At most ${MOST_DIAGRAMS} are drawn, best first.`,
      choices: { best: 'For the best result of each distance', all: 'For every result' },
      default: 'best',
    }),
    axisTitle: option.text({
      label: 'Name of the dissimilarities',
      help: 'The title of their axis in Shepard diagrams, such as “Mean visual dissimilarity”.',
      default: 'Dissimilarity',
      advanced: true,
    }),
    folds: option.number({
      label: 'Folds',
      help: 'To fit weights, the pairs are split into this many parts, and each part is held out once.',
      default: 5,
      min: 2,
      max: 100,
      whole: true,
      advanced: true,
    }),
    seed: option.seed(),
  }
}

export function comparisonMethods(between: string, { distances, weights, folds, seed }: ComparisonOptions): string {
  const fitted = `non-negative weights fitted by ${folds}-fold cross-validation over pairs (seed ${seed})`
  return (
    `Dissimilarities were correlated with the distances (${distances.map((one) => scorings[one]).join(', ')}) ` +
    `between ${between}, using ${weights.map((one) => (one === 'fixed' ? 'equal weights' : fitted)).join(' and ')}.`
  )
}

export interface Comparison {
  items: string[]
  pairs: RatedPairs
  distances: Scoring[]
  /** Those of the chosen weightings that the data allow. */
  weights: Weighting[]
  measure: Measure
  shepard: ComparisonOptions['shepard']
  axisTitle?: string
}

/** `positions` are those of the items taking part, and `columns` is the most values that any distance is taken over. */
export function comparisonOf(
  dissimilarities: Loaded<Dissimilarities>,
  { positions, columns }: { positions: number[]; columns: number },
  { distances, weights, measure, shepard, axisTitle, folds, seed }: ComparisonOptions,
  context: Pick<Context, 'warn'>,
): Comparison {
  const { name, items } = dissimilarities
  const values = pairsAmong(dissimilarities.values, items.length, positions)
  const rated = values.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0)
  const has = `“${name}” has ${counted(rated, 'rated pair')} among the items in common`
  if (rated < 3) throw new InputError(`${has}, and a correlation needs at least 3. Rate more pairs.`)
  if (rated > MOST_PAIRS) {
    throw new InputError(`${has}, and the limit is ${counted(MOST_PAIRS, 'pair')}. Use a subset of the items.`)
  }
  const [least, greatest] = extent(values)
  if (least === greatest) {
    throw new InputError(
      `Every pair in “${name}” has the same value, so nothing can correlate with it. Check the file.`,
    )
  }
  if (rated < values.length) context.warn(`Left out, for lack of a rating: ${counted(values.length - rated, 'pair')}.`)

  const obstacle =
    rated < LEAST_PER_FOLD * folds
      ? `${folds} folds need at least ${LEAST_PER_FOLD * folds} rated pairs, and there are ${rated}. Use fewer folds.`
      : Math.min(columns, rated) * rated > MOST_STORED_TERMS &&
        `${counted(columns, 'weight')} for ${counted(rated, 'pair')} would need too much memory. Use fewer items or fewer values per item.`
  if (obstacle && weights.includes('optimized')) {
    if (weights.length === 1) throw new InputError(`Weights cannot be fitted: ${obstacle}`)
    context.warn(`Weights were not fitted: ${obstacle}`)
  }
  return {
    items: positions.map((item) => items[item]),
    pairs: ratedPairs(values, positions.length, (count) => shuffledFolds(count, folds, seed)),
    distances,
    weights: obstacle ? ['fixed'] : weights,
    measure,
    shepard,
    axisTitle,
  }
}
