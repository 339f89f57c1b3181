// A whole project as a zip file of open formats, for a repository such as OSF.
import { unzipSync } from 'fflate'
import type { Artifact, StoredFile } from '../../model/artifacts.ts'
import { decodeArtifact } from '../../model/codec.ts'
import { grammarAsText } from '../../model/grammar-text.ts'
import { fileName } from '../../model/names.ts'
import { pictureType } from '../../model/picture-type.ts'
import { table } from '../../model/results.ts'
import type { ExclusionRecord } from '../../model/runs.ts'
import { soundType } from '../../model/sound-type.ts'
import { tableAsCsv } from '../write-table.ts'
import { compose, illustratorOf, longDate, tableOf, type ReportedProject, type ReportedRun } from './compose.ts'
import type { ReadFile } from './figures.ts'
import { reportAsHtml } from './html.ts'
import { artifactAsFiles } from './open-formats.ts'
import { ZipFolder } from './zip-folder.ts'

export interface ArchivedProject extends ReportedProject {
  /** Per run, the files that it was given. */
  given: Record<number, StoredFile[]>
  exclusions: ExclusionRecord[]
  /** `exported` is a zip file of the real participants' answers; `stimuli` are hashes. */
  studies: { id: number; name: string; version: number; exported: Uint8Array; stimuli: string[] }[]
}

const readMe = ({ name, appVersion, date }: ArchivedProject): string => `${name}

Exported from Likeness ${appVersion} on ${longDate(date)}. No file here needs Likeness to be read.

report.html           The methods, results and references of every run.
runs.csv              One row per run: its analysis, the runs it builds on, and its finding.
exclusions.csv        The raters who are excluded, and why.
runs/                 One folder per run, which holds:
  run.json            its inputs, every option with the seed, who was excluded, and the version
  given/              the files that it was given, exactly as they came
  tables/             its tables as CSV, with every digit; codebook.csv explains the columns
  figures/            its figures as SVG
  outputs/            what later runs build on, as JSON; long arrays are NumPy (.npy) files,
                      networks are safetensors files, and grammars are also .pcfg files for NLTK
studies/              The real participants' answers to each study, with its design and stimuli.

In outputs, null is a missing value, and positions count from 0. Coordinates are listed item by item. Values over pairs
are the upper triangle of the matrix, row by row. Text that a spreadsheet would take for a formula begins with an
apostrophe in the CSV files. Deleted and unfinished runs are left out.
`

const endingOf = (bytes: Uint8Array): string =>
  (pictureType(bytes) ?? soundType(bytes))?.split('/')[1].replace('mpeg', 'mp3') ?? 'bin'

function codebookOf({ tables }: ReportedRun): string {
  const records = tables.flatMap(({ about }) =>
    about.columns.map(({ key, label }) => ({ table: about.name, title: about.title, column: key, meaning: label })),
  )
  return tableAsCsv(table({ name: 'codebook', title: '' }, { table: '', title: '', column: '', meaning: '' }, records))
}

export async function archiveOf(
  project: ArchivedProject,
  readFile: ReadFile,
  progress: (fraction: number) => void,
): Promise<Uint8Array> {
  const zip = new ZipFolder()
  const illustrator = illustratorOf(project, readFile)
  const folderOf = ({ id, name }: { id: number; name: string }): string =>
    fileName(`${String(id).padStart(3, '0')} ${name.slice(0, 60)}`)

  async function addOutput(folder: string[], output: string, artifact: Artifact): Promise<void> {
    for (const [name, content] of artifactAsFiles(fileName(output), artifact))
      zip.add([...folder, 'outputs', name], content)
    if (artifact.kind === 'space')
      zip.add([...folder, 'figures', `space_${output}.svg`], await illustrator.space(artifact))
    if (artifact.kind === 'grammar') zip.add([...folder, 'outputs', `${output}.pcfg`], grammarAsText(artifact))
    for (const { fold, weights } of artifact.kind === 'network' ? artifact.folds : [])
      zip.add([...folder, 'outputs', `${output}-fold-${fold}.safetensors`], await readFile(weights))
    if (artifact.kind !== 'pictures') return
    for (const [at, hash] of artifact.pictures.entries()) {
      const bytes = await readFile(hash)
      zip.add([...folder, 'outputs', output, `${artifact.items[at]}.${endingOf(bytes)}`], bytes)
    }
  }

  for (const [at, run] of project.runs.entries()) {
    const folder = ['runs', folderOf(run)]
    const {
      id,
      name,
      info,
      inputs,
      options,
      exclusions,
      appVersion,
      createdAt,
      summary,
      methods,
      warnings,
      outOfDate,
    } = run
    const record = { id, name, analysis: info.name, inputs, options, exclusions, outOfDate, appVersion, createdAt }
    zip.add(
      [...folder, 'run.json'],
      JSON.stringify({ ...record, summary, methods, warnings, citations: info.citations }, null, 2),
    )
    for (const file of project.given[id])
      zip.add([...folder, 'given', ...file.name.split('/')], await readFile(file.hash))
    for (const one of run.tables) zip.add([...folder, 'tables', `${one.about.name}.csv`], tableAsCsv(tableOf(one)))
    if (run.tables.length > 0) zip.add([...folder, 'tables', 'codebook.csv'], codebookOf(run))
    for (const figure of run.figures)
      zip.add([...folder, 'figures', `${figure.name}.svg`], await illustrator.figure(figure))
    for (const { output, content } of project.outputs.filter((one) => one.run === id))
      await addOutput(folder, output, decodeArtifact(content))
    progress((0.7 * (at + 1)) / project.runs.length)
  }

  for (const study of project.studies) {
    const folder = ['studies', `${folderOf(study)} v${study.version}`]
    for (const [path, bytes] of Object.entries(unzipSync(study.exported)))
      zip.add([...folder, ...path.split('/')], bytes)
    for (const hash of study.stimuli) {
      const bytes = await readFile(hash)
      zip.add([...folder, 'materials', 'stimuli', `${hash}.${endingOf(bytes)}`], bytes)
    }
  }

  const runs = project.runs.map((run) => ({
    run: run.id,
    name: run.name,
    analysis: run.info.name,
    builds_on: [...new Set(Object.values(run.inputs).flatMap((refs) => refs.map((ref) => ref.run)))].join(' '),
    folder: `runs/${folderOf(run)}`,
    summary: run.summary,
  }))
  zip.add(
    ['runs.csv'],
    tableAsCsv(
      table(
        { name: 'runs', title: '' },
        { run: '', name: '', analysis: '', builds_on: '', folder: '', summary: '' },
        runs,
      ),
    ),
  )
  const excluded = project.exclusions.map(({ ratings, rater, reason }) => ({ run: ratings.run, rater, reason }))
  zip.add(
    ['exclusions.csv'],
    tableAsCsv(table({ name: 'exclusions', title: '' }, { run: '', rater: '', reason: '' }, excluded)),
  )
  zip.add(['report.html'], reportAsHtml(await compose(project, readFile, (fraction) => progress(0.7 + 0.3 * fraction))))
  zip.add(['README.txt'], readMe(project))
  return zip.finish()
}
