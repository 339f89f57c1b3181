import { strFromU8, unzipSync } from 'fflate'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { archiveOf, reportOf } from '../../../src-main/project/publishing.ts'
import { reproduce } from '../../../src-main/project/reproduce.ts'
import { statuses } from '../../support/project.ts'
import { experiment } from './experiment.ts'
import { chainDesign } from './fixture.ts'

test('a chain experiment and its analyses are archived, reported and reproduced', async () => {
  const { lab, study, finishes, ask, attempt, generations } = await experiment(chainDesign({ review: false }))
  await finishes('ka')
  await ask('chains/replace', {
    attempt: attempt(1),
    word: generations()[1].dynamic[0].word,
    taught: 'fika',
    reason: 'Real',
  })
  await finishes('mu')
  const { project } = lab
  const chains = [{ run: project.fieldwork.analyse(study.id, 'real') - 1, output: 'chains' }]
  project.start([{ analysis: 'colour-map', inputs: { chains }, options: { generations: [1, 2] } }], () => null)
  await project.queue.idle()
  expect(statuses(project)).toEqual(['finished', 'finished', 'finished'])

  const watcher = { progress() {} }
  const files = Object.entries(unzipSync(await archiveOf(project, watcher)))
  const text = (path: RegExp) => strFromU8(files.find(([name]) => path.test(name))![1])
  const rows = (path: RegExp) => Papa.parse<any>(text(path), { header: true, skipEmptyLines: true }).data
  const typed = generations()
    .slice(1)
    .flatMap((one) => [...one.dynamic, ...one.static].map(({ word }) => word))
  const trials = rows(/^studies\/.*trials_data\.csv$/)
  expect(typed).toHaveLength(16)
  expect(
    trials
      .filter(({ phase }) => phase === 'test')
      .map(({ response }) => response)
      .sort(),
  ).toEqual(typed.sort())
  expect(trials.filter(({ phase }) => phase === 'mini-test')).toHaveLength(8)
  expect(rows(/^studies\/.*replacements_data\.csv$/)).toMatchObject([{ taught: 'fika', reason: 'Real' }])
  expect(rows(/^studies\/.*start_data\.csv$/)).toHaveLength(8)
  expect(JSON.parse(text(/outputs\/chains\.json$/)).chains[0].generations).toEqual(generations())
  expect(rows(/tables\/measures\.csv$/)).toHaveLength(3)
  expect(text(/figures\/side_by_side\.svg$/)).toContain('Chain A, generation 2')
  expect(text(/^report\.html$/)).toMatch(/each chain began with a random language.*Page’s L.*Voronoi/s)
  // A session's token would let a reader of the archive withdraw its answers.
  const tokens = project.store.sessions.of(study.id, 'real').map(({ id }) => project.store.sessions.get(id).token)
  expect(
    files.filter(([, bytes]) => tokens.some((token) => strFromU8(bytes).includes(token))).map(([name]) => name),
  ).toEqual([])

  const word = unzipSync(await reportOf(project, undefined, 'docx', watcher))
  expect(strFromU8(word['word/document.xml'])).toContain('Trends over the generations')
  expect(await reproduce(project.store, undefined, watcher)).toEqual({ repeated: 3, differences: [], warnings: [] })
})
