// Test games: two agents play without learning, and round their bits.
import type { Rules } from '../../model/agents.ts'
import { exchange } from './player.ts'
import type { Troupe } from './troupe.ts'
import { gamesAmong, rowsAmong, type Games } from './world.ts'

/** What one speaker did, game by game. Its message is its bits of all rounds, one round after another. */
export interface Conduct {
  agent: number
  rightBefore: Uint8Array
  rightAfter: Uint8Array
  beliefsBefore: Float32Array
  beliefsAfter: Float32Array
  probabilities: Float32Array
  bits: Uint8Array
}

export interface Meeting {
  /** The numbers of the games that were played. */
  games: readonly number[]
  /** Bits per message. */
  length: number
  /** In speaking order. */
  speakers: Conduct[]
}

export interface Accuracy {
  /** Both are right. */
  before: number
  success: number
  /** At least one is right. */
  eitherBefore: number
  eitherAfter: number
}

/** Games per batch, which keeps the work within the processor's cache. It does not change the result. */
const BATCH = 64

export function batchesOf(games: readonly number[]): number[][] {
  return Array.from({ length: Math.ceil(games.length / BATCH) }, (_, i) => games.slice(i * BATCH, (i + 1) * BATCH))
}

/** `agents` and their `views` of all the games are in speaking order. */
export function meet(
  troupe: Troupe,
  agents: readonly number[],
  all: Games,
  views: readonly Float32Array[],
  rules: Rules,
  games: readonly number[] = [...all.answers.keys()],
): Meeting {
  const { bits, viewWidth } = troupe.body
  const [count, length] = [games.length, bits * rules.rounds]
  const speakers = agents.map((agent) => ({
    agent,
    rightBefore: new Uint8Array(count),
    rightAfter: new Uint8Array(count),
    beliefsBefore: new Float32Array(count * all.size),
    beliefsAfter: new Float32Array(count * all.size),
    probabilities: new Float32Array(count * length),
    bits: new Uint8Array(count * length),
  }))
  batchesOf(games).forEach((batch, index) => {
    const start = index * BATCH
    const seen = views.map((view) => rowsAmong(view, viewWidth, batch))
    troupe.tape.begin(false)
    exchange(troupe, agents, gamesAmong(all, batch), seen, rules, null).forEach(
      ({ before, after, spoken }, speaker) => {
        const conduct = speakers[speaker]
        conduct.beliefsBefore.set(before.beliefs, start * all.size)
        conduct.beliefsAfter.set(after.beliefs, start * all.size)
        for (let game = 0; game < batch.length; game++) {
          conduct.rightBefore[start + game] = Number(before.ranks[game] < rules.topK)
          conduct.rightAfter[start + game] = Number(after.ranks[game] < rules.topK)
          for (let round = 0, at = (start + game) * length; round < spoken.length; round++) {
            for (let k = game * bits; k < (game + 1) * bits; k++, at++) {
              conduct.bits[at] = spoken[round].bits[k]
              conduct.probabilities[at] = spoken[round].probabilities[k]
            }
          }
        }
      },
    )
  })
  return { games, length, speakers }
}

/** `at` counts the games that were played. */
export const isWon = ({ speakers }: Meeting, at: number): boolean =>
  speakers[0].rightAfter[at] + speakers[1].rightAfter[at] === 2

/** Over the games whose numbers pass `counts`; NaN without any. */
export function accuracyOf(meetings: readonly Meeting[], counts: (game: number) => boolean = () => true): Accuracy {
  let [played, before, success, eitherBefore, eitherAfter] = [0, 0, 0, 0, 0]
  for (const { games, speakers } of meetings) {
    const [first, second] = speakers
    games.forEach((game, at) => {
      if (!counts(game)) return
      played++
      before += first.rightBefore[at] & second.rightBefore[at]
      success += first.rightAfter[at] & second.rightAfter[at]
      eitherBefore += first.rightBefore[at] | second.rightBefore[at]
      eitherAfter += first.rightAfter[at] | second.rightAfter[at]
    })
  }
  return {
    before: before / played,
    success: success / played,
    eitherBefore: eitherBefore / played,
    eitherAfter: eitherAfter / played,
  }
}
