import type { Body, SavedAgent, Vocabulary } from '../../model/agents.ts'
import { bytesOf, layersAt, type Layers } from './anatomy.ts'
import { Tape } from './tape.ts'

/** Weights and running means are addresses. */
interface Member {
  weights: number
  squares: number
  adam?: { means: number; steps: number }
  /** For each place in the speaking order. */
  layers: Layers[]
  /** Who its listeners are told that it is. A copy goes by its original's number. */
  identity: number
}

/** The agents of one run, in the memory in which they play. */
export class Troupe {
  readonly tape = new Tape()
  readonly body: Body
  readonly vocabulary: Vocabulary
  /** Of one agent's weights. */
  readonly bytes: number
  /** One for each speaker, so that an agent can play with itself. */
  readonly gradients: [number, number]
  /** Each word of each caption, with its share in the caption's mean. */
  readonly wording: { captions: number[]; words: number[]; shares: Float32Array }
  readonly members: Member[] = []

  constructor(body: Body, vocabulary: Vocabulary) {
    this.body = body
    this.vocabulary = vocabulary
    this.bytes = bytesOf(body)
    this.gradients = [this.tape.keep(this.bytes), this.tape.keep(this.bytes)]
    const { wording } = vocabulary
    this.wording = {
      captions: wording.flatMap((words, caption) => words.map(() => caption)),
      words: wording.flat(),
      shares: Float32Array.from(wording.flatMap((words) => words.map(() => 1 / words.length))),
    }
  }

  /** Returns the agent's number. */
  add(agent: Pick<SavedAgent, 'weights'> & Partial<SavedAgent>, identity = this.members.length): number {
    const keep = (values: ArrayLike<number> = []): number => {
      const at = this.tape.keep(this.bytes)
      this.tape.view(at, this.bytes).set(values)
      return at
    }
    const [weights, squares] = [keep(agent.weights), keep(agent.squares)]
    const adam = agent.adam && { ...agent.adam, means: keep(agent.adam.means) }
    const layers = this.gradients.map((gradient) => layersAt(this.body, weights, gradient))
    return this.members.push({ weights, squares, adam, layers, identity }) - 1
  }

  save(agent: number): SavedAgent {
    const copy = (at: number): Float32Array => this.tape.view(at, this.bytes).slice()
    const { weights, squares, adam } = this.members[agent]
    return {
      weights: copy(weights),
      squares: copy(squares),
      ...(adam && { adam: { ...adam, means: copy(adam.means) } }),
    }
  }
}
