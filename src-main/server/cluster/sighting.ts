// Reads what the `look` command printed.
import { z } from 'zod'
import { divider } from './shell.ts'

export interface Sighting {
  /** Null once Slurm has forgotten it. `name` is its number for scancel. */
  slurm: { name: string; state: string; reason: string } | null
  /** Which of result, failure and checkpoint it has left. */
  files: Set<string>
  status: z.infer<typeof status> | null
}

const status = z.object({ fraction: z.number().min(0).max(1), doing: z.string().max(200), starts: z.int() })

/** Slurm's states from which a job does not come back, with what each means for the user. */
export const endings: Record<string, string> = {
  COMPLETED: 'It ended on the cluster without a result.',
  FAILED: 'It stopped on the cluster.',
  CANCELLED: 'It was cancelled on the cluster.',
  TIMEOUT: 'It ran out of wall time on the cluster. Send it again with more hours.',
  DEADLINE: 'It missed its deadline on the cluster.',
  OUT_OF_MEMORY: 'It ran out of memory on the cluster. Send it again with more.',
  NODE_FAIL: 'Its node on the cluster failed.',
  BOOT_FAIL: 'Its node on the cluster did not start.',
  PREEMPTED: 'It had to make way for other jobs on the cluster.',
}

export const isAlive = ({ slurm }: Sighting): boolean => !!slurm && !Object.hasOwn(endings, slurm.state)

/** Task N is at N − 1. */
export function sightingsIn(lines: string[], tasks: number): Sighting[] {
  const sightings = Array.from({ length: tasks }, (): Sighting => ({ slurm: null, files: new Set(), status: null }))
  let part = 0
  for (const line of lines) {
    if (line === divider) part++
    const pattern = [
      /^(?<job>\d+) (?<task>\d+) (?<word>\S+) ?(?<rest>.*)/,
      /^(?<task>\d+)\.(?<word>\w+)$/,
      /^(?<task>\d+)\.status:(?<rest>.*)/,
    ][part]
    const { job, task, word, rest } = pattern?.exec(line)?.groups ?? {}
    const sighting = sightings[Number(task) - 1]
    if (!sighting) continue
    // If someone submitted the bundle again, the living job counts.
    if (part === 0 && !isAlive(sighting)) sighting.slurm = { name: `${job}_${task}`, state: word, reason: rest }
    if (part === 1) sighting.files.add(word)
    if (part === 2) sighting.status = parsedStatus(rest)
  }
  return sightings
}

function parsedStatus(json: string): Sighting['status'] {
  try {
    return status.parse(JSON.parse(json))
  } catch {
    return null
  }
}

export function waitingNote(reason: string): string {
  const plain: Record<string, string> = {
    None: '',
    Priority: 'Other jobs come first.',
    Resources: 'No node is free yet.',
    BeginTime: 'About to go on from where it was.',
    JobArrayTaskLimit: 'Its turn has not come yet.',
    PartitionDown: 'Its partition is closed for now.',
    PartitionTimeLimit: 'It cannot start: the partition allows less wall time. Bring it back, and ask for fewer hours.',
    PartitionConfig: 'It cannot start: the partition has no such node. Bring it back, and ask for less.',
    JobHeldAdmin: 'The cluster’s staff are holding it. Ask them why.',
  }
  return Object.hasOwn(plain, reason) ? plain[reason] : `Slurm says: ${reason.slice(0, 200)}`
}
