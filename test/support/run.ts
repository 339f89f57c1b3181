import { createHash } from 'node:crypto'
import type { Analysis } from '../../src-main/analyses/analysis.ts'
import { parallel } from '../../src-main/jobs/parallel.ts'
import { decode, encode } from '../../src-main/model/codec.ts'
import { recordsOf } from '../../src-main/model/results.ts'

/** The stored files that analyses run by `run` read and write. */
export const files = new Map<string, Uint8Array>()

export function storeFile(bytes: Uint8Array) {
  const hash = createHash('sha256').update(bytes).digest('hex')
  files.set(hash, bytes)
  return hash
}

/** Per analysis, quick inputs and options for the registry's contract test, given the sample study's artifacts. */
export type Examples = Record<string, (sample: Record<string, any>) => Example | Promise<Example>>
type Example = { inputs: Record<string, any>; options: Record<string, unknown> }

/** Checkpoints in memory. `due` decides when one is asked for; `saved` can throw to stand for a kill. */
export function memoryCheckpoints(due = () => false, saved = () => {}, parts = new Map<string, Uint8Array>()) {
  return {
    parts,
    due,
    load: async (part: string) => (parts.has(part) ? decode<any>(parts.get(part)!) : null),
    async save(changed: Record<string, unknown>) {
      for (const [part, value] of Object.entries(changed)) {
        if (value === null) parts.delete(part)
        else parts.set(part, encode(value))
      }
      saved()
    },
  }
}

/** Runs an analysis on plain artifacts, without a project. `tables` holds each table's rows as records. */
export async function run(
  analysis: Analysis,
  inputs: Record<string, any>,
  options: Record<string, unknown> = {},
  checkpoints = memoryCheckpoints(),
) {
  const load = (artifact: any, key: string) => artifact && { name: key, ref: { run: 0, output: key }, ...artifact }
  const loaded = Object.entries(analysis.info.inputs).map(([key, { many }]) => [
    key,
    many ? [inputs[key] ?? []].flat().map((one, i) => load(one, `${key}${i + 1}`)) : load(inputs[key], key),
  ])
  const warnings: string[] = []
  const progress: number[] = []
  let curves: any[] = []
  const outputs: Record<string, any> = {}
  const result = await analysis.run(Object.fromEntries(loaded), analysis.parseOptions(options), {
    progress: (fraction) => progress.push(fraction),
    warn: (message) => warnings.push(message),
    emit: (output, _name, artifact) => (outputs[output] = artifact),
    parallel,
    readFile: async (hash) => files.get(hash)!,
    storeFile,
    checkpoints,
    showCurves: (shown) => (curves = shown),
  })
  const tables: Record<string, any[]> = Object.fromEntries(result.tables.map((one) => [one.name, recordsOf(one)]))
  return { result, tables, outputs, warnings, progress, curves }
}
