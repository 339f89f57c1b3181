// Gathers what a report or an archive needs, and has it written on a thread.
import { analysisNamed } from '../analyses/registry.ts'
import type { ArchivedProject } from '../formats/report/archive.ts'
import type { ReportedProject, ReportedRun } from '../formats/report/compose.ts'
import { hashesIn } from '../jobs/hash.ts'
import { offThread, type Handlers } from '../jobs/off-thread.ts'
import type { Kind, StoredFile } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { finishedWithAncestors } from './lineage.ts'
import type { Project } from './project.ts'
import type { Watcher } from './reproduce.ts'
import { appVersion } from './version.ts'

/** What figures of spaces are drawn from. */
const drawn: Kind[] = ['space', 'pictures', 'categories']

function gather(project: Project, chosen: number[] | undefined, whole: boolean): ReportedProject {
  const { store } = project
  const state = project.state()
  const absent = chosen?.find(
    (id) => !state.runs.some((run) => run.id === id && run.status === 'finished' && !run.deleted),
  )
  if (absent !== undefined) throw new InputError(`Run ${absent} is not a finished run of this project. Choose others.`)
  const runs = finishedWithAncestors(store.runs.all(), chosen).map(({ id, analysis, name, inputs }): ReportedRun => {
    const shown = chosen?.includes(id) ?? true
    const { figures, ...detail } = project.detail(id)
    return {
      ...detail,
      name,
      inputs,
      shown,
      info: analysisNamed(analysis).info,
      outOfDate: state.runs.find((run) => run.id === id)!.outOfDate,
      figures: shown ? figures : [],
      // A report shows only the start of a long table.
      tables: shown
        ? store.results.tables(id).map(({ about, pages }) => ({ about, pages: whole ? pages : pages.slice(0, 1) }))
        : [],
    }
  })
  const outputs = state.runs
    .filter(({ deleted, status }) => !deleted && status === 'finished')
    .flatMap((run) => run.outputs)
    .filter(({ kind }) => whole || drawn.includes(kind))
    .map((output) => ({ ...output, content: store.outputs.content(output) }))
  return { name: state.name, appVersion, date: new Date().toISOString(), runs, outputs }
}

const handlersOf = ({ store }: Project, { signal, progress }: Watcher): Handlers => ({
  signal,
  progress,
  readFile: (hash) => store.files.read(hash),
})

/** Without `runs`, of every finished run. The runs that they build on appear in the methods. */
export function reportOf(
  project: Project,
  runs: number[] | undefined,
  format: 'html' | 'docx',
  watcher: Watcher,
): Promise<Uint8Array> {
  const gathered = gather(project, runs, false)
  if (gathered.runs.length === 0) throw new InputError('There is no finished run to report. Run an analysis first.')
  return offThread('report', { project: gathered, format }, handlersOf(project, watcher))
}

export async function archiveOf(project: Project, watcher: Watcher): Promise<Uint8Array> {
  const { store, fieldwork } = project
  const gathered = gather(project, undefined, true)
  const studies: ArchivedProject['studies'] = []
  for (const { id, name, version } of store.studies.all()) {
    const exported = await offThread('psychDs', fieldwork.collected(id, 'real'), { signal: watcher.signal })
    const hashes = new Set(hashesIn(JSON.stringify(store.studies.design(id))))
    studies.push({ id, name, version, exported, stimuli: [...hashes].filter((hash) => store.files.read(hash)) })
  }
  const givenTo = ({ info, options }: ReportedRun): StoredFile[] =>
    Object.entries(info.options).flatMap(([key, { type }]) =>
      type === 'files' ? ((options[key] ?? []) as StoredFile[]) : [],
    )
  const given = Object.fromEntries(gathered.runs.map((run) => [run.id, givenTo(run)]))
  return offThread(
    'archive',
    { ...gathered, studies, given, exclusions: store.exclusions.current() },
    handlersOf(project, watcher),
  )
}
