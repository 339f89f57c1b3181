import type { deviceRequests } from '../model/device-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function deviceCallsOf(lab: Lab): Pick<Calls, keyof typeof deviceRequests> {
  void lab
  return {}
}
