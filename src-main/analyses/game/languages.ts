// Hands the agents' messages on as Languages.
import { table, type Table } from '../../model/results.ts'
import { byMessage } from '../../science/agents/utterances.ts'
import type { Context } from '../analysis.ts'
import type { Stage } from './stage.ts'
import type { Section } from './success-report.ts'
import { languageOf, type Talk } from './talk.ts'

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
      share: 'Its share',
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
  return { figures: [], tables: [namesTable(stage, talk)] }
}
