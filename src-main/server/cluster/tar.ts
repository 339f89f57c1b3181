// Files as one compressed stream. Thousands of small ones would each wait for the network if sent one by one.
import { createReadStream } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { pipeline, Readable } from 'node:stream'
import { createGzip } from 'node:zlib'
import { InputError } from '../../model/errors.ts'
import type { Entry } from '../../project/cluster/entries.ts'

const block = 512
const chunkBytes = 2 ** 20
const padding = (size: number): Buffer => Buffer.alloc((block - (size % block)) % block)

/** GNU tar's layout. Type L carries the long name of the entry after it. */
function header(name: string, size: number, mode: number, type: '0' | 'L'): Buffer {
  const bytes = Buffer.alloc(block)
  const octal = (value: number, at: number, digits: number): number =>
    bytes.write(value.toString(8).padStart(digits, '0'), at)
  bytes.write(name, 0, 100)
  octal(mode, 100, 7)
  for (const at of [108, 116]) octal(0, at, 7) // owner and group
  octal(size, 124, 11)
  octal(0, 136, 11) // time, which unpacking sets anew
  bytes.write(`        ${type}`, 148) // the checksum counts its own place as spaces
  bytes.write('ustar  ', 257)
  const sum = bytes.reduce((total, byte) => total + byte, 0)
  bytes.write(`${sum.toString(8).padStart(6, '0')}\0`, 148)
  return bytes
}

function headers({ name, executable }: Entry, size: number): Buffer[] {
  const own = header(name, size, executable ? 0o700 : 0o600, '0')
  const long = Buffer.from(`${name}\0`)
  return long.length <= 100 ? [own] : [header('././@LongLink', long.length, 0, 'L'), long, padding(long.length), own]
}

async function* archive(entries: Iterable<Entry>): AsyncGenerator<Uint8Array> {
  for (const entry of entries) {
    const { source, size } = entry
    if (typeof source === 'string' && size > chunkBytes) {
      yield Buffer.concat(headers(entry, size))
      const stream = createReadStream(source, { highWaterMark: chunkBytes })
      yield* stream
      if (stream.bytesRead !== size) throw new InputError(`“${source}” changed while it was being sent. Send it again.`)
      yield padding(size)
    } else {
      const bytes = typeof source === 'string' ? await readFile(source) : source()
      if (bytes) yield Buffer.concat([...headers(entry, bytes.length), bytes, padding(bytes.length)])
    }
  }
  yield Buffer.alloc(2 * block)
}

/** An error in an entry comes out of the stream. */
export function tarball(entries: Iterable<Entry>): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(archive(entries)), createGzip({ level: 1, chunkSize: 2 ** 18 }), () => {})
}
