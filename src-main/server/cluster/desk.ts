// An open project's dealings with clusters. It follows what has been sent for as long as the project is open.
import type { ClusterState, DispatchView } from '../../model/cluster-api.ts'
import type { JobSettings, Site } from '../../model/cluster-settings.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { checkedPlan } from '../../project/cluster/choosing.ts'
import {
  awaitedFrom,
  changeDispatch,
  dispatchesOf,
  giveBack,
  markUnsent,
  recoverDispatches,
  removeDispatch,
  type Dispatch,
} from '../../project/cluster/dispatches.ts'
import { consign, newBundleId } from '../../project/cluster/packing.ts'
import type { Project } from '../../project/project.ts'
import { Follower } from './following.ts'
import { checkSite, remoteFolder, submit, upload, type Upload } from './sending.ts'
import type { Shell } from './shell.ts'
import { Switchboard } from './switchboard.ts'
import { isFollowed, viewOf } from './view.ts'

/** The cluster is asked often just after something was done, and then ever more rarely, to spare its scheduler. */
const roundMilliseconds = { first: 1_000, growth: 1.25, most: 60_000 }

export class Desk {
  readonly switchboard = new Switchboard()
  readonly #project: Project
  readonly #follower: Follower
  readonly #uploads = new Map<string, { stop: AbortController; progress: NonNullable<DispatchView['upload']> }>()
  /** By dispatch, why its last round failed. */
  readonly #problems = new Map<string, string>()
  /** By dispatch, its latest round. They take turns. */
  readonly #rounds = new Map<string, Promise<void>>()
  #away = new Set<number>()
  #wait = roundMilliseconds.first
  #timer: NodeJS.Timeout | undefined
  #closed = false

