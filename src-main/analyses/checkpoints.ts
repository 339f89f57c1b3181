// What lets a long analysis be paused, and go on after its process was killed.
import { option } from '../model/option.ts'

/**
 * A checkpoint is a set of named parts, each plain data with typed arrays (see model/codec.ts). A resumed run starts
 * from the top with its outputs cleared, and loads what it needs.
 */
export interface Checkpoints {
  /** Null on a fresh start. */
  load<T>(part: string): Promise<T | null>
  /** Ask between steps; it is cheap. True when enough time has passed, or the run is to pause. */
  due(): boolean
  /** Replaces all of these parts or none, and keeps the others; null removes one. Throws Paused, which must get out. */
  save(parts: Record<string, unknown>): Promise<void>
}

/** Its message says why, unless the user asked. */
export class Paused extends Error {
  override name = 'Paused'
}

/** Every resumable analysis has these. Neither changes its result. */
export const checkpointOptions = {
  timeLimit: option.optionalNumber({
    label: 'Pause after (minutes)',
    help: 'Saves a checkpoint and pauses after this much time, counted anew at each resuming.',
    empty: 'No limit',
    min: 0,
    advanced: true,
  }),
  checkpointMinutes: option.number({
    label: 'Checkpoint every (minutes)',
    help: 'At most about this much work is lost if the computer goes off.',
    default: 2,
    min: 0,
    max: 600,
    advanced: true,
  }),
}
