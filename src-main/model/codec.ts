// How an artifact is saved and sent: the length of a JSON header (4 bytes, little-endian), the header, and then the
// bytes of its typed arrays. In the header each array is { "$array": type, "at": offset, "bytes": length }.
import type { Artifact } from './artifacts.ts'

const arrayTypes = { Float64Array, Float32Array, Uint32Array, Int32Array, Uint16Array, Uint8Array }
type ArrayType = keyof typeof arrayTypes

export const encodeArtifact: (artifact: Artifact) => Uint8Array<ArrayBuffer> = encode
export const decodeArtifact: (bytes: Uint8Array) => Artifact = decode

/** Outside typed arrays, NaN and Infinity become null, as in JSON. */
export function encode(content: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = []
  let length = 0
  const json = JSON.stringify(content, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value
    const type = value.constructor.name
    if (!(type in arrayTypes)) throw new Error(`A ${type} cannot be saved.`)
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
    length += value.byteLength
    return { $array: type, at: length - value.byteLength, bytes: value.byteLength }
  })
  const header = new TextEncoder().encode(json)
  const bytes = new Uint8Array(4 + header.length + length)
  new DataView(bytes.buffer).setUint32(0, header.length, true)
  let at = 4
  for (const part of [header, ...arrays]) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes
}

export function decode<T>(bytes: Uint8Array): T {
  const start = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true)
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, start)), (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$array' in value)) return value
    const { $array, at, bytes: length } = value as { $array: ArrayType; at: number; bytes: number }
    // A copy, because a typed array must start on a multiple of its element size.
    return new arrayTypes[$array](new Uint8Array(bytes.subarray(start + at, start + at + length)).buffer)
  }) as T
}
