import { table, type Chart, type Result, type Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { permutationP, type BaselineKind } from '../../science/inspection/baselines.ts'
import type { RegionScores, Violation } from '../../science/inspection/regions.ts'
import { mean } from '../../science/stats/describe.ts'
import { coefficient, pValue, sentences } from '../ratings/wording.ts'
import type { NamedGrouping } from './category-types.ts'
import { sourceNames, type Draw, type Source } from './chance.ts'
import { slug, spaceChart } from './space-chart.ts'
import { spaceCells, spaceColumns, type Inspected } from './spaces.ts'

/** Rows of the table of intruders, per space. */
const MOST_INTRUDERS = 5_000

interface Measured {
  spaces: Inspected[]
  items: string[]
  grouping: NamedGrouping
  /** Per space. */
  observed: { violations: Violation[]; scores: RegionScores }[]
  baselines: BaselineKind[]
  random(space: number, draw: Draw): RegionScores[]
}

/** One score of one space: the real value first, then the mean of each baseline. */
type Compared = { source: Source; value: number; p?: number }[]
/** Space by space, and within it score by score. */
type Comparisons = Compared[][]

function compare({ observed, baselines, random }: Measured, key: keyof RegionScores): Comparisons {
  return observed.map(({ scores }, space) => {
    const [permuted, ...drawn] = (['permutation', ...baselines] as const).map((draw) => random(space, draw))
    return scores[key].map((value, at) => {
      // A permutation that keeps the categories together ties with the real space, but for rounding.
      const asSmall = permuted.filter((other) => other[key][at] <= value + 1e-12).length
      return [
        { source: 'MDS', value, p: permutationP(asSmall, permuted.length) },
        ...baselines.map((source, i) => ({ source, value: mean(drawn[i].map((other) => other[key][at])) })),
      ]
    })
  })
}

export function regionsReport(measured: Measured): Result {
  const { spaces, grouping } = measured
  const { typeNames, overlaps } = grouping
  const [overlap, size] = [compare(measured, 'overlap'), compare(measured, 'size')]
  const p = { label: 'p', format: 'p' } as const
  const pNote =
    'MDS is the real space; the other rows are means over random spaces. A small p means that shuffling the items among the points rarely gives so low a value.'
  return {
    summary: summaryOf(measured, overlap, size),
    figures: [...overlapCharts(measured, overlap), sizeChart(measured, size)],
    tables: [
      table(
        {
          name: 'overlap',
          title: 'Overlap',
          note: `A violation is an item inside the convex hull of another category; an item inside two hulls counts twice. Fewer is better. ${pNote}`,
        },
        {
          ...spaceColumns,
          hull_category_type: 'Type of hull',
          intruder_category_type: 'Type of intruder',
          data_source: 'Source',
          violations: 'Violations',
          p,
        },
        spaces.flatMap((inspected, space) =>
          overlaps.flatMap(({ hull, intruder }, at) =>
            overlap[space][at].map(({ source, value, p }) => ({
              ...spaceCells(inspected),
              hull_category_type: typeNames[hull],
              intruder_category_type: typeNames[intruder],
              data_source: source,
              violations: value,
              p,
            })),
          ),
        ),
      ),
      table(
        {
          name: 'size',
          title: 'Category size',
          note: `The mean distance of items from the centre of their category, where the whole space has radius 1. ${pNote}`,
        },
        { ...spaceColumns, category_type: 'Type of category', data_source: 'Source', size: 'Size', p },
        spaces.flatMap((inspected, space) =>
          typeNames.flatMap((type, at) =>
            size[space][at].map(({ source, value, p }) => ({
              ...spaceCells(inspected),
              category_type: type,
              data_source: source,
              size: value,
              p,
            })),
          ),
        ),
      ),
      categoryTable(measured),
      intruderTable(measured),
    ],
  }
}

function summaryOf({ spaces, items, observed }: Measured, overlap: Comparisons, size: Comparisons): string {
  const against = ([real, ...baselines]: Compared, digits: number): string => {
    const parts = [
      baselines.length > 0 && `${mean(baselines.map(({ value }) => value)).toFixed(digits)} by chance`,
      !Number.isNaN(real.p) && pValue(real.p!),
    ].filter(Boolean)
    return parts.length > 0 ? ` (${parts.join(', ')})` : ''
  }
  // Two dimensions are the fewest in which regions can lie side by side, and hulls only get emptier from there.
  const shown = Math.max(
    0,
    spaces.findIndex(({ space }) => space.dims > 1),
  )
  const [[violations], [sizes]] = [overlap[shown], size[shown]]
  const others = spaces.flatMap(({ label }, space) =>
    space === shown ? [] : `${overlap[space][0][0].value} in ${label}`,
  )
  const intruders = new Set(observed[shown].violations.map(({ item }) => item)).size
  return sentences(
    `In the ${spaces[shown].label} space, ${intruders.toLocaleString('en-US')} of ${counted(items.length, 'item')}`,
    `${intruders === 1 ? 'lies' : 'lie'} inside another category’s hull.`,
    intruders === violations[0].value ? 'That makes' : 'Counting an item once for each such hull gives',
    `${counted(violations[0].value, 'violation')}${against(violations, 1)}. The mean size of a category is`,
    `${coefficient(sizes[0].value)}${against(sizes, 2)}.`,
    others.length > 0 && `Violations in the other spaces: ${others.join(', ')}.`,
  )
}

function overlapCharts({ spaces, grouping, baselines }: Measured, overlap: Comparisons): Chart[] {
  return grouping.overlaps.map(({ hull, intruder }, at) => {
    const [hullType, intruderType] = [grouping.typeNames[hull], grouping.typeNames[intruder]]
    return spaceChart(
      {
        name: at === 0 ? 'overlap' : `overlap_${at}_${slug(`${intruderType} in ${hullType}`)}`,
        title: at === 0 ? 'All categories' : `${intruderType} items in ${hullType} hulls`,
        group: 'Overlap',
        note: 'How often an item lies inside another category’s hull. Random spaces also reach 0 as dimensions are added, so only a gap to the baselines counts.',
      },
      { label: 'Violations', min: 0 },
      spaces,
      (['MDS', ...baselines] as const).map((source, i) => ({
        name: sourceNames[source],
        values: overlap.map((scores) => scores[at][i].value),
        reference: i > 0,
      })),
    )
  })
}

function sizeChart({ spaces, grouping, baselines }: Measured, size: Comparisons): Chart {
  return spaceChart(
    {
      name: 'size',
      title: 'Category size',
      note: 'The further below the baselines, the more tightly the items of a category cluster. The baselines are for all categories.',
    },
    { label: 'Mean distance from the category’s centre', min: 0 },
    spaces,
    [
      ...grouping.typeNames.map((type, at) => ({
        name: at === 0 ? 'All categories' : type,
        values: size.map((scores) => scores[at][0].value),
      })),
      ...baselines.map((kind, i) => ({
        name: sourceNames[kind],
        values: size.map(([all]) => all[i + 1].value),
        reference: true,
      })),
    ],
  )
}

function categoryTable(measured: Measured): Table {
  const { spaces, grouping, observed, baselines } = measured
  const [intruders, sizes] = [compare(measured, 'intruders'), compare(measured, 'categorySize')]
  return table<string>(
    {
      name: 'categories',
      title: 'Each category',
      note: 'Intruders are other categories’ items inside this hull; intrusions count this category’s items once for each other hull that they lie in. With too few items the hull is flat, and almost nothing can fall inside it. The p-values are not corrected for the number of categories.',
    },
    {
      ...spaceColumns,
      category: 'Category',
      items: 'Items',
      size: 'Size',
      size_p: { label: 'p of size', format: 'p' },
      intruders: 'Intruders',
      intruders_p: { label: 'p of intruders', format: 'p' },
      ...Object.fromEntries(baselines.map((kind) => [`intruders_${kind}`, `Intruders, ${kind} baseline`])),
      intrusions: 'Intrusions',
      enough_items: 'Enough items',
    },
    spaces.flatMap((inspected, space) =>
      grouping.members.map(({ length }, at) => {
        const [[size], [real, ...random]] = [sizes[space][at], intruders[space][at]]
        return {
          ...spaceCells(inspected),
          category: grouping.categoryNames[at],
          items: length,
          size: size.value,
          size_p: size.p,
          intruders: real.value,
          intruders_p: real.p,
          ...Object.fromEntries(random.map(({ source, value }) => [`intruders_${source}`, value])),
          intrusions: observed[space].violations.filter(({ home }) => home === at).length,
          enough_items: length > inspected.space.dims,
        }
      }),
    ),
  )
}

function intruderTable({ spaces, items, grouping, observed }: Measured): Table {
  const cut = observed.some(({ violations }) => violations.length > MOST_INTRUDERS)
  return table(
    {
      name: 'intruders',
      title: 'Intruders',
      note: sentences(
        'Items that lie inside another category’s hull in the full space, not just in a picture of it. An item has one row for each such hull.',
        cut && `Only the first ${counted(MOST_INTRUDERS, 'row')} of each space are listed.`,
      ),
      itemColumns: ['item'],
    },
    { ...spaceColumns, item: 'Item', category: 'Its category', hull: 'Lies inside' },
    spaces.flatMap((inspected, space) =>
      observed[space].violations.slice(0, MOST_INTRUDERS).map(({ item, home, hull }) => ({
        ...spaceCells(inspected),
        item: items[item],
        category: grouping.categoryNames[home],
        hull: grouping.categoryNames[hull],
      })),
    ),
  )
}
