// Where a training run has got to. With the weights and the optimiser's state, this is a whole checkpoint: every random
// number follows from the seed and the position, and early stopping follows from the epochs so far.
import type { Weights } from '../../compute/hybrid/network.ts'
import { InputError } from '../../model/errors.ts'
import { perSource, sourceKeys, type PerSource } from '../../science/training/batches.ts'
import { emptyTally, type Scores, type Tallied } from '../../science/training/tally.ts'
import { emptyTrace, type Trace } from '../../science/training/trace.ts'
import type { Course } from './course.ts'

export interface Epoch {
  /** Means over its steps. */
  training: Scores
  validation: Scores
}

/** Of the network in training. */
export interface Stage {
  /** `test` and `fit` score the best epoch's weights, on the test pictures and on the rated training pictures. */
  phase: 'training' | 'validation' | 'test' | 'fit'
  /** Batches done in this phase. */
  batch: number
  /** Sums over this epoch's steps, and their number. */
  losses: Scores
  steps: number
  tally: Tallied
  tested: Tallied | null
  epochs: Epoch[]
  trace: Trace
  /** The loss ceased to be a number after this checkpoint. */
  diverged: boolean
}

export interface Position extends Stage {
  /** Networks finished. */
  turn: number
  /** It decides the order of sums, and so the last bits. */
  partSize?: number
  devices: string[]
  fingerprints: PerSource<string | null>
  damaged: PerSource<number[]>
}

export interface Finished {
  epochs: Epoch[]
  diverged: boolean
  tested: Tallied
  fitted: Tallied
  /** The bottleneck for each untouched rated picture. */
  activations: Float32Array
  /** For a few rated test pictures: what the network was given, and what it drew. */
  redrawn: { pictures: number[]; input: Float32Array; output: Float32Array }
}

export interface Latest {
  weights: Weights
  optimiser: Weights
}

/** The parts of a checkpoint. */
export const parts = {
  position: 'position',
  latest: 'latest',
  best: 'best',
  finished: (turn: number): string => `finished ${turn}`,
  weights: (turn: number): string => `weights ${turn}`,
}

export function firstStage(): Stage {
  return {
    ...{ phase: 'training', batch: 0, losses: {}, steps: 0, tally: emptyTally() },
    ...{ tested: null, epochs: [], trace: emptyTrace(), diverged: false },
  }
}

/** Refuses to go on with other pictures than the run began with. */
export function startingPosition({ sources }: Course, saved: Position | null): Position {
  const fingerprints = perSource((key) => sources[key]?.fingerprint ?? null)
  if (!saved) return { ...firstStage(), turn: 0, devices: [], fingerprints, damaged: perSource(() => []) }
  const changed = sourceKeys.find((key) => saved.fingerprints[key] !== fingerprints[key])
  if (!changed) return saved
  throw new InputError(
    `The pictures in “${sources[changed]!.name}” have changed since this run began, which would mix up its folds. Put the folder back as it was and resume, or start a new run.`,
  )
}

/** The losses that early stopping watches: of the mapping where there is one, and otherwise the total. */
export const watchedLosses = (epochs: readonly Epoch[]): number[] =>
  epochs.map(({ validation }) => validation.mapping_loss ?? validation.loss!)
