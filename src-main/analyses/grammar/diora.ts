// Trains GloVe and DIORA on one case and brackets its messages. It can stop and go on between any two updates.
import type program from '../../compute/diora/program.ts'
import type { DioraState } from '../../compute/diora/program.ts'
import type { Session } from '../../compute/training/session.ts'
import { InputError } from '../../model/errors.ts'
import { counted } from '../../model/words.ts'
import { corpusOf, type Span } from '../../science/grammar/corpus.ts'
import { agreedTree, batchesOf, drawNegatives, initialWeights, trainedLengths } from '../../science/grammar/diora.ts'
import { spreadApart, symbolCounts, trainGlove } from '../../science/grammar/glove.ts'
import { seeded } from '../../science/random.ts'
import type { Context } from '../analysis.ts'
import { labelOf, type Case } from './cases.ts'
import { lossFigure } from './figures.ts'
import { streams, type GrammarOptions } from './options.ts'

export type Diora = Session<typeof program>

export interface Bracketed {
  /** Per induction message; none for one that was too short. */
  spans: Span[][]
  /** Per network of DIORA, the mean loss in each epoch. */
  losses: number[][]
  /** Kept here so that a resumed run repeats them. */
  warnings: string[]
}

interface Training {
  /** Those of each finished network, per message. */
  trees: Span[][][]
  /** Of the network in training; null before its first checkpoint. */
  state: DioraState | null
  losses: number[][]
  /** In the present epoch: the updates so far, and the summed loss of their messages. */
  updates: number
  sum: number
  /** The labels of those that it was trained on. */
  devices: string[]
}

/** Without a number of epochs: the original's 5, or as many as a small language needs for this many updates. */
const fewest = { epochs: 5, updates: 200 }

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
  const parsed = [...messages.keys()].filter((at) => messages[at].length >= trainedLengths.shortest)
  const trained = parsed.filter((at) => messages[at].length <= trainedLengths.longest)
  if (trained.length === 0) {
    throw new InputError(
      `DIORA learns from messages of up to ${trainedLengths.longest} symbols, and “${labelOf(one)}” has none. Use CCL.`,
    )
  }
  const full = corpusOf(one.full, corpus.vocabulary)
  const counts = symbolCounts(corpus)
  const perEpoch = batchesOf(messages, trained, options.batchSize).length
  const epochs = options.epochs ?? Math.max(fewest.epochs, Math.ceil(fewest.updates / perEpoch))

  const saved = await checkpoints.load<Training>(trainingPart(index))
  const training: Training = saved ?? { trees: [], state: null, updates: 0, losses: [], sum: 0, devices: [] }
  training.devices = [...new Set([...training.devices, diora.device.label])]

  async function train(network: number): Promise<void> {
    const { vectors } = trainGlove(full, options.minimumCount, seeded(options.seed, streams.glove, network))
    const weights = initialWeights(seeded(options.seed, streams.weights, network), !options.originalStart)
    await diora.call.begin(options.originalStart ? vectors : spreadApart(vectors), training.state ?? { weights })
    const losses = (training.losses[network] ??= [])
    for (let epoch = losses.length; epoch < epochs; epoch++) {
      // All of an epoch's chance is drawn at its start, so that it can be drawn again on resuming.
      const random = seeded(options.seed, streams.batches, network, epoch)
      const batches = random.shuffle(batchesOf(messages, random.shuffle([...trained]), options.batchSize))
      const steps = batches.map((batch) => ({ batch, negatives: drawNegatives(counts, random) }))
      for (const { batch, negatives } of steps.slice(training.updates)) {
        const loss = await diora.call.step(
          batch.map((at) => messages[at]),
          negatives,
        )
        if (!Number.isFinite(loss)) throw new InputError('DIORA’s training broke down. Lower the learning rate.')
        training.sum += loss * batch.length
        progress((network + (epoch + ++training.updates / perEpoch) / epochs) / options.networks)
        if (checkpoints.due())
          await checkpoints.save({ [trainingPart(index)]: { ...training, state: await diora.call.state() } })
      }
      losses.push(training.sum / trained.length)
      training.updates = training.sum = 0
      showCurves([lossFigure(labelOf(one), index, training.losses)])
    }
    training.state = null
  }

  while (training.trees.length < options.networks) {
    await train(training.trees.length)
    const found = messages.map((): Span[] => [])
    for (const batch of batchesOf(messages, parsed, 256)) {
      const trees = await diora.call.parse(batch.map((at) => messages[at]))
      batch.forEach((at, place) => (found[at] = trees[place]))
    }
    training.trees.push(found)
  }
  const spans = messages.map(({ length }, at) => {
    const trees = training.trees.map((found) => found[at])
    return length < trainedLengths.shortest ? [] : agreedTree(length, trees)
  })

  const rare = symbolCounts(full).filter((count) => count < options.minimumCount).length
  const warnings = [
    rare > 0 &&
      `${counted(rare, 'symbol')} of “${one.name}” came fewer than ${options.minimumCount} times, so DIORA ` +
        'had no vector to go by. Lower “Fewest uses of a symbol” to include rare ones.',
    trained.length < parsed.length &&
      `DIORA did not learn from ${counted(parsed.length - trained.length, 'message')} of “${one.name}” with over ` +
        `${trainedLengths.longest} symbols.`,
  ].filter((warning): warning is string => warning !== false && !one.isMade)
  if (training.devices.length > 1)
    warnings.push(
      `This run was resumed on another device (${training.devices.join(', then ')}), so a repeat may differ.`,
    )
  return { spans, losses: training.losses, warnings }
}
