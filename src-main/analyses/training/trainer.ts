// Trains and tests the networks of a course, one after another. It can be stopped between any two batches.
import { firstWeights } from '../../compute/hybrid/first-weights.ts'
import { openHybrid, type Hybrid, type Weights } from '../../compute/hybrid/network.ts'
import { allFinite } from '../../compute/networks/trained.ts'
import { InputError } from '../../model/errors.ts'
import { seeded } from '../../science/random.ts'
import { epochBatches, perSource, scoringBatches, stepsPerEpoch } from '../../science/training/batches.ts'
import type { PerSource, Pool } from '../../science/training/batches.ts'
import { bestEpoch, shouldStop } from '../../science/training/stopping.ts'
import { emptyTally, scoresOf, type Tallied } from '../../science/training/tally.ts'
import { extendTrace } from '../../science/training/trace.ts'
import type { Context } from '../analysis.ts'
import { poolsOf, type Course, type Turn } from './course.ts'
import { liveCurves, turnName } from './curves.ts'
import { Feed, oneAhead, UNTOUCHED, type Fed } from './feed.ts'
import { firstStage, parts, startingPosition, watchedLosses } from './position.ts'
import type { Finished, Latest, Position, Stage } from './position.ts'
import { addToTally, lookAtRated } from './scoring.ts'
import { streams } from './sources.ts'

/** Roughly the share of an epoch's time that its validation takes. */
const VALIDATING = 0.1

class Diverged extends Error {}

class Trainer {
  readonly #course: Course
  readonly #context: Context
  readonly #network: Hybrid
  readonly #feed: Feed
  readonly #at: Position
  readonly #finished: Finished[]
  #best: Weights | null = null

  constructor(course: Course, context: Context, network: Hybrid, position: Position, finished: Finished[]) {
    this.#course = course
    this.#context = context
    this.#network = network
    this.#at = position
    this.#finished = finished
    this.#feed = new Feed(course.sources, course.settings, position.damaged)
  }