  constructor(project: Project) {
    this.#project = project
    this.#follower = new Follower(project)
    recoverDispatches(project.store)
    project.on('changed', () => this.#noticeCancelling())
    this.#noticeCancelling()
    if (dispatchesOf(project.store).some(isFollowed)) this.#soon()
  }

  close(): void {
    this.#closed = true
    clearTimeout(this.#timer)
    for (const { stop } of this.#uploads.values()) stop.abort()
    this.switchboard.close()
  }

  state(): ClusterState {
    const { store } = this.#project
    const runs = store.runs.all()
    const dispatches = dispatchesOf(store).map((dispatch): DispatchView => {
      const { id, site } = dispatch
      return {
        ...viewOf(store, dispatch, runs),
        ...(isFollowed(dispatch) && { problem: this.#problems.get(id) ?? '' }),
        upload: this.#uploads.get(id)?.progress ?? null,
        needsSignIn: isFollowed(dispatch) && this.switchboard.needsSignIn(site!),
      }
    })
    const { question, changedKey } = this.switchboard
    return { dispatches: dispatches.reverse(), question, changedKey }
  }

  /** Returns once the cluster has agreed to the job. Until then nothing in the project changes. */
  async send(runs: number[], site: Site, settings: JobSettings, signal: AbortSignal): Promise<string> {
    const { ready } = checkedPlan(this.#project.store, runs)
    const shell = await this.switchboard.withUser(site, signal)
    const parent = await checkSite(shell, site, settings, ready.length)
    signal.throwIfAborted()
    const id = newBundleId()
    const consignment = consign(this.#project, runs, { id, site, parent })
    this.#deliver(id, shell, { consignment, parent, settings }).catch((error: unknown) => console.error(error))
    return id
  }

  async check(id: string, signal: AbortSignal): Promise<void> {
    const dispatch = this.#dispatch(id)
    if (!isFollowed(dispatch)) return
    await this.switchboard.withUser(dispatch.site!, signal)
    await this.#round(id)
    this.#soon()
  }

  /** The runs are cancelled at once. Their tasks are stopped as soon as the cluster can be reached. */
  cancel(id: string): void {
    for (const run of awaitedFrom(this.#project.store, this.#dispatch(id).id)) this.#project.cancel(run)
    this.#uploads.get(id)?.stop.abort(new InputError('Sending was cancelled.'))
  }

  /** The runs stay away until their tasks have stopped and their checkpoints are here. */
  recall(id: string): void {
    const { store } = this.#project
    if (this.#uploads.has(id)) this.#uploads.get(id)!.stop.abort(new InputError('Sending was stopped.'))
    else if (!isFollowed(this.#dispatch(id)))
      giveBack(store, id, 'This run was taken back from its bundle, and is paused.')
    else store.change(() => changeDispatch(store, id, { recalled: true }))
    this.#soon()
  }

  /** With `files`, the bundle's folder on the cluster goes too. */
  async remove(id: string, files: boolean, signal: AbortSignal): Promise<void> {
    const { store } = this.#project
    const dispatch = this.#dispatch(id)
    if (awaitedFrom(store, id).size > 0 || this.#uploads.has(id) || (files && isFollowed(dispatch)))
      throw new InputError('Some of its runs are still out. Wait for them, bring them back or cancel them first.')
    if (files && dispatch.site) {
      const shell = await this.switchboard.withUser(dispatch.site, signal)
      await shell.run('remove', remoteFolder(dispatch))
    }
    store.change(() => removeDispatch(store, id))
  }

  #dispatch(id: string): Dispatch {
    const found = dispatchesOf(this.#project.store).find((one) => one.id === id)
    if (!found) throw new InputError('This project has no such bundle. It may have been removed from the list.')
    return found
  }

  async #deliver(id: string, shell: Shell, request: Omit<Upload, 'signal' | 'report'>): Promise<void> {
    const { store } = this.#project
    const [stop, progress] = [new AbortController(), { fraction: 0, doing: 'Packing' }]
    const report = (fraction: number, doing: string): void => void Object.assign(progress, { fraction, doing })
    this.#uploads.set(id, { stop, progress })
    try {
      await upload(store, shell, { ...request, signal: stop.signal, report })
      stop.signal.throwIfAborted()
      store.change(() => changeDispatch(store, id, { stage: 'submitting' }))
    } catch (error) {
      if (!this.#closed) markUnsent(store, id, messageOf(stop.signal.reason ?? error))
      return
    } finally {
      this.#uploads.delete(id)
    }
    await this.#round(id)
    this.#soon()
  }

  #round(id: string): Promise<void> {
    const follow = async (): Promise<void> => {
      try {
        if (!isFollowed(this.#dispatch(id))) return
        const shell = await this.switchboard.unattended(this.#dispatch(id).site!)
        if (this.#dispatch(id).stage === 'submitting') await submit(this.#project.store, shell, this.#dispatch(id))
        if (isFollowed(this.#dispatch(id))) await this.#follower.follow(shell, this.#dispatch(id))
        this.#problems.delete(id)
      } catch (error) {
        this.#problems.set(id, messageOf(error))
      }
    }
    const round = (this.#rounds.get(id) ?? Promise.resolve()).then(follow)
    this.#rounds.set(id, round)
    return round
  }

  #soon(): void {
    this.#wait = roundMilliseconds.first
    this.#schedule()
  }

  #schedule(): void {
    clearTimeout(this.#timer)
    if (this.#closed) return
    const followAll = async (): Promise<void> => {
      const followed = dispatchesOf(this.#project.store).filter(isFollowed)
      this.#wait = Math.min(this.#wait * roundMilliseconds.growth, roundMilliseconds.most)
      // One after another: a server allows only so many commands at once.
      for (const { id } of followed) await this.#round(id)
      if (followed.length > 0) this.#schedule()
    }
    this.#timer = setTimeout(() => void followAll(), this.#wait).unref()
  }

  /** A run can be cancelled, deleted or withdrawn from anywhere in the window. Its task should then stop soon. */
  #noticeCancelling(): void {
    const runs = this.#project.store.runs.all()
    if (runs.some(({ id, status }) => this.#away.has(id) && status !== 'away' && status !== 'finished')) this.#soon()
    this.#away = new Set(runs.filter(({ status }) => status === 'away').map(({ id }) => id))
  }
}
