import type { Categories, Feature, Features } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { findItems, naturalOrder, plainName } from '../../model/names.ts'
import { table } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { defineAnalysis, type Context, type Loaded } from '../analysis.ts'
import { METADATA } from '../inspection/chosen-features.ts'
import { typedNames } from '../inspection/names.ts'
import { matchItems } from '../matching.ts'
import { option } from '../../model/option.ts'
import { UNCLEAR } from '../ratings/grouping.ts'
import { aggregatedTable } from './exports.ts'

const MOST_VALUES = 100

interface Column {
  name: string
  values: (string | null)[]
  /** The different values, in alphabetical order. */
  levels: string[]
}

interface Coded extends Feature {
  positive: string
  negative: string
}

function columnOf({ name, values }: Categories['attributes'][number]): Column {
  const seen = [...new Set(values)].filter((value) => value !== null)
  seen.sort(naturalOrder)
  // Beside two other values, “x” is the mark for “unclear” and no class of its own.
  const levels = seen.length === 3 ? seen.filter((value) => value !== UNCLEAR) : seen
  return { name, levels, values: values.map((value) => (value === UNCLEAR && !levels.includes(value) ? null : value)) }
}

function chosenColumns({ name, attributes, category }: Loaded<Categories>, typed: string): Column[] {
  const own = attributes.some((column) => column.name === 'category') ? [] : [{ name: 'category', values: category }]
  const columns = [...attributes, ...own].map(columnOf)
  const names = columns.map((column) => column.name)
  const asked = typedNames(typed, names, 'column', name)
  const twoValued = columns.filter(({ levels }) => levels.length === 2)
  const chosen =
    asked.length === 0 && twoValued.length > 0
      ? twoValued
      : (asked.length > 0 ? asked : ['category']).map((wanted) => columns[names.indexOf(wanted)])
  const unfit = chosen.find(({ levels }) => levels.length < 2 || levels.length > MOST_VALUES)
  if (!unfit) return chosen
  throw new InputError(
    `The column “${unfit.name}” of “${name}” has ${counted(unfit.levels.length, 'different value')}, and features ` +
      `need 2 to ${MOST_VALUES}. Choose among its columns: ${named(names, 12)}.`,
  )
}

/** Two values give one feature; more give one feature each, against the rest. */
function featuresOf({ name, values, levels }: Column, preferred: string[]): Coded[] {
  const coded = (feature: string, positive: string, negative: string): Coded => ({
    name: feature,
    type: METADATA,
    values: Float64Array.from(values, (value) => (value === null ? NaN : value === positive ? 1 : -1)),
    positive,
    negative,
  })
  if (levels.length > 2) return levels.map((level) => coded(`${name}=${level}`, level, 'all others'))
  const [positive, negative] = preferred.includes(plainName(levels[0])) ? levels : levels.toReversed()
  return [coded(name, positive, negative)]
}

/** Each line is "name: item, item", and every item that it leaves out is a counter-example. */
function listedFeatures({ name: source, items }: Loaded<Categories>, typed: string): Coded[] {
  const lines = typed.split(/[\r\n]+/).filter((line) => line.trim() !== '')
  return lines.map((line) => {
    const [, name, list] = /^\s*([^:]*[^:\s])\s*:\s*(\S.*)$/.exec(line) ?? []
    if (!name) throw new InputError(`${named([line])} is not a list of examples. Write it as “round: apple, ball”.`)
    const examples = list.split(/[,;\t]/).flatMap((item) => item.trim() || [])
    const found = findItems([...new Set(examples)], items)
    const unknown = [...new Set(examples)].filter((_, at) => found[at] < 0)
    if (unknown.length > 0)
      throw new InputError(`“${source}” lacks ${named(unknown)}, listed under “${name}”. Check the spelling.`)
    const values = new Float64Array(items.length).fill(-1)
    for (const item of found) values[item] = 1
    if (new Set(values).size < 2) throw new InputError(`“${name}” must list some items, and leave some out.`)
    return { name, type: METADATA, values, positive: 'listed', negative: 'all others' }
  })
}