  get #turn(): Turn {
    return this.#course.turns[this.#at.turn]
  }

  async run(): Promise<void> {
    const { call } = this.#network
    const { checkpoints } = this.#context
    const { setup, turns } = this.#course
    const unusedOptimiser = await call.optimiserState()
    this.#best = await checkpoints.load<Weights>(parts.best)
    let latest = await checkpoints.load<Latest>(parts.latest)
    this.#showCurves()
    while (this.#at.turn < turns.length) {
      const seed = seeded(setup.seed, streams.weights, this.#turn.fold).below(2 ** 32)
      await call.setWeights(latest?.weights ?? firstWeights(setup.architecture, seed))
      await call.setOptimiserState(latest?.optimiser ?? unusedOptimiser)
      latest = null
      await this.#learn()
      await this.#test()
    }
  }

  async #learn(): Promise<void> {
    const at = this.#at
    const { epochs, patience } = this.#course.settings
    if (at.diverged && at.phase !== 'test' && at.phase !== 'fit') this.#enter('test')
    while (at.phase === 'training' || at.phase === 'validation') {
      if (at.phase === 'training') await this.#trainEpoch()
      const tally = await this.#score(poolsOf(this.#course, 'validation', this.#turn.fold))
      const training = Object.fromEntries(Object.entries(at.losses).map(([key, sum]) => [key, sum! / at.steps]))
      at.epochs.push({ training, validation: scoresOf(tally, this.#course.setup.objective, this.#course.composition) })
      Object.assign(at, { losses: {}, steps: 0 })

      const watched = watchedLosses(at.epochs)
      this.#enter(shouldStop(watched, epochs, patience) ? 'test' : 'training')
      this.#showCurves()
      const latest = await this.#latest()
      const improved = bestEpoch(watched) === watched.length - 1
      if (improved) this.#best = latest.weights
      await this.#save({ [parts.latest]: latest, ...(improved && { [parts.best]: latest.weights }) })
    }
  }

  async #trainEpoch(): Promise<void> {
    const at = this.#at
    const { settings, composition, setup } = this.#course
    const { fold, points } = this.#turn
    const [seed, epoch] = [settings.seed, at.epochs.length]
    const pools = poolsOf(this.#course, 'training', fold)
    const count = Math.min(settings.stepsPerEpoch, stepsPerEpoch(pools, composition))
    const rowsAt = epochBatches(pools, composition, epoch, seeded(seed, streams.order, fold, epoch))
    const make = (step: number): Promise<Fed> => {
      const random = seeded(seed, streams.noise, fold, epoch, step)
      return this.#feed.batch(rowsAt(step), points, { share: settings.noiseProb, random })
    }
    for await (const { rows, batch } of oneAhead(at.batch, count, make)) {
      if (rows.length > 0) {
        const dropout = [seed, streams.dropout, fold, epoch, at.batch]
        const { losses, partSize } = await this.#network.call.step(batch, dropout)
        if (!Number.isFinite(losses.total)) throw new Diverged()
        const add = (key: string, loss: number): void => void (at.losses[key] = (at.losses[key] ?? 0) + loss)
        add('loss', losses.total)
        for (const task of ['classification', 'mapping', 'reconstruction'] as const)
          if (setup.objective[task] > 0) add(`${task}_loss`, losses[task])
        Object.assign(at, { partSize, steps: at.steps + 1 })
        extendTrace(at.trace, losses.total)
        this.#showCurves()
      }
      await this.#advance(count)
    }
    this.#enter('validation')
  }

  /** Goes on with the tally of the present phase. The same copies and noise serve every epoch. */
  async #score(pools: PerSource<Pool>): Promise<Tallied> {
    const at = this.#at
    const { settings, setup, composition } = this.#course
    const { fold, points } = this.#turn
    const batches = scoringBatches(pools, settings.batchSize)
    const make = (step: number): Promise<Fed> => {
      const rows = batches[step].map((row) => (settings.testCopies > 0 ? row : { ...row, copy: UNTOUCHED }))
      const noise = { share: settings.noiseProb, random: seeded(settings.seed, streams.noise, fold, -1, step) }
      return this.#feed.batch(rows, points, settings.noiseOnlyTrain ? undefined : noise)
    }
    for await (const fed of oneAhead(at.batch, batches.length, make)) {
      if (fed.rows.length > 0) {
        addToTally(at.tally, fed, await this.#network.call.evaluate(fed.batch), this.#course)
        const { sums, decay } = at.tally
        if (![decay, ...Object.values(sums[fed.rows[0].source])].every(Number.isFinite)) throw new Diverged()
      }
      await this.#advance(batches.length)
    }
    if (at.phase !== 'fit' && !Number.isFinite(scoresOf(at.tally, setup.objective, composition).loss))
      throw new InputError(`No ${at.phase} picture of one of the tasks could be read. Add more pictures.`)
    return at.tally
  }

  async #test(): Promise<void> {
    const at = this.#at
    const turn = this.#turn
    await this.#network.call.setWeights(this.#best!)
    if (at.phase === 'test') {
      at.tested = await this.#score(poolsOf(this.#course, 'test', turn.fold))
      this.#enter('fit')
    }
    const { pictures } = poolsOf(this.#course, 'training', turn.fold).rated
    const { copies } = poolsOf(this.#course, 'test', turn.fold).rated
    const fitted = await this.#score(
      perSource((source) => ({ pictures: source === 'rated' && turn.points ? pictures : [], copies })),
    )
    const looked = await lookAtRated(this.#network, this.#feed, this.#course, turn)
    const finished = { epochs: at.epochs, diverged: at.diverged, tested: at.tested!, fitted, ...looked }
    const done = {
      [parts.finished(at.turn)]: finished,
      [parts.weights(at.turn)]: turn.targets === 'correct' ? this.#best : null,
    }
    this.#finished.push(finished)
    this.#best = null
    Object.assign(at, firstStage(), { turn: at.turn + 1 })
    await this.#save({ ...done, [parts.latest]: null, [parts.best]: null })
  }

  #enter(phase: Stage['phase']): void {
    Object.assign(this.#at, { phase, batch: 0, tally: emptyTally() })
  }

  /** Counts a batch, of `count` in this phase, as done. */
  async #advance(count: number): Promise<void> {
    const { phase, epochs, turn } = this.#at
    const { settings, turns } = this.#course
    const share = ++this.#at.batch / count
    const learning = phase === 'training' || phase === 'validation'
    const within = phase === 'training' ? (1 - VALIDATING) * share : 1 - VALIDATING * (1 - share)
    const doing = learning ? `epoch ${epochs.length + 1} of ${settings.epochs}` : 'testing'
    this.#context.progress(
      (turn + (learning ? (epochs.length + within) / settings.epochs : 1)) / turns.length,
      `${turnName(this.#turn)}, ${doing}`,
    )
    if (this.#context.checkpoints.due()) await this.#save(learning ? { [parts.latest]: await this.#latest() } : {})
  }

  /** A finite loss can still leave weights that are not, and those must never replace a good checkpoint. */
  async #latest(): Promise<Latest> {
    const { call } = this.#network
    const latest = { weights: await call.weights(), optimiser: await call.optimiserState() }
    if (!allFinite(latest.weights) || !allFinite(latest.optimiser)) throw new Diverged()
    return latest
  }

  #save(changed: Record<string, unknown>): Promise<void> {
    return this.#context.checkpoints.save({ ...changed, [parts.position]: this.#at })
  }

  #showCurves(): void {
    this.#context.showCurves(liveCurves(this.#course, this.#finished, this.#at))
  }
}

