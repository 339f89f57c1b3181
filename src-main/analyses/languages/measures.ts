// Every measure of a language: its column, how to read it, and which way it is predicted to go along a chain.
import type { Column, Level } from '../../model/results.ts'

export interface Measure {
  key: string
  label: string
  /** Those with an axis are plotted. */
  axis?: string
  note?: string
  trend?: 'rise' | 'fall'
  levels?: Level[]
  /** The lowest and highest value there can be, where the axis should end there. */
  min?: number
  max?: number
  format?: Column['format']
}

export const significance: Level[] = [{ y: 1.96 }, { y: -1.96 }]
const lines = 'Beyond the dashed lines at ±1.96, z is significant at about the 5% level, two-sided.'

function permutationMeasures(key: string, label: string, reading: string, statistic = 'r'): Measure[] {
  const plotted = { trend: 'rise', levels: significance } as const
  return [
    { key: `${key}_${statistic}`, label: `${label}, ${statistic}` },
    { ...plotted, key: `${key}_z`, label: `${label}, z`, axis: 'Sampled z', note: `${reading} ${lines}` },
    { ...plotted, key: `${key}_z_limit`, label: `${label}, exact z`, axis: 'Exact z', note: `${reading} ${lines}` },
    { key: `${key}_p`, label: `${label}, p`, format: 'p' },
  ]
}

const falling = (key: string, label: string, axis: string, note: string): Measure => ({
  ...{ key, label, axis, note },
  ...{ trend: 'fall', min: 0 },
})
const fewer = 'Fewer words mean that more items share one.'

export const scoreMeasures: Measure[] = [
  ...permutationMeasures('structure', 'Structure', 'High values mean that similar items have similar words.'),
  ...permutationMeasures(
    'sublexical',
    'Sublexical structure',
    'High values mean that different words are spelled alike where their items are alike.',
    'covariance',
  ),
  ...permutationMeasures(
    'symbolism_shape',
    'Shape symbolism',
    'High values mean round sounds for even-sided triangles.',
  ),
  ...permutationMeasures('symbolism_size', 'Size symbolism', 'High values mean large sounds for large triangles.'),
  ...permutationMeasures(
    'geometric',
    'Geometric structure',
    'Structure, with the triangles’ geometry as their meaning.',
  ),
  { key: 'best_geometric_type', label: 'Best geometric type' },
  { key: 'best_geometric_r', label: 'Best geometric type, r' },
]

export const chainMeasures: Measure[] = [
  falling('expressivity_s', 'Expressivity, static set', 'Distinct words', fewer),
  falling('expressivity_d', 'Expressivity, dynamic set', 'Distinct words', fewer),
  falling('expressivity_c', 'Expressivity, both sets', 'Distinct words', fewer),
  falling('word_length', 'Word length', 'Letters', 'The mean number of letters in the words for the static set.'),
  falling(
    'transmission_error',
    'Transmission error',
    'Edit distance',
    'How much each static item’s word changed since the generation before: 0 is not at all, 1 is completely.',
  ),
  falling(
    'training_error',
    'Training error',
    'Edit distance',
    'How far the answers in the mini-tests were from the words taught.',
  ),
  ...scoreMeasures,
  {
    key: 'communicative_accuracy',
    label: 'Communicative accuracy',
    axis: 'Successful trials',
    note: 'The trials of both sets in which the matcher picked the director’s item.',
    trend: 'rise',
    min: 0,
  },
  falling(
    'communicative_error',
    'Communicative error',
    'Summed dissimilarity',
    'How unlike the target the matcher’s choices were, summed over the failed trials.',
  ),
  { key: 'trials', label: 'Communication trials' },
  { key: 'refusals', label: 'Words refused' },
]

export const undefinedNote = 'A value that is undefined, or does not apply, is a dash here and an empty cell in files.'

export const zNote =
  'z compares a language with shuffled ones, and the exact z is its limit over all shuffles. p is the share of shuffles ' +
  'that reach the observed value.'

export function columnsOf(measures: readonly Measure[]): Record<string, Omit<Column, 'key'>> {
  return Object.fromEntries(measures.map(({ key, label, format }) => [key, { label, ...(format && { format }) }]))
}

/** Those that apply to at least one of the records. */
export function measuresIn(
  measures: readonly Measure[],
  records: readonly { values: Record<string, number> }[],
): Measure[] {
  return measures.filter(({ key }) => records.some(({ values }) => key in values))
}
