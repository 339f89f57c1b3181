// Where this user keeps projects, and which were open last.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, parse } from 'node:path'
import { settingsFolder } from '../compute/settings-folder.ts'
import type { AppState } from '../model/api.ts'
import { fileName } from '../model/names.ts'

/** A free path for a new project. */
export function suggestPath(name: string): string {
  const folder = process.env.LIKENESS_HOME ?? join(homedir(), 'Documents', 'Likeness')
  const stem = fileName(name)
  let path = join(folder, `${stem}.likeness`)
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${stem} ${copy}.likeness`)
  return path
}

function recentPaths(): string[] {
  try {
    const paths: unknown = JSON.parse(readFileSync(join(settingsFolder(), 'recent.json'), 'utf8'))
    return Array.isArray(paths) ? paths.filter((path) => typeof path === 'string') : []
  } catch {
    return []
  }
}

export function recentProjects(): AppState['recent'] {
  return recentPaths()
    .filter((path) => existsSync(path))
    .map((path) => ({ path, name: parse(path).name }))
}

export function rememberProject(path: string): void {
  try {
    mkdirSync(settingsFolder(), { recursive: true })
    writeFileSync(
      join(settingsFolder(), 'recent.json'),
      JSON.stringify([...new Set([path, ...recentPaths()])].slice(0, 8)),
    )
  } catch {
    // A settings folder that cannot be written must not keep a project from opening.
  }
}
