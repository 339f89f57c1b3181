// Finds the chains in a folder, for which the folders themselves carry meaning.
import { readdirSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { chainFileOf } from '../model/languages.ts'

/** From a copy of the study down to a chain: data, experiment, chain, and one to spare. */
const MOST_DEPTH = 4
/** So that naming a large folder by mistake is refused quickly. */
const MOST_FOLDERS = 2_000

function contentsOf(folder: string): { files: string[]; folders: string[] } {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
    const kinds = entries.map((entry) =>
      entry.isSymbolicLink() ? statSync(join(folder, entry.name), { throwIfNoEntry: false }) : entry,
    )
    const names = entries.map(({ name }) => name)
    return {
      files: names.filter((_, at) => kinds[at]?.isFile()),
      folders: names.filter((_, at) => kinds[at]?.isDirectory()),
    }
  } catch {
    // What cannot be listed holds no chain. The folder that was named is read again, with a proper message.
    return { files: [], folders: [] }
  }
}

/** The files of every folder that holds both a dynamic and a static set. `name` is the path from `root`'s own name on. */
export function chainFilesUnder(root: string): { path: string; name: string }[] {
  const waiting: string[][] = [[]]
  const found = []
  for (const [at, parts] of waiting.entries()) {
    if (at >= MOST_FOLDERS) break
    const { files, folders } = contentsOf(join(root, ...parts))
    if (['d', 's'].every((part) => files.some((file) => chainFileOf(file)?.part === part))) {
      const stem = [basename(resolve(root)), ...parts].join('/')
      found.push(...files.sort().map((file) => ({ path: join(root, ...parts, file), name: `${stem}/${file}` })))
    }
    if (parts.length < MOST_DEPTH) waiting.push(...folders.sort().map((folder) => [...parts, folder]))
  }
  return found
}
