import type { gameRequests } from '../model/game-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function gameCallsOf(lab: Lab): Pick<Calls, keyof typeof gameRequests> {
  void lab
  return {}
}
