// This very engine with its Node and packages, as files that run on another Linux computer of the same architecture.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import { appRoot, appVersion } from '../version.ts'
import { filesUnder, textEntry, type Entry } from './entries.ts'

export interface EngineCopy {
  /** Differs whenever the code does, so that a copy on a cluster is never stale. */
  name: string
  /** `likeness` among them is the command. */
  entries: Entry[]
}

/** Clusters run Linux, and only this platform's native files are at hand. */
export const copiesItself = process.platform === 'linux'

const engineFolder = resolve(import.meta.dirname, '../..')
const extension = extname(import.meta.url)

/** Packages are found as Node finds them. Optional ones may be absent. */
function addPackages(from: string, names: string[], found: Set<string>): void {
  for (const name of names) {
    let above = from
    while (!existsSync(join(above, 'node_modules', name)) && dirname(above) !== above) above = dirname(above)
    const folder = join(above, 'node_modules', name)
    if (found.has(folder) || !existsSync(folder)) continue
    found.add(folder)
    addPackages(folder, dependenciesOf(folder), found)
  }
}

function dependenciesOf(folder: string): string[] {
  const { dependencies, optionalDependencies } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  ) as Record<string, object | undefined>
  return Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !name.startsWith('@types/'))
}

/** Leaves out what is never loaded: types, maps, manuals, C sources, browser builds, and other platforms' binaries. */
function isLoaded(name: string): boolean {
  const otherPlatform =
    /^(darwin|win32|linuxmusl)\b/.test(name) || /^linux-(?<arch>\w+)/.exec(name)?.groups?.arch === otherArch
  const isBinary = !/\.[cm]?js$/.test(name)
  return name !== 'node_modules' && !/\.(map|md|[cm]?ts|c|h|cpp|iife\.js)$/.test(name) && !(otherPlatform && isBinary)
}
const otherArch = process.arch === 'x64' ? 'arm64' : 'x64'

export async function engineCopy(): Promise<EngineCopy> {
  const packages = new Set<string>()
  // A build has ONNX Runtime inside the engine's folder; the source has it beside the other packages.
  const names = [...dependenciesOf(appRoot), ...(extension === '.ts' ? ['onnxruntime-node'] : [])]
  addPackages(
    appRoot,
    names.filter((name) => name !== 'node'),
    packages,
  )
  // An install by npm puts the packages beside Likeness, and not inside it.
  let top = appRoot
  while ([...packages].some((folder) => relative(top, folder).startsWith('..'))) top = dirname(top)
  const placeOf = (path: string): string => ['app', ...relative(top, path).split(sep)].join('/')

  const entries: Entry[] = []
  const hash = createHash('sha256').update(process.version)
  const add = async (path: string, keep: (name: string) => boolean): Promise<void> => {
    for await (const entry of filesUnder(path, placeOf(path), keep)) {
      entries.push(entry)
      hash.update(`${entry.name} ${entry.size}\n`)
      const isOwnCode = path === engineFolder && entry.name.endsWith(extension)
      if (isOwnCode) hash.update(await readFile(entry.source as string))
    }
  }
  for (const path of [join(appRoot, 'package.json'), join(appRoot, 'resources'), engineFolder])
    await add(path, () => true)
  for (const folder of packages) await add(folder, isLoaded)
  for await (const node of filesUnder(process.execPath, 'node', () => true)) entries.push(node)

  const launcher = ['#!/bin/sh', 'here=$(dirname "$0")', 'exec "$here/node" "$here/$(cat "$here/main.txt")" "$@"', '']
  entries.push(
    textEntry('main.txt', placeOf(join(engineFolder, 'cli', `main${extension}`))),
    textEntry('likeness', launcher.join('\n'), true),
  )
  return { name: `engine-${appVersion}-${hash.digest('hex').slice(0, 10)}`, entries }
}
