import { createHash } from 'node:crypto'

/** The address of a stored file. */
export function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex')
}

/** The addresses that a piece of JSON mentions. */
export const hashesIn = (json: string): string[] => json.match(/\b[0-9a-f]{64}\b/g) ?? []
