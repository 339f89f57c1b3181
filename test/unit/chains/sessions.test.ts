import { strFromU8, unzipSync } from 'fflate'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readFolders } from '../../../src-main/formats/chains/read-folders.ts'
import { chainFolders } from '../../../src-main/formats/chains/write-folders.ts'
import { triangleName, wasUnderstood } from '../../../src-main/model/languages.ts'
import { call, post } from '../../support/study.ts'
import { experiment } from './experiment.ts'
import { chainDesign, learning } from './fixture.ts'

const isTest = (screen: any) => screen.title === 'The test' || screen.title === 'The game'
const states = (board: any) => board.cells.map((cells: any[]) => cells.map(({ state }) => state).join(' '))

describe('transmission', () => {
  test('a language waits for review, and is taught with its replacements', async () => {
    const { ask, attempt, board, finishes, generations, participant, rows, study } = await experiment(chainDesign())
    const first = await finishes('one')
    expect(first.turn.ending).toBe('finished')
    expect(first.taught()).toEqual(new Set(generations()[0].dynamic.map(({ word }) => word)))
    expect(states(await board())).toEqual(['passed review later later'])
    await expect(participant('early')).rejects.toThrow(/no free place/)
    expect(await (await fetch(`${study.here}api/welcome`)).json()).toMatchObject({ open: false })

    const [word, ...others] = generations()[1].dynamic.map((naming) => naming.word)
    const replace = (taught: string) => ask('chains/replace', { attempt: attempt(1), word, taught, reason: 'English' })
    await expect(replace('two words')).rejects.toThrow(/1 to 20 letters/)
    await replace('Fika ')
    await ask('chains/pass', { attempt: attempt(1) })
    const second = await finishes('two')
    expect(second.taught()).toEqual(new Set(['fika', ...others]))
    await expect(replace('dumu')).rejects.toThrow(/has begun to learn/)

    expect(generations()[1].dynamic[0]).toMatchObject({ word, taught: 'fika', note: 'English', position: 1 })
    expect(generations()[2].learners[0].miniTests.map(({ target }) => target)).toContain('fika')
    expect(generations()[2].static.map(({ item }) => item)).toEqual(['0', '1', '2', '3'])
    expect(rows('replacements')).toMatchObject([{ chain: 'A', generation: 1, typed: word, taught: 'fika' }])
    // Each word is filed under the triangle that was on the screen.
    const shown = second.seen.slice(-8).map(({ stimuli }) => triangleName(stimuli[0].triangle))
    const tested = rows('trials').filter(({ participant, phase }) => participant === 'P002' && phase === 'test')
    expect(tested.map(({ triangle }) => triangle)).toEqual(shown)
    const namings = [...generations()[2].dynamic, ...generations()[2].static]
    for (const { triangle, response } of tested)
      expect(namings.find((one) => triangleName(one.triangle!) === triangle)!.word).toBe(response)
  })

  test('the chain furthest behind is next, unless another is preferred; one who leaves frees their place', async () => {
    const { ask, board, finishes, participant, study } = await experiment(chainDesign({ chains: 3, review: false }))
    await finishes('one')
    expect((await board()).next).toEqual({ chain: 1, generation: 1, role: 0 })
    await ask('chains/prefer', { id: study.id, chain: 0 })
    const [leaver] = await Promise.all([participant('two'), participant('three')])
    expect((await board()).sessions.map(({ place }: any) => place)).toEqual(['A1', 'A2', 'B1'])
    await leaver.send('leave')
    expect((await board()).setAside).toMatchObject([{ reason: expect.stringMatching(/did not finish/) }])
  })

  test('a rerun sets the descendants aside, and keeps what they were taught', async () => {
    const { ask, attempt, board, finishes, generations, participant, rows } = await experiment(
      chainDesign({ review: false }),
    )
    await finishes('one')
    await finishes('two')
    const third = await (await participant('three')).go(isTest)
    await ask('chains/rerun', { attempt: attempt(2), reason: 'Distracted' })
    expect(await third.answer({})).toMatchObject({ ending: 'stopped', completionCode: expect.any(String) })
    expect(states(await board())).toEqual(['passed passed free later'])

    const { word } = generations()[1].dynamic[0]
    await ask('chains/replace', { attempt: attempt(1), word, taught: 'fika', reason: 'English' })
    await finishes('four')
    const taught = (who: string) => rows('trials').flatMap((row) => (row.participant === who && row.word) || [])
    expect(taught('P002')).toContain(word)
    expect(taught('P004')).not.toContain(word)
    expect(generations()[2].dynamic[0].word).toMatch(/^four/)
    expect(rows('sessions').map(({ attempt, set_aside }) => `${attempt} ${set_aside}`)).toEqual([
      '1 false',
      '1 true',
      '1 true',
      '2 false',
    ])
  })

  test('more generations continue a frozen experiment, and another change makes a new version', async () => {
    const { ask, board, finishes, study } = await experiment(chainDesign({ generations: 1, review: false }))
    await finishes('one')
    const save = (options: object) => ask('studies/save', { id: study.id, design: chainDesign({ ...options }) })
    expect(await save({ generations: 2, chains: 2 })).toEqual({ id: study.id })
    expect(states(await board())).toEqual(['passed passed free', 'passed free later'])
    expect(await save({ generations: 2, chains: 2, passes: 2 })).not.toEqual({ id: study.id })
  })

  test('only words can be typed, and a word that is sent twice counts once', async () => {
    const { participant, rows, study } = await experiment(chainDesign({ letters: 'any' }))
    const one = await (await participant('one')).go(({ type }) => type === 'name')
    const request = { token: one.token, index: one.turn.trial.index, milliseconds: 5 }
    for (const word of ['', 'a b', 'Ka', 'k4', '=sum', 'a'.repeat(21)])
      expect((await post(study.here, 'answer', { ...request, response: { word } })).status).toBe(400)
    for (const word of ['किताब', 'other']) await call(study.here, 'answer', { ...request, response: { word } })
    expect(rows('trials').filter(({ phase }) => phase === 'mini-test')).toMatchObject([{ response: 'किताब' }])
  })
})

