// Turns runs into a report: methods, results with numbered tables and figures, references, and every option used.
import { decodeArtifact } from '../../model/codec.ts'
import type { AnalysisInfo } from '../../model/fields.ts'
import type { Cell, Figure, Table } from '../../model/results.ts'
import type { OutputSummary, RunDetail, RunSummary, TableSummary } from '../../model/runs.ts'
import { counted } from '../../model/words.ts'
import { Illustrator, type ReadFile } from './figures.ts'
import { methodParagraphs, references, settingsOf } from './methods.ts'
import type { Block, Report } from './report.ts'
import { printed } from './tables.ts'

export interface ReportedRun extends Omit<RunDetail, 'tables'>, Pick<RunSummary, 'name' | 'inputs' | 'outOfDate'> {
  info: AnalysisInfo
  /** Otherwise it appears only in the methods. */
  shown: boolean
  /** Each page is JSON. */
  tables: { about: TableSummary; pages: string[] }[]
}

export interface ReportedProject {
  name: string
  appVersion: string
  date: string
  runs: ReportedRun[]
  outputs: (OutputSummary & { content: Uint8Array })[]
}

const mostOfGroup = 4

/** A large group, such as one diagram per space, is represented by one. One dimension is rarely of interest. */
function chosenOf(group: Figure[]): Figure[] {
  return group.length <= mostOfGroup ? group : [group.find(({ title }) => !/\b1-D/.test(title)) ?? group[0]]
}

export function tableOf({ about, pages }: ReportedRun['tables'][number]): Table {
  return { ...about, rows: pages.flatMap((page) => JSON.parse(page) as Cell[][]) }
}

export function illustratorOf({ outputs }: ReportedProject, readFile: ReadFile): Illustrator {
  return new Illustrator(
    outputs.filter(({ kind }) => kind === 'pictures').map(({ content }) => decodeArtifact(content)),
    readFile,
  )
}

export const longDate = (date: string): string => new Date(date).toLocaleDateString('en-GB', { dateStyle: 'long' })

export async function compose(
  project: ReportedProject,
  readFile: ReadFile,
  progress: (fraction: number) => void,
): Promise<Report> {
  const { runs } = project
  const illustrator = illustratorOf(project, readFile)
  const numbers = { Table: 0, Figure: 0 }
  const label = (kind: keyof typeof numbers): string => `${kind} ${++numbers[kind]}`
  const paragraph = (text: string): Block => ({ type: 'paragraph', text })

  async function results(run: ReportedRun): Promise<Block[]> {
    const blocks: Block[] = [{ type: 'heading', level: 2, text: run.name }, paragraph(run.summary)]
    if (run.outOfDate)
      blocks.push(paragraph('Caution: raters have been excluded or readmitted since this was calculated.'))
    blocks.push(...run.warnings.map((warning) => paragraph(`Caution: ${warning}`)))

    const spaces = project.outputs.filter((output) => output.run === run.id && output.kind === 'space')
    const plane = spaces.find(({ fit }) => fit?.dims === 2) ?? spaces.at(-1)
    const space = plane && decodeArtifact(plane.content)
    if (space?.kind === 'space') {
      const note =
        space.dims > 2 ? `The first two of ${space.dims} dimensions.` : 'Items that lie closer together are more alike.'
      blocks.push({
        type: 'figure',
        label: label('Figure'),
        title: `The ${space.dims}-D space`,
        note,
        svg: await illustrator.space(space),
      })
    }
    const groups = Map.groupBy(run.figures, (figure): string | Figure => figure.group ?? figure)
    for (const figures of groups.values()) {
      for (const figure of chosenOf(figures)) {
        const title =
          figure.group && !figure.title.startsWith(figure.group.replace(/s$/, ''))
            ? `${figure.group}: ${figure.title}`
            : figure.title
        blocks.push({
          type: 'figure',
          label: label('Figure'),
          title,
          note: figure.note ?? '',
          svg: await illustrator.figure(figure),
        })
      }
      if (figures.length > mostOfGroup)
        blocks.push(paragraph(`The project holds ${counted(figures.length - 1, 'more figure')} of this kind.`))
    }
    for (const table of run.tables.filter(({ about }) => !about.folded && about.rowCount > 0)) {
      blocks.push({
        type: 'table',
        label: label('Table'),
        title: table.about.title,
        ...printed(tableOf(table), table.about.rowCount),
      })
    }
    return blocks
  }

  const blocks: Block[] = [
    { type: 'heading', level: 1, text: 'Method' },
    ...methodParagraphs(runs).map(paragraph),
    { type: 'heading', level: 1, text: 'Results' },
  ]
  const shown = runs.filter((run) => run.shown)
  for (const [at, run] of shown.entries()) {
    blocks.push(...(await results(run)))
    progress((at + 1) / shown.length)
  }
  const cited = references(runs).map((text): Block => ({ type: 'reference', text }))
  if (cited.length > 0) blocks.push({ type: 'heading', level: 1, text: 'References' }, ...cited)

  const nameOf = (id: number): string => runs.find((run) => run.id === id)?.name ?? `run ${id}`
  const rows = runs.map((run) => [
    run.name,
    `${run.info.title}. ${settingsOf(run, nameOf)}`,
    run.appVersion,
    run.createdAt.slice(0, 10),
  ])
  blocks.push(
    { type: 'heading', level: 1, text: 'Appendix' },
    {
      type: 'table',
      label: 'Table A1',
      title: 'Every run behind this report, with its inputs and options',
      note: '',
      parts: [
        { headings: ['Run', 'Analysis and options', 'Version', 'Date'], rows, numeric: [false, false, true, true] },
      ],
    },
  )
  return {
    title: project.name,
    subtitle: `Written by Likeness ${project.appVersion} on ${longDate(project.date)}`,
    blocks,
  }
}
