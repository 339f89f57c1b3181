import { InputError } from '../../model/errors.ts'
import { unpacked } from '../containers/compression.ts'
import { decodeText } from '../containers/decode.ts'
import { containers, type DataFile } from '../containers/index.ts'
import { text } from '../containers/text.ts'
import type { Reading } from '../reading.ts'

/** The file's text, unpacked and decoded; null if it is a workbook or another binary format. */
export async function textOf({ name, bytes }: DataFile, reading: Reading): Promise<string | null> {
  const content = await unpacked(bytes, reading).catch((error: unknown) => {
    const cause = error instanceof InputError ? error.message : 'It is damaged. Save it again, without compressing it.'
    throw new InputError(`“${name}” cannot be read. ${cause}`)
  })
  // A message may begin with a bracket, so only its name makes a file JSON.
  const container = containers.find(
    (one) => (one.name !== 'json' || /\.jsonl?\b/i.test(name)) && one.recognises(content),
  )
  if (container !== text || Buffer.from(content.subarray(0, 5)).toString() === '%PDF-') return null
  // DOS programs end a file with Ctrl-Z, and files that were joined hold byte-order marks.
  return decodeText(content, reading).replaceAll('\x1a', '').replaceAll('\ufeff', '')
}

export function linesOf(content: string): string[] {
  return content.split(/\r*\n|[\r\x85\u2028\u2029]/)
}
