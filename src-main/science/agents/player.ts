// One agent during one batch of games (Graesser, Cho & Kiela, 2019, section 3).
import type { Random } from '../random.ts'
import { gates, type LayerName, type Layers } from './anatomy.ts'
import { constant, type Links, type Matrix, type Tape } from './tape.ts'
import type { Troupe } from './troupe.ts'
import type { Games } from './world.ts'

export interface Guess {
  /** A row for each candidate of each game. */
  scores: Matrix
  /** The softmax of each game's scores. */
  beliefs: Float32Array
  /** Per game, how many candidates are preferred to the answer. */
  ranks: Uint8Array
}

export interface Speech {
  /** The state in which it spoke. */
  thought: Matrix
  logits: Matrix
  /** Game by game, the probability of each bit, and the bit that was sent. */
  probabilities: Float32Array
  bits: Uint8Array
}

/** Smaller beliefs are dropped, since their gradients would be subnormal numbers, which are slow. */
const LEAST_BELIEF = 1e-12

function softmaxes(scores: Float32Array, size: number): Float32Array {
  const beliefs = new Float32Array(scores.length)
  for (let start = 0; start < scores.length; start += size) {
    let [top, total] = [-Infinity, 0]
    for (let k = start; k < start + size; k++) top = Math.max(top, scores[k])
    for (let k = start; k < start + size; k++) total += beliefs[k] = Math.exp(scores[k] - top)
    for (let k = start; k < start + size; k++) beliefs[k] = beliefs[k] < LEAST_BELIEF ? 0 : beliefs[k] / total
  }
  return beliefs
}

/** A tie goes to the earlier candidate. */
function ranksOf(scores: Float32Array, { size, answers }: Games): Uint8Array {
  return answers.map((answer, game) => {
    const own = scores[game * size + answer]
    let rank = 0
    for (let k = 0; k < size; k++) {
      const other = scores[game * size + k]
      if (k < answer ? !(other < own) : k > answer && !(other <= own)) rank++
    }
    return rank
  })
}

export class Player {
  readonly views: Matrix
  /** Its guess before any message, and its latest. */
  readonly before: Guess
  after: Guess
  /** One for each round. */
  readonly spoken: Speech[] = []
  readonly #tape: Tape
  readonly #layers: Layers
  readonly #games: Games
  readonly #offered: Links
  readonly #captions: Matrix
  readonly #seen: Matrix
  #memory: Matrix
  #thought!: Matrix

