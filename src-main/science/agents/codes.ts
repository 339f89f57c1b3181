// How messages stand for shapes and colours.
import { byMessage, meanOf, type Utterance } from './utterances.ts'
import { combinations } from './captions.ts'

/**
 * For each message, the number of combinations that it covers, how often it was sent, and the sum over those times of
 * log( n(m,s,c)·n(m) / (n(m,s)·n(m,c)) ), which is 0 where shape and colour are independent given the message.
 */
export function associationsOf(
  said: readonly Pick<Utterance, 'message' | 'meaning'>[],
): { covered: number; count: number; logSum: number }[] {
  return byMessage(said).map(([, uses]) => {
    const shown = uses.map(({ meaning }) => combinations[meaning])
    const cells = Map.groupBy(shown, (combination) => combination)
    const [shapes, colours] = [Map.groupBy(shown, ({ shape }) => shape), Map.groupBy(shown, ({ colour }) => colour)]
    let logSum = 0
    for (const [{ shape, colour }, { length }] of cells) {
      logSum += length * Math.log((length * uses.length) / (shapes.get(shape)!.length * colours.get(colour)!.length))
    }
    return { covered: cells.size, count: uses.length, logSum }
  })
}

export interface Code {
  count: number
  /** The mean of each bit. */
  means: Float64Array
}

/** The code of each value that occurs. `values` has one per meaning. */
export function codesOf(said: readonly Utterance[], values: readonly (string | null)[]): Map<string, Code> {
  const uses = Map.groupBy(said, ({ meaning }) => values[meaning])
  const codes = new Map<string, Code>()
  for (const value of new Set(values)) {
    const found = uses.get(value)
    if (value !== null && found) codes.set(value, { count: found.length, means: meanOf(found.map(({ bits }) => bits)) })
  }
  return codes
}

/** Per bit: 1 firmly on, + on, 0 firmly off, − off, and · where it varies. */
export function patternOf(means: Float64Array): string {
  return Array.from(means, (mean) =>
    mean > 0.95 ? '1' : mean >= 0.8 ? '+' : mean <= 0.05 ? '0' : mean <= 0.2 ? '−' : '·',
  ).join('')
}

/** Won games in which the speaker saw at least half of the object, so that its message can be about it. */
export const describes = ({ won, seen }: Utterance): boolean => won && seen >= 0.5
