import { isDeepStrictEqual } from 'node:util'
import { costOf } from '../../compute/hybrid/network.ts'
import { UnfitWeights } from '../../compute/networks/safetensors.ts'
import { allFinite, readDesign, readWeights } from '../../compute/networks/trained.ts'
import type { Space, StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { findItems } from '../../model/names.ts'
import type { NetworkDesign, TrainedNetwork } from '../../model/networks.ts'
import { option, parseOptions } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { copiesForPlacing } from '../../science/learning/outcomes.ts'
import { pointsAt, radiusOf, shiftsBetween } from '../../science/spaces/geometry.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { augmentationOptions } from '../pictures/augmentation-options.ts'
import { mappingOf, networkOf } from './outputs.ts'
import { scoresTable } from './tables.ts'

/** Coordinates that were saved with a few decimals still count as the same space. As a share of its radius. */
const ROUNDING = 0.01

const copyingOptions = {
  ...augmentationOptions,
  copies: option.number({ label: 'Copies', help: '', default: 0, min: 0, max: copiesForPlacing, whole: true }),
  seed: option.seed(),
}

/** The design with its options checked and completed, since they are later used as they stand. */
function checked({ architecture, placing, copying, classes, standardised }: NetworkDesign): NetworkDesign {
  const dims = architecture.dimensions
  const isWhole = placing
    ? dims > 0 &&
      placing.coordinates.length === placing.items.length * dims &&
      placing.heldOut.length === placing.tested.length * dims &&
      placing.tested.length > 0 &&
      !findItems(placing.tested, placing.items).includes(-1) &&
      placing.scores[0]?.regressor === 'network' &&
      placing.scores[0].targets === 'correct'
    : dims === 0
  if (!isWhole) throw new UnfitWeights('has a description that is damaged')
  const completed = parseOptions('Its description', copyingOptions, copying) as NetworkDesign['copying']
  return { architecture, placing, classes, standardised, copying: completed }
}

async function readFold(
  { name, hash }: StoredFile,
  context: Context,
): Promise<{ name: string; design: NetworkDesign; fold: TrainedNetwork['folds'][number] }> {
  const bytes = await context.readFile(hash)
  try {
    const { design, fold } = readDesign(bytes)
    if (!allFinite(readWeights(bytes, design.architecture)))
      throw new UnfitWeights('holds weights that are not numbers')
    return { name, design: checked(design), fold: { ...fold, weights: hash } }
  } catch (error) {
    if (!(error instanceof UnfitWeights || error instanceof InputError)) throw error
    const fault = error instanceof InputError ? 'describes a network that cannot be built' : error.message
    throw new InputError(`The file “${name}” ${fault}. Choose a file that “Export a network’s weights” saved.`)
  }
}

function learnedThis({ placing, architecture }: NetworkDesign, { items, dims, coordinates }: Space): boolean {
  const at = findItems(placing?.items ?? [], items)
  if (!placing || architecture.dimensions !== dims || at.includes(-1)) return false
  const learned = Float64Array.from(placing.coordinates)
  const most = ROUNDING * radiusOf(learned, dims)
  return shiftsBetween(learned, pointsAt(coordinates, dims, at), dims).every((shift) => shift <= most)
}

export const importNetwork = defineAnalysis({
  name: 'import-network',
  title: 'Import a network',
  purpose: 'Adds a network that was trained in another project, from its exported weights.',
  stage: 'Models',
  inputs: {
    space: {
      kind: 'space',
      label: 'Space',
      help: 'The space that it learned. With it, the network can place pictures there.',
      optional: true,
    },
  },
  options: { files: option.files({ label: 'Weights', help: 'The safetensors files of one run: all folds, or some.' }) },
  outputs: ['network', 'mapping'],
  citations: [],
  runName: () => 'Imported network',
  methods: () => 'A trained network was read from its exported weights.',

  async run({ space }, { files }, context) {
    const fitting = files.filter(({ name }) => /\.safetensors$/i.test(name) && !name.startsWith('._'))
    const chosen = fitting.length > 0 ? fitting : files
    if (chosen.length === 0) throw new InputError('Choose the safetensors files of a network.')
    const skipped = files.filter((file) => !chosen.includes(file)).map(({ name }) => name)
    if (skipped.length > 0) context.warn(`Skipped, because they are not safetensors files: ${named(skipped)}.`)

    const read = []
    for (const file of new Map(chosen.map((one) => [one.hash, one])).values()) read.push(await readFold(file, context))
    read.sort((a, b) => a.fold.fold - b.fold.fold)
    const [{ name, design }] = read
    const stranger = read.find(
      (one, at, all) => !isDeepStrictEqual(one.design, design) || one.fold.fold === all[at - 1]?.fold.fold,
    )
    if (stranger)
      throw new InputError(`“${name}” and “${stranger.name}” come from different runs. Import one run at a time.`)

    const folds = read.map(({ fold }) => fold)
    const network = networkOf(design, folds)
    const { architecture, placing } = design
    const places = !!space && learnedThis(design, space)
    context.emit('network', 'Network', network)
    if (places) context.emit('mapping', 'Mapping', mappingOf(network, space), space.ref)
    else if (space)
      context.warn(`This network did not learn the points of “${space.name}”, so it cannot place pictures there.`)

    const { imageSize, bottleneck, dimensions, classes, decoder } = architecture
    return {
      summary:
        `Read ${counted(folds.length, 'network')} of ${counted(costOf(architecture).weights, 'weight')}.` +
        (places ? ` Drop pictures on the map of “${space.name}” to place them.` : ''),
      figures: [],
      tables: [
        table(
          { name: 'networks', title: 'Networks' },
          {
            ...{ fold: 'Fold', file: 'File', image_size: 'Image size', bottleneck: 'Bottleneck size' },
            ...{ dimensions: 'Dimensions', classes: 'Classes', decoder: 'Decoder' },
          },
          read.map(({ name: file, fold: { fold } }) => ({
            fold,
            file,
            image_size: imageSize,
            bottleneck,
            dimensions,
            classes,
            decoder,
          })),
        ),
        ...(placing ? [{ ...scoresTable(placing.scores), title: 'Its scores when it was trained' }] : []),
      ],
    }
  },
})
