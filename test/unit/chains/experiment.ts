// A running chain experiment, and participants who talk to it as their pages do.
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { parseCollected, type Design } from '../../../src-main/model/studies.ts'
import { recordsOf } from '../../../src-main/model/results.ts'
import { Lab } from '../../../src-main/server/lab.ts'
import { listen } from '../../../src-main/server/listen.ts'
import { ChainRecord } from '../../../src-main/tasks/chains/record.ts'
import { chainTables } from '../../../src-main/tasks/chains/tables.ts'
import { scratchFolder } from '../../support/project.ts'
import { call, newToken, publish } from '../../support/study.ts'

/** A different word for each number. */
export const wordFor = (stem: string, index: number) =>
  stem + [...`${index}`].map((digit) => 'abcdefghij'[+digit]).join('')

export function responseTo({ screen, index }: any, stem: string) {
  if (screen.type === 'name') return { word: wordFor(stem, index) }
  return screen.type === 'match' ? { choice: index % screen.items.length } : {}
}

export async function experiment(design: Design) {
  const home = scratchFolder()
  vi.stubEnv('LIKENESS_HOME', home)
  const lab = new Lab()
  const path = join(home, 'chains.likeness')
  lab.create(path)
  const { address: engine, close } = await listen(lab)
  onTestFinished(() => void [close(), lab.close()])
  const study = await publish(engine, design)
  const record = (kind = 'real') =>
    new ChainRecord(parseCollected(lab.project.fieldwork.collected(study.id, kind as any)))

  /** Their words begin with `stem`. */
  async function participant(stem: string, link = study.here) {
    const token = newToken()
    const self = {
      token,
      turn: await call(link, 'join', { token }),
      seen: [] as any[],
      async send(name: string, more = {}) {
        return (self.turn = await call(link, name, { token, ...more }))
      },
      answer: (response: object) => self.send('answer', { index: self.turn.trial.index, response, milliseconds: 900 }),
      /** Until the end, a wait, or a screen that `stop` picks. */
      async go(stop: (screen: any) => boolean = () => false) {
        if (self.turn.trial?.screen.type === 'wait') await self.send('resume')
        while (self.turn.trial && self.turn.trial.screen.type !== 'wait' && !stop(self.turn.trial.screen)) {
          self.seen.push(self.turn.trial)
          await self.answer(responseTo(self.turn.trial, stem))
        }
        return self
      },
      taught: () => new Set(self.seen.flatMap(({ screen }) => (screen.type === 'word' ? screen.word : []))),
    }
    return self
  }

  return {
    ...{ lab, path, engine, study, record, participant },
    ask: (name: string, body = {}) => call(engine, name, body),
    board: (kind = 'real') => call(engine, 'chains/board', { id: study.id, kind }),
    attempt: (generation: number, chain = 0) => record().standing()[chain][generation].id,
    generations: (chain = 0) => record().chains().chains[chain].generations,
    rows: (name: string) => recordsOf(chainTables(record()).find((table) => table.name === name)!) as any[],
    finishes: async (stem: string) => (await participant(stem)).go(),
  }
}
