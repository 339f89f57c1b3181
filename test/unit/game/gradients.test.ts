import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { bytesOf, layersAt } from '../../../src-main/science/agents/anatomy.ts'
import { descend, findGradients, rewardsOf } from '../../../src-main/science/agents/learning.ts'
import { exchange } from '../../../src-main/science/agents/player.ts'
import { Tape } from '../../../src-main/science/agents/tape.ts'
import { Troupe } from '../../../src-main/science/agents/troupe.ts'
import { seeded } from '../../../src-main/science/random.ts'

const cases = JSON.parse(readFileSync(new URL('fixtures/pytorch.json', import.meta.url), 'utf8'))
type Named = Record<string, number[][]>

/** `play` takes the agents of a case of the fixture up to their gradients. */
function staged(given: any) {
  const sizes = { viewWidth: 3, words: 4, wordWidth: 2, bits: 3, hidden: 5, baselineHidden: 2 }
  const body = {
    ...sizes,
    ownEyes: false,
    learnsWords: true,
    scoring: given.scoring,
    firstMessage: given.first,
    speakers: given.speakers,
  }
  /** Visits each weight with its place in the padded memory. */
  const each = (visit: (layer: string, part: number, k: number, place: number) => void) => {
    for (const [layer, { weights, bias }] of Object.entries(layersAt(body, 0, 0))) {
      for (const [part, { rows, columns, width, at }] of (bias ? [weights, bias] : [weights]).entries()) {
        for (let k = 0; k < rows * columns; k++)
          visit(layer, part, k, (at + Math.floor(k / columns) * width) / 4 + (k % columns))
      }
    }
  }
  const troupe = new Troupe(body, { captions: given.wording.map(String), wording: given.wording, vectors: null })
  for (const named of given.before) {
    const weights = new Float32Array(bytesOf(body) / 4)
    each((layer, part, k, place) => (weights[place] = named[layer][part][k]))
    troupe.add({ weights, adam: given.optimiser === 'adam' ? { means: new Float32Array(), steps: 0 } : undefined })
  }
  const agents = [0, given.before.length - 1]
  const games = {
    count: 9,
    size: 3,
    meanings: new Uint16Array(9),
    candidates: Uint16Array.from(given.candidates),
    answers: Uint8Array.from(given.answers),
  }
  const uniforms = [...given.uniforms]
  const views = given.views.map((view: number[]) => Float32Array.from(view))
  const [beforeWeight, afterWeight, messageWeight, baselineWeight] = given.weights ?? [1, 1, 1, 1]
  const teaching = {
    ...given,
    topK: 1,
    entropyBonus: given.bonus,
    beforeWeight,
    afterWeight,
    messageWeight,
    baselineWeight,
  }
  const play = () => {
    troupe.tape.begin(true)
    const random: any = { uniform: () => uniforms.shift() }
    const players = exchange(troupe, agents, games, views, { rounds: given.rounds, muted: false }, random)
    findGradients(troupe, players, games, teaching)
    return players
  }
  return { troupe, agents, play, teaching, each }
}

const dot = (a: number[], b: number[]) => a.reduce((sum, value, k) => sum + value * b[k], 0)
const plus = (a: number[], b: number[]) => a.map((value, k) => value + b[k])
const relu = (a: number[]) => a.map((value) => Math.max(0, value))
const logistic = (x: number) => 1 / (1 + Math.exp(-x))
const softmax = (a: number[]) => a.map((value) => Math.exp(value) / a.reduce((sum, other) => sum + Math.exp(other), 0))
const mean = (a: number[]) =>
  dot(
    a,
    a.map(() => 1 / a.length),
  )
const variance = (a: number[]) => a.reduce((sum, value) => sum + (value - mean(a)) ** 2, 0) / (a.length - 1)

