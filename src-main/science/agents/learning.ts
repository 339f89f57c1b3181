// Each agent minimises the batch mean of CE(before) + CE(after) − a·log P(message) − β·H(message) + (b − R)².
// Messages are learned by REINFORCE (Williams, 1992), and no gradient passes from one agent to the other.
import type { OptimiserName } from '../../model/agents.ts'
import { InputError } from '../../model/errors.ts'
import { mean, standardDeviation } from '../stats/describe.ts'
import type { Guess, Player, Speech } from './player.ts'
import type { Tape } from './tape.ts'
import type { Troupe } from './troupe.ts'
import type { Games } from './world.ts'

export type Reward = 'cooperative' | 'cooperative-nodiff' | 'selfish' | 'selfish-nodiff'

export interface Teaching {
  reward: Reward
  /** A guess is rewarded if the answer is among this many best candidates. */
  topK: number
  /** `batch` repeats the original, which paired every reward of a batch with every baseline. */
  baseline: 'game' | 'batch'
  /** β, in speaking order. */
  entropyBonus: readonly number[]
  /** Of the loss's terms. That of the messages covers their entropy too. */
  beforeWeight: number
  afterWeight: number
  messageWeight: number
  baselineWeight: number
}

export interface Descent {
  optimiser: OptimiserName
  learningRate: number
}

/** Per game, for the player at `speaker`. */
export function rewardsOf(
  players: readonly { before: Pick<Guess, 'ranks'>; after: Pick<Guess, 'ranks'> }[],
  speaker: number,
  { reward, topK }: Pick<Teaching, 'reward' | 'topK'>,
): Float32Array {
  const rewards = new Float32Array(players[0].after.ranks.length)
  const gain = !reward.endsWith('nodiff')
  for (const { before, after } of reward.startsWith('selfish') ? [players[speaker]] : players) {
    for (let game = 0; game < rewards.length; game++) {
      rewards[game] += Number(after.ranks[game] < topK) - Number(gain && before.ranks[game] < topK)
    }
  }
  return rewards
}

function blameGuess(tape: Tape, { scores, beliefs }: Guess, { count, size, answers }: Games, weight: number): void {
  const slope = beliefs.map((belief) => (weight * belief) / count)
  answers.forEach((answer, game) => (slope[game * size + answer] -= weight / count))
  tape.blame(scores, slope)
}

/** `weight` is that of one game in one round. */
function blameSpeech(
  tape: Tape,
  player: Player,
  speech: Speech,
  rewards: Float32Array,
  { bonus, weight, messageWeight, baselineWeight, ...teaching }: Teaching & { bonus: number; weight: number },
): void {
  const byBatch = teaching.baseline === 'batch'
  const baseline = player.expect(speech)
  const expected = tape.read(baseline)
  const [meanExpected, meanReward] = [mean(expected), mean(rewards)]
  tape.blame(
    baseline,
    expected.map((value, game) => 2 * baselineWeight * weight * (value - (byBatch ? meanReward : rewards[game]))),
  )

  const surprises = rewards.map((reward, game) => reward - (byBatch ? meanExpected : expected[game]))
  const spread = Math.hypot(standardDeviation(surprises), byBatch ? standardDeviation(expected) : 0)
  const divisor = spread > 1 ? spread : 1
  const { probabilities, bits } = speech
  const logits = tape.read(speech.logits)
  const slope = new Float32Array(bits.length)
  for (let game = 0, k = 0; game < rewards.length; game++) {
    const advantage = surprises[game] / divisor
    for (let bit = 0; bit < speech.logits.columns; bit++, k++) {
      const p = probabilities[k]
      // In the logit z, log P has the slope bit − p, and the entropy −z·p·(1 − p).
      slope[k] = messageWeight * weight * (advantage * (p - bits[k]) + bonus * logits[k] * p * (1 - p))
    }
  }
  tape.blame(speech.logits, slope)
}

/** Leaves each player's gradient in the troupe's place for that speaker. */
export function findGradients(troupe: Troupe, players: readonly Player[], games: Games, teaching: Teaching): void {
  const { tape } = troupe
  players.forEach((player, speaker) => {
    tape.loops.clear(troupe.gradients[speaker], troupe.bytes)
    blameGuess(tape, player.before, games, teaching.beforeWeight)
    blameGuess(tape, player.after, games, teaching.afterWeight)
    const rewards = rewardsOf(players, speaker, teaching)
    const terms = {
      ...teaching,
      bonus: teaching.entropyBonus[speaker],
      weight: 1 / (games.count * player.spoken.length),
    }
    for (const speech of player.spoken) blameSpeech(tape, player, speech, rewards, terms)
  })
  tape.backward()
}

function move(
  troupe: Troupe,
  agent: number,
  gradient: number,
  scale: number,
  { optimiser, learningRate }: Descent,
): void {
  const [{ weights, squares, adam }, { bytes }, { loops }] = [troupe.members[agent], troupe, troupe.tape]
  if (adam) {
    const root = Math.sqrt(1 - 0.999 ** ++adam.steps)
    const rate = (learningRate * root) / (1 - 0.9 ** adam.steps)
    loops.adam(weights, adam.means, squares, gradient, bytes, scale, rate, 1e-8 * root)
  } else if (optimiser === 'sgd') loops.addScaled(weights, 0, gradient, 0, -learningRate * scale, 1, bytes)
  else loops.rmsprop(weights, squares, gradient, bytes, scale, learningRate)
}

/**
 * Clips each speaker's gradient to length 1 and takes a step downhill. `elsewhere` is the squared length of the part
 * of each gradient that is kept outside the troupe. Returns the factors by which the gradients were scaled.
 */
export function descend(troupe: Troupe, agents: readonly number[], descent: Descent, elsewhere = [0, 0]): number[] {
  const { gradients, bytes } = troupe
  const { loops } = troupe.tape
  const scales = gradients.map((gradient, speaker) => {
    const length = Math.sqrt(loops.sumOfSquares(gradient, bytes) + elsewhere[speaker])
    if (Number.isFinite(length)) return Math.min(1, 1 / (length + 1e-6))
    throw new InputError('The agents’ weights have grown without bound. Choose a lower “Learning rate”.')
  })
  const step = (speaker: number): void => move(troupe, agents[speaker], gradients[speaker], scales[speaker], descent)
  // An agent that played with itself takes one step, on the sum of its two clipped gradients.
  if (agents[0] === agents[1]) loops.addScaled(gradients[0], 0, gradients[1], 0, scales[1] / scales[0], 1, bytes)
  else step(1)
  step(0)
  return scales
}
