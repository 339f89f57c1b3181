// Is a message a sum of codes? Take the code for red from it, add the code for blue, and see what a listener picks.
import type { Views } from '../../model/agents.ts'
import { colours, shapes } from '../../model/game-shapes.ts'
import type { Random } from '../random.ts'
import { captionNumber, descriptions } from './captions.ts'
import type { Code } from './codes.ts'
import { batchesOf } from './meeting.ts'
import { Player } from './player.ts'
import type { Pair } from './population.ts'
import type { Troupe } from './troupe.ts'
import type { Utterance } from './utterances.ts'
import { gamesAmong, rowsAmong, targetOf, type Games } from './world.ts'

export interface Listener {
  agent: number
  /** Of all the games. */
  views: Views
}

/** round(clamp(p − old + new)). */
export function shifted(probabilities: Float32Array, old: Float64Array, wanted: Float64Array): Uint8Array {
  return Uint8Array.from(probabilities, (p, k) => Number(p - old[k] + wanted[k] > 0.5))
}

/** In how many of the games the listener's best guess is the answer, after it has heard these messages. */
function countPicks(
  troupe: Troupe,
  [speaker, agent]: Pair,
  games: Games,
  views: Float32Array,
  messages: Uint8Array[],
): number {
  const { tape, body } = troupe
  let picked = 0
  for (const batch of batchesOf([...messages.keys()])) {
    tape.begin(false)
    const player = new Player(troupe, agent, 0, gamesAmong(games, batch), rowsAmong(views, body.viewWidth, batch))
    for (let start = 0; start < messages[0].length; start += body.bits) {
      const round = Uint8Array.from(batch.flatMap((at) => [...messages[at].subarray(start, start + body.bits)]))
      player.hear(tape.write(round, body.bits), speaker)
    }
    picked += player.after.ranks.filter((rank) => rank === 0).length
  }
  return picked
}

/**
 * Takes what one agent said to the listener, in games in which the listener saw nothing and the caption names the
 * attribute. The changed caption takes a distractor's place, unless it is on offer already. Gives the share of games in
 * which it is picked, after the changed message and after the unchanged one.
 */
export function arithmeticTest(
  troupe: Troupe,
  listener: Listener,
  all: Games,
  said: readonly Utterance[],
  { attribute, codes }: { attribute: 'shape' | 'colour'; codes: Map<string, Code> },
  random: Random,
): { games: number; changed: number; unchanged: number } {
  const names: readonly string[] = attribute === 'shape' ? shapes : colours
  const trials = said.flatMap((utterance) => {
    const caption = descriptions[targetOf(all, utterance.game)]
    const old = caption[attribute]
    if (utterance.seen < 1 || old === null || !codes.has(names[old])) return []
    const others = [...names.keys()].filter((value) => value !== old && codes.has(names[value]))
    if (others.length === 0) return []
    const value = others[random.below(others.length)]
    const message = shifted(utterance.probabilities, codes.get(names[old])!.means, codes.get(names[value])!.means)
    return [{ utterance, message, wanted: captionNumber({ ...caption, [attribute]: value }) }]
  })

  const width = troupe.body.viewWidth
  const games = gamesAmong(
    all,
    trials.map(({ utterance }) => utterance.game),
  )
  const views = new Float32Array(trials.length * width)
  trials.forEach(({ utterance: { game, speaker }, wanted }, at) => {
    const offered = games.candidates.subarray(at * games.size, (at + 1) * games.size)
    if (!offered.includes(wanted)) offered[(games.answers[at] + 1) % games.size] = wanted
    games.answers[at] = offered.indexOf(wanted)
    views.set(rowsAmong(listener.views[1 - speaker], width, [game]), at * width)
  })
  const sharePicked = (messages: Uint8Array[]): number =>
    countPicks(troupe, [said[0].agent, listener.agent], games, views, messages) / trials.length
  return {
    games: trials.length,
    changed: sharePicked(trials.map(({ message }) => message)),
    unchanged: sharePicked(trials.map(({ utterance }) => utterance.bits)),
  }
}