/** Marks the last checkpoint, so that resuming tests its best epoch and does not run into the same numbers again. */
async function explainDivergence(course: Course, at: Position, { checkpoints }: Context): Promise<InputError> {
  const saved = await checkpoints.load<Position>(parts.position)
  const epochs = saved?.turn === at.turn ? saved.epochs : []
  const explanation = [
    `Training stopped in ${turnName(course.turns[at.turn]).toLowerCase()}, because the loss or the weights were no longer numbers (NaN).`,
    `The changes of the weights have most likely grown too large. Train again with a lower “Learning rate” than ${course.settings.learningRate}, or lower task weights.`,
    saved && 'The last good checkpoint is kept.',
    epochs.length > 0 &&
      `Resuming tests this fold’s best epoch so far (${bestEpoch(watchedLosses(epochs)) + 1}), and goes on with the next fold.`,
  ]
  // Should this pause the run or fail, the explanation still matters more.
  if (epochs.length > 0) await checkpoints.save({ [parts.position]: { ...saved, diverged: true } }).catch(() => {})
  return new InputError(explanation.filter(Boolean).join(' '))
}

/** The weights of the finished networks are left in the checkpoint, under `parts.weights`. */
export async function trainAll(
  course: Course,
  context: Context,
): Promise<{ finished: Finished[]; position: Position }> {
  const position = startingPosition(course, await context.checkpoints.load<Position>(parts.position))
  const finished: Finished[] = []
  while (finished.length < position.turn)
    finished.push((await context.checkpoints.load<Finished>(parts.finished(finished.length)))!)
  if (position.turn === course.turns.length) return { finished, position }

  context.progress(position.turn / course.turns.length, 'Starting the device')
  const network = await openHybrid({ ...course.setup, partSize: position.partSize })
  try {
    position.devices = [...new Set([...position.devices, network.device.label])]
    await new Trainer(course, context, network, position, finished).run()
    return { finished, position }
  } catch (error) {
    throw error instanceof Diverged ? await explainDivergence(course, position, context) : error
  } finally {
    network.close()
  }
}
