// The measures of how a language's words go with its meanings.
import type { Language } from '../../model/languages.ts'
import { option } from '../../model/option.ts'
import { centredValues, correlation, sumsBetweenGroups } from '../../science/language/association.ts'
import { centroidSize, equilateralness, geometricTypes } from '../../science/language/geometry.ts'
import { itemDistances, messagesPerItem, wordGroups } from '../../science/language/lexicon.ts'
import { plainMessage, stringDistances, symbolsOf } from '../../science/language/strings.ts'
import { soundScorer, usualSounds } from '../../science/language/symbolism.ts'
import { dot } from '../../science/linalg/vectors.ts'
import { mean } from '../../science/stats/describe.ts'
import type { Context, OptionValues } from '../analysis.ts'
import { sentences } from '../ratings/wording.ts'
import { geometryOption, trianglesOf, type Meaningful, type Meanings } from './meanings.ts'
import type { Measure } from './measures.ts'
import { PermutationTests, type Score } from './permutation-tests.ts'

const sounds = (label: string, effect: string, usual: string): ReturnType<typeof option.text> =>
  option.text({
    label,
    help: `${effect} Capitals are sounds (AA as in father, AO thought, EY day, IY see, OW go, UW too, N sing); letters of any script stand for themselves.`,
    default: usual,
    advanced: true,
  })

export const scoringOptions = {
  permutations: option.number({
    label: 'Permutations',
    help: 'The observed order counts as one. Carr et al. used 100,000. The exact z needs none.',
    default: 1_000,
    min: 2,
    max: 1_000_000,
    whole: true,
  }),
  tests: option.choices({
    label: 'Further tests',
    help: 'Sound symbolism and geometry need triangles.',
    choices: { sublexical: 'Sublexical structure', symbolism: 'Sound symbolism', geometry: 'Geometric structure' },
    default: ['sublexical', 'symbolism', 'geometry'],
    mayBeEmpty: true,
    advanced: true,
  }),
  geometry: geometryOption('For geometric structure, and for structure without meanings.'),
  roundSounds: sounds('Round sounds', 'Each adds 1 to a word’s score for shape.', usualSounds.round),
  largeSounds: sounds('Large sounds', 'Each adds 1 to a word’s score for size.', usualSounds.large),
  sharpSounds: sounds('Sharp, small sounds', 'Each takes 1 from both scores.', usualSounds.sharp),
  mostItems: option.number({
    label: 'Most items',
    help: 'Of a language with more items, a random sample of this size is tested.',
    default: 1_000,
    min: 10,
    max: 2_000,
    whole: true,
    advanced: true,
  }),
  seed: option.seed(),
}
export type ScoringOptions = OptionValues<typeof scoringOptions>

/** Further tests are described only if they are among those `measured`. */
export function scoringMethods(options: ScoringOptions, measured: readonly Measure[] = []): string {
  const has = (test: string): boolean => measured.some(({ key }) => key === `${test}_z`)
  return sentences(
    'The distance between two words was their Levenshtein distance divided by the longer length. Structure was its ' +
      `correlation with the dissimilarity of their items, as a z-score among ${options.permutations.toLocaleString('en-US')} ` +
      'permutations that included the observed one (Mantel test). The limit of z over all permutations was computed exactly.',
    has('sublexical') && 'For sublexical structure, the words were permuted among the groups of items that they named.',
    has('symbolism_shape') &&
      `Sound symbolism was the correlation of a word’s round (${options.roundSounds}) or large (${options.largeSounds}) sounds, ` +
        `less its sharp ones (${options.sharpSounds}), with its triangle’s equilateralness or centroid size.`,
    has('geometric') &&
      `Geometric structure used the summed ranks of the differences in ${geometricTypes[options.geometry - 1].replaceAll('+', ', ')}.`,
  )
}

export interface Scores {
  /** By column. A measure that does not apply is absent, and one that is undefined is NaN. */
  values: Record<string, number>
  /** The correlation of the words' distances with each type of geometric distance. */
  byType?: number[]
}

interface Pending extends Scores {
  tests: Record<string, Score>
}

/** Words keep their items, and swap their forms. */
function addSublexical({ lexicon, values }: Meaningful, tests: PermutationTests, to: Pending): void {
  const { words, groupOf } = wordGroups(lexicon)
  const between = sumsBetweenGroups(centredValues(values), groupOf, words.length)
  const distances = stringDistances(words, lexicon.symbols)
  const score = tests.add('pairs', words.length, between, distances, true)
  to.tests.sublexical = score
  to.values.sublexical_covariance = Number.isNaN(score.zLimit) ? NaN : dot(between, distances)
}

/** One result for each language. One without meanings gets an empty one. */
export async function scoreLanguages(
  languages: readonly (Meaningful | null)[],
  meanings: Meanings,
  options: ScoringOptions,
  context: Pick<Context, 'parallel' | 'progress' | 'warn'>,
): Promise<Scores[]> {
  const tests = new PermutationTests()
  const symbolisms = [
    {
      name: 'symbolism_shape',
      property: equilateralness,
      score: soundScorer(options.roundSounds, options.sharpSounds),
    },
    { name: 'symbolism_size', property: centroidSize, score: soundScorer(options.largeSounds, options.sharpSounds) },
  ]
  const pending = languages.map((language): Pending => {
    const found: Pending = { values: {}, tests: {} }
    if (!language) return found
    const { lexicon, values } = language
    const size = lexicon.entries.length
    const most = messagesPerItem(lexicon)
    if (lexicon.entries.some(({ said }) => said.length > most))
      context.warn(`There are very many different messages, so structure rests on the first ${most} for each item.`)
    const distances = itemDistances(lexicon)
    found.tests.structure = tests.add('pairs', size, values, distances)
    if (options.tests.includes('sublexical')) addSublexical(language, tests, found)

    const triangles = trianglesOf(lexicon)
    if (!triangles) return found
    const spoken = options.tests.includes('symbolism') && lexicon.symbols === 'letters'
    for (const { name, property, score } of spoken ? symbolisms : []) {
      const properties = meanings.once([name, triangles], () => Float64Array.from(triangles, property))
      const scores = Float64Array.from(lexicon.entries, ({ said }) => mean(said.map(score)))
      found.tests[name] = tests.add('items', size, properties, scores)
    }
    if (!options.tests.includes('geometry')) return found
    const ofType = meanings.geometry(triangles)
    found.tests.geometric = tests.add('pairs', size, ofType(options.geometry), distances)
    found.byType = geometricTypes.map((_, at) => correlation(ofType(at + 1), distances))
    const best = wordGroups(lexicon).words.length < 3 ? -Infinity : Math.max(...found.byType.filter(Number.isFinite))
    found.values.best_geometric_type = found.byType.indexOf(best) + 1 || NaN
    found.values.best_geometric_r = Number.isFinite(best) ? best : NaN
    return found
  })
  await tests.run(options.permutations, options.seed, context)
  return pending.map(({ values, tests: scores, byType }) => {
    for (const [name, { r, z, zLimit, p }] of Object.entries(scores)) {
      if (name !== 'sublexical') values[`${name}_r`] = r
      Object.assign(values, { [`${name}_z`]: z, [`${name}_z_limit`]: zLimit, [`${name}_p`]: p })
    }
    return { values, byType }
  })
}

export function distinctMessages({ messages, symbols }: Language): number {
  return new Set(messages.map((message) => plainMessage(message, symbols))).size
}

export function meanLength({ messages, symbols }: Language): number {
  return mean(messages.map((message) => symbolsOf(message, symbols).length))
}