/** The rated features followed by the new ones, over the items of the former. */
function joined(rated: Loaded<Features>, source: Loaded<Categories>, made: Feature[], context: Context): Features {
  matchItems(rated, source, { warn: () => {} }, 1)
  const rows = findItems(rated.items, source.items)
  const lacking = rated.items.filter((_, item) => rows[item] < 0)
  if (lacking.length > 0) context.warn(`“${source.name}” lacks ${named(lacking)}; their new features are missing.`)
  const replaced = ({ name, type }: Feature): boolean => type === METADATA && made.some((one) => one.name === name)
  const added = made.map((one) => ({ ...one, values: Float64Array.from(rows, (row) => one.values[row] ?? NaN) }))
  return { kind: 'features', items: rated.items, features: [...rated.features.filter((f) => !replaced(f)), ...added] }
}

export const categoryFeatures = defineAnalysis({
  name: 'category-features',
  title: 'Features from categories',
  purpose: 'Turn what the item table says, such as natural or artificial, into features to look for in a space.',
  stage: 'Stimuli',
  inputs: {
    categories: { kind: 'categories', label: 'Categories', help: 'An item table.' },
    features: {
      kind: 'features',
      label: 'Rated features',
      help: 'The new features are added to these, so that both can be analysed together.',
      optional: true,
    },
  },
  options: {
    columns: option.text({
      label: 'Columns',
      help:
        'Separated by commas. A column with more than two values gives one feature per value. Left empty, every ' +
        'column with two values is used, or else the category.',
      default: '',
    }),
    lists: option.text({
      label: 'Lists of examples',
      help: 'Features of your own, one per line, such as “round: apple, ball”. The listed items are +1 and all others −1. Columns are then used only if you name them.',
      default: '',
      lines: 3,
    }),
    positive: option.text({
      label: 'Values to code as +1',
      help: 'Separated by commas. Of two values not listed here, the later in the alphabet is +1, such as “yes”.',
      default: 'VV, art',
      advanced: true,
    }),
  },
  outputs: ['features'],
  citations: [],
  methods: () => 'Category information was coded as features with the values +1 and −1.',

  run({ categories, features: rated }, options, context) {
    const preferred = options.positive.split(',').map(plainName)
    const listed = listedFeatures(categories, options.lists)
    const columns = listed.length > 0 && options.columns.trim() === '' ? [] : chosenColumns(categories, options.columns)
    const coded = [...columns.flatMap((column) => featuresOf(column, preferred)), ...listed]
    const twice = coded.find(({ name }, at) => coded.findIndex((other) => other.name === name) < at)
    if (twice) throw new InputError(`Two features are called “${twice.name}”. Rename one of the lists.`)
    const made = coded.map(({ name, type, values }) => ({ name, type, values }))
    const own: Features = { kind: 'features', items: categories.items, features: made }
    if (rated) context.emit('features', `${rated.name} with categories`, joined(rated, categories, made, context))
    else context.emit('features', `features of ${categories.name}`, own)

    const count = (values: Float64Array, code: number): number => values.filter((v) => Object.is(v, code)).length
    return {
      summary:
        `Made ${counted(made.length, 'feature')}: ${named(made.map(({ name }) => name))}. Use ` +
        `${made.length === 1 ? 'it' : 'them'} to look for directions in a space.`,
      figures: [],
      tables: [
        table(
          { name: 'features', title: 'Coding', note: 'Items with a blank or unclear entry are left missing.' },
          {
            feature: 'Feature',
            positive: '+1 means',
            negative: '−1 means',
            n_positive: 'Items with +1',
            n_negative: 'Items with −1',
            n_missing: 'Missing',
          },
          coded.map(({ name, positive, negative, values }) => ({
            feature: name,
            positive,
            negative,
            n_positive: count(values, 1),
            n_negative: count(values, -1),
            n_missing: count(values, NaN),
          })),
        ),
        aggregatedTable(own),
      ],
    }
  },
})