  /** `speaker` is 0 for the one that speaks first. */
  constructor(troupe: Troupe, agent: number, speaker: number, games: Games, views: Float32Array) {
    const { tape, body, vocabulary, wording } = troupe
    this.#tape = tape
    this.#layers = troupe.members[agent].layers[speaker]
    this.#games = games
    const gameOf = games.candidates.map((_, k) => k / games.size)
    this.#offered = tape.links(gameOf, games.candidates)

    // An affine map of the words' mean is the mean of their maps, and there are far fewer words than captions.
    const words = vocabulary.vectors ? tape.write(vocabulary.vectors, body.wordWidth) : this.#layers.words.weights
    const links = tape.links(wording.captions, wording.words)
    const shares = tape.write(wording.shares, links.count)
    const means = tape.blend(this.#map('captions', words), links, shares, vocabulary.captions.length)
    this.#captions = tape.activate('relu', means)

    this.views = tape.write(views, body.viewWidth, body.ownEyes)
    const sight = body.ownEyes ? this.views : tape.activate('relu', this.#map('sight', this.views))
    this.#seen = this.#map('fuseSight', sight)

    // Until a message arrives the memory is the same in every game, so one row serves them all.
    this.#memory = tape.zeros(1, body.hidden)
    this.before = this.after = this.hear(tape.write(new Float32Array(body.bits).fill(body.firstMessage), body.bits))
  }

  #map(name: LayerName, x: Matrix): Matrix {
    const { weights, bias } = this.#layers[name]
    return this.#tape.affine(x, weights, bias)
  }

  /** A gated recurrent unit takes the message in, and the agent guesses anew. `from` is the speaker's identity. */
  hear(message: Matrix, from?: number): Guess {
    const [tape, speakers] = [this.#tape, this.#layers.newFromSpeaker?.weights.rows]
    const named =
      speakers &&
      tape.write(
        new Float32Array(speakers).map((_, one) => Number(one === from)),
        speakers,
      )
    const [heardReset, heardUpdate, heardNew] = gates.map((gate) => {
      const heard = this.#map(`${gate}FromMessage`, message)
      return named ? tape.add(heard, this.#map(`${gate}FromSpeaker`, named)) : heard
    })
    const [heldReset, heldUpdate, heldNew] = gates.map((gate) => this.#map(`${gate}FromMemory`, this.#memory))
    const reset = tape.activate('sigmoid', tape.add(heardReset, heldReset))
    const update = tape.activate('sigmoid', tape.add(heardUpdate, heldUpdate))
    const fresh = tape.activate('tanh', tape.add(heardNew, tape.times(reset, heldNew)))
    this.#memory = tape.add(fresh, tape.times(update, tape.add(this.#memory, fresh, -1)))
    this.#thought = tape.add(this.#seen, this.#map('fuseMemory', this.#memory))

    const scores = this.#layers.score
      ? this.#scoreByNetwork()
      : tape.match(this.#thought, this.#captions, this.#offered)
    const values = tape.read(scores)
    return (this.after = { scores, beliefs: softmaxes(values, this.#games.size), ranks: ranksOf(values, this.#games) })
  }

  #scoreByNetwork(): Matrix {
    const tape = this.#tape
    const { count, to: games, from: captions } = this.#offered
    const { to } = tape.links([...Array(count).keys()], [])
    const ones = tape.write(new Float32Array(count).fill(1), count)
    const thoughts = tape.blend(this.#map('scoreThought', this.#thought), { count, to, from: games }, ones, count)
    const offers = tape.blend(this.#map('scoreCaption', this.#captions), { count, to, from: captions }, ones, count)
    return this.#map('score', tape.activate('relu', tape.add(thoughts, offers)))
  }

  /** Bits are drawn with `random`, and rounded without it. */
  speak(random: Random | null): Uint8Array {
    const [tape, thought] = [this.#tape, this.#thought]
    const beliefs = tape.write(this.after.beliefs, this.#offered.count)
    const believed = tape.blend(this.#captions, this.#offered, beliefs, thought.rows)
    const plan = tape.add(this.#map('speechFromThought', thought), this.#map('speechFromCaptions', believed))
    const logits = this.#map('speech', tape.activate('tanh', plan))
    const probabilities = tape.read(tape.activate('sigmoid', constant(logits)))
    const bits = new Uint8Array(probabilities.length)
    for (let k = 0; k < bits.length; k++) bits[k] = probabilities[k] > (random ? random.uniform() : 0.5) ? 1 : 0
    this.spoken.push({ thought, logits, probabilities, bits })
    return bits
  }

  /** The reward that it expected when it spoke. This teaches the rest of the agent nothing. */
  expect({ thought }: Speech): Matrix {
    return this.#map('baseline', this.#tape.activate('relu', this.#map('baselineHidden', constant(thought))))
  }
}

/** Plays a batch out. The players are returned in speaking order, as the agents and their views are given. */
export function exchange(
  troupe: Troupe,
  agents: readonly number[],
  games: Games,
  views: readonly Float32Array[],
  { rounds, muted }: { rounds: number; muted: boolean },
  random: Random | null,
): Player[] {
  const { tape, body } = troupe
  const players = agents.map((agent, speaker) => new Player(troupe, agent, speaker, games, views[speaker]))
  for (let turn = 0; turn < 2 * rounds; turn++) {
    const message = muted ? tape.zeros(1, body.bits) : tape.write(players[turn % 2].speak(random), body.bits)
    players[1 - (turn % 2)].hear(message, troupe.members[agents[turn % 2]].identity)
  }
  return players
}
