import { InputError } from '../../model/errors.ts'
import { option, type OptionValues } from '../../model/option.ts'
import { counted } from '../../model/words.ts'
import { isBaseline } from '../../science/learning/outcomes.ts'
import { studyPenalties } from '../../science/learning/penalties.ts'
import type { Regressor } from '../../science/learning/pieces.ts'
import { augmentationOptions, augmentationWords } from '../pictures/augmentation-options.ts'
import {
  extractionOptions,
  featuresOrTrained,
  featuresWords,
  type ExtractionOptions,
} from '../pictures/extraction-options.ts'

export const regressorNames: Record<Regressor, string> = {
  ridge: 'Ridge',
  lasso: 'Lasso',
  linear: 'Linear',
  random_forest: 'Random forest',
  zero: 'Zero baseline',
  mean: 'Mean baseline',
  normal: 'Normal baseline',
  draw: 'Random-draw baseline',
}

const rare = { whole: true, advanced: true }

export const mappingOptions = {
  ...extractionOptions,
  features: featuresOrTrained,
  copies: option.number({
    label: 'Copies of each picture',
    help: 'Slightly varied copies teach the mapping what to ignore. The NOUN study used 1,000.',
    default: 20,
    min: 1,
    max: 5000,
    whole: true,
  }),
  regressor: option.choices({
    label: 'Regressors',
    help: 'Ridge and lasso are linear regressions that guard against overfitting. Baselines never see the pictures.',
    choices: regressorNames,
    default: ['ridge', 'mean'],
  }),
  shuffled: option.switch({
    label: 'Also learn shuffled points',
    help: 'A control: each picture is given another item’s point. Its test R² should be near or below 0.',
    default: true,
  }),
  ...augmentationOptions,
  selection: option.choice({
    label: 'Choose the penalty by',
    help: 'Choosing by the test score, as the NOUN study did, flatters the result.',
    choices: { nested: 'Nested cross-validation', optimistic: 'The best test score (optimistic)' },
    default: 'nested',
    advanced: true,
  }),
  penalties: option.text({
    label: 'Penalties',
    help: 'The values of β that ridge and lasso try, with a point for decimals. A single value is used as it is.',
    default: studyPenalties.join(', '),
    advanced: true,
  }),
  testOn: option.choice({
    label: 'Test on',
    help: 'The NOUN study tested on varied copies, and the Shapes study on copies without noise.',
    choices: { copies: 'The varied copies', noiseless: 'Copies without noise', originals: 'The untouched pictures' },
    default: 'copies',
    advanced: true,
  }),
  folds: option.files({
    label: 'Folds file',
    help: 'A table with each item’s name and its fold. Without one, items are dealt into folds at random.',
    advanced: true,
  }),
  foldCount: option.number({
    ...rare,
    label: 'Number of folds',
    help: 'Used without a folds file. All copies of a picture stay in its fold.',
    default: 8,
    min: 2,
    max: 100,
  }),
  repetitions: option.number({
    ...rare,
    label: 'Repetitions',
    help: 'Scores are averaged over them. Each has new random folds, shuffles, guesses and trees.',
    default: 1,
    min: 1,
    max: 100,
  }),
  trees: option.number({ ...rare, label: 'Trees', help: 'In a random forest.', default: 100, min: 1, max: 1000 }),
  tolerance: option.number({
    label: 'Lasso tolerance',
    help: 'The lasso stops when it is this close to its best fit, as a share of the variance.',
    default: 1e-4,
    min: 1e-12,
    max: 0.1,
    advanced: true,
  }),
  seed: option.seed(),
}
export type MappingOptions = OptionValues<typeof mappingOptions> & ExtractionOptions

/** In ascending order. */
export function betasOf({ penalties }: Pick<MappingOptions, 'penalties'>): number[] {
  const typed = penalties.split(/[\s,;]+/).filter(Boolean)
  const betas = [...new Set(typed.map(Number))].sort((a, b) => a - b)
  if (betas.length > 0 && betas.length <= 50 && betas.every((beta) => beta > 0 && beta < Infinity)) return betas
  throw new InputError('“Penalties” must be 1 to 50 numbers above 0, such as 0.01, 0.1, 1.')
}

export function isPenalised(regressor: string): boolean {
  return regressor === 'ridge' || regressor === 'lasso'
}

export function looksAtPictures({ regressor }: Pick<MappingOptions, 'regressor'>): boolean {
  return !regressor.every(isBaseline)
}

export function selectionOf(options: MappingOptions): 'nested' | 'optimistic' | 'fixed' {
  return betasOf(options).length === 1 ? 'fixed' : options.selection
}

export function mappingMethods(options: MappingOptions): string {
  const { regressor, copies, folds, foldCount, repetitions, trees, testOn } = options
  const names = regressor.map(
    (one) => regressorNames[one].toLowerCase() + (one === 'random_forest' ? ` of ${counted(trees, 'tree')}` : ''),
  )
  const penalty = {
    nested: 'was chosen within each training set by nested cross-validation',
    optimistic: 'was chosen by its test score, which is optimistic',
    fixed: 'was fixed',
  }[selectionOf(options)]
  const tested = { copies: 'copies', noiseless: 'copies without noise', originals: 'untouched pictures' }[testOn]
  return [
    looksAtPictures(options) &&
      `Each picture gave ${counted(copies, 'copy', 'copies')}, ${augmentationWords(options)}, and described by ${featuresWords(options)}.`,
    `Coordinates, centred and scaled to a mean squared norm of 1, were predicted (${names.join(', ')}) in`,
    `${folds.length > 0 ? 'cross-validation over given folds' : `${foldCount}-fold cross-validation`} that kept each picture’s copies together.`,
    regressor.some(isPenalised) && `The penalty (β = ${betasOf(options).join(', ')}) ${penalty}.`,
    `Predictions for held-out ${tested} were pooled over folds and scored${repetitions > 1 ? `, and scores averaged over ${repetitions} repetitions` : ''} (seed ${options.seed}).`,
  ]
    .filter(Boolean)
    .join(' ')
}
