import type { languageRequests } from '../model/language-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function languageCallsOf(lab: Lab): Pick<Calls, keyof typeof languageRequests> {
  void lab
  return {}
}
