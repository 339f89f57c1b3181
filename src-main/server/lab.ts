import { EventEmitter } from 'node:events'
import { rmSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join, resolve } from 'node:path'
import type { AppState, EngineEvent } from '../model/api.ts'
import { InputError, messageOf } from '../model/errors.ts'
import type { ArtifactOf, Kind, Ref } from '../model/artifacts.ts'
import { decodeArtifact } from '../model/codec.ts'
import { allOutputs, type Step } from '../model/runs.ts'
import { Project } from '../project/project.ts'
import { recentProjects, rememberProject } from '../project/recent.ts'
import { Desk } from './cluster/desk.ts'
import { Door } from './participants/door.ts'
import { Uploads } from './uploads.ts'

function fullPath(typed: string): string {
  // "Copy as path" on Windows adds quotes.
  const path = typed.trim().replace(/^"(.*)"$/, '$1')
  if (/^~[\\/]/.test(path)) return join(homedir(), path.slice(2))
  if (!isAbsolute(path))
    throw new InputError(`Give the project’s whole path, such as ${join(homedir(), 'Study.likeness')}.`)
  return resolve(path)
}

function sameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }))
  return !!first && !!second && first.ino === second.ino && first.dev === second.dev
}

/** What one engine holds: at most one open project, and the files on their way into it. */
export class Lab extends EventEmitter<{ event: [EngineEvent] }> {
  readonly uploads = new Uploads()
  #project: Project | null = null
  #door: Door | null = null
  #desk: Desk | null = null

  constructor() {
    super()
    this.setMaxListeners(0) // one per open page
  }

  get project(): Project {
    if (!this.#project) throw new InputError('No project is open. Open one, or start a new one.')
    return this.#project
  }

  get door(): Door {
    return (this.#door ??= new Door(this.project))
  }

  get desk(): Desk {
    return (this.#desk ??= new Desk(this.project))
  }

  state(): AppState {
    return { project: this.#project?.state() ?? null, recent: recentProjects() }
  }

  readFile(hash: string): Uint8Array | null {
    return this.#project?.store.files.read(hash) ?? this.uploads.read(hash)
  }

  /** The outputs of that kind that a reference names. */
  load<K extends Kind>(kind: K, { run, output }: Ref): ArtifactOf<K>[] {
    const { outputs } = this.project.store
    const found = outputs.of(run).filter((one) => one.kind === kind && [one.output, allOutputs].includes(output))
    if (found.length === 0) throw new InputError(`Run ${run} holds no ${kind}. Choose another.`)
    return found.map((one) => decodeArtifact(outputs.content(one)) as ArtifactOf<K>)
  }

  start(steps: Step[], project = this.project): number[] {
    return project.start(steps, (hash) => this.uploads.read(hash))
  }

  /** If this fails, the project that was open stays open. */
  open(path: string): void {
    if (!this.#project || !sameFile(fullPath(path), this.#project.path)) this.#adopt(Project.open(fullPath(path)))
  }

  /** Leaves no file behind if the first steps are refused. */
  create(typed: string, steps: Step[] = []): number[] {
    const path = fullPath(typed)
    const project = Project.create(/\.likeness$/i.test(path) ? path : `${path}.likeness`)
    try {
      const ids = this.start(steps, project)
      this.#adopt(project)
      return ids
    } catch (error) {
      project.close()
      rmSync(project.path)
      throw error
    }
  }

  /** Starts what a wizard has planned, in a new project if `createAt` names one. `show` is the run to look at first. */
  startPlan({ steps, show }: { steps: Step[]; show: string }, createAt?: string): { ids: number[]; show: number } {
    const ids = createAt === undefined ? this.start(steps) : this.create(createAt, steps)
    return { ids, show: ids[steps.findIndex(({ key }) => key === show)] }
  }

  closeProject(): void {
    this.#adopt(null)
  }

  close(): void {
    this.#release()
    this.uploads.clear()
  }

  #release(): void {
    this.#door?.close()
    this.#desk?.close()
    this.#project?.close()
    this.#door = this.#desk = this.#project = null
  }

  #adopt(project: Project | null): void {
    this.#release()
    this.#project = project
    // At once, so that participants who are waiting after a crash can go on.
    this.#door = project && new Door(project)
    this.#desk = project && new Desk(project)
    const announce = (): void => void this.emit('event', { type: 'state', state: this.state() })
    if (project) {
      rememberProject(project.path)
      project.on('changed', announce)
      project.on('failed', (error, removed) => {
        if (!(error instanceof InputError)) console.error(error)
        if (removed) this.emit('event', { type: 'problem', message: messageOf(error) })
      })
      project.queue.on('progress', (progress) => this.emit('event', { type: 'progress', progress }))
      project.queue.on('curves', (run, curves) => this.emit('event', { type: 'curves', run, curves }))
    }
    announce()
  }
}
