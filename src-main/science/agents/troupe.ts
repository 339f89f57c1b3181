import type { Body, SavedAgent, Vocabulary } from '../../model/agents.ts'
import { bytesOf, layersAt, type Layers } from './anatomy.ts'
import { Tape } from './tape.ts'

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
  readonly members: { weights: number; squares: number; layers: Layers[] }[] = []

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
  add(agent: Pick<SavedAgent, 'weights'> & Partial<SavedAgent>): number {
    const { tape, bytes } = this
    const [weights, squares] = [tape.keep(bytes), tape.keep(bytes)]
    tape.view(weights, bytes).set(agent.weights)
    tape.view(squares, bytes).set(agent.squares ?? [])
    const layers = this.gradients.map((gradient) => layersAt(this.body, weights, gradient))
    return this.members.push({ weights, squares, layers }) - 1
  }

  save(agent: number): SavedAgent {
    const copy = (at: number): Float32Array => this.tape.view(at, this.bytes).slice()
    return { weights: copy(this.members[agent].weights), squares: copy(this.members[agent].squares) }
  }
}
