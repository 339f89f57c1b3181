// DIORA's inside and outside passes, and its loss (Drozdov et al. 2019).
//
// A level holds all spans of one width. Its rows are h, then c, then the score s; its columns go position by position,
// with the batch's messages side by side at each. So the spans that a split needs are one run of columns.
import { stateSize, type WeightName } from '../../science/grammar/diora.ts'
import * as tf from '../training/tf.ts'

export type Network = Record<WeightName, tf.Tensor>

/** Messages of one length. */
export interface Batch {
  length: number
  size: number
  /** A column for each symbol, in the order of a level. */
  embeddings: tf.Tensor
}

const stateParts = [stateSize, stateSize, 1]

/** Each column's sum. A product with ones is far quicker on the processor than a sum down the rows. */
function columnSums(matrix: tf.Tensor): tf.Tensor {
  return tf.matMul(tf.ones([1, matrix.shape[0]]), matrix)
}

function unitColumns(matrix: tf.Tensor): tf.Tensor {
  return tf.mul(matrix, tf.rsqrt(tf.add(columnSums(tf.square(matrix)), 1e-12)))
}

function levelOf(h: tf.Tensor, c: tf.Tensor, s: tf.Tensor = tf.zeros([1, h.shape[1]!])): tf.Tensor {
  return tf.concat([unitColumns(h), unitColumns(c), s])
}

function positions(level: tf.Tensor, from: number, count: number, { size }: Batch): tf.Tensor {
  return count * size === level.shape[1] ? level : tf.slice(level, [0, from * size], [-1, count * size])
}

interface Composer {
  gates: tf.Tensor
  bias: tf.Tensor
  score: tf.Tensor
}

/** Combines the pairs of states, which come as `ways` blocks of columns, and averages the blocks by their scores. */
function compose(
  { gates, bias, score }: Composer,
  firsts: tf.Tensor[],
  seconds: tf.Tensor[],
  ways: number,
): { level: tf.Tensor; scores: tf.Tensor } {
  const [h1, c1, s1] = tf.split(tf.concat(firsts, 1), stateParts)
  const [h2, c2, s2] = tf.split(tf.concat(seconds, 1), stateParts)
  // The bias is one more column of the product.
  const inputs = tf.concat([h1, h2, tf.ones(s1.shape)])
  const [u, rest] = tf.split(tf.matMul(tf.concat([gates, bias], 1), inputs), [stateSize, 4 * stateSize])
  const [i, o, f1, f2] = tf.split(tf.sigmoid(rest), 4)
  const c = tf.addN([tf.mul(f1, c1), tf.mul(f2, c2), tf.mul(i, tf.tanh(u))])
  const h = tf.mul(o, tf.tanh(c))
  const s = tf.addN([columnSums(tf.mul(h1, tf.matMul(score, h2))), s1, s2])

  const scores = tf.reshape(s, [ways, -1])
  if (ways === 1) return { level: levelOf(h, c, s), scores }
  const shares = tf.reshape(tf.transpose(tf.softmax(tf.transpose(scores))), [1, -1])
  const weighted = tf.mul(tf.concat([h, c, s]), tf.matMul(tf.ones([2 * stateSize + 1, 1]), shares))
  const [meanH, meanC, meanS] = tf.split(tf.addN(tf.split(weighted, ways, 1)), stateParts)
  return { level: levelOf(meanH, meanC, meanS), scores }
}

/** Both are indexed by width. A width's `scores` have a row for each split, and the columns of its level. */
export function insidePass(network: Network, batch: Batch): { levels: tf.Tensor[]; scores: tf.Tensor[] } {
  const leafBias = tf.slice(network.insideBias, [0, 0], [3 * stateSize, 1])
  const [u, i, o] = tf.split(tf.add(tf.matMul(tf.matMul(network.leaf, network.embed), batch.embeddings), leafBias), 3)
  const c = tf.mul(tf.sigmoid(i), tf.tanh(u))
  const levels: tf.Tensor[] = []
  const scores: tf.Tensor[] = []
  levels[1] = levelOf(tf.mul(tf.sigmoid(o), tf.tanh(c)), c)

  // Inside, the two forget gates start out open (κ = 1).
  const opening = tf.concat([tf.zeros([3 * stateSize, 1]), tf.ones([2 * stateSize, 1])])
  const composer = { gates: network.insideGates, bias: tf.add(network.insideBias, opening), score: network.insideScore }
  for (let width = 2; width <= batch.length; width++) {
    const count = batch.length - width + 1
    const splits = Array.from({ length: width - 1 }, (_, at) => at + 1)
    const lefts = splits.map((split) => positions(levels[split], 0, count, batch))
    const rights = splits.map((split) => positions(levels[width - split], split, count, batch))
    ;({ level: levels[width], scores: scores[width] } = compose(composer, lefts, rights, splits.length))
  }
  return { levels, scores }
}

/** The outside h of each single symbol. */
function outsidePass(network: Network, inside: tf.Tensor[], batch: Batch): tf.Tensor {
  const { length } = batch
  const [h, c] = tf.split(tf.matMul(network.root, tf.ones([1, batch.size])), 2)
  const outside: tf.Tensor[] = []
  outside[length] = levelOf(h, c)
  const composer = { gates: network.outsideGates, bias: network.outsideBias, score: network.outsideScore }
  for (let width = length - 1; width >= 1; width--) {
    // Every span has `ways` parents. In block k, those with room for it have a sibling of width k on their right, and
    // the last k have one of width ways + 1 − k on their left.
    const ways = length - width
    const siblings: tf.Tensor[] = []
    const parents: tf.Tensor[] = []
    for (let right = 1, left = ways; right <= ways; right++, left--) {
      siblings.push(positions(inside[right], width, left, batch), positions(inside[left], 0, right, batch))
      parents.push(outside[width + right], outside[width + left])
    }
    outside[width] = compose(composer, siblings, parents, ways).level
  }
  return tf.slice(outside[1], [0, 0], [stateSize, -1])
}

/**
 * How far each true symbol falls short of beating the negatives by 1, given all the others. `negatives` has a column
 * for each; `differs` has a row for each, with 0 where it is the true symbol, which cannot beat itself.
 */
export function lossOf(network: Network, batch: Batch, negatives: tf.Tensor, differs: tf.Tensor): tf.Tensor {
  const context = outsidePass(network, insidePass(network, batch).levels, batch)
  const truth = columnSums(tf.mul(tf.matMul(network.predict, batch.embeddings), context))
  const rivals = tf.matMul(tf.matMul(network.predict, negatives), context, true)
  const shortfall = tf.mul(tf.relu(tf.sub(tf.add(rivals, 1), truth)), differs)
  return tf.div(tf.sum(shortfall), 4 * batch.length * batch.size)
}
