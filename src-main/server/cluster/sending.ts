// From a signed-in shell to a submitted job.
import { posix } from 'node:path'
import type { JobSettings, Site } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import { bundleName, changeDispatch, markUnsent, type Dispatch } from '../../project/cluster/dispatches.ts'
import { copiesItself, engineCopy } from '../../project/cluster/engine-copy.ts'
import { inTurn, type Entry, type Report } from '../../project/cluster/entries.ts'
import { bundleEntries, type Consignment } from '../../project/cluster/packing.ts'
import { slurmScript } from '../../project/cluster/scripts.ts'
import type { Store } from '../../project/store.ts'
import { appVersion } from '../../project/version.ts'
import { Refusal, type Shell } from './shell.ts'
import { tarball } from './tar.ts'

export const remoteFolder = (dispatch: Pick<Dispatch, 'id' | 'parent'>): string =>
  posix.join(dispatch.parent, bundleName(dispatch))

/** Puts what a command said into a message that names the place and the remedy. */
async function explained<T>(work: Promise<T>, message: (said: string) => string): Promise<T> {
  return work.catch((error: unknown) => {
    throw error instanceof Refusal ? new Refusal(message(error.message)) : error
  })
}

const installIt = `Have Likeness ${appVersion} installed on the cluster, and name its command under “Likeness on the cluster”.`
const refusedJob = (said: string): string =>
  `Slurm refused the job. Check the partition, the account and what each task asks for. It said:\n${said}`

async function checkVersion(shell: Shell, { command, modules }: JobSettings): Promise<void> {
  const names = modules.split(/ +/).flatMap((name) => (name ? `${name}\n` : []))
  const printed = await explained(
    shell.lines('version', command, names.join('')),
    (said) => `“${command}” does not start on the cluster. ${installIt} It said:\n${said}`,
  )
  if (printed.at(-1) !== appVersion) {
    throw new InputError(
      `“${command}” on the cluster is version “${printed.at(-1)?.slice(0, 40) ?? ''}”, whose numbers might differ from ` +
        `this computer’s. ${installIt}`,
    )
  }
}

/** What can be found wrong before anything is uploaded. Returns the whole path of the folder for bundles. */
export async function checkSite(shell: Shell, site: Site, settings: JobSettings, tasks: number): Promise<string> {
  const [home, system, machine, sbatch] = await explained(
    shell.lines('describe'),
    (said) => `${site.host} does not run commands with bash, which Likeness needs. It said:\n${said}`,
  )
  if (!sbatch) {
    throw new InputError(
      `${site.host} has no sbatch command, so it does not seem to run Slurm. Check the address, or save the bundle and ` +
        'submit it by hand.',
    )
  }
  const isAlike = system === 'Linux' && { x86_64: 'x64', aarch64: 'arm64' }[machine] === process.arch
  if (settings.command) await checkVersion(shell, settings)
  else if (!copiesItself || !isAlike)
    throw new InputError(
      `The cluster (${system}, ${machine}) cannot run this computer’s copy of Likeness. ${installIt}`,
    )
  await explained(shell.lines('tryJob', '', slurmScript('likeness', tasks, settings)), refusedJob)
  const folder = site.folder.replace(/^~(\/|$)/, '')
  return posix.isAbsolute(folder) ? posix.normalize(folder) : posix.join(home, folder)
}

/** Safe to repeat. If the connection fails meanwhile, the dispatch stays `submitting` and is asked about again. */
export async function submit(store: Store, shell: Shell, dispatch: Pick<Dispatch, 'id' | 'parent'>): Promise<void> {
  try {
    const printed = await shell.lines('submit', remoteFolder(dispatch))
    const job = printed.map((line) => /^(\d+)(;|$)/.exec(line)?.[1]).findLast(Boolean) ?? null
    store.change(() => changeDispatch(store, dispatch.id, { stage: 'sent', job }))
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    markUnsent(store, dispatch.id, refusedJob(error.message))
  }
}

export interface Upload {
  consignment: Consignment
  parent: string
  settings: JobSettings
  signal: AbortSignal
  report: Report
}

/** Uploads the bundle, after this version of Likeness if it is wanted and not there yet. */
export async function upload(store: Store, shell: Shell, request: Upload): Promise<void> {
  const { consignment, parent, signal, report } = request
  const put = (folder: string, entries: Entry[], doing: string): Promise<unknown> =>
    explained(
      shell.run('unpack', folder, tarball(inTurn(entries, signal, (fraction) => report(fraction, doing)))),
      (said) =>
        `Likeness could not write to ${parent}. Check “Folder on the cluster” and your quota. It said:\n${said}`,
    )
  const settings = { ...request.settings }
  if (!settings.command) {
    const { name, entries } = await engineCopy()
    const folder = posix.join(parent, name)
    settings.command = posix.join(folder, 'likeness')
    if ((await shell.lines('exists', folder)).length === 0)
      await put(folder, entries, 'Copying Likeness itself, this once')
    await checkVersion(shell, settings)
  }
  const entries = await bundleEntries(store, consignment, settings, signal, report)
  await put(remoteFolder({ id: consignment.manifest.id, parent }), entries, 'Sending the runs')
}
