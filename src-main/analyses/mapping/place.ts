import type { Categories, Space } from '../../model/artifacts.ts'
import { twoDecimals, twoDigits } from '../../model/drawing/numbers.ts'
import { InputError } from '../../model/errors.ts'
import { findItems } from '../../model/names.ts'
import { option } from '../../model/option.ts'
import { table, type Table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { hullTest } from '../../science/inspection/hull.ts'
import { centreOf, predict } from '../../science/learning/models.ts'
import { radiusOf } from '../../science/spaces/geometry.ts'
import { defineAnalysis } from '../analysis.ts'
import { storePictures } from '../importing/import-pictures.ts'
import { extract, type Extraction } from '../pictures/extraction.ts'
import { nameOf } from './comparison.ts'
import { stretchOf } from './features.ts'
import { coordinateCells, coordinateColumns } from './report.ts'

const neighboursListed = 5

const pointOf = ({ coordinates, dims }: Pick<Space, 'coordinates' | 'dims'>, item: number): Float64Array =>
  coordinates.subarray(item * dims, (item + 1) * dims)

/** Returns the categories in whose convex hull a point lies. */
function hullsOf(space: Space, category: (string | null)[]): (point: Float64Array) => string[] {
  const tolerance = 1e-9 * radiusOf(space.coordinates, space.dims)
  const hulls = [...Map.groupBy(category.keys(), (item) => category[item])].flatMap(([name, members]) =>
    name === null
      ? []
      : {
          name,
          holds: hullTest(
            members.map((item) => pointOf(space, item)),
            tolerance,
          ),
        },
  )
  return (point) => hulls.filter(({ holds }) => holds(point)).map(({ name }) => name)
}

function placementTables(placed: Omit<Space, 'kind'>, space: Space, categories: Categories | undefined): Table[] {
  const category = findItems(space.items, categories?.items ?? []).map((at) => categories?.category[at] ?? null)
  const hulls = hullsOf(space, category)
  const neighbours = placed.items.map((picture, at) =>
    space.items
      .map((item, i) => {
        const distance = Math.hypot(...pointOf(space, i).map((value, k) => value - pointOf(placed, at)[k]))
        return { picture, item, distance, category: category[i] }
      })
      .sort((a, b) => a.distance - b.distance)
      .slice(0, neighboursListed),
  )
  return [
    table<string>(
      {
        name: 'placements',
        title: 'Where they land',
        note: `In the space’s own units.${categories ? ' Hulls are judged in all dimensions, where few points lie inside any.' : ''}`,
        itemColumns: ['nearest'],
      },
      {
        ...{ picture: 'Picture', nearest: 'Nearest rated item', distance: 'Distance' },
        ...(categories && { inside: 'Inside the hull of' }),
        ...coordinateColumns(space.dims),
      },
      neighbours.map(([{ picture, item, distance }], at) => ({
        ...{ picture, nearest: item, distance, inside: hulls(pointOf(placed, at)).join(', ') || null },
        ...coordinateCells(placed.coordinates, space.dims, at),
      })),
    ),
    table<string>(
      { name: 'neighbours', title: 'Nearest rated items', itemColumns: ['item'], folded: true },
      { picture: 'Picture', item: 'Item', distance: 'Distance', ...(categories && { category: 'Category' }) },
      neighbours.flat(),
    ),
  ]
}

export const place = defineAnalysis({
  name: 'place',
  title: 'Place new pictures',
  purpose: 'Predicts where pictures that nobody has rated lie in a space.',
  stage: 'Models',
  inputs: {
    mapping: {
      kind: 'mapping',
      label: 'Mapping',
      help: 'A run of “Learn a mapping” or “Train a network”, such as @5.',
    },
    categories: {
      kind: 'categories',
      label: 'Categories',
      help: 'Says which hulls a picture lands in.',
      optional: true,
    },
  },
  options: {
    files: option.files({ label: 'Pictures', help: 'The new pictures, photographed or drawn like the rated ones.' }),
  },
  outputs: ['placements'],
  citations: [],
  runName: ({ files }) =>
    files.length === 1 ? `Placed ${files[0].name}` : `Placed ${counted(files.length, 'picture')}`,
  methods: () =>
    'New pictures were placed by the mapping trained on all rated items. The typical error is the median distance ' +
    'between held-out predictions and true points.',

  async run({ mapping, categories }, { files }, context) {
    const { model, space } = mapping
    if (!model)
      throw new InputError(`“${mapping.name}” holds only baselines. Learn a mapping with ridge or lasso first.`)
    const { dims } = space
    const { predictor, typicalError } = model
    const stored = await storePictures(files, stretchOf(context, 0, 0.1))
    const [items, thumbnails] = [stored.map(({ item }) => item), stored.map(({ thumbnail }) => thumbnail)]
    const pictures = { items, pictures: stored.map(({ picture }) => picture) }
    const coordinates = new Float64Array(items.length * dims)
    const { progress } = stretchOf(context, 0.1, 1)
    let at = 0
    for await (const { rows, width } of extract(pictures, model.extraction as Extraction, context, progress)) {
      if (predictor.type === 'linear' && predictor.weights.length !== dims * width)
        throw new InputError(`The model file has changed since “${mapping.name}” was learned. Learn the mapping again.`)
      coordinates.set(centreOf(predict(predictor, rows, width), dims), dims * at++)
    }
    context.emit(
      'placements',
      'New pictures',
      { kind: 'placements', items, thumbnails, dims, coordinates, typicalError },
      space.ref,
    )

    const { r2 } = mapping.scores.find((one) => one.regressor === model.regressor && one.targets === 'correct')!.test
    if (r2 < 0.1) context.warn(`This mapping’s test R² is only ${twoDecimals(r2)}, so these places mean little.`)
    const shown = items.slice(0, 200).map((caption, i) => ({ caption, hash: thumbnails[i] }))
    return {
      ...(model.regressor === 'network' && {
        methods:
          'New pictures were placed at the mean of the predictions of each fold’s network. The typical error is the ' +
          'median distance between held-out predictions and true points.',
      }),
      summary:
        `Placed ${counted(items.length, 'picture')} in “${space.name}” by ${nameOf(model.regressor).toLowerCase()} ` +
        `(${mapping.features}). Held-out pictures typically landed ${twoDigits(typicalError)} from their true ` +
        'points; pictures unlike the rated ones may be further off.',
      figures: [{ type: 'gallery', name: 'pictures', title: 'New pictures', pictures: shown }],
      tables: placementTables({ items, dims, coordinates }, space, categories),
    }
  },
})
