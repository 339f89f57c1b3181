// An artifact as JSON, with its long arrays beside it as NumPy files.
import type { Artifact } from '../../model/artifacts.ts'

const longestInJson = 100_000
const numpyTypes: Record<string, string> = {
  Float64Array: '<f8',
  Float32Array: '<f4',
  Uint32Array: '<u4',
  Int32Array: '<i4',
  Uint16Array: '<u2',
  Uint8Array: '|u1',
}

/** Version 1.0 of the .npy format: a magic string, the header's length, and a header padded to 64 bytes. */
function asNpy(array: ArrayBufferView & { length: number }): Uint8Array {
  const description = `{'descr': '${numpyTypes[array.constructor.name]}', 'fortran_order': False, 'shape': (${array.length},), }`
  const header = `${description.padEnd(Math.ceil((description.length + 11) / 64) * 64 - 11)}\n`
  const start = Buffer.from([0x93, ...Buffer.from('NUMPY'), 1, 0, header.length & 255, header.length >> 8])
  return Buffer.concat([start, Buffer.from(header), new Uint8Array(array.buffer, array.byteOffset, array.byteLength)])
}

/** File names, which begin with `stem`, and their contents. Missing values are null in JSON and NaN in NumPy. */
export function artifactAsFiles(stem: string, artifact: Artifact): [string, string | Uint8Array][] {
  const arrays: [string, Uint8Array][] = []
  const json = JSON.stringify(artifact, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value
    const array = value as Float64Array
    if (array.length <= longestInJson) return Array.from(array)
    arrays.push([`${stem}.${arrays.length + 1}.npy`, asNpy(array)])
    return { file: arrays.at(-1)![0] }
  })
  return [[`${stem}.json`, json], ...arrays]
}
