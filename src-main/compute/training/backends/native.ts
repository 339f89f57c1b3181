import { InputError } from '../../../model/errors.ts'
import type { Started, Wanted } from './backend.ts'

export async function start(_: Wanted): Promise<Started> {
  throw new InputError('It is not installed.')
}
