// The files of a bundle or of the engine, read only when their turn comes, on their way to a cluster or a folder.
import { copyFile, mkdir, readdir, realpath, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'

export interface Entry {
  /** With forward slashes. */
  name: string
  /** For progress. It may be a guess where the source is a function. */
  size: number
  /** A path, or the bytes. Null leaves the entry out. */
  source: string | (() => Uint8Array | null)
  executable?: boolean
}

export type Report = (fraction: number, doing: string) => void

export function textEntry(name: string, text: string, executable = false): Entry {
  return { name, size: text.length, source: () => Buffer.from(text), executable }
}

export const sizeOf = (entries: Entry[]): number => entries.reduce((total, { size }) => total + size, 0)

/** A file, or everything in a folder, under a new name. Links are followed, unless they lead back up. */
export async function* filesUnder(
  path: string,
  name: string,
  keep: (name: string) => boolean,
  above: string[] = [],
): AsyncGenerator<Entry> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error // a link to nothing is just left out
  })
  if (found?.isFile()) yield { name, size: found.size, source: path, executable: (found.mode & 0o100) > 0 }
  if (!found?.isDirectory()) return
  const real = await realpath(path)
  if (above.includes(real)) return
  for (const inner of (await readdir(path)).filter(keep).sort())
    yield* filesUnder(join(path, inner), `${name}/${inner}`, keep, [...above, real])
}

/** Yields each entry in turn, and says how far it has come. */
export function* inTurn(entries: Entry[], signal: AbortSignal, progress: (fraction: number) => void): Generator<Entry> {
  const total = sizeOf(entries)
  let done = 0
  for (const entry of entries) {
    signal.throwIfAborted()
    yield entry
    progress((done += entry.size) / total)
  }
}

export async function writeEntries(folder: string, entries: Iterable<Entry>): Promise<void> {
  for (const { name, source, executable } of entries) {
    const path = join(folder, name)
    await mkdir(dirname(path), { recursive: true })
    if (typeof source === 'string') await copyFile(source, path)
    const bytes = typeof source !== 'string' && source()
    if (bytes) await writeFile(path, bytes, { mode: executable ? 0o755 : 0o644 })
  }
}
