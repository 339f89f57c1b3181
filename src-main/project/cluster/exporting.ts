// A bundle as a folder on this computer, to be submitted by hand.
import { mkdir, rm } from 'node:fs/promises'
import { isAbsolute, join } from 'node:path'
import { typedPath } from '../../analyses/pictures/extraction-options.ts'
import type { JobSettings } from '../../model/cluster-settings.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import type { Project } from '../project.ts'
import { checkedPlan } from './choosing.ts'
import { bundleName, changeDispatch, markUnsent, removeDispatch } from './dispatches.ts'
import { copiesItself, engineCopy } from './engine-copy.ts'
import { inTurn, writeEntries, type Entry } from './entries.ts'
import { bundleEntries, consign, newBundleId } from './packing.ts'

async function engineEntries(): Promise<Entry[]> {
  return (await engineCopy()).entries.map((entry) => ({ ...entry, name: `engine/${entry.name}` }))
}

/** Makes a new folder inside the one that was typed. If that fails, the runs are paused and nothing is left behind. */
export async function exportBundle(
  project: Project,
  { runs, settings, folder: typed }: { runs: number[]; settings: JobSettings; folder: string },
  signal: AbortSignal,
  progress: (fraction: number) => void,
): Promise<{ id: string; folder: string }> {
  const { store } = project
  const parent = typedPath(typed)
  if (!isAbsolute(parent) || /\p{Cc}/u.test(parent))
    throw new InputError('Give the whole path of the folder in which to save the bundle.')
  checkedPlan(store, runs)
  const id = newBundleId()
  const folder = join(parent, bundleName({ id }))
  const withEngine = !settings.command && copiesItself
  const command = settings.command || (withEngine ? 'engine/likeness' : 'likeness')
  try {
    await mkdir(folder, { recursive: true })
    const consignment = consign(project, runs, { id, site: null, parent })
    const entries = await bundleEntries(store, consignment, { ...settings, command }, signal, progress)
    await writeEntries(folder, inTurn([...(withEngine ? await engineEntries() : []), ...entries], signal, progress))
    store.change(() => changeDispatch(store, id, { stage: 'sent' }))
    return { id, folder }
  } catch (error) {
    await rm(folder, { recursive: true, force: true }).catch(() => {})
    markUnsent(store, id, '')
    removeDispatch(store, id)
    if (error instanceof InputError || signal.aborted) throw error
    throw new InputError(`The bundle could not be saved in ${parent} (${messageOf(error)}). Choose another folder.`)
  }
}
