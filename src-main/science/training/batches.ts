// Which pictures make up each batch. All of it follows from the seed and the position, so a resumed run sees the same.
import type { Random } from '../random.ts'

export const sourceKeys = ['rated', 'additional', 'berlin', 'sketchy'] as const
export type SourceKey = (typeof sourceKeys)[number]
export type PerSource<T> = Record<SourceKey, T>

export function perSource<T>(of: (source: SourceKey) => T): PerSource<T> {
  return Object.fromEntries(sourceKeys.map((source) => [source, of(source)])) as PerSource<T>
}

export interface Tasks {
  classification: boolean
  mapping: boolean
  reconstruction: boolean
}

/** One varied copy of one picture of a source. */
export interface Row {
  source: SourceKey
  picture: number
  copy: number
}

/** The Shapes study's rows per batch of 128. */
function studyRows({ classification, mapping, reconstruction }: Tasks): PerSource<number> {
  if (reconstruction) return { rated: 21, additional: 24, berlin: 41, sketchy: 42 }
  if (!classification) return { rated: 128, additional: 0, berlin: 0, sketchy: 0 }
  return mapping
    ? { rated: 25, additional: 0, berlin: 51, sketchy: 52 }
    : { rated: 0, additional: 0, berlin: 63, sketchy: 65 }
}

/** The study's proportions among the sources at hand. Each source that takes part gets at least one row. */
export function compositionOf(tasks: Tasks, atHand: readonly SourceKey[], batchSize: number): PerSource<number> {
  const study = studyRows(tasks)
  const used = atHand.filter((source) => study[source] > 0)
  const total = used.reduce((sum, source) => sum + study[source], 0)
  const rows = perSource((source) => Number(used.includes(source)))
  const owed = (source: SourceKey): number => (batchSize * study[source]) / total - rows[source]
  for (let dealt = used.length; dealt < batchSize && used.length > 0; dealt++)
    rows[used.reduce((most, source) => (owed(source) > owed(most) ? source : most))]++
  return rows
}

/** The pictures of one source that a network trains on, validates on or is tested on. */
export interface Pool {
  pictures: readonly number[]
  /** Of each picture. */
  copies: number
}

const sizeOf = ({ pictures, copies }: Pool): number => pictures.length * copies

/** An epoch ends when the first source runs out. One that cannot fill even one batch is used again. */
export function stepsPerEpoch(pools: PerSource<Pool>, composition: PerSource<number>): number {
  const used = sourceKeys.filter((source) => composition[source] > 0)
  return Math.max(1, Math.min(...used.map((source) => Math.floor(sizeOf(pools[source]) / composition[source]))))
}

/** Returns the rows of any step of an epoch. Each epoch has new copies, numbered on from those of the last. */
export function epochBatches(
  pools: PerSource<Pool>,
  composition: PerSource<number>,
  epoch: number,
  random: Random,
): (step: number) => Row[] {
  const orders = perSource((source) =>
    random.shuffle(new Uint32Array(composition[source] > 0 ? sizeOf(pools[source]) : 0).map((_, at) => at)),
  )
  return (step) =>
    sourceKeys.flatMap((source) =>
      Array.from({ length: composition[source] }, (_, row): Row => {
        const { pictures, copies } = pools[source]
        const drawn = orders[source][(step * composition[source] + row) % orders[source].length]
        return { source, picture: pictures[Math.floor(drawn / copies)], copy: epoch * copies + (drawn % copies) }
      }),
    )
}

/** Every copy of every picture once, in order, in batches that each hold one source. */
export function scoringBatches(pools: PerSource<Pool>, batchSize: number): Row[][] {
  return sourceKeys.flatMap((source) => {
    const { pictures, copies } = pools[source]
    const rows = pictures.flatMap((picture) => Array.from({ length: copies }, (_, copy) => ({ source, picture, copy })))
    return Array.from({ length: Math.ceil(rows.length / batchSize) }, (_, at) =>
      rows.slice(at * batchSize, (at + 1) * batchSize),
    )
  })
}
