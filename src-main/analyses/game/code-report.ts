// Whether messages are made of parts, and whether agents share them.
import { poolsOf } from '../../model/agents.ts'
import { table, type HeatMap, type Table } from '../../model/results.ts'
import { arithmeticTest } from '../../science/agents/arithmetic.ts'
import { codesOf, describes, patternOf } from '../../science/agents/codes.ts'
import type { Pair } from '../../science/agents/population.ts'
import { byMessage, type Utterance } from '../../science/agents/utterances.ts'
import { whoSpoke, type Remark } from '../../science/agents/who-spoke.ts'
import { streams } from '../../science/agents/world.ts'
import { seeded } from '../../science/random.ts'
import type { Stage } from './stage.ts'
import type { Section } from './success-report.ts'
import type { Talk } from './talk.ts'

const [DRAWN_AGENTS, DRAWN_ROWS, DRAWN_BITS] = [12, 40, 64]

function codeFigures({ world }: Stage, { said }: Talk): HeatMap[] {
  return [...said].slice(0, DRAWN_AGENTS).flatMap(([agent, own]): HeatMap[] => {
    const rows = world.attributes
      .flatMap(({ values }) => [...codesOf(own.filter(describes), values)])
      .slice(0, DRAWN_ROWS)
    if (rows.length === 0) return []
    const columns = Array.from(rows[0][1].means.subarray(0, DRAWN_BITS), (_, bit) => String(bit + 1))
    return [
      {
        type: 'heatmap',
        name: `codes_${agent + 1}`,
        group: 'Codes',
        title: `Agent ${agent + 1}`,
        note: 'How often each bit is 1, in won games with the object in view. A bit near 0 or 1 is part of that row’s code; one in between carries something else.',
        labels: rows.map(([value]) => value),
        columns,
        axes: { rows: 'In view', columns: 'Bit' },
        range: [0, 1],
        scale: 'Share of 1s',
        values: rows.flatMap(([, { means }]) => [...means.subarray(0, DRAWN_BITS)]),
      },
    ]
  })
}

function codesTable({ world, space }: Stage, { dialogues, said }: Talk): Table {
  const splits = [...world.attributes, { name: space ? 'item' : 'combination', values: world.meanings }]
  const commonest = new Map([...said].map(([agent, own]) => [agent, byMessage(own)[0][0]]))
  const rows = [...said].flatMap(([agent, own]) => {
    const talkers = dialogues.map(([pair]) => pair.map((one) => one.agent)).filter((pair) => pair.includes(agent))
    const common = new Set(talkers.flat().map((one) => commonest.get(one)))
    const bases = {
      'won, object in view': own.filter(describes),
      won: own.filter(({ won }) => won),
      'won, without the commonest messages': own.filter(({ won, message }) => won && !common.has(message)),
    }
    return Object.entries(bases).flatMap(([games, some]) =>
      splits.flatMap(({ name, values }) =>
        [...codesOf(some, values)].map(([value, { count, means }]) => ({
          ...{ agent: agent + 1, games, by: name, value, n: count },
          code: [...patternOf(means)].join(' '),
          means: Array.from(means, (mean) => mean.toFixed(2)).join(' '),
        })),
      ),
    )
  })
  return table(
    {
      name: 'codes',
      title: 'Codes',
      note: 'Per bit: 1 is on in over 95% of games and + in at least 80%; 0 is on in at most 5% and − in at most 20%; · varies.',
      folded: true,
    },
    {
      agent: 'Agent',
      games: 'Games',
      by: 'Split by',
      value: 'Value',
      n: 'Messages',
      code: 'Code',
      means: 'Mean of each bit',
    },
    rows,
  )
}

/** The first examined agent of each pool. */
function spokespeople({ population }: Stage, { said }: Talk): number[] {
  const poolOf = poolsOf(population)
  return [...Map.groupBy(said.keys(), (agent) => poolOf[agent]).values()].map(([first]) => first)
}

