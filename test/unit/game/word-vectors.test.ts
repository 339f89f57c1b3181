import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, expect, test } from 'vitest'
import { game } from '../../../src-main/analyses/game/game.ts'
import { readWordVectors } from '../../../src-main/formats/word-vectors.ts'
import { captionWords } from '../../../src-main/science/agents/captions.ts'
import { run } from '../../support/run.ts'
import { tiny } from './examples.ts'

const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
afterAll(() => rmSync(folder, { recursive: true }))
function saved(content: string | Buffer) {
  writeFileSync(join(folder, 'vectors.txt'), content)
  return join(folder, 'vectors.txt')
}
const clean = 'gray 0.5 -1\n, 9 9\n" 8 8\nred 2 2.5e-1\n'

test.each(
  Object.entries({
    clean,
    'from Windows': `\ufeff${clean.replaceAll('\n', '\r\n')}`,
    'from an old Mac': clean.replaceAll('\n', '\r'),
    'in UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    gzipped: gzipSync(clean),
    'with a line of sizes': `4 2\n${clean.trim()}`,
    'as CSV': '"gray",0.5,-1\n"red",2,0.25',
    'with decimal commas': 'gray;0,5;-1\nred;2;0,25',
    'with capitals and grey': 'Red 7 7\nGrey 0.5 -1\nred 2 0.25',
    'after a megabyte of other words': `${'other 1 1\n'.repeat(110_000)}${clean}`,
  }),
)('reads a file %s', async (_name, content) => {
  expect(await readWordVectors(saved(content), ['red', 'gray'])).toEqual({
    width: 2,
    vectors: Float32Array.of(2, 0.25, 0.5, -1),
  })
})

test.each([
  ['red 1 2', /no vector for “gray”/],
  ['', /no vector for “red” and “gray”/],
  ['red 1 2\ngray 1', /line 2 has 1 number and line 1 has 2/],
  ['gray 1 2\nred 1 two', /line 2, “red” is not followed by numbers/],
  ['PK\x03\x04', /Unpack it/],
  [gzipSync(clean).subarray(0, 20), /could not be read/],
])('refuses %j', (content, message) =>
  expect(readWordVectors(saved(content), ['red', 'gray'])).rejects.toThrow(message),
)

test('agents read their captions with the file’s vectors, and keep them', async () => {
  const glove = saved(captionWords.map((word, k) => `${word} ${k} ${-k} 1`).join('\n'))
  const { agents } = (await run(game, {}, { ...tiny, agents: 2, glove })).outputs
  expect(agents.body).toMatchObject({ wordWidth: 3, learnsWords: false })
  rmSync(glove)
  expect((await run(game, { start: agents }, { ...tiny, steps: 0 })).outputs.agents.vocabulary).toEqual(
    agents.vocabulary,
  )
  await expect(run(game, {}, { ...tiny, glove })).rejects.toThrow(/There is no file/)
})