/** One agent's loss in double precision, game by game. What passes no gradient goes through `hold`. */
function lossOf(
  w: Named,
  given: any,
  speaker: number,
  bits: Uint8Array[][],
  rewards: number[],
  hold: <T>(value: T) => T,
) {
  const map = (name: string, x: number[]) => {
    const [weights, bias] = w[name]
    const outputs = weights.length / x.length
    return Array.from({ length: outputs }, (_, j) =>
      x.reduce((sum, value, i) => sum + value * weights[i * outputs + j], bias?.[j] ?? 0),
    )
  }
  const captions = given.wording.map((words: number[]) =>
    relu(
      map(
        'captions',
        [0, 1].map((k) => mean(words.map((word) => w.words[0][2 * word + k]))),
      ),
    ),
  )
  const [before, after, ofMessages, ofBaseline] = given.weights ?? [1, 1, 1, 1]
  let loss = 0
  const rounds = bits[speaker].map(() => ({ logP: [] as number[], expected: [] as number[] }))
  for (let game = 0; game < 9; game++) {
    const row = (list: ArrayLike<number>) => Array.from(list).slice(3 * game, 3 * game + 3)
    const offered: number[][] = row(given.candidates).map((caption) => captions[caption])
    const seen = relu(map('sight', row(given.views[speaker])))
    let [memory, thought, beliefs]: number[][] = [[0, 0, 0, 0, 0], [], []]
    const hear = (message: number[], from = 1 - speaker) => {
      const named = [0, 1].map((one) => Number(one === from))
      const heard = (gate: string) =>
        plus(map(`${gate}FromMessage`, message), given.speakers ? map(`${gate}FromSpeaker`, named) : [0, 0, 0, 0, 0])
      const [reset, update] = ['reset', 'update'].map((gate) =>
        plus(heard(gate), map(`${gate}FromMemory`, memory)).map(logistic),
      )
      const fresh = plus(
        heard('new'),
        map('newFromMemory', memory).map((value, k) => value * reset[k]),
      ).map(Math.tanh)
      memory = memory.map((old, k) => update[k] * old + (1 - update[k]) * fresh[k])
      thought = plus(map('fuseMemory', memory), map('fuseSight', seen))
      const score = (t: number[]) =>
        w.score ? map('score', relu(plus(map('scoreThought', thought), map('scoreCaption', t))))[0] : dot(thought, t)
      beliefs = softmax(offered.map(score))
    }
    hear(Array(3).fill(given.first), -1)
    loss -= before * Math.log(beliefs[given.answers[game]])
    rounds.forEach(({ logP, expected }, round) => {
      if (speaker === 1) hear(row(bits[0][round]))
      const held = hold(beliefs)
      const believed = thought.map((_, k) =>
        dot(
          held,
          offered.map((t) => t[k]),
        ),
      )
      const p = map(
        'speech',
        plus(map('speechFromThought', thought), map('speechFromCaptions', believed)).map(Math.tanh),
      ).map(logistic)
      logP.push(row(bits[speaker][round]).reduce((sum, bit, k) => sum + Math.log(bit ? p[k] : 1 - p[k]), 0))
      loss +=
        (ofMessages *
          given.bonus[speaker] *
          p.reduce((sum, q) => sum + q * Math.log(q) + (1 - q) * Math.log(1 - q), 0)) /
        rounds.length
      expected.push(map('baseline', relu(map('baselineHidden', hold(thought))))[0])
      if (speaker === 0) hear(row(bits[1][round]))
    })
    loss -= after * Math.log(beliefs[given.answers[game]])
  }
  for (const { logP, expected } of rounds) {
    const byBatch = given.baseline === 'batch'
    const surprises = rewards.map((reward, game) => reward - (byBatch ? mean(expected) : expected[game]))
    const spread = Math.max(1, Math.sqrt(variance(surprises) + (byBatch ? variance(expected) : 0)))
    const errors = expected.map((value, game) => value - (byBatch ? mean(rewards) : rewards[game]))
    loss +=
      (ofBaseline * dot(errors, errors) - ofMessages * dot(hold(surprises.map((one) => one / spread)), logP)) /
      rounds.length
  }
  return loss / 9
}

