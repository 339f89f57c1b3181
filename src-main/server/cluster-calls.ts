import type { clusterRequests } from '../model/cluster-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function clusterCallsOf(lab: Lab): Pick<Calls, keyof typeof clusterRequests> {
  void lab
  return {}
}
