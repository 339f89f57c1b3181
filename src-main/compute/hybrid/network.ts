// The hybrid network, in a training process of its own.
//
//   const network = await openHybrid({ architecture, objective, optimiser, seed }, { device: 'automatic' })
//   const { losses } = await network.call.step(batch, dropoutSeed)
//   const { bottleneck, logits } = await network.call.evaluate(batch)
//   const saved = [await network.call.weights(), await network.call.optimiserState()]
//   network.close()
//
// The weights and the optimiser's state are all that changes: with both restored, the same calls give the same bits
// wherever `network.device.deterministic` is true, provided that `partSize` is the same.
import { InputError } from '../../model/errors.ts'
import type { OptimiserSettings } from '../training/optimisers.ts'
import { openProgram, type Session, type SessionOptions } from '../training/session.ts'
import type { Weights } from '../training/weights.ts'
import { costOf, MOST_WEIGHTS, type Architecture } from './description.ts'
import type program from './program.ts'

export { costOf, weightShapes, type Architecture } from './description.ts'
export type { OptimiserSettings, Weights }

export interface Objective {
  /** The weights of the three tasks in the loss. They need not sum to one. */
  classification: number
  mapping: number
  reconstruction: number
  /** Times the sum of squared weights of the encoder and classifier, and of the decoder. Biases go free. */
  encoderDecay: number
  decoderDecay: number
  /** Each drops half of the units: of the encoder's first dense layer, and of the decoder's two. */
  encoderDropout: boolean
  decoderDropout: boolean
  /** For the classifier and decoder only. Coordinates are never dropped, which would halve their best values. */
  bottleneckDropout: boolean
}

export interface HybridSetup {
  architecture: Architecture
  objective: Objective
  optimiser: OptimiserSettings
  /** Of the first weights. */
  seed: number
  /** Pictures worked on at a time; their gradients are added up. By default, a number that follows from the architecture. */
  partSize?: number
}

export interface Batch {
  /** Picture after picture, row by row, from 0 (black) to 1 (white), with any noise already added. */
  input: Float32Array
  /** What the decoder should give; by default `input`. */
  clean?: Float32Array
  /** Pictures × dimensions. A picture without coordinates has NaN, or 0 in `hasCoordinates`. */
  coordinates?: Float32Array
  hasCoordinates?: Uint8Array
  /** Each picture's class, or −1 for none. */
  labels?: Int32Array
}

/** A task's loss is unweighted, and averaged over the pictures that carry its label: 0 if none do, or it is not trained. */
export interface Losses {
  /** The weighted tasks, plus `decay`. */
  total: number
  classification: number
  mapping: number
  reconstruction: number
  decay: number
}

export interface Step {
  /** Before the update. `total` is NaN if a gradient is; unless it is finite, the weights were left as they were. */
  losses: Losses
  /** It is halved, for good, whenever memory runs out. */
  partSize: number
}

/** Without dropout. */
export interface Evaluation {
  /** Pictures × bottleneck units, of which the first `dimensions` are the coordinates. */
  bottleneck: Float32Array
  /** Pictures × classes. For one data set's loss and accuracy, take the softmax over its own columns. */
  logits: Float32Array
  /** For each picture; NaN where it has no such label, or the network no such part. */
  classification: Float32Array
  mapping: Float32Array
  reconstruction: Float32Array
  /** The weight decay's share of the total loss. */
  decay: number
  /** Like `input`; empty unless asked for. */
  reconstructions: Float32Array
}

export type HybridMethods = {
  /** One update. Dropout follows from `seed` (a number or several, such as [run's seed, step]) and the picture's row. */
  step(batch: Batch, seed: number | number[]): Promise<Step>
  /** What `step` would follow, without the update. */
  gradients(batch: Batch, seed: number | number[]): Promise<Step & { gradients: Weights }>
  evaluate(batch: Batch, wanted?: { reconstructions?: boolean }): Promise<Evaluation>
  weights(): Promise<Weights>
  setWeights(weights: Weights): void
  optimiserState(): Promise<Weights>
  setOptimiserState(state: Weights): void
}

export type Hybrid = Session<typeof program>

export async function openHybrid(setup: HybridSetup, options?: SessionOptions): Promise<Hybrid> {
  const { weights } = costOf(setup.architecture)
  if (weights > MOST_WEIGHTS)
    throw new InputError(
      `This network would have ${Math.ceil(weights / 1e6)} million weights, and the limit is ${MOST_WEIGHTS / 1e6} million. Use smaller pictures, a larger stride or a narrower network.`,
    )
  return openProgram<typeof program>(new URL('./program.ts', import.meta.url), setup, options)
}
