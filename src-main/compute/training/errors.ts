import { InputError, messageOf } from '../../model/errors.ts'

/** The device could not hold what a call needed. The session lives on, and a smaller call may succeed. */
export class OutOfMemoryError extends InputError {
  constructor(
    message = 'The device ran out of memory. Close other programs, make the network or its batches smaller, or choose another device in Settings.',
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

/** The training process crashed or was ended by the system. The session and all that it held are gone. */
export class DeviceLostError extends InputError {}

/** Each back end has its own words for it. */
export const isOutOfMemory = (error: unknown): boolean =>
  error instanceof OutOfMemoryError ||
  /\bOOM\b|out of memory|resource.?exhausted|allocation failed|failed to allocate/i.test(messageOf(error))
