// Can a small network tell two agents apart by what they say of the same things? If not, they share a language.
import type { Random } from '../random.ts'

export interface Remark {
  /** Remarks on one game are held out together. */
  game: number
  /** Which of the two agents spoke: 0 or 1. */
  who: number
  /** Bits, or their probabilities. */
  message: ArrayLike<number>
  /** The inputs after the message that are 1; all others are 0. */
  flags: number[]
}

const [UNITS, BATCH, EPOCHS, RATE, HELD_OUT] = [12, 50, 20, 0.01, 0.25]

/** One hidden layer of rectified units and a logistic output. Its last input and last unit are always 1. */
class Classifier {
  readonly weights: Float64Array
  readonly #bias: number
  readonly #output: number
  readonly #units = new Float64Array(UNITS)

  constructor(inputs: number, random: Random) {
    this.#bias = inputs * UNITS
    this.#output = this.#bias + UNITS
    this.weights = new Float64Array(this.#output + UNITS + 1).map(
      (_, k) => (2 * random.uniform() - 1) / Math.sqrt(k < this.#output ? inputs : UNITS),
    )
  }

  /** The probability that the second agent spoke. With a `gradient`, adds that of the cross-entropy to it. */
  judge({ message, flags, who }: Remark, gradient?: Float64Array): number {
    const [weights, units, output, length] = [this.weights, this.#units, this.#output, message.length]
    let logit = weights[output + UNITS]
    for (let unit = 0; unit < UNITS; unit++) {
      let sum = weights[this.#bias + unit]
      for (let k = 0; k < length; k++) sum += message[k] * weights[k * UNITS + unit]
      for (let k = 0; k < flags.length; k++) sum += weights[(length + flags[k]) * UNITS + unit]
      logit += weights[output + unit] * (units[unit] = Math.max(0, sum))
    }
    const probability = 1 / (1 + Math.exp(-logit))
    if (!gradient) return probability
    gradient[output + UNITS] += probability - who
    for (let unit = 0; unit < UNITS; unit++) {
      if (units[unit] === 0) continue
      const slope = (probability - who) * weights[output + unit]
      gradient[output + unit] += (probability - who) * units[unit]
      gradient[this.#bias + unit] += slope
      for (let k = 0; k < length; k++) gradient[k * UNITS + unit] += slope * message[k]
      for (let k = 0; k < flags.length; k++) gradient[(length + flags[k]) * UNITS + unit] += slope
    }
    return probability
  }
}

/** Trains by Adam on three quarters of the games, and gives the accuracy on those and on the rest. */
export function whoSpoke(
  remarks: readonly Remark[],
  flagCount: number,
  random: Random,
): { training: number; heldOut: number; tested: number } {
  const games = random.shuffle([...new Set(remarks.map(({ game }) => game))])
  const hidden = new Set(games.slice(0, Math.floor(HELD_OUT * games.length)))
  const [training, test] = [false, true].map((side) => remarks.filter(({ game }) => hidden.has(game) === side))
  const classifier = new Classifier(remarks[0].message.length + flagCount, random)
  const { weights } = classifier
  const [gradient, means, squares] = [0, 1, 2].map(() => new Float64Array(weights.length))
  for (let epoch = 0, step = 1; epoch < EPOCHS; epoch++) {
    random.shuffle(training)
    for (let start = 0; start < training.length; start += BATCH, step++) {
      const batch = training.slice(start, start + BATCH)
      gradient.fill(0)
      for (const remark of batch) classifier.judge(remark, gradient)
      const [meanShare, squareShare] = [1 - 0.9 ** step, 1 - 0.999 ** step]
      for (let k = 0; k < weights.length; k++) {
        const slope = gradient[k] / batch.length
        means[k] = 0.9 * means[k] + 0.1 * slope
        squares[k] = 0.999 * squares[k] + 0.001 * slope * slope
        weights[k] -= (RATE * means[k]) / meanShare / (Math.sqrt(squares[k] / squareShare) + 1e-8)
      }
    }
  }
  const accuracy = (some: Remark[]): number =>
    some.filter((remark) => Number(classifier.judge(remark) > 0.5) === remark.who).length / some.length
  return { training: accuracy(training), heldOut: accuracy(test), tested: test.length }
}
