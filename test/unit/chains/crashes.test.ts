import { join } from 'node:path'
import { setTimeout as wait } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { Project } from '../../../src-main/project/project.ts'
import { insist } from '../../support/crowd.ts'
import { closedAfterwards, scratchFolder } from '../../support/project.ts'
import { serveApp } from '../../support/serve.ts'
import { newToken, publish } from '../../support/study.ts'
import { responseTo } from './experiment.ts'
import { chainDesign } from './fixture.ts'

test('with four pairs playing and the engine killed five times, no word or choice is lost or doubled', async () => {
  const home = scratchFolder()
  const path = join(home, 'pairs.likeness')
  const start = () => serveApp(home, ['--project', path])
  let engine = await start()
  onTestFinished(() => engine.stop())
  const design = chainDesign({ variant: 'communication', chains: 4, passes: 1, miniTests: false }, 10)
  const study = await publish(engine.address, design)

  let answered = 0
  const players = [...'abcdefgh'].map((stem) => ({ stem, token: newToken(), given: [] as object[] }))
  const playing = Promise.all(
    players.map(async ({ stem, token, given }) => {
      for (let { trial } = await insist(study.here, 'join', { token }); trial;) {
        const response = responseTo(trial, stem)
        const request = { token, index: trial.index, response, milliseconds: 900 }
        const waiting = trial.screen.type === 'wait'
        ;({ trial } = await insist(study.here, waiting ? 'wait' : 'answer', waiting ? { token } : request))
        if (waiting) continue
        given.push(response)
        answered++
      }
    }),
  )
  let failed = false
  playing.catch(() => (failed = true))
  for (const enough of [30, 120, 190, 260, 330]) {
    while (answered < enough && !failed) await wait(1)
    await engine.stop('SIGKILL')
    engine = await start()
  }
  await playing
  await engine.stop('SIGKILL')

  const { sessions, attempts } = closedAfterwards(Project.open(path)).store
  for (const { token, given } of players) {
    expect(given).toHaveLength(52)
    expect(sessions.answers(sessions.withToken(token)!.id).map(({ response }) => response)).toEqual(given)
  }
  expect(attempts.of(study.id, 'real').filter(({ generation, completedAt }) => generation && completedAt)).toHaveLength(
    4,
  )
}, 200_000)