async function arithmeticTable(stage: Stage, talk: Talk): Promise<Table> {
  const { troupe, sight, world, options } = stage
  const codes = new Map(
    [...talk.said].map(([agent, own]) => [
      agent,
      world.attributes.map(({ values }) => codesOf(own.filter(describes), values)),
    ]),
  )
  // In a pair with a fixed order, the agent that replies has no conversation of its own.
  const turns = talk.dialogues.flatMap((games) => (stage.oneWay ? [0, 1] : [0]).map((speaker) => ({ games, speaker })))
  const rows = []
  for (const { games, speaker } of turns) {
    const [teller, agent] = [games[0][speaker].agent, games[0][1 - speaker].agent]
    const listener = { agent, views: await sight.examine('in', agent) }
    const said = games.map((pair) => pair[speaker])
    for (const lender of new Set([
      teller,
      ...(codes.size <= 8 ? codes.keys() : [agent, ...spokespeople(stage, talk)]),
    ])) {
      for (const [k, attribute] of (['shape', 'colour'] as const).entries()) {
        const random = seeded(options.seed, streams.arithmetic, teller, k)
        const outcome = arithmeticTest(
          troupe,
          listener,
          world.tests.in,
          said,
          { attribute, codes: codes.get(lender)![k] },
          random,
        )
        rows.push({ speaker: teller + 1, listener: agent + 1, codes_of: lender + 1, attribute, ...outcome })
      }
    }
  }
  return table(
    {
      name: 'arithmetic',
      title: 'Arithmetic on messages',
      note: 'The code for the true shape or colour is subtracted from a message, and another is added. If a listener that sees nothing then picks the changed caption, messages are sums of parts. If another agent’s codes work too, the two share those parts.',
      folded: rows.length > 18,
    },
    {
      speaker: 'Speaker',
      listener: 'Listener',
      codes_of: 'Codes of agent',
      attribute: 'Changed',
      games: 'Games tried',
      changed: 'Picks the changed caption',
      unchanged: 'With the message unchanged',
    },
    rows,
  )
}

function whoSpokeTable(stage: Stage, talk: Talk): Table {
  const { world, space, options } = stage
  // One input for each value of each attribute, and one more for having seen nothing.
  let flagCount = 0
  const flagsOf = (space ? [{ values: world.meanings }] : world.attributes).map(({ values }) => {
    const [levels, first] = [[...new Set(values)], flagCount]
    flagCount += levels.length + 1
    const flags = values.map((value) => first + levels.indexOf(value))
    return ({ meaning, seen }: Utterance): number => (seen > 0 ? flags[meaning] : first + levels.length)
  })
  const firsts = spokespeople(stage, talk)
  const pairs = [...stage.conversations, ...firsts.flatMap((a) => firsts.map((b): Pair => [a, b]))]
  const distinct = Map.groupBy(
    pairs.filter(([a, b]) => a !== b).map((pair) => pair.toSorted((a, b) => a - b)),
    String,
  )
  const rows = [...distinct.values()].map(([[a, b]]) => {
    const remarks = [a, b].flatMap((agent, who) =>
      talk.said.get(agent)!.map((one): Remark => ({
        game: one.game,
        who,
        message: one[options.classifierInput],
        flags: flagsOf.map((flagOf) => flagOf(one)),
      })),
    )
    const { training, heldOut, tested } = whoSpoke(remarks, flagCount, seeded(options.seed, streams.classifier, a, b))
    return { a: a + 1, b: b + 1, accuracy: heldOut, tested, training_accuracy: training }
  })
  return table(
    {
      name: 'who_spoke',
      title: 'Who spoke?',
      note: 'A classifier learns which of two agents sent a message, given what was in view, and is scored on games that it has not seen. Near 50%, they talk alike. A mere accent can give an agent away, so read this beside self-play.',
      folded: rows.length > 10,
    },
    {
      a: 'Agent a',
      b: 'Agent b',
      accuracy: 'Told apart, held out',
      tested: 'Held-out messages',
      training_accuracy: 'Told apart in its training',
    },
    rows,
  )
}

export async function codeSection(stage: Stage, talk: Talk): Promise<Section> {
  return {
    figures: codeFigures(stage, talk),
    tables: [
      whoSpokeTable(stage, talk),
      ...(stage.space ? [] : [await arithmeticTable(stage, talk)]),
      codesTable(stage, talk),
    ],
  }
}
