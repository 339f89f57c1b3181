import type { reportRequests } from '../model/report-api.ts'
import { reproduce, type Watcher } from '../project/reproduce.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function watcherOf(lab: Lab, signal: AbortSignal): Watcher {
  return { signal, progress: (fraction) => void lab.emit('event', { type: 'errand', fraction }) }
}

export function reportCallsOf(lab: Lab): Pick<Calls, keyof typeof reportRequests> {
  return { 'project/reproduce': ({ runs }, signal) => reproduce(lab.project.store, runs, watcherOf(lab, signal)) }
}
