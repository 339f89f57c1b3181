import type { Inputs } from '../analyses/analysis.ts'
import { analysisNamed } from '../analyses/registry.ts'
import { decodeArtifact, encodeArtifact } from '../model/codec.ts'
import { describeArtifact } from '../model/describe.ts'
import type { Table } from '../model/results.ts'
import { rowsPerPage } from '../model/runs.ts'
import { longRunOf } from './long-run.ts'
import type { EncodedResult, EncodedTable, Job, Link } from './messages.ts'
import { parallel } from './parallel.ts'

function encodeTable({ rows, ...about }: Table): EncodedTable {
  const pages = Array.from({ length: Math.ceil(rows.length / rowsPerPage) }, (_, page) =>
    JSON.stringify(rows.slice(page * rowsPerPage, (page + 1) * rowsPerPage)),
  )
  return { about: { ...about, rowCount: rows.length }, pages }
}

export async function runJob(job: Job, link: Link): Promise<EncodedResult> {
  const analysis = analysisNamed(job.analysis)
  const inputs: Inputs = {}
  for (const [key, { many }] of Object.entries(analysis.info.inputs)) {
    const loaded = (job.inputs[key] ?? []).map(({ name, ref, content, excluded }) => {
      const artifact = decodeArtifact(content)
      return { ...artifact, ...(artifact.kind === 'judgements' && { excluded }), name, ref }
    })
    inputs[key] = many ? loaded : loaded[0]
  }
  // A run saved by an earlier version lacks the options added since; parsing supplies their defaults.
  const options = analysis.parseOptions(job.options)
  const warnings = new Set(job.warnings)
  const { summary, figures, tables, methods } = await analysis.run(inputs, options, {
    ...longRunOf(job, options, link),
    readFile: link.readFile,
    storeFile: link.storeFile,
    parallel,
    warn: (message) => void warnings.add(message),
    emit: (output, name, artifact, about) =>
      link.output({
        output,
        name,
        about: about ?? null,
        ...describeArtifact(artifact),
        content: encodeArtifact(artifact),
      }),
  })
  return {
    summary,
    methods: methods ?? analysis.methods(options),
    warnings: [...warnings],
    figures: JSON.stringify(figures),
    tables: tables.map(encodeTable),
  }
}
