// Which runs can be sent, and what the user should know first.
import { analysisNamed } from '../../analyses/registry.ts'
import { networks } from '../../compute/networks/catalogue.ts'
import type { SendingPlan } from '../../model/cluster-api.ts'
import { clusterLimits } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import { counted, named } from '../../model/words.ts'
import { parentsOf } from '../lineage.ts'
import type { Run } from '../runs.ts'
import type { Store } from '../store.ts'
import { needsOf } from './luggage.ts'

function notesOn(store: Store, ready: Run[]): string[] {
  const notes = new Set<string>()
  for (const { id, analysis } of ready) {
    const { title, resumable } = analysisNamed(analysis).info
    if (!resumable) notes.add(`“${title}” saves no checkpoints, so each run must finish within the wall time.`)
    const needs = needsOf(analysis, store.runs.options(id))
    for (const name of needs.networks)
      notes.add(`The weights of ${networks[name].title} (${networks[name].megabytes} MB) go along.`)
    for (const { typed, here } of needs.paths)
      notes.add(
        here ? `A copy of “${typed}” goes along.` : `“${typed}” is not on this computer, so it must be on the cluster.`,
      )
  }
  return [...notes]
}

export function planSending(store: Store, ids: number[]): SendingPlan {
  const all = store.runs.all()
  const asked = new Set(ids.map((id) => store.runs.get(id).id))
  const byId = new Map(all.map((run) => [run.id, run]))
  const inUse = new Set(all.filter(({ status }) => status === 'finished' || status === 'running').flatMap(parentsOf))
  const plan: SendingPlan = { ready: [], afterwards: [], refused: [], notes: [] }
  const coming = new Set<number>()
  for (const run of all.filter(({ id }) => asked.has(id))) {
    const missing = parentsOf(run).filter((id) => byId.get(id)!.status !== 'finished')
    const blocking = missing.filter((id) => !coming.has(id)).map((id) => byId.get(id)!.name)
    const reason =
      (run.deletedWith !== null && 'It was deleted.') ||
      (run.status === 'finished' && 'It has finished already.') ||
      (run.status === 'away' && 'It is on a cluster already.') ||
      (inUse.has(run.id) && 'Another run uses what it had made.') ||
      (blocking.length > 0 && `It needs ${named([...new Set(blocking)], 2)} to finish first.`)
    if (reason) plan.refused.push({ name: run.name, reason })
    else {
      coming.add(run.id)
      plan[missing.length > 0 ? 'afterwards' : 'ready'].push(run.id)
    }
  }
  plan.notes = notesOn(
    store,
    plan.ready.map((id) => byId.get(id)!),
  )
  return plan
}

/** As `planSending`, but refuses a plan that cannot be carried out. */
export function checkedPlan(store: Store, ids: number[]): SendingPlan {
  const plan = planSending(store, ids)
  const [first] = plan.refused
  if (plan.ready.length === 0)
    throw new InputError(
      first ? `“${first.name}” cannot be sent. ${first.reason}` : 'There are no unfinished runs to send.',
    )
  if (plan.ready.length > clusterLimits.tasks) {
    throw new InputError(
      `That is ${counted(plan.ready.length, 'run')}, and one bundle holds at most ` +
        `${counted(clusterLimits.tasks, 'run')}. Send them in parts.`,
    )
  }
  return plan
}
