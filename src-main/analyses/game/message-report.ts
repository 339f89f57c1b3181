// Which messages the agents use, and for what.
import { table, type Chart, type Table } from '../../model/results.ts'
import { associationsOf } from '../../science/agents/codes.ts'
import { byMessage, ranked, shareOf, varietyOf, type Utterance } from '../../science/agents/utterances.ts'
import { targetOf } from '../../science/agents/world.ts'
import { sum } from '../../science/stats/describe.ts'
import type { Stage } from './stage.ts'
import type { Section } from './success-report.ts'
import type { Talk } from './talk.ts'

const [CHARTED_AGENTS, CHARTED_MESSAGES, SILENCE_RANKS] = [12, 30, 5]
const isBlind = ({ seen }: Utterance): boolean => seen === 0
const isWon = ({ won }: Utterance): boolean => won

/** Spaces keep a spreadsheet from reading the bits as one number. */
const spaced = (message: string): string => [...message].join(' ')

function frequencyChart({ said }: Talk): Chart {
  return {
    type: 'chart',
    name: 'frequencies',
    title: 'How often messages are used',
    note: 'Each agent’s messages, the commonest first. An agent sees nothing in many games, so one of its first few messages tends to say so.',
    x: { label: 'Rank of the message', whole: true },
    y: { label: 'Share of its messages (%)', min: 0 },
    series: [...said].slice(0, CHARTED_AGENTS).map(([agent, own]) => {
      const shares = byMessage(own)
        .slice(0, CHARTED_MESSAGES)
        .map(([, uses]) => (100 * uses.length) / own.length)
      return { name: `Agent ${agent + 1}`, mark: 'line', x: shares.map((_, rank) => rank + 1), y: shares }
    }),
  }
}

function frequencyTable({ world }: Stage, { said }: Talk): Table {
  const tally = (uses: Utterance[], values: readonly (string | null)[]): string =>
    ranked(
      uses.filter((one) => !isBlind(one) && values[one.meaning] !== null),
      ({ meaning }) => values[meaning],
    )
      .map(([value, { length }]) => `${value} (${length})`)
      .join(', ')
  const properties = world.tests.in.pictures ? world.attributes : [{ name: 'items', values: world.meanings }]
  return table<string>(
    {
      name: 'frequencies',
      title: 'Message frequencies',
      note: 'The last columns count what the speaker had in view.',
      folded: true,
    },
    {
      agent: 'Agent',
      message: 'Message',
      count: 'Times sent',
      share: 'Share',
      success: 'Success',
      saw_nothing: 'Saw nothing',
      ...Object.fromEntries(properties.map(({ name }) => [name, name[0].toUpperCase() + name.slice(1)])),
    },
    [...said].flatMap(([agent, own]) =>
      byMessage(own).map(([message, uses]) => ({
        agent: agent + 1,
        message: spaced(message),
        count: uses.length,
        share: uses.length / own.length,
        success: shareOf(uses, isWon),
        saw_nothing: uses.filter(isBlind).length,
        ...Object.fromEntries(properties.map(({ name, values }) => [name, tally(uses, values)])),
      })),
    ),
  )
}

function nothingTable({ said }: Talk): Table {
  return table(
    {
      name: 'nothing',
      title: 'The “I see nothing” message',
      note: 'Each agent’s commonest message when none of the object is in its view. It is a true signal if it is far more frequent then than otherwise. An agent may have several such messages.',
      folded: said.size > 8,
    },
    {
      agent: 'Agent',
      message: 'Message',
      when_blind: 'Sent when seeing nothing',
      when_seeing: 'Sent when seeing the object',
      rank: 'Rank among its messages',
    },
    [...said].flatMap(([agent, own]) =>
      byMessage(own.filter(isBlind))
        .slice(0, 1)
        .map(([message, uses]) => ({
          agent: agent + 1,
          message: spaced(message),
          when_blind: uses.length / own.filter(isBlind).length,
          when_seeing: shareOf(
            own.filter((one) => !isBlind(one)),
            (one) => one.message === message,
          ),
          rank: byMessage(own).findIndex(([other]) => other === message) + 1,
        })),
    ),
  )
}

/** The original's search for that message, which does not know what each agent saw. */
function ranksTable({ dialogues, said }: Talk): Table {
  const commonest = new Map([...said].map(([agent, own]) => [agent, byMessage(own).map(([message]) => message)]))
  const rows = dialogues.flatMap((games) =>
    Array.from({ length: SILENCE_RANKS }, (_, rank) => {
      const senders = Map.groupBy(
        games,
        (pair) => pair.filter(({ agent, message }) => commonest.get(agent)![rank] === message).length,
      )
      return ['neither', 'one', 'both'].map((sentBy, count) => {
        const won = senders.get(count)?.filter(([first]) => first.won).length ?? 0
        const [a, b] = games[0].map(({ agent }) => agent + 1)
        return { a, b, rank: rank + 1, sent_by: sentBy, won, lost: (senders.get(count)?.length ?? 0) - won }
      })
    }).flat(),
  )
  return table(
    {
      name: 'common_messages',
      title: 'Who sends the commonest messages',
      note: 'Games in which neither, one or both agents send their message of that rank. “I see nothing” is mostly sent by just one.',
      folded: true,
    },
    { a: 'Speaks first', b: 'Replies', rank: 'Rank', sent_by: 'Sent by', won: 'Games won', lost: 'Games lost' },
    rows,
  )
}

