// One task's view of its bundle: what a project is to a local run.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeWhole } from '../../compute/whole-file.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { hashOf } from '../hash.ts'
import type { TaskStatus } from './bundle.ts'
import { seal, unseal, type CheckpointParcel, type Parcel } from './parcel.ts'

type Suffix = Parcel['type'] | 'status' | 'pause'

export class TaskFolder {
  readonly #folder: string
  readonly #number: number

  constructor(folder: string, number: number) {
    this.#folder = folder
    this.#number = number
  }

  has(suffix: Suffix): boolean {
    return existsSync(this.#path(suffix))
  }

  remove(suffix: Suffix): void {
    rmSync(this.#path(suffix), { force: true })
  }

  data(hash: string): Uint8Array {
    const path = join(this.#folder, 'data', hash)
    const bytes = existsSync(path) && readFileSync(path)
    if (!bytes || hashOf(bytes) !== hash)
      throw new InputError(
        `The bundle’s file data/${hash} is missing or damaged. Copy the bundle to the cluster again.`,
      )
    return bytes
  }

  checkpoint(): CheckpointParcel | null {
    try {
      return this.has('checkpoint') ? (unseal(readFileSync(this.#path('checkpoint'))) as CheckpointParcel) : null
    } catch (error) {
      throw new InputError(
        `${this.#path('checkpoint')} cannot be used. ${messageOf(error)} Or delete it, to start afresh.`,
      )
    }
  }

  save(parcel: Parcel): void {
    this.#replace(parcel.type, seal(parcel), true)
  }

  starts(): number {
    try {
      return (JSON.parse(readFileSync(this.#path('status'), 'utf8')) as TaskStatus).starts
    } catch {
      return 0
    }
  }

  tell(status: TaskStatus): void {
    try {
      this.#replace('status', `${JSON.stringify(status)}\n`, false)
    } catch {
      // Progress that cannot be told is no reason to lose the work.
    }
  }

  #path(suffix: Suffix): string {
    return join(this.#folder, 'results', `${this.#number}.${suffix}`)
  }

  #replace(suffix: Suffix, content: Uint8Array | string, flush: boolean): void {
    writeWhole(this.#path(suffix), content, { flush })
  }
}
