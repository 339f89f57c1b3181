// A parcel is one file from a task: its content (see model/codec.ts), followed by the SHA-256 of that content.
import { createHash } from 'node:crypto'
import { decode, encode } from '../../model/codec.ts'
import { InputError } from '../../model/errors.ts'
import type { Chart } from '../../model/results.ts'
import type { EncodedOutput, EncodedResult } from '../messages.ts'

export interface Label {
  bundle: string
  run: number
  analysis: string
  fingerprint: string
}

interface Work {
  /** Of all its stretches so far. */
  seconds: number
  /** What the run has stored. */
  files: Uint8Array[]
}

export type ResultParcel = Label & Work & { type: 'result'; outputs: EncodedOutput[]; result: EncodedResult }
export type CheckpointParcel = Label &
  Work & { type: 'checkpoint'; fraction: number; curves: Chart[]; parts: [name: string, content: Uint8Array][] }
export type Parcel = ResultParcel | CheckpointParcel | (Label & { type: 'failure'; message: string })

const sealBytes = 32
const sealOf = (content: Uint8Array): Buffer => createHash('sha256').update(content).digest()

/** The codec takes no Buffers. */
export const plainBytes = (bytes: Uint8Array): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)

export function seal(parcel: Parcel): Uint8Array {
  const content = encode(parcel)
  return Buffer.concat([content, sealOf(content)])
}

/** Shows that the file is whole, and no more. What enters a project goes through `checkedParcel`. */
export function unseal(bytes: Uint8Array): unknown {
  const content = bytes.subarray(0, -sealBytes)
  if (content.length === 0 || !sealOf(content).equals(bytes.subarray(-sealBytes))) {
    throw new InputError('It is incomplete or damaged, or was not written by Likeness. Copy it again.')
  }
  return decode(content)
}
