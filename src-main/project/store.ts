import type { Database } from 'better-sqlite3'
import { Attempts } from './chain-attempts.ts'
import { Checkpoints } from './checkpoints.ts'
import { Exclusions } from './exclusions.ts'
import { Files } from './files.ts'
import { groupCommitOn } from './group-commit.ts'
import { Outputs } from './outputs.ts'
import { Results } from './results.ts'
import { Runs } from './runs.ts'
import { Sessions } from './sessions.ts'
import { Settings } from './settings.ts'
import { Studies } from './studies.ts'

/** The repositories of one open project file. */
export interface Store {
  runs: Runs
  outputs: Outputs
  results: Results
  checkpoints: Checkpoints
  files: Files
  exclusions: Exclusions
  studies: Studies
  sessions: Sessions
  attempts: Attempts
  settings: Settings
  /** As `change`, for participants: unannounced, and sharing a commit with others. */
  commit<T>(work: () => T): Promise<T>
  /** Does all of `work` or none of it, then announces the change. */
  change<T>(work: () => T): T
}

export function storeOf(db: Database, changed: () => void): Store {
  return {
    runs: new Runs(db),
    outputs: new Outputs(db),
    results: new Results(db),
    checkpoints: new Checkpoints(db),
    files: new Files(db),
    exclusions: new Exclusions(db),
    studies: new Studies(db),
    sessions: new Sessions(db),
    attempts: new Attempts(db),
    settings: new Settings(db),
    commit: groupCommitOn(db),
    change(work) {
      const value = db.transaction(work)()
      changed()
      return value
    },
  }
}
