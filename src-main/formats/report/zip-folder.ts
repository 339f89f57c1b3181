import { strToU8, Zip, ZipDeflate, ZipPassThrough } from 'fflate'
import { InputError } from '../../model/errors.ts'
import { fileName } from '../../model/names.ts'

/** A zip file without the 64-bit extension holds 4 GB and 65,535 entries; this one is also built in memory. */
const mostBytes = 2 * 2 ** 30 - 1
const mostFiles = 65_000

/** Collects files under names that are safe, and different even where letter case is ignored. */
export class ZipFolder {
  readonly #chunks: Uint8Array[] = []
  readonly #taken = new Set<string>()
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error
    this.#chunks.push(chunk)
    this.#bytes += chunk.length
  })
  #bytes = 0

  /** Returns the path that the file got. */
  add(parts: string[], content: string | Uint8Array): string {
    const [, stem, ending = ''] = /^(.*?)(\.[a-z\d]{1,8})?$/is.exec(parts.at(-1)!)!
    const base = [...parts.slice(0, -1), stem].map(fileName).join('/')
    let path = base + ending
    for (let copy = 2; this.#taken.has(path.toLowerCase()); copy++) path = `${base} (${copy})${ending}`
    this.#taken.add(path.toLowerCase())
    const file = /^\.(png|jpe?g|webp|gif|zip|xlsx)$/i.test(ending)
      ? new ZipPassThrough(path)
      : new ZipDeflate(path, { level: 4 })
    this.#zip.add(file)
    file.push(typeof content === 'string' ? strToU8(content) : content, true)
    if (this.#bytes > mostBytes || this.#taken.size > mostFiles) {
      throw new InputError(
        'The archive would be over the limit of 2 GB or 65,000 files. Delete the runs that it need not hold, and restore them afterwards.',
      )
    }
    return path
  }

  finish(): Uint8Array {
    this.#zip.end()
    return Buffer.concat(this.#chunks)
  }
}
