// Sight through a pretrained network that does not learn. A network costs a thousand times more than the agents, so
// each training picture is cut in a few ways from the world's bank, and the features of those views are computed once.
import type { Domain } from '../../model/agents.ts'
import { InputError } from '../../model/errors.ts'
import { paintPictures, type Picture } from '../../model/game-pictures.ts'
import { counted } from '../../model/words.ts'
import { shapeWorld, type ShapeWorld } from '../../science/agents/shape-world.ts'
import type { Sight } from '../../science/agents/world.ts'
import { cacheFolder, readRows, rowsPath, writeRows } from '../cache.ts'
import type { Network } from '../networks/network.ts'
import { Album, viewsAt } from './album.ts'

export interface Lens extends Pick<Network, 'width'> {
  /** Everything that the features of a picture depend on. */
  identity: unknown
  /** Not called while the cache has everything. */
  open(): Promise<Network>
}

export interface Watcher {
  /** Called between pieces of work, which are in the cache by then. It may throw to stop. */
  advance(fraction: number): Promise<void>
  warn(message: string): void
}

/** Raise it whenever the same picture would be painted differently. */
const EDITION = 1
const PER_FILE = 64
const MOST_FEATURES = 2 ** 28

async function describe(pictures: Picture[], lens: Lens, { advance, warn }: Watcher): Promise<Float32Array> {
  const features = new Float32Array(pictures.length * lens.width)
  let network: Network | undefined
  try {
    for (let start = 0; start < pictures.length; start += PER_FILE) {
      const some = pictures.slice(start, start + PER_FILE)
      const path = rowsPath(['shape world', EDITION, lens.identity, some])
      let { rows } = await readRows(path, some.length)
      const cached = rows.length === some.length * lens.width
      if (!cached) {
        network ??= await lens.open()
        rows = await network.features(paintPictures(some, network.side))
        await writeRows(path, rows, lens.width).catch(() =>
          warn(`Features could not be kept in “${cacheFolder()}”, so another run will compute them again.`),
        )
        await advance((start + some.length) / pictures.length)
      }
      features.set(rows, start * lens.width)
    }
  } finally {
    network?.close()
  }
  return features
}

/** The same pictures in every run, so that agents from different runs see alike. */
function referencePictures(): Picture[] {
  const settings = { trainingGames: 0, testGames: PER_FILE, candidates: 2, trueDistractors: false, worldSeed: 0 }
  const { pictures } = shapeWorld({ ...settings, cut: 'any' }).tests.out
  return pictures.flatMap(({ thing, cut }) => [0, 1].map((speaker) => ({ thing, view: { cut, speaker } })))
}

/** Centres each feature on the first `reference` rows, and scales it by its spread there. */
function standardise(features: Float32Array, width: number, reference: number): void {
  const [means, variances] = [new Float64Array(width), new Float64Array(width)]
  for (let k = 0; k < reference * width; k++) means[k % width] += features[k] / reference
  for (let k = 0; k < reference * width; k++) variances[k % width] += (features[k] - means[k % width]) ** 2 / reference
  // Without a floor, a feature that is nearly silent in the reference would drown the others when it fires.
  const floor = (0.1 * variances.reduce((sum, variance) => sum + variance)) / width || 1
  const spreads = variances.map((variance) => Math.sqrt(variance + floor))
  for (let k = 0; k < features.length; k++) features[k] = (features[k] - means[k % width]) / spreads[k % width]
}

/** About how many pictures the network must look at. In five games of six, one view is blank. */
export function bankPictures(trainingGames: number, testGames: number, cutsPerPicture: number): number {
  const games = trainingGames * cutsPerPicture + 2 * testGames
  return Math.round(1.16 * games + Math.min(512, games)) + 2 * PER_FILE
}

export async function frozenSight(
  { training, tests, bank }: ShapeWorld,
  lens: Lens,
  { cutsPerPicture, standardised }: { cutsPerPicture: number; standardised: boolean },
  watcher: Watcher,
): Promise<Sight> {
  const { width } = lens
  const needed = bankPictures(training.count, tests.in.count, cutsPerPicture)
  if (needed * width > MOST_FEATURES) {
    throw new InputError(
      `That needs the features of about ${counted(needed, 'picture')}, and this network allows ` +
        `${counted(MOST_FEATURES / width, 'picture')}. Lower “Cuts per picture” or “Training games”.`,
    )
  }
  const album = new Album()
  const reference = album.pictures.push(...referencePictures())
  const tested = (domain: Domain): number[][] => tests[domain].pictures.map(({ thing, cut }) => album.add(thing, cut))
  const testPlaces = { in: tested('in'), out: tested('out') }
  // Cut by cut, so that asking for more cuts later finds the earlier ones in the cache.
  const places = Array.from({ length: cutsPerPicture }, (_, turn) =>
    training.things.map((thing, game) => album.add(thing, bank[(game + turn) % bank.length])),
  )
  const features = await describe(album.pictures, lens, watcher)
  if (standardised) standardise(features, width, reference)

  const examined = { in: viewsAt(features, width, testPlaces.in), out: viewsAt(features, width, testPlaces.out) }
  return {
    width,
    glimpse: (games, _agents, random) =>
      viewsAt(
        features,
        width,
        games.map((game) => places[random.below(cutsPerPicture)][game]),
      ),
    examine: (domain) => examined[domain],
  }
}
