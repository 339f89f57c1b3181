// Everything about a training run that is settled before its first step.
import { planOf } from '../../compute/hybrid/description.ts'
import type { HybridSetup } from '../../compute/hybrid/network.ts'
import type { Categories, Pictures, Space } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { selected } from '../../science/inspection/baselines.ts'
import type { Targets } from '../../science/learning/examples.ts'
import { seeded } from '../../science/random.ts'
import { normalised, pointsAt } from '../../science/spaces/geometry.ts'
import { compositionOf, perSource, sourceKeys, type PerSource, type Pool } from '../../science/training/batches.ts'
import { picturesFor, type Role } from '../../science/training/folds.ts'
import type { Context, Loaded } from '../analysis.ts'
import { lineUp } from '../inspection/spaces.ts'
import { checkTasks, type Settings } from './options.ts'
import { folderSources, ratedSource, streams, type Sources } from './sources.ts'

/** The training and testing of one network. */
export interface Turn {
  /** The test fold, counted from 0. */
  fold: number
  targets: 'correct' | 'shuffled'
  /** Null unless coordinates are learned. */
  points: Targets | null
}

export interface Course {
  settings: Settings
  setup: HybridSetup
  sources: Sources
  classes: string[]
  composition: PerSource<number>
  foldCount: number
  /** The rated items' points in the space's own units, if there is a space. */
  coordinates: Float64Array | null
  turns: Turn[]
}

export function setupOf(settings: Settings, dimensions: number, classes: number): HybridSetup {
  const { imageSize, padding, width, learningRate, momentum, encoderDropout, decoderDropout, bottleneckDropout } =
    settings
  return {
    architecture: {
      ...{ imageSize, stride: settings.initialStride, padding, width, bottleneck: settings.bottleneckSize },
      ...{ dimensions, classes, decoder: settings.reconstructionWeight > 0 },
    },
    objective: {
      classification: settings.classificationWeight,
      mapping: settings.mappingWeight,
      reconstruction: settings.reconstructionWeight,
      encoderDecay: settings.weightDecayEncoder,
      decoderDecay: settings.weightDecayDecoder,
      ...{ encoderDropout, decoderDropout, bottleneckDropout },
    },
    optimiser: settings.optimizer === 'sgd' ? { name: 'sgd', learningRate, momentum } : { name: 'adam', learningRate },
    seed: settings.seed,
  }
}

export function compositionFor(settings: Settings, atHand: Partial<PerSource<unknown>>): PerSource<number> {
  const tasks = {
    classification: settings.classificationWeight > 0,
    mapping: settings.mappingWeight > 0,
    reconstruction: settings.reconstructionWeight > 0,
  }
  return compositionOf(
    tasks,
    sourceKeys.filter((key) => atHand[key]),
    settings.batchSize,
  )
}

export function copiesPerEpoch({ copies, berlinCopies, sketchyCopies }: Settings): PerSource<number> {
  return { rated: copies, additional: copies, berlin: berlinCopies, sketchy: sketchyCopies }
}

function turnsOf({ fold, shuffled, seed }: Settings, foldCount: number, points: Targets | null): Turn[] {
  const beyond = fold.find((one) => one > foldCount)
  if (beyond) throw new InputError(`There is no fold ${beyond}. “Only these test folds” takes 1 to ${foldCount}.`)
  const folds = fold.length > 0 ? fold.map((one) => one - 1) : [...Array(foldCount).keys()]
  const turns = folds.map((one): Turn => ({ fold: one, targets: 'correct', points }))
  if (!points || !shuffled) return turns
  const { dims } = points
  const order = seeded(seed, streams.shuffle).shuffle([...Array(points.points.length / dims).keys()])
  const mixed = { dims, points: pointsAt(points.points, dims, order) }
  return [...turns, ...folds.map((one): Turn => ({ fold: one, targets: 'shuffled', points: mixed }))]
}

export async function courseOf(
  { images, space, categories }: { images: Loaded<Pictures>; space?: Loaded<Space>; categories?: Categories },
  settings: Settings,
  context: Context,
): Promise<Course> {
  checkTasks(settings)
  const maps = settings.mappingWeight > 0
  if (maps && !space) throw new InputError('Choose the “Space” to learn, or set “Mapping weight” to 0.')
  const dims = maps ? space!.dims : 0
  planOf(setupOf(settings, dims, 0).architecture) // refuses impossible sizes before the folders are listed

  const lined = space && lineUp([space], images, context)
  const matched = lined && { items: lined.items, pictures: lined.positions.map((at) => images.pictures[at]) }
  const rated = await ratedSource({ ...images, ...matched }, categories, settings, context)
  const foldCount = new Set(rated.folds).size
  const coordinates = lined ? selected(lined.spaces[0].selection) : null
  const turns = turnsOf(settings, foldCount, maps ? { dims, points: normalised(coordinates!, dims) } : null)

  context.progress(0, 'Listing the pictures')
  const { sources: extra, classes } = await folderSources(settings, foldCount, context)
  const sources = { ...extra, rated }
  const setup = setupOf(settings, dims, classes.length)
  const composition = compositionFor(settings, sources)
  return { settings, setup, sources, classes, composition, foldCount, coordinates, turns }
}

/** Rated and unlabelled pictures are few, so several copies of each are scored. Of pictures by class, one is enough. */
export function poolsOf(course: Course, role: Role, testFold: number): PerSource<Pool> {
  const { settings, sources, composition, foldCount } = course
  const tested = settings.pipeline === 'none' ? 1 : Math.max(1, settings.testCopies)
  const copies =
    role === 'training' ? copiesPerEpoch(settings) : { rated: tested, additional: tested, berlin: 1, sketchy: 1 }
  return perSource((key) => {
    const pictures = composition[key] > 0 ? picturesFor(role, sources[key]!.folds, testFold, foldCount) : []
    // A short epoch should not be outlasted by its validation. Files are listed by class, so every class keeps its share.
    const most = role === 'validation' && key !== 'rated' ? settings.stepsPerEpoch * composition[key] : Infinity
    const every = Math.max(1, Math.ceil((pictures.length * copies[key]) / most))
    return { pictures: pictures.filter((_, at) => at % every === 0), copies: copies[key] }
  })
}
