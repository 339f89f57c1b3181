// What is read off the network's answers for pictures that it is not learning from.
import type { Evaluation, Hybrid } from '../../compute/hybrid/network.ts'
import type { Accuracy } from '../../model/artifacts.ts'
import type { Targets } from '../../science/learning/examples.ts'
import { Tally } from '../../science/learning/scores.ts'
import { seeded } from '../../science/random.ts'
import type { Row } from '../../science/training/batches.ts'
import { picturesFor } from '../../science/training/folds.ts'
import { classifiedAmong, type Tallied } from '../../science/training/tally.ts'
import type { Course, Turn } from './course.ts'
import { UNTOUCHED, type Fed, type Feed } from './feed.ts'
import type { Finished } from './position.ts'
import { streams } from './sources.ts'

const REDRAWN_PER_FOLD = 2

/** The rows are all of one source. */
export function addToTally(tally: Tallied, { rows, batch }: Fed, answer: Evaluation, course: Course): void {
  const { bottleneck, classes, dimensions, decoder } = course.setup.architecture
  const [{ source }] = rows
  const sums = tally.sums[source]
  const ownClasses = [...new Set(course.sources[source]!.labels)]
  tally.decay = answer.decay
  rows.forEach(({ picture }, row) => {
    sums.rows++
    if (decoder) sums.reconstruction += answer.reconstruction[row]
    if (ownClasses.length > 0) {
      const logits = answer.logits.subarray(row * classes, (row + 1) * classes)
      const { loss, correct } = classifiedAmong(logits, ownClasses, batch.labels[row])
      sums.classification += answer.classification[row]
      sums.ownLoss += loss
      sums.ownCorrect += Number(correct)
    }
    if (source === 'rated' && dimensions > 0) {
      sums.mapping += answer.mapping[row]
      tally.pictures.push(picture)
      tally.points.push(...answer.bottleneck.subarray(row * bottleneck, row * bottleneck + dimensions))
    }
  })
}

/** The predictions of all these tallies are pooled, and scored once. */
export function accuracyOf(tallies: readonly Pick<Tallied, 'pictures' | 'points'>[], targets: Targets): Accuracy {
  const { dims } = targets
  const pooled = new Tally(targets)
  for (const { pictures, points } of tallies)
    pictures.forEach((picture, at) => pooled.add(picture, Float64Array.from(points.slice(at * dims, (at + 1) * dims))))
  return pooled.accuracy()
}

const untouchedRows = (pictures: number[]): Row[] =>
  pictures.map((picture) => ({ source: 'rated', picture, copy: UNTOUCHED }))

/** The activations and reconstructions of the weights that the network holds. The shuffled control needs neither. */
export async function lookAtRated(
  { call }: Hybrid,
  feed: Feed,
  { sources: { rated }, setup, settings, foldCount }: Course,
  turn: Turn,
): Promise<Pick<Finished, 'activations' | 'redrawn'>> {
  const { bottleneck, decoder } = setup.architecture
  const wanted = turn.targets === 'correct' ? [...rated.pictures.keys()] : []
  const activations = new Float32Array(wanted.length * bottleneck)
  for (let first = 0; first < wanted.length; first += settings.batchSize) {
    const { batch } = await feed.batch(untouchedRows(wanted.slice(first, first + settings.batchSize)), turn.points)
    activations.set((await call.evaluate(batch)).bottleneck, first * bottleneck)
  }
  if (!decoder || wanted.length === 0)
    return { activations, redrawn: { pictures: [], input: new Float32Array(), output: new Float32Array() } }

  const pictures = picturesFor('test', rated.folds, turn.fold, foldCount).slice(0, REDRAWN_PER_FOLD)
  const noise = { share: settings.noiseProb, random: seeded(settings.seed, streams.noise, turn.fold) }
  const { batch, levels } = await feed.batch(untouchedRows(pictures), turn.points, noise)
  const { reconstructions } = await call.evaluate(batch, { reconstructions: true })
  return { activations, redrawn: { pictures, input: levels, output: reconstructions } }
}
