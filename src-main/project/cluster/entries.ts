// The files of a bundle or of the engine, read only when their turn comes, on their way to a cluster or a folder.
import type { Stats } from 'node:fs'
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

/** A link to nothing is just left out. */
const statOf = (path: string): Promise<Stats | void> =>
  stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
  })

/** A file, or everything in a folder, under a new name. Links are followed, unless they lead back up. */
export async function* filesUnder(path: string, name: string, keep: (name: string) => boolean): AsyncGenerator<Entry> {
  async function* walk(path: string, name: string, found: Stats | void, above: string[]): AsyncGenerator<Entry> {
    if (found?.isFile()) yield { name, size: found.size, source: path, executable: (found.mode & 0o100) > 0 }
    if (!found?.isDirectory()) return
    const [real, listed] = await Promise.all([realpath(path), readdir(path)])
    if (above.includes(real)) return
    const inside = listed.filter(keep).sort()
    // Asked for together: one by one, thousands of files take long on a busy computer or a network drive.
    const stats = await Promise.all(inside.map((inner) => statOf(join(path, inner))))
    for (const [at, inner] of inside.entries())
      yield* walk(join(path, inner), `${name}/${inner}`, stats[at], [...above, real])
  }
  yield* walk(path, name, await statOf(path), [])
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
