// The parts of DIORA (Drozdov et al. 2019) that need no tensors: its weights' shapes, its batches and its decoding.
import type { Random } from '../random.ts'
import { sum } from '../stats/describe.ts'
import { tidySpans, type Span } from './corpus.ts'
import { gloveDims } from './glove.ts'

export const stateSize = 10
const negativeCount = 3
export const trainedLengths = { shortest: 3, longest: 50 }

/** The five gates are u, i, o, f₁ and f₂; a leaf has the first three. */
const shapes = {
  embed: [stateSize, gloveDims],
  leaf: [3 * stateSize, stateSize],
  insideGates: [5 * stateSize, 2 * stateSize],
  insideBias: [5 * stateSize, 1],
  insideScore: [stateSize, stateSize],
  outsideGates: [5 * stateSize, 2 * stateSize],
  outsideBias: [5 * stateSize, 1],
  outsideScore: [stateSize, stateSize],
  root: [2 * stateSize, 1],
  predict: [stateSize, gloveDims],
}
export type WeightName = keyof typeof shapes

/** Random score matrices favour some trees from the outset, which training hardly undoes. `impartial` ones are 0. */
export function initialWeights(
  random: Random,
  impartial = false,
): Record<string, { shape: number[]; values: Float32Array }> {
  const drawn = Object.entries(shapes).map(([name, shape]) => {
    const values = new Float32Array(shape[0] * shape[1]).map(() => random.normal())
    return [name, { shape, values: impartial && name.endsWith('Score') ? values.fill(0) : values }]
  })
  return Object.fromEntries(drawn)
}

/** A message of length L is combined in about L³/2 ways, each of which takes some 3 kB while it is learned. */
const mostCombinations = 150_000

/** The messages' places, in batches of one length. The last batch of a length is kept, however small. */
export function batchesOf(messages: readonly (readonly number[])[], order: number[], size: number): number[][] {
  const filling = new Map<number, number[]>()
  const batches: number[][] = []
  for (const index of order) {
    const { length } = messages[index]
    let batch = filling.get(length)
    if (!batch || batch.length >= Math.min(size, mostCombinations / (length ** 3 / 2))) {
      filling.set(length, (batch = []))
      batches.push(batch)
    }
    batch.push(index)
  }
  return batches
}

/** Symbols that a batch's true ones must outscore: without replacement, and the frequent ones more often. */
export function drawNegatives(counts: readonly number[], random: Random): number[] {
  const weights = counts.map((count) => count ** 0.75 + 0.01 / counts.length)
  return Array.from({ length: Math.min(negativeCount, counts.length) }, () => {
    let rest = random.uniform() * sum(weights)
    const found = weights.findIndex((weight) => (rest -= weight) < 0)
    const symbol = found < 0 ? weights.findLastIndex((weight) => weight > 0) : found
    weights[symbol] = 0
    return symbol
  })
}

/** CKY: the binary tree with the greatest sum. `scoresOf` gives a span's score for each split, from left to right. */
function bestTree(length: number, scoresOf: (width: number, start: number) => number[]): Span[] {
  // chart[width][start]
  const chart = [[], Array.from({ length }, () => ({ total: 0, split: 0 }))]
  for (let width = 2; width <= length; width++) {
    chart[width] = Array.from({ length: length - width + 1 }, (_, start) => {
      const ways = scoresOf(width, start).map((score, at) => {
        const split = at + 1
        return { total: score + chart[split][start].total + chart[width - split][start + split].total, split }
      })
      return ways.reduce((best, way) => (way.total > best.total ? way : best))
    })
  }
  const spansOf = (start: number, width: number): Span[] => {
    if (width === 1) return []
    const { split } = chart[width][start]
    return [[start, start + width], ...spansOf(start, split), ...spansOf(start + split, width - split)]
  }
  return tidySpans(spansOf(0, length))
}

/**
 * The tree whose splits fall least short of their spans' best. `scoreOf` takes a span's width, its start and the width
 * of its left part.
 */
export function decodedTree(length: number, scoreOf: (width: number, start: number, split: number) => number): Span[] {
  return bestTree(length, (width, start) => {
    const scores = Array.from({ length: width - 1 }, (_, at) => scoreOf(width, start, at + 1))
    const highest = Math.max(...scores)
    return scores.map((score) => score - highest)
  })
}

/** The binary tree that shares most spans with these. A tie goes to the earlier trees, and so favours no direction. */
export function agreedTree(length: number, trees: readonly Span[][]): Span[] {
  const votes = new Map<number, number>()
  trees.forEach((spans, place) => {
    const vote = 1 + 1 / (2 * length * 2 ** place)
    for (const [start, end] of spans) votes.set(start * length + end, (votes.get(start * length + end) ?? 0) + vote)
  })
  return bestTree(length, (width, start) =>
    Array<number>(width - 1).fill(votes.get(start * length + start + width) ?? 0),
  )
}
