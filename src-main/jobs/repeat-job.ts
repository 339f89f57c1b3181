import { decodeArtifact } from '../model/codec.ts'
import type { Difference } from '../model/report-api.ts'
import type { Figure } from '../model/results.ts'
import { differencesIn } from '../science/differences.ts'
import { decodeTable } from './errands.ts'
import type { EncodedOutput, EncodedTable, Job, Link } from './messages.ts'
import { runJob } from './run-job.ts'

export interface Repetition {
  job: Job
  tables: EncodedTable[]
  figures: Figure[]
  outputs: Pick<EncodedOutput, 'output' | 'content'>[]
}

function columnsOf(encoded: EncodedTable): Record<string, unknown[]> {
  const { columns, rows } = decodeTable(encoded)
  return Object.fromEntries(columns.map(({ key }, at) => [key, rows.map((row) => row[at])]))
}

/** Runs a job again, and compares what it gives with what was saved. */
export async function repeatJob({ job, ...saved }: Repetition, link: Link): Promise<Difference[]> {
  const outputs = new Map<string, Uint8Array>()
  const result = await runJob(job, {
    ...link,
    output(output) {
      outputs.set(output.output, output.content)
      link.output(output)
    },
  })
  const figures = JSON.parse(result.figures) as Figure[]
  return [
    ...saved.tables.flatMap((table) => {
      const again = result.tables.find(({ about }) => about.name === table.about.name)
      return differencesIn(table.about.name, columnsOf(table), again && columnsOf(again))
    }),
    ...saved.outputs.flatMap(({ output, content }) => {
      const again = outputs.get(output)
      const artifact = decodeArtifact(content)
      // A scorecard echoes the options, among them the time limit that repeating lifts.
      const compared = artifact.kind === 'scorecard' ? { scores: artifact.scores } : artifact
      return differencesIn(`output ${output}`, compared, again && decodeArtifact(again))
    }),
    ...saved.figures.flatMap((figure) =>
      differencesIn(
        `figure ${figure.name}`,
        figure,
        figures.find(({ name }) => name === figure.name),
      ),
    ),
  ]
}