describe.each(cases as any[])(
  '$rounds round(s), scored by $scoring, with the baseline per $baseline and $optimiser',
  (given) => {
    test('in every layer, gradients equal the numerical slope of the loss', () => {
      const { troupe, agents, play, teaching, each } = staged(given)
      const players = play()
      const bits = players.map(({ spoken }) => spoken.map((speech) => speech.bits))
      for (const speaker of [0, 1]) {
        const weights: Named = structuredClone(given.before[agents[speaker]])
        const rewards = [...rewardsOf(players, speaker, teaching)]
        const held: unknown[] = []
        lossOf(weights, given, speaker, bits, rewards, (value) => (held.push(value), value))
        const gradient = troupe.tape.view(troupe.gradients[speaker], troupe.bytes)
        const moved = new Set<string>()
        each((layer, part, k, place) => {
          // The comparison with PyTorch, below, is quick enough to cover every weight.
          if (k % 4 !== speaker) return
          const own = weights[layer][part][k]
          const [up, down] = [1e-6, -1e-6].map((nudge) => {
            weights[layer][part][k] = own + nudge
            let next = 0
            return lossOf(weights, given, speaker, bits, rewards, () => held[next++] as any)
          })
          weights[layer][part][k] = own
          expect(Math.abs(gradient[place] - (up - down) / 2e-6), `${layer} ${k}`).toBeLessThan(2e-5)
          if (Math.abs(gradient[place]) > 1e-3) moved.add(layer)
        })
        expect(moved.size).toBeGreaterThan(Object.keys(weights).length - 4)
      }
    })

    test('training leaves the weights and the optimiser as PyTorch does', () => {
      const { troupe, agents, play, each } = staged(given)
      for (let step = 0; step < given.steps; step++) {
        play()
        expect(Math.min(...descend(troupe, agents, { ...given, learningRate: 1e-3 }))).toBeLessThan(1)
      }
      given.after.forEach((after: Named, agent: number) => {
        const { weights, squares } = troupe.save(agent)
        each((layer, part, k, place) => {
          const size = Math.sqrt(given.squares[agent][layer][part][k])
          if (given.optimiser !== 'sgd') expect(Math.sqrt(squares[place]), layer).toBeCloseTo(size, 6)
          // A gradient that is only rounding error still moves its weight, either way.
          if (size > 1e-6) expect(weights[place], layer).toBeCloseTo(after[layer][part][k], 4.7)
        })
      })
    })
  },
)

test('the blocked products agree with plain ones at awkward sizes', () => {
  const [tape, random] = [new Tape(), seeded(1)]
  for (let trial = 0; trial < 30; trial++) {
    const [rows, inner, columns] = [1 + random.below(11), 4 + 4 * random.below(5), 1 + random.below(21)]
    const [x, w, slope] = [rows * inner, inner * columns, rows * columns].map((size) =>
      new Float32Array(size).map(random.normal),
    )
    tape.begin(true)
    const [left, right] = [tape.write(x, inner, true), tape.write(w, columns, true)]
    const product = tape.affine(left, right)
    tape.blame(product, slope)
    tape.backward()
    const [out, ofX, ofW] = [slope, x, w].map(({ length }) => new Float64Array(length))
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < inner; k++) {
        for (let j = 0; j < columns; j++) {
          out[i * columns + j] += x[i * inner + k] * w[k * columns + j]
          ofX[i * inner + k] += slope[i * columns + j] * w[k * columns + j]
          ofW[k * columns + j] += slope[i * columns + j] * x[i * inner + k]
        }
      }
    }
    const found = [...tape.read(product), ...tape.read(left, left.gradient), ...tape.read(right, right.gradient)]
    expect(Math.max(...[...out, ...ofX, ...ofW].map((value, k) => Math.abs(value - found[k])))).toBeLessThan(1e-5)
  }
})

test('the four rewards, and top k', () => {
  const player = (before: number[], after: number[]) => ({
    before: { ranks: Uint8Array.from(before) },
    after: { ranks: Uint8Array.from(after) },
  })
  const players = [player([0, 1, 0], [0, 0, 2]), player([3, 1, 0], [0, 1, 0])]
  const rewards = (reward: any, topK = 1) => [...rewardsOf(players, 0, { reward, topK })]
  expect(rewards('cooperative')).toEqual([1, 1, -1])
  expect(rewards('cooperative-nodiff')).toEqual([2, 1, 1])
  expect(rewards('selfish')).toEqual([0, 1, -1])
  expect(rewards('selfish-nodiff')).toEqual([1, 1, 0])
  expect(rewards('cooperative-nodiff', 2)).toEqual([2, 2, 1])
})
