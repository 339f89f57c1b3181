// A bundle is a folder with everything that its tasks need:
//   bundle.json     the tasks, numbered from 1
//   data/HASH       their inputs, and the stored files that those name
//   files/, cache/  what options name by path, and the weights of pretrained networks
//   results/N.*     per task: status, log, checkpoint, and a result or a failure
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Exclusion, Ref } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'

export interface Task {
  run: number
  name: string
  /** Stands for everything that decides the result. A result is merged only into a run that has the same one. */
  fingerprint: string
  analysis: string
  options: Record<string, unknown>
  inputs: Record<string, { name: string; ref: Ref; hash: string; excluded: Exclusion[] }[]>
  /** About the inputs, for the result. */
  warnings?: string[]
  /** Paths in options, as they were typed, and where their copies lie in the bundle. */
  moved: { option: string; from: string; to: string }[]
}

export interface Manifest {
  id: string
  /** Of Likeness. */
  version: string
  tasks: Task[]
}

/** What a running task tells the outside, as one line of JSON. */
export interface TaskStatus {
  fraction: number
  doing: string
  /** How often it has been started. */
  starts: number
}

/** The exit code that asks to be queued again. It is Grid Engine's, and the Slurm script follows it. */
export const requeueCode = 99

export function readManifest(folder: string): Manifest {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, 'bundle.json'), 'utf8')) as Manifest
    if (Array.isArray(manifest.tasks)) return manifest
  } catch {
    // Explained below.
  }
  throw new InputError(`${folder} holds no readable bundle.json. Name the bundle’s own folder, or copy it again.`)
}
