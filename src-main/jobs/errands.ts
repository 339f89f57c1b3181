// Everything that a job's thread can be asked to do. Each loads its code only when needed.
import type { PreviewRequest } from '../analyses/mapping/preview.ts'
import type { StoredFile } from '../model/artifacts.ts'
import type { Preview, ReadingChoices } from '../model/reading.ts'
import type { Cell, Table } from '../model/results.ts'
import { parseCollected, type Design, type Overview } from '../model/studies.ts'
import type { TrialRunReplies } from '../model/trial-run-api.ts'
import type { Simulation, SimulationOptions } from '../tasks/simulation.ts'
import { chainErrands } from './chain-errands.ts'
import { gameErrands } from './game-errands.ts'
import { grammarErrands } from './grammar-errands.ts'
import { languageErrands } from './language-errands.ts'
import { reportErrands } from './report-errands.ts'
import type { EncodedResult, EncodedTable, Job, Link } from './messages.ts'

export function decodeTable({ about, pages }: EncodedTable): Table {
  return { ...about, rows: pages.flatMap((page) => JSON.parse(page) as Cell[][]) }
}

export const errands = {
  ...chainErrands,
  ...gameErrands,
  ...grammarErrands,
  ...languageErrands,
  ...reportErrands,

  async run(job: Job, link: Link): Promise<EncodedResult> {
    const { runJob } = await import('./run-job.ts')
    return runJob(job, link)
  },

  async preview({ files, reading }: { files: StoredFile[]; reading: ReadingChoices }, link: Link): Promise<Preview> {
    const { readData } = await import('../formats/read.ts')
    const contents = []
    for (const { name, hash } of files) contents.push({ name, bytes: await link.readFile(hash) })
    return (await readData(contents, reading, link.progress)).preview
  },

  async copies(request: PreviewRequest, link: Link): Promise<TrialRunReplies['copies/preview']> {
    const { previewCopies } = await import('../analyses/mapping/preview.ts')
    return previewCopies(request, link)
  },

  async overview(collected: string): Promise<Overview> {
    const { overviewOf } = await import('../tasks/overview.ts')
    return overviewOf(parseCollected(collected))
  },

  async simulate({ design, options }: { design: Design; options: SimulationOptions }, link: Link): Promise<Simulation> {
    const { simulate } = await import('../tasks/simulation.ts')
    return simulate(design, options, link.progress)
  },

  async psychDs(collected: string): Promise<Uint8Array> {
    const { asPsychDs } = await import('../tasks/psych-ds.ts')
    return asPsychDs(parseCollected(collected))
  },

  async csv(table: EncodedTable): Promise<Uint8Array> {
    const { tableAsCsv } = await import('../formats/write-table.ts')
    return new TextEncoder().encode(tableAsCsv(decodeTable(table)))
  },

  async xlsx(tables: EncodedTable[]): Promise<Uint8Array> {
    const { tablesAsXlsx } = await import('../formats/write-table.ts')
    return tablesAsXlsx(tables.map(decodeTable))
  },
}

export type Errands = typeof errands
