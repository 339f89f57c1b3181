// Turns runs into the files of a bundle (see jobs/cluster/bundle.ts).
import { randomBytes } from 'node:crypto'
import { isNetwork, type NetworkName } from '../../compute/networks/catalogue.ts'
import type { Manifest, Task } from '../../jobs/cluster/bundle.ts'
import { plainBytes, seal } from '../../jobs/cluster/parcel.ts'
import { hashesIn, hashOf } from '../../jobs/hash.ts'
import type { JobSettings } from '../../model/cluster-settings.ts'
import { decodeArtifact } from '../../model/codec.ts'
import { jobOf } from '../job-store.ts'
import type { Project } from '../project.ts'
import type { Store } from '../store.ts'
import { appVersion } from '../version.ts'
import { checkedPlan } from './choosing.ts'
import { addDispatch, bundleName, type Dispatch } from './dispatches.ts'
import { textEntry, type Entry, type Report } from './entries.ts'
import { fingerprintOf } from './fingerprint.ts'
import { luggageOf } from './luggage.ts'
import { gridEngineScript, instructions, slurmScript } from './scripts.ts'

/** Runs that have been marked as away, with their inputs as they were at that moment. */
export interface Consignment {
  manifest: Manifest
  /** By hash. */
  inputs: Map<string, Uint8Array>
}

/** For progress only. */
const usualFileBytes = 50_000

function taskOf(store: Store, id: number, contents: Consignment['inputs']): Task {
  const { job, exclusions } = jobOf(store, id)
  store.runs.begin(id, exclusions)
  store.runs.setStatus(id, 'away')
  store.outputs.clear(id)
  const inputs: Task['inputs'] = {}
  for (const [key, all] of Object.entries(job.inputs)) {
    inputs[key] = all.map(({ content, ...input }) => {
      const hash = hashOf(content)
      contents.set(hash, content)
      return { ...input, hash }
    })
  }
  return {
    ...job,
    run: id,
    name: store.runs.get(id).name,
    fingerprint: fingerprintOf(store, id, job),
    inputs,
    moved: [],
  }
}

export const newBundleId = (): string => randomBytes(6).toString('hex')

/** Marks all of the runs as away and records the dispatch, or does neither. One that runs here is stopped. */
export function consign(project: Project, runs: number[], to: Pick<Dispatch, 'id' | 'site' | 'parent'>): Consignment {
  const { store, queue } = project
  const { ready, afterwards } = checkedPlan(store, runs)
  const inputs: Consignment['inputs'] = new Map()
  const tasks = store.change(() => {
    for (const id of afterwards) {
      store.outputs.clear(id)
      store.runs.setStatus(id, 'queued')
    }
    addDispatch(store, {
      ...{ ...to, sentAt: new Date().toISOString(), stage: 'packing' },
      ...{ job: null, recalled: false, heardAt: null, problem: '' },
      tasks: ready.map((run) => {
        const fraction = store.checkpoints.of(run)?.fraction ?? 0
        return { run, seen: 'waiting', fraction, note: '', starts: 0 }
      }),
    })
    return ready.map((id) => taskOf(store, id, inputs))
  })
  for (const id of ready) queue.stop(id)
  queue.advance()
  return { manifest: { id: to.id, version: appVersion, tasks }, inputs }
}

/** The JSON at the head of encoded content. */
function headOf(content: Uint8Array): string {
  const length = new DataView(content.buffer, content.byteOffset).getUint32(0, true)
  return new TextDecoder().decode(content.subarray(4, 4 + length))
}

/** A run that was paused goes on from where it was. */
function checkpointEntry(store: Store, { id: bundle, tasks }: Manifest, at: number): Entry[] {
  const { run, analysis, fingerprint } = tasks[at]
  const source = (): Uint8Array | null => {
    const reached = store.checkpoints.of(run)
    if (!reached) return null
    const { fraction, seconds } = reached
    const parts = store.checkpoints
      .partNames(run)
      .map((name): [string, Uint8Array] => [name, plainBytes(store.checkpoints.part(run, name)!)])
    const files = [...new Set(parts.flatMap(([, content]) => hashesIn(headOf(content))))]
      .flatMap((hash) => store.files.read(hash) ?? [])
      .map(plainBytes)
    const curves = store.checkpoints.curves(run) ?? []
    return seal({ type: 'checkpoint', bundle, run, analysis, fingerprint, fraction, seconds, curves, parts, files })
  }
  return store.checkpoints.of(run) ? [{ name: `results/${at + 1}.checkpoint`, size: usualFileBytes, source }] : []
}

/** Placing pictures with a mapping takes the network that it was learned with. */
function networksOfMappings({ inputs }: Consignment): NetworkName[] {
  return [...inputs.values()].flatMap((content) => {
    const artifact = headOf(content).includes('"kind":"mapping"') ? decodeArtifact(content) : null
    const { features, weightsFolder } = (artifact?.kind === 'mapping' && artifact.model?.extraction) || {}
    return typeof features === 'string' && isNetwork(features) && !weightsFolder ? features : []
  })
}

/** `settings.command` is what the tasks will run. */
export async function bundleEntries(
  store: Store,
  consignment: Consignment,
  settings: JobSettings,
  signal: AbortSignal,
  report: Report,
): Promise<Entry[]> {
  const { manifest, inputs } = consignment
  const { tasks } = manifest
  const luggage = await luggageOf(tasks, networksOfMappings(consignment), signal, report)
  signal.throwIfAborted()
  const texts = [...tasks.map(({ options }) => JSON.stringify(options)), ...[...inputs.values()].map(headOf)]
  const stored = new Set(texts.flatMap(hashesIn).filter((hash) => !inputs.has(hash)))
  const name = bundleName(manifest)
  return [
    textEntry('README.txt', instructions(tasks.length)),
    textEntry('slurm.sh', slurmScript(name, tasks.length, settings), true),
    textEntry('grid-engine.sh', gridEngineScript(name, tasks.length, settings), true),
    textEntry('command.txt', `${settings.command}\n`),
    textEntry('modules.txt', `${settings.modules.split(/ +/).join('\n')}\n`),
    textEntry('results/README.txt', 'The tasks write here. Copy this folder back, and merge it in Likeness.\n'),
    ...tasks.flatMap((_, at) => checkpointEntry(store, manifest, at)),
    ...[...inputs].map(([hash, content]) => ({ name: `data/${hash}`, size: content.length, source: () => content })),
    ...[...stored].map((hash) => ({
      name: `data/${hash}`,
      size: usualFileBytes,
      source: () => store.files.read(hash),
    })),
    ...luggage,
    // Last, so that a bundle which has it is whole.
    textEntry('bundle.json', JSON.stringify(manifest, null, 1)),
  ]
}
