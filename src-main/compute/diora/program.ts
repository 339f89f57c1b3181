// DIORA in a training process. One process serves all the languages of a run, one after another.
import type { Span } from '../../science/grammar/corpus.ts'
import { decodedTree, initialWeights } from '../../science/grammar/diora.ts'
import { gloveDims } from '../../science/grammar/glove.ts'
import { seeded } from '../../science/random.ts'
import { clipped, gradientsOf, type Gradients } from '../training/gradients.ts'
import { createOptimiser } from '../training/optimisers.ts'
import { defineProgram } from '../training/program.ts'
import * as tf from '../training/tf.ts'
import { readWeights, variablesOf, writeWeights, type Weights } from '../training/weights.ts'
import { insidePass, lossOf, type Batch, type Network } from './network.ts'

export interface DioraState {
  weights: Weights
  /** Absent before the first update. */
  optimiser?: Weights
}

const largestGradient = 5

/** Position by position. */
const inLevelOrder = (messages: number[][]): number[] => messages[0].flatMap((_, at) => messages.map((one) => one[at]))

export default defineProgram(async ({ learningRate }: { learningRate: number }) => {
  // These values only give the shapes: `begin` replaces them.
  const variables = variablesOf(initialWeights(seeded(0)))
  const network = variables as unknown as Network
  const optimiser = createOptimiser(variables, { name: 'adam', learningRate })
  const unused = await optimiser.state()
  let vectors: Float32Array = new Float32Array(0)

  function embedded(symbols: number[]): tf.Tensor {
    const values = new Float32Array(gloveDims * symbols.length)
    symbols.forEach((symbol, column) => {
      for (let k = 0; k < gloveDims; k++) values[k * symbols.length + column] = vectors[symbol * gloveDims + k]
    })
    return tf.tensor(values, [gloveDims, symbols.length])
  }

  function batchOf(messages: number[][]): Batch {
    return { length: messages[0].length, size: messages.length, embeddings: embedded(inLevelOrder(messages)) }
  }

  async function withGradients<T>(
    messages: number[][],
    negatives: number[],
    use: (gradients: Gradients) => T | Promise<T>,
  ): Promise<{ loss: number; used: T }> {
    const symbols = inLevelOrder(messages)
    const differs = negatives.map((negative) => symbols.map((symbol) => Number(symbol !== negative)))
    const { loss, gradients } = gradientsOf(
      () => lossOf(network, batchOf(messages), embedded(negatives), tf.tensor(differs)),
      variables,
    )
    try {
      return { used: await use(gradients), loss: (await loss.data())[0] }
    } finally {
      tf.dispose([loss, gradients])
    }
  }

  return {
    /** `embeddings` are GloVe's, and stay as they are. */
    begin(embeddings: Float32Array, state: DioraState): void {
      vectors = embeddings
      writeWeights(variables, state.weights)
      optimiser.restore(state.optimiser ?? unused)
    },

    /** One update on messages of one length. Returns the loss before it. */
    async step(messages: number[][], negatives: number[]): Promise<number> {
      const update = (gradients: Gradients): void => tf.tidy(() => optimiser.step(clipped(gradients, largestGradient)))
      return (await withGradients(messages, negatives, update)).loss
    },

    /** Without an update, so that the gradients can be checked. */
    async gradients(messages: number[][], negatives: number[]): Promise<{ loss: number; gradients: Weights }> {
      const { loss, used } = await withGradients(messages, negatives, readWeights)
      return { loss, gradients: used }
    },

    async parse(messages: number[][]): Promise<Span[][]> {
      const tensors = tf.tidy(() => insidePass(network, batchOf(messages)).scores.slice(2))
      const scores = await Promise.all(tensors.map((tensor) => tensor.data()))
      tf.dispose(tensors)
      const { length } = messages[0]
      return messages.map((_, message) =>
        decodedTree(length, (width, start, split) => {
          const position = (split - 1) * (length - width + 1) + start
          return scores[width - 2][position * messages.length + message]
        }),
      )
    },

    state: async (): Promise<DioraState> => ({
      weights: await readWeights(variables),
      optimiser: await optimiser.state(),
    }),
  }
})
