// GloVe (Pennington, Socher and Manning 2014): one vector per symbol, from how closely symbols stand together.
import { symmetricEigen } from '../linalg/eigen.ts'
import { addScaled, dot } from '../linalg/vectors.ts'
import type { Random } from '../random.ts'
import type { Corpus } from './corpus.ts'

export const gloveDims = 16
const window = 15
const passes = 15
const rate = 0.05
/** Cells from this size on have full weight. */
const saturation = 10

export interface Embeddings {
  /** Symbol by symbol; zeros for one that is too rare. */
  vectors: Float32Array
  /** The mean weighted squared error, per pass. */
  losses: number[]
}

export function symbolCounts({ vocabulary, messages }: Corpus): number[] {
  const counts = vocabulary.map(() => 0)
  for (const message of messages) for (const symbol of message) counts[symbol]++
  return counts
}

/** Two symbols d apart add 1/d to both of their cells, which are keyed by row · size + column. */
export function cooccurrences(messages: readonly (readonly number[])[], size: number): Map<number, number> {
  const cells = new Map<number, number>()
  const add = (key: number, weight: number): void => void cells.set(key, (cells.get(key) ?? 0) + weight)
  for (const message of messages) {
    message.forEach((symbol, at) => {
      for (let distance = 1; distance <= Math.min(window, at); distance++) {
        add(symbol * size + message[at - distance], 1 / distance)
        add(message[at - distance] * size + symbol, 1 / distance)
      }
    })
  }
  return cells
}

export function trainGlove(corpus: Corpus, minimumCount: number, random: Random): Embeddings {
  const size = corpus.vocabulary.length
  const isKept = symbolCounts(corpus).map((count) => count >= minimumCount)
  const messages = corpus.messages.map((message) => message.filter((symbol) => isKept[symbol]))
  const cells = [...cooccurrences(messages, size)]

  // Rows of a vector and its bias: first every symbol as a word, then every symbol as a context.
  const width = gloveDims + 1
  const weights = new Float64Array(2 * size * width).map(() => (random.uniform() - 0.5) / gloveDims)
  const squares = new Float64Array(weights.length).fill(1)
  const descend = (at: number, gradient: number): void => {
    weights[at] -= (rate * gradient) / Math.sqrt(squares[at])
    squares[at] += gradient * gradient
  }
  const losses = Array.from({ length: passes }, () => {
    let loss = 0
    for (const [key, value] of random.shuffle(cells)) {
      const [word, context] = [Math.floor(key / size) * width, (size + (key % size)) * width]
      let error = weights[word + gloveDims] + weights[context + gloveDims] - Math.log(value)
      for (let k = 0; k < gloveDims; k++) error += weights[word + k] * weights[context + k]
      const weighted = Math.min(1, (value / saturation) ** 0.75) * error
      loss += (weighted * error) / 2
      for (let k = 0; k < gloveDims; k++) {
        const before = weights[word + k]
        descend(word + k, weighted * weights[context + k])
        descend(context + k, weighted * before)
      }
      descend(word + gloveDims, weighted)
      descend(context + gloveDims, weighted)
    }
    return loss / Math.max(1, cells.length)
  })

  const vectors = new Float32Array(size * gloveDims).map((_, at) => {
    const [symbol, k] = [Math.floor(at / gloveDims), at % gloveDims]
    return isKept[symbol] ? weights[symbol * width + k] + weights[(size + symbol) * width + k] : 0
  })
  return { vectors, losses }
}

/**
 * With few symbols, GloVe's vectors are nearly all the same, and DIORA cannot tell them apart. So they are centred,
 * each principal axis is shrunk to the square root of its spread, and each vector gets length 1. Zeros stay zeros.
 */
export function spreadApart(vectors: Float32Array): Float32Array {
  const all = Array.from({ length: vectors.length / gloveDims }, (_, symbol) =>
    Float64Array.from(vectors.subarray(symbol * gloveDims, (symbol + 1) * gloveDims)),
  )
  const known = all.filter((vector) => vector.some(Boolean))
  const mean = new Float64Array(gloveDims)
  for (const vector of known) addScaled(mean, 1 / known.length, vector)
  const scatter = new Float64Array(gloveDims ** 2)
  for (const vector of known) {
    addScaled(vector, -1, mean)
    vector.forEach((value, row) => addScaled(scatter.subarray(row * gloveDims, (row + 1) * gloveDims), value, vector))
  }
  const axes = symmetricEigen(scatter, gloveDims).filter(({ value }) => value > 1e-12)
  return Float32Array.from(
    all.flatMap((vector) => {
      const spread = new Float64Array(gloveDims)
      for (const axis of axes) addScaled(spread, dot(vector, axis.vector) / axis.value ** 0.25, axis.vector)
      const length = Math.hypot(...spread) || 1
      return Array.from(spread, (value) => value / length)
    }),
  )
}
