import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { grammar } from '../../../src-main/analyses/grammar/grammar.ts'
import { readPcfg } from '../../../src-main/formats/messages/pcfg.ts'
import { sweepSteps } from '../../../src-main/model/sweeps.ts'
import { archiveOf } from '../../../src-main/project/publishing.ts'
import { reproduce } from '../../../src-main/project/reproduce.ts'
import { from, newProject, statuses } from '../../support/project.ts'
import { files } from '../../support/run.ts'
import { stored, structured } from './simulated.ts'

test('a sweep of grammars is ranked, reported, archived and reproduced', async () => {
  const project = newProject()
  const read = { files: stored({ 'simulated.txt': structured(6, 5).join('\n') }) }
  const options = {
    holdOut: 10,
    restarts: 1,
    baselines: ['structured', 'random'],
    networks: 1,
    epochs: 2,
    minimumCount: 1,
  }
  const step = { analysis: 'grammar', inputs: { language: from('read', 'language') }, options }
  const ids = project.start(
    [
      { key: 'read', analysis: 'import-language', options: read },
      ...sweepSteps(grammar.info, step, { parser: ['ccl', 'diora'] }),
    ],
    (hash) => files.get(hash)!,
  )
  await project.queue.idle()
  expect(statuses(project)).toEqual(Array(4).fill('finished'))
  expect(project.detail(ids.at(-1)!).summary).toMatch(/^Of 2 runs, the best has parser .*Total description length/)

  const watcher = { progress() {} }
  const archived = Object.entries(unzipSync(await archiveOf(project, watcher)))
  const text = (path: RegExp) => strFromU8(archived.find(([name]) => path.test(name))![1])
  expect(text(/^report\.html$/)).toMatch(/common cover link.*DIORA was trained for 2 epochs.*beside its baselines/s)
  expect(text(/tables\/analysis\.csv$/)).toMatch(/^name,parser,type,date\+timestamp,.*\nsimulated,ccl,emergent,/)
  expect(readPcfg('simulated.pcfg', text(/\.pcfg$/)).terminals).toHaveLength(6)
  expect(await reproduce(project.store, undefined, watcher)).toEqual({ repeated: 4, differences: [], warnings: [] })
})
