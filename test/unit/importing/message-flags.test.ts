import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Sources } from '../../../src-main/cli/sources.ts'
import { decodeArtifact } from '../../../src-main/model/codec.ts'
import { newProject, scratchFolder } from '../../support/project.ts'

test('the reading flags of a command reach a file of messages', async () => {
  const path = join(scratchFolder(), 'simulated.csv')
  writeFileSync(path, 'message,said\n1 1,2 3\n1 1,3 2\n')
  const [sources, project] = [new Sources(), newProject()]
  sources.input('language', [path], { layout: 'table', answers: { column: 'said', zeroEnds: 'false' } }, false)
  const [run] = project.start(sources.steps, (hash) => sources.contents.get(hash)!)
  await project.queue.idle()
  const { outputs, runs } = project.store
  expect(decodeArtifact(outputs.content(outputs.of(run)[0]))).toMatchObject({ messages: ['2 3', '3 2'] })
  expect(runs.options(run)).toMatchObject({ format: 'table', zeroEnds: false })
  expect(() => sources.input('language', [path], { missing: ['0'] }, false)).toThrow('--missing is for ratings')
})
