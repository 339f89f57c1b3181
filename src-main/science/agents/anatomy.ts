// An agent's weights: their shapes, their order in memory and in saved projects, and their first values.
import type { Body } from '../../model/agents.ts'
import type { Random } from '../random.ts'
import { padded, type Matrix } from './tape.ts'

export const gates = ['reset', 'update', 'new'] as const
type Gate = (typeof gates)[number]

export type LayerName =
  | `${Gate}FromMessage`
  | `${Gate}FromMemory`
  | `${Gate}FromSpeaker`
  | 'sight'
  | 'captions'
  | 'fuseMemory'
  | 'fuseSight'
  | 'speechFromThought'
  | 'speechFromCaptions'
  | 'speech'
  | 'baselineHidden'
  | 'baseline'
  | 'scoreThought'
  | 'scoreCaption'
  | 'score'
  | 'words'

interface Shape {
  inputs: number
  outputs: number
  biased: boolean
  /** The standard deviation of its first weights. */
  spread: number
}

export interface Layer {
  weights: Matrix
  bias?: Matrix
}

/** Layers that this body lacks are absent. */
export type Layers = Record<LayerName, Layer>

/** Of word vectors that are not read from a file. */
export const WORD_SPREAD = 1

function shapesOf(body: Body): [LayerName, Shape][] {
  const { hidden, bits } = body
  // Variance 2 / (fan-in + fan-out), where `fans` counts the whole of a map that is kept here in parts.
  const map = (inputs: number, outputs: number, fans = inputs + outputs): Shape => ({
    inputs,
    outputs,
    biased: true,
    spread: Math.sqrt(2 / fans),
  })
  const shapes: Partial<Record<LayerName, Shape>> = {
    ...(!body.ownEyes && { sight: map(body.viewWidth, hidden) }),
    captions: map(body.wordWidth, hidden),
    ...Object.fromEntries(gates.map((gate) => [`${gate}FromMessage`, map(bits, hidden, bits + 3 * hidden)])),
    ...Object.fromEntries(gates.map((gate) => [`${gate}FromMemory`, map(hidden, hidden, 4 * hidden)])),
    fuseMemory: map(hidden, hidden, 3 * hidden),
    fuseSight: { ...map(hidden, hidden, 3 * hidden), biased: false },
    speechFromThought: map(hidden, hidden),
    speechFromCaptions: { ...map(hidden, hidden), biased: false },
    speech: map(hidden, bits),
    baselineHidden: map(hidden, body.baselineHidden),
    baseline: map(body.baselineHidden, 1),
    ...(body.scoring === 'network' && {
      scoreThought: map(hidden, hidden, 3 * hidden),
      scoreCaption: { ...map(hidden, hidden, 3 * hidden), biased: false },
      score: map(hidden, 1),
    }),
    ...(body.speakers > 0 &&
      Object.fromEntries(
        gates.map((gate) => [
          `${gate}FromSpeaker`,
          { ...map(body.speakers, hidden, bits + 3 * hidden), biased: false },
        ]),
      )),
    ...(body.learnsWords && {
      words: { inputs: body.words, outputs: body.wordWidth, biased: false, spread: WORD_SPREAD },
    }),
  }
  return Object.entries(shapes) as [LayerName, Shape][]
}

/** The bytes that one agent's weights take. */
export function bytesOf(body: Body): number {
  return shapesOf(body).reduce(
    (sum, [, { inputs, outputs, biased }]) => sum + 4 * (padded(inputs) + Number(biased)) * padded(outputs),
    0,
  )
}

/** The layers of weights that lie `at` an address, with their gradients at another. */
export function layersAt(body: Body, at: number, gradient: number): Layers {
  let offset = 0
  const next = (rows: number, columns: number, room: number): Matrix => {
    const matrix = { rows, columns, width: 4 * padded(columns), at: at + offset, gradient: gradient + offset }
    offset += room * matrix.width
    return matrix
  }
  const layers = shapesOf(body).map(([name, { inputs, outputs, biased }]) => [
    name,
    { weights: next(inputs, outputs, padded(inputs)), bias: biased ? next(1, outputs, 1) : undefined },
  ])
  return Object.fromEntries(layers) as Layers
}

export function firstWeights(body: Body, random: Random): Float32Array {
  const values = new Float32Array(bytesOf(body) / 4)
  const layers = layersAt(body, 0, 0)
  for (const [name, { spread }] of shapesOf(body)) {
    const { rows, columns, width, at } = layers[name].weights
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < columns; k++) values[(at + row * width) / 4 + k] = spread * random.normal()
    }
  }
  return values
}
