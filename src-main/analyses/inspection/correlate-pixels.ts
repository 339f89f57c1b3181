import { InputError } from '../../model/errors.ts'
import { formatNumbers } from '../../model/fields.ts'
import {
  aggregators,
  blockSummaries,
  distinctBlockSizes,
  measuresSpread,
  type BlockSummary,
  type Raster,
} from '../../science/inspection/blocks.ts'
import { sum } from '../../science/stats/describe.ts'
import { defineAnalysis } from '../analysis.ts'
import { matchItems } from '../matching.ts'
import { option } from '../../model/option.ts'
import {
  comparisonMethods,
  comparisonOf,
  comparisonOptions,
  correlationCitation,
  dissimilaritiesInput,
  type Comparison,
} from './comparison.ts'
import { warnOfGaps } from './findings.ts'
import { loadPictures, USUAL_LONGEST_SIDE } from './load-pictures.ts'
import kernel, { type PixelTask } from './pixels-kernel.ts'
import { pixelsReport } from './pixels-report.ts'

const LONGEST_SIDE = 2048

export const correlatePixels = defineAnalysis({
  name: 'correlate-pixels',
  title: 'Correlate pixels with dissimilarities',
  purpose: 'Shows how much of the judged dissimilarities the pictures’ raw pixels already predict.',
  stage: 'Spaces',
  inputs: {
    dissimilarities: dissimilaritiesInput,
    pictures: { kind: 'pictures', label: 'Pictures', help: 'One picture per item, named after it.' },
  },
  options: {
    grey: option.switch({
      label: 'Ignore colour',
      help: 'Compares only the brightness of the pixels.',
      default: false,
    }),
    blockSizes: option.numbers({
      label: 'Block sizes',
      help: 'Pictures are shrunk by summarising square blocks with this many pixels a side. Leave it empty to try every size that gives a different result. Fitted weights take minutes for small blocks.',
      default: [],
      min: 1,
      max: LONGEST_SIDE,
    }),
    aggregators: option.choices({
      label: 'Summarise blocks by',
      help: 'The minimum keeps the darkest value of a block, and the maximum the lightest. Standard deviation and variance pick out edges. The product is white only where a whole block is.',
      choices: blockSummaries,
      default: Object.keys(aggregators) as BlockSummary[],
    }),
    ...comparisonOptions(['fixed']),
    padding: option.choice({
      label: 'Padding',
      help: 'Fills up the blocks that overhang the right and bottom edges. Match it to the background.',
      choices: { white: 'White', black: 'Black' },
      default: 'white',
      advanced: true,
    }),
    size: option.optionalNumber({
      label: 'Picture size',
      help: `The longer side in pixels, before blocks are formed. Left empty, it is the pictures’ own, up to ${USUAL_LONGEST_SIDE}.`,
      min: 1,
      max: LONGEST_SIDE,
      whole: true,
      advanced: true,
    }),
  },
  outputs: [],
  citations: [correlationCitation],
  methods(options) {
    const { grey, blockSizes, aggregators, padding } = options
    const blocks = blockSizes.length > 0 ? `size ${formatNumbers(blockSizes)}` : 'every size'
    const pictures = `the ${grey ? 'greyscale' : 'colour'} pictures, reduced in blocks of ${blocks}`
    return comparisonMethods(`${pictures} (${aggregators.join(', ')}; ${padding} padding)`, options)
  },

  async run({ dissimilarities, pictures: given }, options, context) {
    const { items, first: positions, second } = matchItems(dissimilarities, given, context)
    context.progress(0, 'Reading the pictures')
    const pictures = await loadPictures({ ...options, items, hashes: second.map((at) => given.pictures[at]) }, context)
    const [shape] = pictures
    const blockSizes = usableBlockSizes(options.blockSizes, shape)
    const columns = valuesAt(shape, blockSizes[0])
    const comparison = comparisonOf(dissimilarities, { positions, columns }, options, context)

    const tasks = tasksFor(blockSizes, options.aggregators, comparison)
    if (tasks.length === 0)
      throw new InputError('A block of one pixel has no spread. Choose larger blocks, or summarise them another way.')
    const costs = tasks.map((task) => costOf(task, shape, comparison, options.folds))
    const total = sum(costs)
    let done = 0
    const shared = { pictures, comparison, padding: options.padding === 'white' ? 255 : 0 }
    const answers = await context.parallel(kernel, shared, tasks, (_, at) =>
      context.progress(Math.min(1, (done += costs[at]) / total), `Comparing blocks of size ${tasks[at].blockSize}`),
    )
    const findings = answers.flatMap((found, at) => {
      const { blockSize, aggregator } = tasks[at]
      return (blockSize === 1 ? forSinglePixels(options.aggregators) : [aggregator]).flatMap((aggregator) =>
        found.map((finding) => ({ ...finding, blockSize, aggregator })),
      )
    })
    warnOfGaps(findings, comparison, context)
    return pixelsReport(findings, shape, comparison)
  },
})

function usableBlockSizes(asked: number[], { width, height }: Raster): number[] {
  const longest = Math.max(width, height)
  const tooLarge = asked.filter((size) => size > longest)
  if (tooLarge.length > 0) {
    throw new InputError(
      `Blocks of size ${formatNumbers(tooLarge)} are larger than the pictures, which have ${width} × ${height} ` +
        `pixels. Choose block sizes up to ${longest}.`,
    )
  }
  return asked.length > 0 ? asked : distinctBlockSizes(width, height)
}

function valuesAt({ width, height, channels }: Raster, blockSize: number): number {
  return Math.ceil(width / blockSize) * Math.ceil(height / blockSize) * channels
}

const forSinglePixels = (chosen: BlockSummary[]): BlockSummary[] => chosen.filter((one) => !measuresSpread(one))

/** A block of one pixel has no spread and is the same under every other aggregator, so it is computed once. */
function tasksFor(blockSizes: number[], chosen: BlockSummary[], { distances, weights }: Comparison): PixelTask[] {
  return blockSizes.flatMap((blockSize) =>
    (blockSize === 1 ? forSinglePixels(chosen).slice(0, 1) : chosen).flatMap((aggregator) =>
      weights.flatMap((weighting) =>
        // With equal weights, all distances come from one pass over the pixels.
        (weighting === 'fixed' ? [distances] : distances.map((one) => [one])).map((some) => ({
          blockSize,
          aggregator,
          distances: some,
          weights: weighting,
        })),
      ),
    ),
  )
}

/** Roughly, the number of values that a task reads, so that progress keeps step with time. */
function costOf({ blockSize, weights }: PixelTask, shape: Raster, { items, pairs }: Comparison, folds: number): number {
  const [columns, count] = [valuesAt(shape, blockSize), pairs.fold.length]
  const common = 2 * items.length * shape.data.length + count * (columns + 1000)
  if (weights === 'fixed') return common
  // Per fold, a few passes over all columns, and steps whose number and cost both grow with the columns in use.
  const inUse = Math.min(count / 4, 2 * Math.sqrt(columns))
  return common + folds * count * (8 * columns + 10 * inUse * (inUse + 100))
}
