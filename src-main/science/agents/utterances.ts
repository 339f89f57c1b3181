// What agents said in test games, and how much their messages vary.
import { isWon, type Meeting } from './meeting.ts'
import { seenBy, type TestGames } from './world.ts'

export interface Utterance {
  agent: number
  game: number
  /** 0 if it spoke first. */
  speaker: number
  /** What was really shown, whatever the caption says of it. */
  meaning: number
  /** The share of the object that it saw. */
  seen: number
  won: boolean
  /** Such as "01101000". */
  message: string
  bits: Uint8Array
  probabilities: Float32Array
}

/** For each game, what the first speaker said and what the second did. */
export function dialoguesOf(meeting: Meeting, test: TestGames): Utterance[][] {
  const { games, speakers, length } = meeting
  return games.map((game, at) =>
    speakers.map(({ agent, ...conduct }, speaker) => {
      const bits = conduct.bits.subarray(at * length, (at + 1) * length)
      return {
        agent,
        game,
        speaker,
        meaning: test.meanings[game],
        seen: seenBy(speaker, test.visible[game]),
        won: isWon(meeting, at),
        message: bits.join(''),
        bits,
        probabilities: conduct.probabilities.subarray(at * length, (at + 1) * length),
      }
    }),
  )
}

/** The mean of each bit. */
export function meanOf(rows: readonly (Uint8Array | Float32Array)[]): Float64Array {
  const sums = new Float64Array(rows[0]?.length ?? 0)
  for (const row of rows) for (let k = 0; k < sums.length; k++) sums[k] += row[k]
  return sums.map((sum) => sum / rows.length)
}

/** Σ H₂(p), in bits. A certain bit adds nothing. */
export function entropyOf(probabilities: Float32Array | Float64Array): number {
  let total = 0
  for (const p of probabilities) if (p > 0 && p < 1) total -= p * Math.log2(p) + (1 - p) * Math.log2(1 - p)
  return total
}

export interface Variety {
  /** E[H(m|x)]: how undecided a speaker is in one game. */
  conditional: number
  /** H(E[m|x]) of the bits that were sent, and of their probabilities. */
  marginal: number
  marginalOfProbabilities: number
  distinct: number
}

/** The entropies of no messages are NaN. */
export function varietyOf(said: readonly Pick<Utterance, 'message' | 'bits' | 'probabilities'>[]): Variety {
  const ofMean = (part: 'bits' | 'probabilities'): number =>
    said.length > 0 ? entropyOf(meanOf(said.map((one) => one[part]))) : NaN
  return {
    conditional: said.reduce((sum, { probabilities }) => sum + entropyOf(probabilities), 0) / said.length,
    marginal: ofMean('bits'),
    marginalOfProbabilities: ofMean('probabilities'),
    distinct: new Set(said.map(({ message }) => message)).size,
  }
}

/** Groups, the largest first; equal ones stay in order of appearance. */
export function ranked<T, Key>(list: readonly T[], keyOf: (one: T) => Key): [Key, T[]][] {
  return [...Map.groupBy(list, keyOf)].sort(([, a], [, b]) => b.length - a.length)
}

export const byMessage = <T extends { message: string }>(said: readonly T[]): [string, T[]][] =>
  ranked(said, ({ message }) => message)

/** NaN for an empty list. */
export const shareOf = <T>(list: readonly T[], holds: (one: T) => boolean): number =>
  list.filter(holds).length / list.length
