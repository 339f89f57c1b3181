// Trains GloVe and DIORA on one case and brackets its messages. It can stop and go on between any two updates.
import type program from '../../compute/diora/program.ts'
import type { DioraState } from '../../compute/diora/program.ts'
import type { Session } from '../../compute/training/session.ts'
import { InputError } from '../../model/errors.ts'
import { counted } from '../../model/words.ts'
import { corpusOf, type Span } from '../../science/grammar/corpus.ts'
import { batchesOf, drawNegatives, initialWeights, trainedLengths } from '../../science/grammar/diora.ts'
import { symbolCounts, trainGlove } from '../../science/grammar/glove.ts'
import { seeded } from '../../science/random.ts'
import type { Context } from '../analysis.ts'
import { labelOf, type Case } from './cases.ts'
import { lossFigure } from './figures.ts'
import { streams, type GrammarOptions } from './options.ts'

export type Diora = Session<typeof program>

export interface Bracketed {
  /** Per induction message; none for one that was too short. */
  spans: Span[][]
  /** DIORA's mean loss in each epoch. */
  losses: number[]
  /** Kept here so that a resumed run repeats them. */
  warnings: string[]
}

interface Training {
  state: DioraState
  updates: number
  /** Per epoch, the summed loss of the messages so far. */
  sums: number[]
}

/** Without a number of epochs: the original's 5, or as many as a small language needs for this many updates. */
const fewest = { epochs: 5, updates: 300 }

export async function openDiora({ learningRate }: Pick<GrammarOptions, 'learningRate'>): Promise<Diora> {
  const { openProgram } = await import('../../compute/training/session.ts')
  return openProgram<typeof program>(new URL('../../compute/diora/program.ts', import.meta.url), { learningRate })
}

export const trainingPart = (index: number): string => `diora-${index}`

export async function dioraBrackets(
  diora: Diora,
  { one, index }: { one: Case; index: number },
  options: GrammarOptions,
  { checkpoints, showCurves }: Context,
  progress: (fraction: number) => void,
): Promise<Bracketed> {
  const corpus = corpusOf(one.induction)
  const { messages } = corpus
  const glove = trainGlove(
    corpusOf(one.full, corpus.vocabulary),
    options.minimumCount,
    seeded(options.seed, streams.glove),
  )
  const parsed = [...messages.keys()].filter((at) => messages[at].length >= trainedLengths.shortest)
  const trained = parsed.filter((at) => messages[at].length <= trainedLengths.longest)
  if (trained.length === 0) {
    throw new InputError(
      `DIORA learns from messages of up to ${trainedLengths.longest} symbols, and “${labelOf(one)}” has none. Use CCL.`,
    )
  }
  const counts = symbolCounts(corpus)
  const perEpoch = batchesOf(messages, trained, options.batchSize).length
  const epochs = options.epochs ?? Math.max(fewest.epochs, Math.ceil(fewest.updates / perEpoch))

  const training = (await checkpoints.load<Training>(trainingPart(index))) ?? {
    state: { weights: initialWeights(seeded(options.seed, streams.diora)) },
    updates: 0,
    sums: [],
  }
  const losses = (): number[] =>
    training.sums.slice(0, Math.floor(training.updates / perEpoch)).map((sum) => sum / trained.length)
  await diora.call.begin(glove.vectors, training.state)
  for (let epoch = Math.floor(training.updates / perEpoch); epoch < epochs; epoch++) {
    // All of an epoch's chance is drawn at its start, so that it can be drawn again on resuming.
    const random = seeded(options.seed, streams.diora, epoch)
    const batches = random.shuffle(batchesOf(messages, random.shuffle([...trained]), options.batchSize))
    const steps = batches.map((batch) => ({ batch, negatives: drawNegatives(counts, random) }))
    for (const { batch, negatives } of steps.slice(training.updates % perEpoch)) {
      const loss = await diora.call.step(
        batch.map((at) => messages[at]),
        negatives,
      )
      if (!Number.isFinite(loss)) throw new InputError('DIORA’s training broke down. Lower the learning rate.')
      training.sums[epoch] = (training.sums[epoch] ?? 0) + loss * batch.length
      progress(++training.updates / (epochs * perEpoch))
      if (checkpoints.due())
        await checkpoints.save({ [trainingPart(index)]: { ...training, state: await diora.call.state() } })
    }
    showCurves([lossFigure(labelOf(one), index, losses())])
  }

  const spans = messages.map((): Span[] => [])
  for (const batch of batchesOf(messages, parsed, 256)) {
    const trees = await diora.call.parse(batch.map((at) => messages[at]))
    batch.forEach((at, place) => (spans[at] = trees[place]))
  }
  const warnings = [
    glove.rare > 0 &&
      `${counted(glove.rare, 'symbol')} of “${one.name}” came fewer than ${options.minimumCount} times, so DIORA ` +
        'had no vector to go by. Lower “Fewest uses of a symbol” to include rare ones.',
    trained.length < parsed.length &&
      `DIORA did not learn from ${counted(parsed.length - trained.length, 'message')} of “${one.name}” with over ` +
        `${trainedLengths.longest} symbols.`,
  ].filter((warning) => warning !== false)
  return { spans, losses: losses(), warnings: one.isMade ? [] : warnings }
}
