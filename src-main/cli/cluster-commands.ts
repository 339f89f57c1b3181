import { Command } from 'commander'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { readManifest, requeueCode } from '../jobs/cluster/bundle.ts'
import { parseJobSettings, programOptions, taskOptions } from '../model/cluster-settings.ts'
import { mergeSummary } from '../model/cluster-words.ts'
import { InputError } from '../model/errors.ts'
import { parseNumbers } from '../model/fields.ts'
import { fieldsOf } from '../model/option.ts'
import { Project } from '../project/project.ts'
import { appVersion } from '../project/version.ts'
import { flagHelp, flagName, flagValue, parseFlag } from './flags.ts'
import { printable } from './report.ts'

function secondsIn(flag: string, text: string | undefined): number {
  if (text === undefined) return Infinity
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InputError(`${flag} takes a number of seconds.`)
  return Number(text)
}

function opened(path: string): Project {
  const project = Project.open(resolve(path))
  process.once('exit', () => project.close())
  return project
}

const taskCommand = new Command('cluster-task')
  .summary('Run one task of a bundle')
  .description(
    `What a bundle’s job script runs. It exits with ${requeueCode} when it has paused and should queue again.`,
  )
  .argument('<BUNDLE>', 'The bundle’s folder.')
  .argument('<TASK>', 'Its number, from 1.')
  .option('--pause-after <seconds>', 'Saves a checkpoint and pauses after this long.')
  .option('--grace <seconds>', 'How long it may take to reach that checkpoint.')
  .action(async (bundle: string, task: string, flags: { pauseAfter?: string; grace?: string }) => {
    const folder = resolve(bundle)
    const manifest = readManifest(folder)
    if (manifest.version !== appVersion) {
      throw new InputError(
        `This bundle was made by Likeness ${manifest.version}, and this is ${appVersion}, whose numbers might differ. ` +
          `Install ${manifest.version} on the cluster, or make the bundle again with ${appVersion}.`,
      )
    }
    if (!/^\d+$/.test(task) || !manifest.tasks[Number(task) - 1])
      throw new InputError(`This bundle has tasks 1 to ${manifest.tasks.length}, and no task “${task}”.`)
    const timing = {
      pauseAfter: secondsIn('--pause-after', flags.pauseAfter),
      grace: secondsIn('--grace', flags.grace),
    }

    // A scheduler allows some seconds between this signal and the kill, which is often enough for a checkpoint.
    const ending = new AbortController()
    process.removeAllListeners('SIGTERM').on('SIGTERM', () => ending.abort())
    process.env.LIKENESS_CACHE = join(folder, 'cache')
    const { runTask } = await import('../jobs/cluster/run-task.ts')
    const outcome = await runTask(folder, manifest, Number(task), { ...timing, ending: ending.signal })
    if (outcome.is === 'failed') throw new InputError(outcome.message)
    const [message, code] = {
      finished: ['Finished.', 0] as const,
      paused: ['Paused at a checkpoint.', requeueCode] as const,
      stuck: ['It reached no checkpoint within the wall time. Ask for more hours.', 3] as const,
      ended: ['Stopped from outside.', 143] as const,
    }[outcome.is]
    console.error(message)
    process.exitCode = code
  })

const exportCommand = new Command('cluster-export')
  .summary('Save unfinished runs as a bundle for a cluster')
  .description('Makes a folder with the runs, their data, and scripts for Slurm and Grid Engine, and prints its path.')
  .argument('<PROJECT>')
  .argument('<DIR>', 'The bundle’s folder is made inside this one.')
  .option('--runs <numbers>', 'Such as 4-12; by default all that are paused or were interrupted.')
  .action(async (path: string, folder: string, { runs: typed, ...flags }: Record<string, string | undefined>) => {
    const given = Object.entries(flags).map(([key, text]) => [key, parseFlag(key, jobFields[key], text!)])
    const settings = parseJobSettings(Object.fromEntries(given))
    const chosen = typed === undefined ? undefined : parseNumbers(typed)
    if (chosen === null) throw new InputError('--runs takes numbers such as 4-12 or 4, 7. `likeness runs` lists them.')
    const project = opened(path)
    const held = project
      .state()
      .runs.filter(({ status, deleted }) => !deleted && ['paused', 'interrupted'].includes(status))
    const runs = chosen ?? held.map(({ id }) => id)
    const { planSending } = await import('../project/cluster/choosing.ts')
    const { exportBundle } = await import('../project/cluster/exporting.ts')
    const { refused, notes } = planSending(project.store, runs)
    const request = { runs, settings, folder: resolve(folder) }
    const saved = await exportBundle(project, request, new AbortController().signal, () => {})
    for (const line of [...refused.map(({ name, reason }) => `“${name}” was left out. ${reason}`), ...notes])
      console.error(printable(line))
    console.log(saved.folder)
  })

const jobFields = fieldsOf({ ...taskOptions, ...programOptions })
for (const [key, field] of Object.entries(jobFields))
  exportCommand.option(`${flagName(key)} ${flagValue(field)}`, flagHelp(field))

const mergeCommand = new Command('cluster-merge')
  .summary('Merge the results of a bundle into its project')
  .description('Merging twice doubles nothing. Runs that were waiting for the results are then run.')
  .argument('<PROJECT>')
  .argument('<RESULTS...>', 'Folders, zip files or single results.')
  .action(async (path: string, results: string[]) => {
    const missing = results.find((one) => !existsSync(one))
    if (missing !== undefined) throw new InputError(`There is nothing at ${missing}. Check the path.`)
    const { mergeFiles, returnedAt } = await import('../project/cluster/collecting.ts')
    const files = await Promise.all(results.map((one) => returnedAt(resolve(one))))
    const project = opened(path)
    const report = await mergeFiles(project, files.flat())
    await project.queue.idle()
    console.log(mergeSummary(report))
    if (report.refused.length > 0) throw new InputError(report.refused.join('\n'))
  })

export const clusterCommands: Command[] = [exportCommand, taskCommand, mergeCommand]
