// What runs need from this computer besides the project: files that their options name, and pretrained weights.
import { existsSync } from 'node:fs'
import { basename, posix } from 'node:path'
import { typedPath } from '../../analyses/pictures/extraction-options.ts'
import { analysisNamed } from '../../analyses/registry.ts'
import { isNetwork, type NetworkName } from '../../compute/networks/catalogue.ts'
import { findWeights } from '../../compute/networks/weights.ts'
import type { Task } from '../../jobs/cluster/bundle.ts'
import { clusterLimits } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import type { Field } from '../../model/fields.ts'
import { counted } from '../../model/words.ts'
import { filesUnder, type Entry, type Report } from './entries.ts'

export interface Needs {
  /** Their weights are fetched here, because a cluster's nodes often have no internet. */
  networks: NetworkName[]
  /** A path that does not exist here is taken to be one on the cluster, and is left as it is. */
  paths: { option: string; typed: string; here: boolean; weightsOf?: NetworkName }[]
}

export function needsOf(analysis: string, options: Record<string, unknown>): Needs {
  const fields = analysisNamed(analysis).info.options
  const applies = ({ when }: Field): boolean =>
    !when || (when.is.includes(options[when.option] as string) && applies(fields[when.option]))
  const networks: NetworkName[] = []
  const paths: Needs['paths'] = []
  const addPath = (option: string, typed: string): void => {
    if (typed) paths.push({ option, typed, here: existsSync(typedPath(typed)) })
  }
  for (const [key, field] of Object.entries(fields)) {
    const value = options[key]
    if (typeof value !== 'string' || !applies(field)) continue
    if (field.type === 'choice' && isNetwork(value)) networks.push(value)
    // The command line may name an ONNX file in place of a choice.
    else if (field.type === 'choice' && !Object.hasOwn(field.choices, value)) addPath(key, value)
    else if (field.type === 'text' && (field.folder || field.file || key === 'weightsFolder' || key === 'modelFile'))
      for (const line of value.split('\n')) addPath(key, line.trim())
  }
  const weights = paths.find(({ option }) => option === 'weightsFolder')
  if (weights) weights.weightsOf = networks.pop()
  return { networks, paths }
}

async function copiesOf(path: string, to: string, signal: AbortSignal): Promise<Entry[]> {
  const entries: Entry[] = []
  let bytes = 0
  for await (const entry of filesUnder(path, to, (name) => !name.startsWith('.'))) {
    signal.throwIfAborted()
    entries.push(entry)
    if (entries.length > clusterLimits.folderFiles || (bytes += entry.size) > clusterLimits.folderBytes) {
      throw new InputError(
        `“${path}” is over the limit of ${counted(clusterLimits.folderFiles, 'file')} or ` +
          `${clusterLimits.folderBytes / 1e9} GB. Copy it to the cluster yourself, and give its path there in the run’s options.`,
      )
    }
  }
  return entries
}

/** Fills in each task's `moved`. `placing` are the networks that the tasks' inputs were made with. */
export async function luggageOf(
  tasks: Task[],
  placing: Iterable<NetworkName>,
  signal: AbortSignal,
  report: Report,
): Promise<Entry[]> {
  const networks = new Set(placing)
  const places = new Map<string, string>()
  const entries: Entry[][] = []
  for (const task of tasks) {
    const needs = needsOf(task.analysis, task.options)
    for (const name of needs.networks) networks.add(name)
    for (const { option, typed, weightsOf } of needs.paths.filter(({ here }) => here)) {
      const path = weightsOf ? await findWeights(weightsOf, typedPath(typed), report) : typedPath(typed)
      if (!places.has(path)) {
        places.set(path, posix.join('files', String(places.size + 1), basename(path)))
        entries.push(await copiesOf(path, places.get(path)!, signal))
      }
      task.moved.push({ option, from: typed, to: places.get(path)! })
    }
  }
  for (const name of networks)
    entries.push(await copiesOf(await findWeights(name, '', report), `cache/networks/${name}.safetensors`, signal))
  return entries.flat()
}
