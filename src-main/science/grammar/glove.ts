// GloVe (Pennington, Socher and Manning 2014): one vector per symbol, from how closely symbols stand together.
import type { Random } from '../random.ts'
import type { Corpus } from './corpus.ts'

export const gloveDims = 16
const window = 15
const passes = 15
const rate = 0.05
/** Cells from this size on have full weight. */
const saturation = 10

export interface Embeddings {
  /** Symbol by symbol. */
  vectors: Float32Array
  /** How many symbols were too rare, and have a vector of zeros. */
  rare: number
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
  return { vectors, rare: isKept.filter((kept) => !kept).length, losses }
}
