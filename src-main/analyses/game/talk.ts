// The conversations whose messages are analysed, and the Languages that they amount to.
import type { Domain } from '../../model/agents.ts'
import type { Language } from '../../model/languages.ts'
import { dialoguesOf, type Utterance } from '../../science/agents/utterances.ts'
import { meeting } from './checks.ts'
import type { Stage } from './stage.ts'

export interface Talk {
  /** Per conversation and game, what the two said. */
  dialogues: Utterance[][][]
  /** All that each of the examined agents said, in the agents' order. */
  said: Map<number, Utterance[]>
}

export async function listenIn(stage: Stage, domain: Domain): Promise<Talk> {
  const dialogues = []
  for (const pair of stage.conversations)
    dialogues.push(dialoguesOf(await meeting(stage, pair, domain), stage.world.tests[domain]))
  const said = Map.groupBy(dialogues.flat(2), ({ agent }) => agent)
  return { dialogues, said: new Map([...said].sort(([a], [b]) => a - b)) }
}

/** Only what it said with the whole object in view, since its other messages name nothing, or only a part. */
export function languageOf({ world }: Stage, said: Utterance[]): Language {
  const namings = said.filter(({ seen }) => seen === 1).sort((a, b) => a.meaning - b.meaning)
  return {
    kind: 'language',
    messages: namings.map(({ bits }) => bits.join(' ')),
    symbols: 'spaced',
    items: namings.map(({ meaning }) => world.meanings[meaning]),
    attributes: world.attributes.map(({ name, values }) => ({
      name,
      values: namings.map(({ meaning }) => values[meaning]),
    })),
  }
}
