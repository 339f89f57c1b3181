import type { grammarRequests } from '../model/grammar-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function grammarCallsOf(lab: Lab): Pick<Calls, keyof typeof grammarRequests> {
  void lab
  return {}
}
