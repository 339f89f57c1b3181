// What the desktop shell needs to know of work that takes a while, and stopping it without loss.
import { analysisNamed } from '../analyses/registry.ts'
import type { EngineNews } from '../model/api.ts'
import { isActive, type ProjectState, type RunSummary } from '../model/runs.ts'
import type { Project } from '../project/project.ts'

const isResumable = ({ analysis }: RunSummary): boolean => !!analysisNamed(analysis).info.resumable

export function workOf(project: ProjectState | null): Extract<EngineNews, { type: 'work' }> {
  const active = project?.runs.filter(isActive) ?? []
  return {
    type: 'work',
    running: active.filter(({ status }) => status === 'running').map(({ name }) => name),
    resumable: active.some(isResumable),
    serving: !!project?.studies.some(({ network }) => network),
    failed: project?.runs.filter(({ status, deleted }) => status === 'failed' && !deleted).length ?? 0,
    paused: project?.runs.filter(({ status, deleted }) => status === 'paused' && !deleted).length ?? 0,
  }
}

/** Resolves once every long run has saved a checkpoint and stopped. */
export async function pauseLongRuns(project: Project): Promise<void> {
  const long = (): RunSummary[] => project.state().runs.filter((run) => isActive(run) && isResumable(run))
  for (const { id } of long().reverse()) project.pause(id)
  while (long().length > 0) await new Promise<void>((resolve) => project.once('changed', resolve))
}
