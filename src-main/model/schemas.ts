// The pieces from which calls, options and designs are checked.
import { z } from 'zod'

export const id = z.int().positive()
export const ref = z.object({ run: id, output: z.string() })
export const hash = z.string().regex(/^[0-9a-f]{64}$/)
export const file = z.object({ name: z.string(), hash })
export const files = z.array(file)
export const options = z.record(z.string(), z.unknown())
