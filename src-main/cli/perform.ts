import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import type { Step } from '../model/runs.ts'
import { Project } from '../project/project.ts'
import { progressPrinter } from './progress.ts'
import { makeFolder, printable, printJson, tableAsText, tablesOf, writeFiles } from './report.ts'
import { lastingScratch, resumeSteps } from './resuming.ts'

/** EX_TEMPFAIL of sysexits.h: try again. */
const pausedExitCode = 75

export interface Destination {
  project?: string
  out?: string
  xlsx?: boolean
  json?: boolean
  resumable?: boolean
  resume?: boolean
}

interface Workplace {
  project: Project
  /** The folder of a project that the user did not name. */
  scratch: string | null
  isNew: boolean
  /** Whether --resume would find it again. */
  lasts: boolean
}

function workplaceAt(path: string, scratch: string | null, lasts: boolean): Workplace {
  const isNew = !existsSync(path)
  return { project: isNew ? Project.create(path) : Project.open(path), scratch, isNew, lasts }
}

function workplaceFor(steps: Step[], to: Destination): Workplace {
  if (to.project !== undefined) return workplaceAt(resolve(to.project), null, true)
  const within = (folder: string, lasts: boolean): Workplace =>
    workplaceAt(resolve(folder, 'scratch.likeness'), folder, lasts)
  const lasting = to.resumable && lastingScratch(steps)
  try {
    if (lasting) return within(lasting, true)
  } catch (error) {
    // The same command is running already, or the cache cannot be written. Only resuming depends on that folder.
    if (to.resume) throw error
  }
  return within(mkdtempSync(join(tmpdir(), 'likeness-')), false)
}

/** Runs the steps in a project, a temporary one unless one is named, and reports the last of them. */
export async function perform(steps: Step[], contents: Map<string, Uint8Array>, to: Destination): Promise<void> {
  const { project, scratch, isNew, lasts } = workplaceFor(steps, to)
  const { path } = project
  process.once('exit', () => {
    const runs = project.store.runs.all()
    const unused = isNew && runs.length === 0
    const worthKeeping = lasts && runs.some(({ id }) => project.store.checkpoints.of(id))
    project.close()
    if (!worthKeeping && (scratch ?? unused)) rmSync(scratch ?? path, { recursive: true, force: true })
  })

  const progress = progressPrinter()
  const failures: unknown[] = []
  project.on('failed', (error) => failures.push(error)).queue.on('progress', progress.show)
  const resumed = to.resume ? resumeSteps(project, steps) : null
  if (to.resume && !resumed)
    console.error('No unfinished run has these inputs and options, so it starts from the beginning.')
  if (scratch && !resumed) for (const { id } of project.store.runs.all()) project.store.runs.erase(id)
  const ids = resumed ?? project.start(steps, (hash) => contents.get(hash) ?? null)
  contents.clear()
  if (to.out !== undefined) makeFolder(to.out)
  await project.queue.idle()
  progress.clear()
  const run = ids.at(-1)!
  const finished = project.store.runs.all().some(({ id, status }) => id === run && status === 'finished')
  // A sweep goes on without a run that fails, and its comparison says so.
  if (failures.length > 0 && !finished) throw failures[0]
  if (!finished) {
    console.error('Paused at the time limit. Repeat the command with --resume to go on.')
    process.exitCode = pausedExitCode
    return
  }
  const tables = tablesOf(project, run)
  const warnings = [...new Set(ids.flatMap((id) => project.detail(id).warnings))]
  if (to.out !== undefined) await writeFiles(project, run, tables, to.out, !!to.xlsx)
  if (to.json) return printJson(tables, warnings)
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`))
  const saved = scratch ? [] : [`Saved as run @${run} of ${path}`]
  console.log(
    [
      printable(project.detail(run).summary),
      ...tables.filter(({ folded }) => !folded).map((table) => tableAsText(table)),
      ...saved,
    ].join('\n\n'),
  )
}