test('the limit refuses every further use in the dynamic set only, and records each refusal', async () => {
  const { generations, participant, rows } = await experiment(chainDesign({ variant: 'limited', limit: 2 }))
  const one = await (await participant('one')).go(isTest)
  await one.answer({})
  const refused = []
  for (const word of 'ka ka ka ka ka ka mo ka ka mo ka'.split(' '))
    refused.push((await one.answer({ word })).trial?.screen.refused ?? '-')
  expect(refused.join(' ')).toBe('- - - - ka ka - - ka - -')
  expect(generations()[1].dynamic.map(({ word }) => word)).toEqual(['ka', 'ka', 'mo', 'mo'])
  expect(generations()[1].learners[0].refusals).toBe(3)
  expect(rows('trials').flatMap((row) => (row.refused ? row.test_trial : []))).toEqual([5, 5, 7])
})

describe('withdrawal', () => {
  test('erases the words from the file, from the next learner’s record and from results', async () => {
    const { ask, attempt, board, finishes, generations, lab, path, participant, study } =
      await experiment(chainDesign())
    const first = await finishes('secret')
    const { word } = generations()[1].dynamic[0]
    await ask('chains/replace', { attempt: attempt(1), word, taught: 'fika', reason: `${word} is English` })
    await ask('chains/pass', { attempt: attempt(1) })
    await finishes('two')
    await ask('studies/analyse', { id: study.id, kind: 'real' })
    await lab.project.queue.idle()
    expect(readFileSync(path).includes('secret')).toBe(true)

    await first.send('withdraw')
    await lab.project.queue.idle()
    expect(readFileSync(path).includes('secret')).toBe(false)
    expect(lab.project.state().runs.map(({ status }) => status)).toEqual(['finished', 'finished'])
    const [{ chains }] = lab.load('chains', { run: 1, output: 'chains' })
    expect(chains[0].generations.map(({ number }) => number)).toEqual([0, 2])
    expect(states(await board())).toEqual(['passed withdrawn review later'])

    await ask('chains/rerun', { attempt: attempt(2), reason: 'To close the gap' })
    expect((await (await participant('three')).go(isTest)).taught().size).toBe(4)
    expect(states(await board())).toEqual(['passed running later later'])
  })

  test('stops a learner who is still being taught the words', async () => {
    const { board, finishes, participant } = await experiment(chainDesign({ review: false }))
    const first = await finishes('one')
    const second = await participant('two')
    await first.send('withdraw')
    expect((await second.go()).turn.ending).toBe('stopped')
    expect(states(await board())).toEqual(['passed free later later'])
  })
})