function entropyTable({ said }: Talk): Table {
  const speakers: [string, Utterance[]][] = [...said].map(([agent, own]) => [String(agent + 1), own])
  speakers.push(['all', [...said.values()].flat()])
  return table(
    {
      name: 'entropy',
      title: 'Entropy of the messages',
      note: 'In bits. E[H(m|x)] is indecision within a game, and H(E[m|x]) is variety over games. A small ratio means that messages follow what is seen, and not chance.',
      folded: true,
    },
    {
      agent: 'Agent',
      games: 'Games',
      n: 'Messages',
      distinct: 'Distinct',
      conditional: 'E[H(m|x)]',
      marginal: 'H(E[m|x])',
      ratio: 'Ratio',
      marginal_probabilities: 'H(E[m|x]) of probabilities',
      ratio_probabilities: 'Its ratio',
    },
    speakers.flatMap(([agent, own]) =>
      Object.entries({ all: own, won: own.filter(isWon), lost: own.filter(({ won }) => !won) }).map(([games, some]) => {
        const variety = varietyOf(some)
        return {
          ...variety,
          ...{ agent, games, n: some.length },
          ratio: variety.conditional / variety.marginal,
          marginal_probabilities: variety.marginalOfProbabilities,
          ratio_probabilities: variety.conditional / variety.marginalOfProbabilities,
        }
      }),
    ),
  )
}

function associationTable({ said }: Talk): Table {
  const bands = {
    any: [1, Infinity],
    '1': [1, 1],
    'up to 2': [1, 2],
    'up to 3': [1, 3],
    'up to 4': [1, 4],
    '5 or more': [5, Infinity],
  }
  return table(
    {
      name: 'association',
      title: 'Association of shape and colour within messages',
      note: 'At 1, a message’s shapes go freely with its colours. Above 1, it stands for particular combinations, such as red squares and blue circles.',
      folded: true,
    },
    {
      agent: 'Agent',
      combinations: 'Combinations that a message covers',
      messages: 'Distinct messages',
      n: 'Times sent',
      association: 'Association',
    },
    [...said].flatMap(([agent, own]) => {
      const all = associationsOf(own)
      return Object.entries(bands).map(([combinations, [least, most]]) => {
        const some = all.filter(({ covered }) => covered >= least && covered <= most)
        const n = sum(some.map(({ count }) => count))
        return {
          agent: agent + 1,
          combinations,
          messages: some.length,
          n,
          association: Math.exp(sum(some.map(({ logSum }) => logSum)) / n),
        }
      })
    }),
  )
}

function messagesTable({ world, space }: Stage, { dialogues }: Talk): Table {
  const test = world.tests.in
  const decimals = ({ probabilities }: Utterance): string => Array.from(probabilities, (p) => p.toFixed(3)).join(' ')
  const properties = space ? [] : world.attributes
  return table<string>(
    {
      name: 'messages',
      title: 'Every message',
      note: 'One row for each in-domain test game of each conversation. Save it as CSV to analyse it elsewhere.',
      folded: true,
    },
    {
      game: 'Game',
      a: 'Speaks first',
      b: 'Replies',
      item: 'Shown',
      ...(!space && { shape: 'Shape', colour: 'Colour', caption: 'Caption' }),
      seen_a: 'Seen by the first',
      message_a: 'First message',
      message_b: 'Reply',
      success: 'Both right',
      probabilities_a: 'Probabilities of the first message',
      probabilities_b: 'Probabilities of the reply',
    },
    dialogues.flat().map(([first, second]) => ({
      game: first.game + 1,
      a: first.agent + 1,
      b: second.agent + 1,
      item: world.meanings[first.meaning],
      ...Object.fromEntries(properties.map(({ name, values }) => [name, values[first.meaning]])),
      caption: world.captions[targetOf(test, first.game)],
      seen_a: Number(first.seen.toFixed(4)),
      message_a: spaced(first.message),
      message_b: spaced(second.message),
      success: first.won,
      probabilities_a: decimals(first),
      probabilities_b: decimals(second),
    })),
  )
}

export function messageSection(stage: Stage, talk: Talk): Section {
  return {
    figures: [frequencyChart(talk)],
    tables: [
      nothingTable(talk),
      frequencyTable(stage, talk),
      ranksTable(talk),
      entropyTable(talk),
      ...(stage.space ? [] : [associationTable(talk)]),
      messagesTable(stage, talk),
    ],
  }
}
