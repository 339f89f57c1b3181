// The data folders of Carr, Smith, Cornish and Kirby (2017): all of them, one experiment, one chain, or a zip of these.
import { unzipSync } from 'fflate'
import { InputError } from '../../model/errors.ts'
import { chainFileOf, experimentNumbers, type Chain, type Chains } from '../../model/languages.ts'
import { limits } from '../../model/limits.ts'
import { counted, named } from '../../model/words.ts'
import { countUnpacked } from '../containers/compression.ts'
import { decodeText } from '../containers/decode.ts'
import { naturalOrder } from '../item-names.ts'
import { Reading } from '../reading.ts'
import { readChain, type ChainFile } from './read-chain.ts'
import { simulatedMark } from './write-folders.ts'

export interface NamedBytes {
  name: string
  bytes: Uint8Array
}

/** Of one set or log. The original's are under 5 kB. */
const MOST_BYTES = 2 ** 20

const isMark = (path: string): boolean => path.split('/').at(-1) === simulatedMark

function unzipped({ name, bytes }: NamedBytes, reading: Reading): NamedBytes[] {
  let count = 0
  try {
    const inside = unzipSync(bytes, {
      filter(file) {
        if (!chainFileOf(file.name) && !isMark(file.name)) return false
        if (++count > limits.files)
          throw new InputError(
            `“${name}” holds more than ${counted(limits.files, 'file')}. Import fewer chains at a time.`,
          )
        countUnpacked(file.originalSize, reading)
        return true
      },
    })
    return Object.entries(inside).map(([path, content]) => ({ name: `${name.slice(0, -4)}/${path}`, bytes: content }))
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`“${name}” could not be unzipped. Unzip it yourself, and choose the folder.`)
  }
}

function byFolder(files: NamedBytes[], reading: Reading): Map<string, ChainFile[]> {
  const folders = new Map<string, ChainFile[]>()
  for (const { name: path, bytes } of files) {
    const about = chainFileOf(path)
    if (!about) continue
    if (bytes.length > MOST_BYTES)
      throw new InputError(`“${path}” is over 1 MB, the limit for a file of a chain. Check that it is the right file.`)
    const folder = path.split('/').slice(0, -1).join('/')
    const held = folders.get(folder) ?? []
    const twin = held.find(({ generation, part }) => generation === about.generation && part === about.part)
    if (twin) {
      throw new InputError(
        `“${twin.path}” and “${path}” are the same file of one chain. Choose the folders, one for each chain, and not the files in them.`,
      )
    }
    const own = new Reading({})
    held.push({ path, ...about, text: decodeText(bytes, own) })
    if (own.warnings.size > 0) reading.warn(`“${path}” is not saved as Unicode. Check its words, or save it as UTF-8.`)
    folders.set(folder, held)
  }
  return folders
}

/** Chains of one name are told apart by the folders that they lie in. */
function withOwnNames(found: { folder: string; chain: Chain }[]): Chain[] {
  const taken = new Set<string>()
  return found.map(({ folder, chain }) => {
    const shared = found.filter((other) => other.chain.name === chain.name).length > 1
    const short = shared ? `${chain.name} (${folder.split('/').at(-2) ?? 'loose files'})` : chain.name
    const name = taken.has(short) ? folder : short
    taken.add(name)
    return { ...chain, name }
  })
}

export function readFolders(given: NamedBytes[]): { chains: Chains; warnings: string[] } {
  const reading = new Reading({})
  const files = given
    .flatMap((file) => (/\.zip$/i.test(file.name) ? unzipped(file, reading) : [file]))
    .map(({ name, bytes }) => ({ name: name.replaceAll('\\', '/').normalize('NFC'), bytes }))
    .sort((a, b) => naturalOrder(a.name, b.name))
  const found = [...byFolder(files, reading)].flatMap(([folder, held]) => {
    const chain = readChain(folder, held, (message) => reading.warn(message))
    return chain ? [{ folder, chain }] : []
  })
  if (found.length === 0) {
    throw new InputError(
      `There is no chain among the ${counted(given.length, 'file')}. Choose the folder of a chain, which has files named ` +
        '0d, 0s, 1d, 1s and so on, or a folder that holds such folders.',
    )
  }
  const others = files.map(({ name }) => name).filter((name) => !chainFileOf(name) && !isMark(name))
  if (others.length > 0) reading.warn(`Left out, because they are not sets or logs of a chain: ${named(others, 3)}.`)
  const chains = withOwnNames(found).sort((a, b) => experimentNumbers[a.design] - experimentNumbers[b.design])
  const simulated = files.some(({ name }) => isMark(name))
  return { chains: { kind: 'chains', chains, ...(simulated && { simulated }) }, warnings: [...reading.warnings] }
}
