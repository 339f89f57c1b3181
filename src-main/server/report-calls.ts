import type { reportRequests } from '../model/report-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function reportCallsOf(lab: Lab): Pick<Calls, keyof typeof reportRequests> {
  void lab
  return {}
}
