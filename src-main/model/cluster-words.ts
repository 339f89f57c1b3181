import type { MergeReport, TaskState, TaskView } from './cluster-api.ts'
import { counted } from './words.ts'

export const stateWords: Record<TaskState, string> = {
  sending: 'being sent',
  exported: 'not merged yet',
  waiting: 'waiting',
  running: 'running',
  stopping: 'to be stopped',
  finished: 'finished',
  failed: 'failed',
  cancelled: 'cancelled',
  returned: 'back unfinished',
}

/** Something more is expected of it. */
export const isOut = ({ state }: TaskView): boolean => !['finished', 'failed', 'cancelled', 'returned'].includes(state)

/** "2 waiting, 3 running". */
export function tally(tasks: TaskView[]): string {
  return Object.entries(stateWords)
    .map(([state, words]) => [tasks.filter((task) => task.state === state).length, words] as const)
    .flatMap(([count, words]) => (count > 0 ? `${count} ${words}` : []))
    .join(', ')
}

export function mergeSummary({ results, checkpoints, failures, known }: MergeReport): string {
  return [
    results > 0 ? `Merged ${counted(results, 'result')}.` : 'No new results.',
    checkpoints > 0 && `Kept ${counted(checkpoints, 'checkpoint')} of unfinished runs.`,
    failures > 0 && `${counted(failures, 'run')} had failed.`,
    known > 0 && `${counted(known, 'file')} held nothing new.`,
  ]
    .filter(Boolean)
    .join(' ')
}
