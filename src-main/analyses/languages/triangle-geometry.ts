import { InputError } from '../../model/errors.ts'
import { option } from '../../model/option.ts'
import { pairsAmong } from '../../model/pairs.ts'
import { table, type Figure, type Table } from '../../model/results.ts'
import { triangleAsSvg } from '../../model/triangles.ts'
import { counted } from '../../model/words.ts'
import { correlation } from '../../science/language/association.ts'
import * as geometry from '../../science/language/geometry.ts'
import { lexiconOf } from '../../science/language/lexicon.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { plotted } from '../inspection/space-chart.ts'
import { coefficient, sentences } from '../ratings/wording.ts'
import { chainsInput } from './choosing.ts'
import { carrCitation } from './citations.ts'
import { entriesIn, LEAST_ITEMS, mismatch, trianglesOf } from './meanings.ts'
import { languagesInput, subjectsOf } from './subjects.ts'

const MOST_TRIANGLES = 2_000

const properties = {
  x: { label: 'Centroid, x', of: (triangle) => geometry.centroid(triangle)[0] },
  y: { label: 'Centroid, y', of: (triangle) => geometry.centroid(triangle)[1] },
  orientation: { label: 'Orientation (radians)', of: geometry.orientation },
  equilateralness: { label: 'Equilateralness', of: geometry.equilateralness },
  size: { label: 'Centroid size', of: geometry.centroidSize },
} satisfies Record<string, { label: string; of: (triangle: geometry.Triangle) => number }>

async function emitPictures(items: string[], triangles: number[][], context: Context): Promise<void> {
  const { preparePicture } = await import('../../compute/pictures.ts')
  const [pictures, thumbnails]: string[][] = [[], []]
  for (const [at, triangle] of triangles.entries()) {
    const drawn = (line: number): ReturnType<typeof preparePicture> =>
      preparePicture(new TextEncoder().encode(triangleAsSvg(triangle, line)), `${items[at]}.svg`)
    const [plain, bold] = await Promise.all([drawn(2), drawn(9)])
    pictures.push(context.storeFile(plain.picture))
    thumbnails.push(context.storeFile(bold.thumbnail))
    context.progress(at / triangles.length, 'Drawing')
  }
  context.emit('pictures', 'pictures', { kind: 'pictures', items, pictures, thumbnails })
}

export const triangleGeometry = defineAnalysis({
  name: 'geometry',
  title: 'Geometry of triangles',
  purpose:
    'Measures how triangles differ in location, orientation, shape and size, and which of these people attend to.',
  stage: 'Languages',
  flagsOnly: true,
  inputs: {
    chains: { ...chainsInput, help: 'Their static triangles are measured.', optional: true },
    language: { ...languagesInput, help: 'Used if no chains are chosen.', optional: true },
    meanings: {
      kind: 'dissimilarities',
      label: 'Ratings',
      help: 'Each type of distance is correlated with them.',
      optional: true,
    },
  },
  options: {
    types: option.numbers({
      label: 'Types to keep as dissimilarities',
      help: 'Types 1 to 4 are location, orientation, shape and size; 5 to 14 are their pairs and triples; 15 is all four.',
      default: [15],
      min: 1,
      max: 15,
    }),
    pictures: option.switch({
      label: 'Draw the triangles',
      help: 'Spaces then show them, and a network can describe them.',
      default: true,
    }),
  },
  outputs: ['dissimilarities', 'features', 'pictures'],
  citations: [carrCitation],
  methods: () =>
    'Triangles were compared by the distance between their centroids, the angle between their spots, and their differences ' +
    'in equilateralness and centroid size. Each was ranked over the pairs, and combinations were sums of ranks (Carr et al., 2017).',

  async run({ chains, language, meanings }, options, context) {
    const [subject, ...others] = subjectsOf(chains ? [] : language, chains)
    const lexicon = lexiconOf(subject.language)
    const triangles = trianglesOf(lexicon)
    if (!triangles || triangles.length < LEAST_ITEMS || triangles.length > MOST_TRIANGLES)
      throw new InputError(
        `Geometry needs from ${LEAST_ITEMS} to ${counted(MOST_TRIANGLES, 'triangle')}, and “${subject.name}” has ${triangles?.length ?? 'none'}. Choose chains of triangles.`,
      )
    if (others.some((other) => String(other.language.triangles) !== String(subject.language.triangles)))
      context.warn(`Not all have the same triangles. Those of “${subject.name}” were measured.`)
    const items = lexicon.entries.map(({ item }) => item)
    const ofType = geometry.geometricDistances(triangles)
    for (const type of options.types) {
      const name = `type ${type} (${geometry.geometricTypes[type - 1]})`
      context.emit(`type${type}`, name, { kind: 'dissimilarities', items, values: ofType(type) })
    }
    const features = Object.entries(properties).map(([name, { of }]) => ({
      name,
      type: 'geometry',
      values: Float64Array.from(triangles, of),
    }))
    context.emit('features', 'features', { kind: 'features', items, features })
    if (options.pictures) await emitPictures(items, triangles, context)

    const note =
      'Orientation runs clockwise from straight up. Equilateralness is 1 for three equal sides and 0 for a line.'
    const tables: Table[] = [
      table<string>(
        { name: 'triangles', title: 'Triangles', note, itemColumns: ['item'] },
        { item: 'Item', ...Object.fromEntries(Object.entries(properties).map(([key, { label }]) => [key, label])) },
        items.map((item, at) => ({
          item,
          ...Object.fromEntries(features.map(({ name, values }) => [name, values[at]])),
        })),
      ),
    ]
    const measured = `Measured ${counted(items.length, 'triangle')}.`
    if (!meanings) return { summary: measured, figures: [], tables }

    const rated = entriesIn(lexicon, meanings, context.warn)
    if (!rated) throw mismatch(subject.name, lexicon, meanings)
    const [here, there] = [rated.map(({ item }) => items.indexOf(item)), rated.map(({ at }) => at)]
    const judged = pairsAmong(meanings.values, meanings.items.length, there)
    const rows = geometry.geometricTypes.map((name, k) => ({
      type: k + 1,
      features: name,
      r: correlation(judged, pairsAmong(ofType(k + 1), items.length, here)),
    }))
    const about = {
      name: 'correlations',
      title: 'Agreement with the ratings',
      note: 'The higher r, the more the raters went by those features.',
    }
    const chart: Figure = {
      type: 'chart',
      ...about,
      x: { label: 'Type of distance (see the table)', categories: rows.map(({ type }) => String(type)) },
      y: { label: 'Pearson’s r' },
      series: [{ name: 'r', mark: 'bars', x: [...rows.keys()], y: plotted(rows.map(({ r }) => r)) }],
    }
    const [best] = rows.filter(({ r }) => Number.isFinite(r)).sort((a, b) => b.r - a.r)
    return {
      summary: sentences(
        measured,
        best &&
          `Type ${best.type} (${best.features}) agrees best with “${meanings.name}” (r = ${coefficient(best.r)}).`,
      ),
      figures: [chart],
      tables: [table(about, { type: 'Type', features: 'Features', r: 'r' }, rows), ...tables],
    }
  },
})
