// Hands the agents' messages on as Languages, with the meanings against which their structure is measured.
import type { Dissimilarities } from '../../model/artifacts.ts'
import { table, type Table } from '../../model/results.ts'
import { byMessage } from '../../science/agents/utterances.ts'
import type { Context } from '../analysis.ts'
import type { Stage } from './stage.ts'
import type { Section } from './success-report.ts'
import { languageOf, type Talk } from './talk.ts'
import { share } from './wording.ts'

/** Distances in the space, or else the share of shape and colour in which two objects differ. */
function meaningsOf({ world: { meanings, attributes }, space }: Stage): Dissimilarities {
  const distance = (a: number, b: number): number => {
    if (!space) return attributes.filter(({ values }) => values[a] !== values[b]).length / attributes.length
    const { dims, coordinates } = space
    return Math.hypot(
      ...coordinates.subarray(a * dims, (a + 1) * dims).map((value, k) => value - coordinates[b * dims + k]),
    )
  }
  const values = meanings.flatMap((_, a) => meanings.slice(a + 1).map((_, beyond) => distance(a, a + 1 + beyond)))
  return { kind: 'dissimilarities', items: meanings, values: Float64Array.from(values) }
}

function namesTable({ world }: Stage, { said }: Talk): Table {
  const rows = [...said].flatMap(([agent, own]) =>
    [
      ...Map.groupBy(
        own.filter(({ seen }) => seen === 1),
        ({ meaning }) => meaning,
      ),
    ]
      .sort(([a], [b]) => a - b)
      .map(([meaning, uses]) => {
        const [[, commonest]] = byMessage(uses)
        return {
          agent: agent + 1,
          item: world.meanings[meaning],
          held_out: world.heldOut[meaning],
          message: commonest[0].bits.join(' '),
          share: commonest.length / uses.length,
          n: uses.length,
        }
      }),
  )
  return table(
    {
      name: 'names',
      title: 'What each thing is called',
      note: 'Each agent’s commonest message with the whole object in view, in the out-of-domain games.',
      itemColumns: ['item'],
      folded: true,
    },
    {
      agent: 'Agent',
      item: 'Shown',
      held_out: 'Held out',
      message: 'Commonest message',
      share: share('Its share'),
      n: 'Times shown',
    },
    rows,
  )
}

/** `talk` is from the out-of-domain games, which show every meaning. */
export function emitLanguages(stage: Stage, talk: Talk, context: Context): Section {
  for (const [agent, said] of talk.said) {
    const language = languageOf(stage, said)
    if (language.messages.length > 0) context.emit(`agent-${agent + 1}`, `Agent ${agent + 1}`, language)
  }
  context.emit('meanings', 'Meanings', meaningsOf(stage))
  return { figures: [], tables: [namesTable(stage, talk)] }
}
