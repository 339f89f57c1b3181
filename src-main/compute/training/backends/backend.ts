import type { Surroundings } from '../program.ts'

export interface Wanted {
  threads: number
  /** Whether a graphics card that the processor imitates will do. */
  allowImitation: boolean
}

/**
 * Each back end exports `start(wanted)`, which gives this, or throws an InputError that says why it cannot be used.
 * One that reports its failures at once needs no `check` or `recover`.
 */
export type Started = Pick<Surroundings, 'device' | 'largestTensor'> & Partial<Surroundings>

export const coresLabel = (threads: number): string => `${threads} processor ${threads === 1 ? 'core' : 'cores'}`
