import { isUtf8 } from 'node:buffer'
import chardet from 'chardet'
import iconv from 'iconv-lite'
import type { Reading } from '../reading.ts'
import { startsWith } from './container.ts'
import { encodings, type Encoding } from './encodings.ts'

const windowsRelatives: Record<string, Encoding> = {
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
}

/** UTF-16 and UTF-32, by their byte-order mark or by the zero bytes between Latin letters and digits. */
export function wideEncoding(bytes: Uint8Array): Encoding | null {
  if (startsWith(bytes, '\xff\xfe\0\0') || startsWith(bytes, '\0\0\xfe\xff')) return 'utf-32'
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le'
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be'
  const head = bytes.subarray(0, 2000)
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length)
  if (Math.max(even, odd) <= head.length / 5 || Math.min(even, odd) > head.length / 50) return null
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function legacyEncoding(bytes: Uint8Array): Encoding {
  // Digits say nothing about a language, so only the words with special letters are looked at.
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 40)
  const head = Buffer.from(bytes.subarray(first, first + 200_000)).toString('latin1')
  const words = head.split(/[^A-Za-z\x80-\xff]+/).filter((word) => /[\x80-\xff]/.test(word))
  const sample = Buffer.from(words.slice(0, 2000).join(' '), 'latin1')
  if (sample.length >= 12 && sample.filter((byte) => byte > 127).length > sample.length * 0.55) {
    for (const { name } of chardet.analyse(sample)) {
      const encoding = windowsRelatives[name.toLowerCase()] ?? name.toLowerCase()
      if (encoding in encodings && !/utf|125[024]/.test(encoding)) return encoding as Encoding
    }
  }
  const likelihood = (encoding: Encoding): number => {
    const text = iconv.decode(sample, encoding)
    const usual = text.match(/[äöüßéèêàâçñáíóúãõåøæôîëïûùÄÖÜÉÅØ]/g)?.length ?? 0
    return usual - (text.match(/\p{Ll}[^\p{Ll}\s’–]\p{Ll}|\ufffd/gu)?.length ?? 0)
  }
  const western: Encoding[] = ['windows-1252', 'macintosh', 'cp850']
  return western.reduce((best, encoding) => (likelihood(encoding) > likelihood(best) ? encoding : best))
}

const utf8Letters = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g

/** UTF-8 in which a few letters were typed in by a Windows editor; null for anything else. */
function mendedUtf8(bytes: Uint8Array): Uint8Array | null {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  const special = (text: string): number => text.length - text.replace(/[\x80-\xff]+/g, '').length
  if (special(raw.replace(utf8Letters, '')) > special(raw) / 5) return null
  const stray = new RegExp(`${utf8Letters.source}|([\\x80-\\xff])`, 'g')
  const asUtf8 = (letter: string): string =>
    Buffer.from(iconv.decode(Buffer.from(letter, 'latin1'), 'windows-1252')).toString('latin1')
  return Buffer.from(
    raw.replace(stray, (whole, letter?: string) => (letter ? asUtf8(letter) : whole)),
    'latin1',
  )
}

export function decodeText(bytes: Uint8Array, reading: Reading): string {
  const mended = wideEncoding(bytes) || isUtf8(bytes) || reading.answered('encoding') ? null : mendedUtf8(bytes)
  if (mended) {
    reading.warn('The text is Unicode except for a few letters, which were read as Western European. Check the names.')
    bytes = mended
  }
  const unicode = wideEncoding(bytes) ?? (mended || isUtf8(bytes) ? 'utf-8' : null)
  const encoding = reading.ask('encoding', 'Text encoding', encodings, unicode ?? legacyEncoding(bytes), true)
  if (!unicode && !reading.answered('encoding')) {
    reading.warn(
      `The text is not Unicode, and was read as ${encodings[encoding]}. If names look wrong, change the text encoding.`,
    )
  }
  const text = iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding)
  // macOS writes an accent as a character of its own.
  return /[\u0300-\u036f]/.test(text) ? text.normalize('NFC') : text
}

/** A name inside a binary file that does not reliably state its encoding. */
export function decodeName(bytes: Uint8Array, encoding = 'windows-1252'): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (isUtf8(buffer)) return buffer.toString()
  return iconv.decode(buffer, iconv.encodingExists(encoding) ? encoding : 'windows-1252')
}
