// Which installed packages something needs, read from the lock file.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../bundled-node.js'

const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))

function resolve(name, from) {
  const path = `${from && `${from}/`}node_modules/${name}`
  if (packages[path] || !from) return path
  return resolve(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))))
}

/** Folders below the project's root. Packages for other platforms were never installed, and so drop out. */
export function withDependencies(names) {
  const found = new Set(names.map((name) => resolve(name, '')))
  for (const path of found) {
    const { dependencies, optionalDependencies } = (existsSync(join(root, path)) && packages[path]) || {}
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) found.add(resolve(name, path))
  }
  return [...found].filter((path) => existsSync(join(root, path)) && !path.includes('/@types/'))
}

export const engineDependencies = Object.keys(packages[''].dependencies)
