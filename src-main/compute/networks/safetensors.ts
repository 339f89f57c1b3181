// A safetensors file is the length of its header (8 bytes), a JSON header, and the tensors' bytes, little-endian.
import { z } from 'zod'
import type { Tensor } from '../onnx-graph.ts'

/** Finds a tensor by name, and throws if it is missing or has another shape than `dims`. */
export type Weights = (name: string, dims: readonly number[]) => Tensor<Float32Array>

/** The file is not what it should be. The message completes "The file …". */
export class UnfitWeights extends Error {}

const count = z.int().nonnegative()
const entries = z.record(
  z.string(),
  z.object({ dtype: z.string(), shape: z.array(count), data_offsets: z.tuple([count, count]) }),
)

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024]
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15)
  return bits & 0x8000 ? -size : size
}

const types: Record<string, { bytes: number; read(buffer: ArrayBuffer): Float32Array } | undefined> = {
  F32: { bytes: 4, read: (buffer) => new Float32Array(buffer) },
  F64: { bytes: 8, read: (buffer) => new Float32Array(new Float64Array(buffer)) },
  F16: { bytes: 2, read: (buffer) => Float32Array.from(new Uint16Array(buffer), fromHalf) },
  BF16: {
    bytes: 2,
    read: (buffer) => new Float32Array(Uint32Array.from(new Uint16Array(buffer), (bits) => bits << 16).buffer),
  },
}

function readHeader(file: Uint8Array): { start: number; tensors: z.infer<typeof entries>; metadata: unknown } {
  try {
    const start = 8 + Number(new DataView(file.buffer, file.byteOffset, file.length).getBigUint64(0, true))
    if (start > file.length) throw new RangeError()
    const header = JSON.parse(new TextDecoder().decode(file.subarray(8, start))) as Record<string, unknown>
    const { __metadata__: metadata, ...tensors } = header
    return { start, tensors: entries.parse(tensors), metadata }
  } catch {
    throw new UnfitWeights('is not in the safetensors format')
  }
}

export function readSafetensors(file: Uint8Array): Weights {
  const { start, tensors } = readHeader(file)
  if (Object.values(tensors).some(({ data_offsets: [, end] }) => start + end > file.length)) {
    throw new UnfitWeights('is incomplete')
  }
  return (name, dims) => {
    if (!Object.hasOwn(tensors, name) || tensors[name].shape.join() !== dims.join()) {
      throw new UnfitWeights(`belongs to another network: it has no “${name}” of size ${dims.join(' × ')}`)
    }
    const { dtype, data_offsets: offsets } = tensors[name]
    const type = types[dtype]
    if (!type) throw new UnfitWeights(`holds numbers of a kind that cannot be used (${dtype})`)
    if (offsets[1] - offsets[0] !== dims.reduce((size, dim) => size * dim, type.bytes)) {
      throw new UnfitWeights('is damaged')
    }
    // Copied, since a tensor need not be aligned within the file.
    return { dims, data: type.read(new Uint8Array(file.subarray(start + offsets[0], start + offsets[1])).buffer) }
  }
}

/** The notes that the format allows in its header: names with text. */
export function safetensorsNotes(file: Uint8Array): Partial<Record<string, string>> {
  return z.record(z.string(), z.string()).catch({}).parse(readHeader(file).metadata)
}

export function writeSafetensors(
  tensors: Record<string, { shape: readonly number[]; values: Float32Array }>,
  notes: Record<string, string>,
): Uint8Array {
  const header: Record<string, unknown> = { __metadata__: notes }
  const parts: Uint8Array[] = []
  let length = 0
  for (const [name, { shape, values }] of Object.entries(tensors)) {
    header[name] = { dtype: 'F32', shape, data_offsets: [length, (length += values.byteLength)] }
    parts.push(new Uint8Array(values.buffer, values.byteOffset, values.byteLength))
  }
  const text = Buffer.from(JSON.stringify(header))
  // Readers that map the file into memory want the numbers aligned.
  const padding = Buffer.alloc(-text.length & 7, ' ')
  const size = new Uint8Array(BigUint64Array.of(BigInt(text.length + padding.length)).buffer)
  return new Uint8Array(Buffer.concat([size, text, padding, ...parts]))
}
