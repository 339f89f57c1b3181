// Plays the saved test games again, with any two of the saved agents.
import { agentCount, type Agents } from '../../model/agents.ts'
import { InputError } from '../../model/errors.ts'
import type { GameReplies, Replay } from '../../model/game-api.ts'
import { meet } from '../../science/agents/meeting.ts'
import { Troupe } from '../../science/agents/troupe.ts'
import { noGames } from '../../science/agents/world.ts'

export interface ReplayRequest extends Pick<Agents, 'body' | 'vocabulary' | 'rules'> {
  scenes: Agents['exhibits']['in']['scenes']
  /** In speaking order. */
  speakers: { identity: number; weights: Float32Array; views: Float32Array }[]
}

/** Only what the two agents need, since a whole community is slow to hand to another thread. */
export function replayRequest(agents: Agents, pair: number[], domain: keyof Agents['exhibits']): ReplayRequest {
  const { body, vocabulary, rules, members, exhibits, population } = agents
  if (pair.some((agent) => agent >= agentCount(population))) {
    throw new InputError(`There are only ${agentCount(population)} agents. Choose among those.`)
  }
  const { scenes, views } = exhibits[domain]
  const speakers = pair.map((agent, speaker) => ({
    identity: agent,
    weights: members[agent].weights,
    views: (views[agent] ?? views[0])[speaker],
  }))
  return { body, vocabulary, rules, scenes, speakers }
}

export function replayGames({ body, vocabulary, rules, scenes, speakers }: ReplayRequest): GameReplies['game/replay'] {
  const troupe = new Troupe(body, vocabulary)
  const games = noGames(scenes.length, scenes[0].candidates.length)
  games.candidates.set(scenes.flatMap(({ candidates }) => candidates))
  games.answers.set(scenes.map(({ answer }) => answer))
  const met = meet(
    troupe,
    speakers.map((one) => troupe.add(one, one.identity)),
    games,
    speakers.map(({ views }) => views),
    rules,
  )
  const row = (values: Float32Array | Uint8Array, game: number, width: number): number[] =>
    Array.from(values.subarray(game * width, (game + 1) * width), (value) => Number(value.toFixed(4)))
  const replays = scenes.map((scene, game): Replay => ({
    ...scene,
    speakers: met.speakers.map((conduct) => ({
      before: { beliefs: row(conduct.beliefsBefore, game, games.size), right: conduct.rightBefore[game] === 1 },
      after: { beliefs: row(conduct.beliefsAfter, game, games.size), right: conduct.rightAfter[game] === 1 },
      messages: Array.from({ length: rules.rounds }, (_, round) =>
        row(conduct.bits, game * rules.rounds + round, body.bits),
      ),
    })),
  }))
  return { captions: vocabulary.captions, games: replays }
}
