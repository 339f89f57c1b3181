import { homedir } from 'node:os'
import { join } from 'node:path'

/** For what belongs to this user and computer, and not to a project. */
export function settingsFolder(): string {
  const { LIKENESS_HOME, APPDATA, XDG_CONFIG_HOME } = process.env
  if (LIKENESS_HOME) return LIKENESS_HOME
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Likeness')
  return join(APPDATA ?? XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Likeness')
}