describe('communication', () => {
  const game = (options = {}) => experiment(chainDesign({ variant: 'communication', review: false, ...options }))
  async function playOut(...partners: { turn: any; go(): Promise<unknown> }[]) {
    while (partners.some(({ turn }) => turn.trial)) for (const one of partners) await one.go()
  }

  test('partners take turns, see one score, and only A’s words are passed on', async () => {
    const { finishes, generations, record, rows, study } = await game({ arraySize: 2 })
    const a = await finishes('alpha')
    expect(a.turn.trial.screen).toMatchObject({ type: 'wait', text: 'Waiting for a partner to join.' })
    const early = { token: a.token, index: a.turn.trial.index, response: { word: 'ka' }, milliseconds: 5 }
    expect((await post(study.here, 'answer', early)).status).toBe(400)
    const b = await finishes('beta')
    expect(b.seen.filter(({ screen }) => screen.type === 'word')).toEqual(
      a.seen.filter(({ screen }) => screen.type === 'word'),
    )
    const woken = b.send('wait')
    await a.go()
    expect((await woken).trial.screen.type).toMatch(/match|wait/)
    await playOut(a, b)

    const { dynamic, static: fixed, learners } = generations()[1]
    expect(learners).toHaveLength(2)
    const successes = [...dynamic, ...fixed].filter(wasUnderstood).length
    expect(successes).toBeGreaterThan(0)
    expect(successes).toBeLessThan(8)
    for (const { seen } of [a, b]) expect(seen.at(-1).heading).toBe(`Score: ${10 * successes}`)
    const matched = b.seen.filter(({ screen }) => screen.type === 'match')
    expect(matched.map(({ screen }) => screen.word)).toEqual(dynamic.map(({ word }) => word))
    expect(JSON.stringify(matched)).not.toContain('target')
    expect(rows('trials').filter(({ role, phase }) => role === 'B' && phase === 'matching')).toMatchObject(
      matched.map(({ stimuli, index }) => ({
        array: stimuli.map(({ triangle }: any) => triangleName(triangle)).join(' | '),
        chosen_position: 1 + (index % 2),
      })),
    )
    const files = chainFolders(record().chains()).map(([name, text]) => ({ name, bytes: Buffer.from(text) }))
    expect(readFolders(files).chains.chains[0].generations[1]).toMatchObject({
      static: fixed.map(({ word, triangle, position, choice }) => ({
        word,
        triangle,
        position,
        choice: { triangle: choice!.triangle },
      })),
      learners: learners.map(({ training, miniTests }) => ({ training, miniTests })),
    })
    expect([...(await finishes('next')).taught()].join()).toMatch(/^(alpha\w+,?){4}$/)
  })

  test('a partner who leaves before the game is replaced; later, the generation is set aside', async () => {
    const { board, finishes, participant } = await game()
    const leaver = await participant('gone')
    const b = await finishes('beta')
    await leaver.send('leave')
    expect((await board()).next).toEqual({ chain: 0, generation: 1, role: 0 })
    const a = await finishes('alpha')
    await b.go()
    expect(b.seen.find(({ screen }) => screen.type === 'match').screen.word).toMatch(/^alpha/)
    await a.send('leave')
    expect((await b.send('wait')).ending).toBe('stopped')
    expect(states(await board())).toEqual(['passed free later later'])
  })

  test('a preview has a simulated partner, and always finds a place', async () => {
    const { participant, study, board } = await game({ generations: 1 })
    for (const stem of ['one', 'two'])
      expect((await (await participant(stem, study.preview)).go()).turn.ending).toBe('finished')
    expect(states(await board('preview'))).toEqual(['passed passed'])
    expect((await board()).sessions).toEqual([])
  })

  test('failed trials become a slider study, whose averages are named as task 2 names them', async () => {
    const { ask, engine, lab, record, study } = await game({ chains: 2 })
    await ask('chains/simulate', { id: study.id, ...learning })
    const failed = record('simulated')
      .chains()
      .chains.flatMap(({ generations }) => generations.slice(1).flatMap((one) => [...one.dynamic, ...one.static]))
      .filter((naming) => !wasUnderstood(naming))
      .map(({ triangle, choice }) => `${triangleName(triangle!)}\t${triangleName(choice!.triangle!)}`)
    await ask('studies/analyse', { id: study.id, kind: 'simulated' })
    await lab.project.queue.idle()
    let id = 0
    for (const from of [
      { id: study.id, kind: 'simulated' },
      { run: 1, output: 'chains' },
    ]) {
      ;({ id } = await ask('chains/rate', { what: 'failures', from }))
      const { design } = await ask('studies/get', { id })
      expect(design.name).toMatch(/simulated\)$/)
      expect(design.options.pairs.split('\n')).toEqual(failed)
    }

    await ask('studies/simulate', { id, participants: 3, dims: 2, noise: 0.1, seed: 1 })
    const { show } = await ask('studies/analyse', { id, kind: 'simulated' })
    await lab.project.queue.idle()
    expect(new Set(lab.project.state().runs.map(({ status }) => status))).toEqual(new Set(['finished']))
    const [{ values, aggregation }] = lab.load('dissimilarities', { run: show, output: 'dissimilarities' })
    expect(aggregation!.rescaled).toBe(true)
    expect(values.filter((value) => value >= 0 && value <= 1)).toHaveLength(failed.length)

    const mistakes = { run: show - 1, output: 'ratings' }
    const measured = await ask('studies/analyse', { id: study.id, kind: 'simulated', mistakes })
    await lab.project.queue.idle()
    const { tables, warnings } = lab.project.detail(measured.show)
    expect(warnings.join()).not.toContain('Communicative error is undefined')
    expect(tables.find(({ name }) => name === 'measures')!.columns.map(({ key }) => key)).toContain(
      'communicative_error',
    )

    const zipped = await (await fetch(`${engine}api/studies/${study.id}/simulated/export`)).arrayBuffer()
    const files = unzipSync(new Uint8Array(zipped))
    const trials = strFromU8(files['data/study-Testchains_condition-simulated_description-trials_data.csv'])
    for (const column of trials.trimStart().split(/\r?\n/)[0].split(','))
      expect(strFromU8(files['documentation/codebook.csv'])).toContain(`\n${column},`)
  })
})
