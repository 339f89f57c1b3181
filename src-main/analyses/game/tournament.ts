// The final test: every agent plays every test game with every agent, itself included, in both orders.
import { agentCount, type Domain } from '../../model/agents.ts'
import { accuracyOf, isWon, type Accuracy } from '../../science/agents/meeting.ts'
import type { Pair } from '../../science/agents/population.ts'
import { dialoguesOf, varietyOf, type Variety } from '../../science/agents/utterances.ts'
import { domains } from '../../science/agents/world.ts'
import { mean } from '../../science/stats/describe.ts'
import { isCrossPlay, meeting } from './checks.ts'
import type { Stage } from './stage.ts'

export interface Match {
  a: number
  b: number
  /** `heldOut` is the part of the out-of-domain games that shows what never occurred in training. */
  accuracy: Record<Domain | 'heldOut', Accuracy>
  /** Of both agents' messages in domain. */
  variety: Variety
}

export interface Tournament {
  /** Row by row. With a random speaking order both orders count, and otherwise a speaks first. */
  matches: Match[]
  /** Per test game, the share of pairs of two agents that won it. */
  wins: Record<Domain, Float64Array>
}

export async function playTournament(stage: Stage, progress: (fraction: number) => void): Promise<Tournament> {
  const { world, options } = stage
  const count = agentCount(stage.population)
  const crossPairs = stage.oneWay ? 1 : count * (count - 1)
  const matches: Match[] = []
  const wins = { in: new Float64Array(world.tests.in.count), out: new Float64Array(world.tests.out.count) }
  let done = 0

  const play = async (orders: Pair[]): Promise<void> => {
    const meetings = { in: [], out: [] } as Record<Domain, Awaited<ReturnType<typeof meeting>>[]>
    for (const domain of domains) {
      for (const pair of orders) {
        const met = await meeting(stage, pair, domain)
        meetings[domain].push(met)
        if (isCrossPlay(stage, ...pair)) for (const game of met.games) wins[domain][game] += Number(isWon(met, game))
      }
    }
    const accuracy = {
      in: accuracyOf(meetings.in),
      out: accuracyOf(meetings.out),
      heldOut: accuracyOf(meetings.out, (game) => world.heldOut[world.tests.out.meanings[game]]),
    }
    const variety = varietyOf(meetings.in.flatMap((met) => dialoguesOf(met, world.tests.in).flat()))
    for (const [a, b] of orders) matches[a * count + b] = { a, b, accuracy, variety }
    progress((done += orders.length) / count ** 2)
  }

  for (let a = 0; a < count; a++) {
    await play([[a, a]])
    for (let b = a + 1; b < count; b++) {
      const orders: Pair[] = [
        [a, b],
        [b, a],
      ]
      if (options.randomOrder) await play(orders)
      else for (const order of orders) await play([order])
    }
  }
  return { matches, wins: { in: wins.in.map((won) => won / crossPairs), out: wins.out.map((won) => won / crossPairs) } }
}

/** The mean accuracy of some matches. */
export function meanAccuracy(matches: readonly Match[], games: keyof Match['accuracy']): Accuracy {
  const of = (key: keyof Accuracy): number => mean(matches.map(({ accuracy }) => accuracy[games][key]))
  return {
    before: of('before'),
    success: of('success'),
    eitherBefore: of('eitherBefore'),
    eitherAfter: of('eitherAfter'),
  }
}
