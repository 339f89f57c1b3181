// Reads a few words from a text file of word vectors (GloVe, or word2vec and fastText with their first line of sizes).
// Such files run to gigabytes, so they are read in pieces, and only until the words have been found.
import { createReadStream } from 'node:fs'
import { open } from 'node:fs/promises'
import { basename } from 'node:path'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { InputError, messageOf } from '../model/errors.ts'
import { counted, named } from '../model/words.ts'
import { wideEncoding } from './containers/decode.ts'

export const MOST_WORD_WIDTH = 1_024
const LONGEST_LINE = 2 ** 20
const otherSpellings: Record<string, string> = { gray: 'grey' }
const expected = 'Each line should hold a word and then its numbers, as in glove.6B.100d.txt.'

async function* linesOf(path: string): AsyncGenerator<string[]> {
  const file = await open(path)
  const { buffer, bytesRead } = await file.read(Buffer.alloc(2_000)).finally(() => file.close())
  const head = buffer.subarray(0, bytesRead)
  if (head.toString('latin1').startsWith('PK\x03\x04')) {
    throw new InputError(
      `“${basename(path)}” is an archive or a workbook. Unpack it, or save it as text, and choose that file.`,
    )
  }
  const zipped = head[0] === 0x1f && head[1] === 0x8b
  const wide = zipped ? null : wideEncoding(head)
  const decoder = new TextDecoder(wide?.startsWith('utf-16') ? wide : 'utf-8')
  const raw = createReadStream(path, { highWaterMark: LONGEST_LINE })
  // A failure of either stream ends the loop below, which reports it.
  const stream = zipped ? pipeline(raw, createGunzip(), () => {}) : raw
  let rest = ''
  for await (const piece of stream) {
    const text = rest + decoder.decode(piece as Buffer, { stream: true })
    if (text.includes('\0')) throw new InputError(`“${basename(path)}” is not a text file. ${expected}`)
    const lines = text.split(/\r\n|\n|\r(?!$)/)
    rest = lines.pop()!
    if (rest.length > LONGEST_LINE)
      throw new InputError(`“${basename(path)}” has a line of over a megabyte. ${expected}`)
    yield lines
  }
  yield [rest]
}

/** The numbers after a word. Commas separate them only where nothing else does; otherwise they are decimal commas. */
function numbersOf(text: string): number[] {
  const bare = text.replaceAll('"', '').trim()
  const fields = bare.startsWith(',') ? bare.split(/\s*,\s*/) : bare.split(/[\s;|]+/)
  return fields.filter(Boolean).map((field) => Number(field.replace(',', '.').replace('−', '-')))
}

/** The vectors of `words`, one after another. A word in other capitals serves only if the file lacks it as it is. */
export async function readWordVectors(
  path: string,
  words: readonly string[],
): Promise<{ width: number; vectors: Float32Array }> {
  const name = basename(path)
  const spellings = new Map(words.flatMap((word) => [word, otherSpellings[word] ?? word].map((one) => [one, word])))
  const found = new Map<string, { exact: boolean; line: number; numbers: number[] }>()
  let line = 0
  try {
    for await (const lines of linesOf(path)) {
      for (const text of lines) {
        line++
        const [start = '', written = ''] = /^[\s"]*([^\s",;|]+)"?/.exec(text) ?? []
        const word = spellings.get(written.toLowerCase())
        if (!word || found.get(word)?.exact || (found.has(word) && written !== word)) continue
        const numbers = numbersOf(text.slice(start.length))
        if (numbers.length === 0 || !numbers.every((value) => Number.isFinite(Math.fround(value)))) {
          throw new InputError(`In “${name}”, line ${line}, “${written}” is not followed by numbers alone. ${expected}`)
        }
        found.set(word, { exact: written === word, line, numbers })
      }
      if (words.every((word) => found.get(word)?.exact)) break
    }
  } catch (error) {
    if (error instanceof InputError) throw error
    const absent = (error as NodeJS.ErrnoException).code === 'ENOENT'
    const cause = absent ? `There is no file “${path}”` : `“${path}” could not be read (${messageOf(error)})`
    throw new InputError(`${cause}. Give the full path of a text file of word vectors.`)
  }

  const lacking = words.filter((word) => !found.has(word))
  if (lacking.length > 0) {
    throw new InputError(
      `“${name}” has no vector for ${named(lacking)}. ${expected} Or let the agents learn their words.`,
    )
  }
  const rows = words.map((word) => found.get(word)!)
  const width = rows[0].numbers.length
  const odd = rows.find(({ numbers }) => numbers.length !== width)
  if (odd) {
    throw new InputError(
      `In “${name}”, line ${odd.line} has ${counted(odd.numbers.length, 'number')} and line ${rows[0].line} has ` +
        `${width}. Every word needs equally many; the file may have been cut short.`,
    )
  }
  if (width > MOST_WORD_WIDTH) {
    throw new InputError(
      `“${name}” has ${width} numbers per word, and the limit is ${MOST_WORD_WIDTH}. Choose smaller vectors.`,
    )
  }
  return { width, vectors: Float32Array.from(rows.flatMap(({ numbers }) => numbers)) }
}
