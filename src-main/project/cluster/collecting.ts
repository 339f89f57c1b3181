// Merging what was copied back by hand: a results folder, single files, or a zip file.
import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { readParcel } from '../../jobs/cluster/read-parcel.ts'
import type { MergeReport } from '../../model/cluster-api.ts'
import { clusterLimits, isParcelName } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import type { Project } from '../project.ts'
import { filesUnder } from './entries.ts'
import { mergeParcel } from './merging.ts'

export interface Returned {
  name: string
  read(): Promise<Uint8Array>
}

const tooLarge = (): InputError =>
  new InputError(
    `It is over the limit of ${clusterLimits.parcelBytes / 2 ** 20} MB. If it is a zip file, unpack it first.`,
  )

async function unzipped({ name, read }: Returned): Promise<Returned[]> {
  const { unzip } = await import('fflate')
  const bytes = await read()
  let total = 0
  const files = await new Promise<Record<string, Uint8Array>>((resolve, reject) => {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean =>
      isParcelName(name) && (total += originalSize) <= clusterLimits.parcelBytes
    unzip(bytes, { filter }, (error, found) => (error ? reject(error) : resolve(found)))
  }).catch(() => {
    throw new InputError('It is not a whole zip file. Copy it again.')
  })
  if (total > clusterLimits.parcelBytes) throw tooLarge()
  return Object.entries(files).map(([inner, content]) => ({ name: `${name}/${inner}`, read: async () => content }))
}

/** One bad file does not keep the others out. */
export async function mergeFiles(project: Project, chosen: Returned[], signal?: AbortSignal): Promise<MergeReport> {
  const report: MergeReport = { results: 0, checkpoints: 0, failures: 0, known: 0, refused: [] }
  const merge = async (file: Returned): Promise<void> => {
    signal?.throwIfAborted()
    try {
      if (/\.zip$/i.test(file.name)) for (const inner of await unzipped(file)) await merge(inner)
      else if (isParcelName(file.name)) {
        const parcel = await readParcel(await file.read())
        report[mergeParcel(project, parcel) ? (`${parcel.type}s` as const) : 'known']++
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      report.refused.push(`“${file.name}” was left out. ${error.message}`)
    }
  }
  for (const file of chosen) await merge(file)
  const { refused, ...counts } = report
  if (refused.length === 0 && Object.values(counts).every((count) => count === 0)) {
    throw new InputError(
      'There are no results in it. Choose the bundle’s “results” folder as it is after the tasks have run, or a zip ' +
        'file of it. Their files have names such as 1.result.',
    )
  }
  return report
}

/** A file, or the parcels anywhere in a folder. */
export async function returnedAt(path: string): Promise<Returned[]> {
  const found: Returned[] = []
  const mayHoldResults = (name: string): boolean => !['engine', 'data', 'files', 'cache'].includes(name)
  for await (const { name, size, source } of filesUnder(path, basename(path), mayHoldResults)) {
    const read = (): Promise<Uint8Array> =>
      size > clusterLimits.parcelBytes ? Promise.reject(tooLarge()) : readFile(source as string)
    if (source === path || isParcelName(name)) found.push({ name, read })
  }
  return found
}
