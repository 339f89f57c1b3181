import Sqlite from 'better-sqlite3'
import { gunzipSync, strFromU8, unzipSync } from 'fflate'
import { spawnSync } from 'node:child_process'
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { artifactAsFiles } from '../../../src-main/formats/report/open-formats.ts'
import { printed } from '../../../src-main/formats/report/tables.ts'
import { ZipFolder } from '../../../src-main/formats/report/zip-folder.ts'
import { table } from '../../../src-main/model/results.ts'
import { Project } from '../../../src-main/project/project.ts'
import { archiveOf, reportOf } from '../../../src-main/project/publishing.ts'
import { reproduce } from '../../../src-main/project/reproduce.ts'
import { differencesIn } from '../../../src-main/science/differences.ts'
import { closedAfterwards, from, scratchFolder, startStudy } from '../../support/project.ts'
import { root } from '../../support/serve.ts'
import { animals, simulatedMatrix } from '../../support/simulated.ts'
import { designOf } from '../../support/study.ts'

const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
const original = join(folder, 'Study.likeness')
const quiet = { progress: () => {} }
const markup = '<script>alert(1)</script> & \u0007 ../..'
const matrix = simulatedMatrix(animals)

// Runs 1 to 3: a file, its means and a space. 4: the sample. 5 and 6: its means and space, without one rater.
beforeAll(async () => {
  const project = Project.create(original)
  startStudy(project, matrix, { seed: 7 })
  const [sample] = project.start([{ analysis: 'sample', options: { perCategory: 2, raters: 5, careless: 1 } }])
  await project.queue.idle()
  const ratings = { run: sample, output: 'ratings' }
  project.exclude(ratings, [{ rater: 'simulated 5', reason: 'Fell asleep' }])
  project.start([
    { key: 'mean', analysis: 'aggregate', inputs: { ratings: [ratings] } },
    {
      analysis: 'mds',
      name: markup,
      options: { dims: [2], starts: 3, seed: 11 },
      inputs: { dissimilarities: from('mean', 'dissimilarities') },
    },
  ])
  await project.queue.idle()
  project.fieldwork.save(designOf('likert', 3), undefined, () => null)
  project.close()
})
afterAll(() => rmSync(folder, { recursive: true }))

function copy(sql = '') {
  const path = join(scratchFolder(), 'Study.likeness')
  copyFileSync(original, path)
  new Sqlite(path).exec(sql).close()
  return path
}
const opened = (sql?: string) => closedAfterwards(Project.open(copy(sql)))

test('a project repeats exactly, whoever has been readmitted and whatever has been renamed since', async () => {
  const project = opened()
  project.readmit(project.state().exclusions[0].id)
  project.rename(5, 'Another name')
  const before = project.state()
  expect(await reproduce(project.store, undefined, quiet)).toEqual({ repeated: 6, differences: [], warnings: [] })
  expect(project.state()).toEqual(before)
})

test('a changed number is listed by the command, with its run, table and column', () => {
  const path = copy(`UPDATE table_pages SET rows = json_set(rows, '$[0][1]', 0.5) WHERE run = 3 AND name = 'stress'`)
  const command = [join(root, 'out/engine/cli/main.js'), 'reproduce', path, '--runs', '3', '--json']
  const { tables } = JSON.parse(spawnSync(process.execPath, command, { encoding: 'utf8' }).stdout)
  expect(tables.differences).toMatchObject([{ run: 3, table: 'stress', column: 'stress1', values: 1, saved: 0.5 }])
})

test('repeating starts from the raw file, so a change in it shows in every later run', async () => {
  const changed = Buffer.from(simulatedMatrix(animals).replace(/\b0\.(\d)/g, '0.9$1')).toString('hex')
  const project = opened(
    `UPDATE files SET bytes = x'${changed}' WHERE hash IN (SELECT hash FROM run_files WHERE run = 1)`,
  )
  const { differences } = await reproduce(project.store, [3], quiet)
  expect([...new Set(differences.map(({ run }) => run))]).toEqual([1, 2, 3])
})

test('missing values, lengths and infinities count as differences, and last digits do not', () => {
  const saved = { a: [1, null], b: Float64Array.of(NaN, 1), c: [1], d: [Infinity], e: [1 + 1e-12], f: [1], g: [true] }
  const again = {
    a: [1, 0],
    b: Float64Array.of(0, 1),
    c: [1, 1],
    d: [1e9],
    e: [1],
    f: [1.000001],
    g: [false],
    added: 1,
  }
  expect(differencesIn('t', saved, again).map(({ column }) => column)).toEqual(['a', 'b', 'c', 'd', 'f', 'g'])
  expect(differencesIn('t', saved, structuredClone(saved))).toEqual([])
})

test('the web page stands alone, and its methods come from what was really done', async () => {
  const html = strFromU8(await reportOf(opened(), [3, 6], 'html', quiet))
  const methods = /<h2>Method<\/h2>(.*)<h2>Results/s.exec(html)![1]
  expect(methods).toMatch(/excluded 1 rater from .*: simulated 5 \(Fell asleep\)/)
  expect(methods).toMatch(/Random seeds were 7 for .* 11 for /)
  expect(methods).toMatch(/Likeness \d+\.\d+\.\d+/)
  expect(html).toMatch(/<b>Table 1<\/b>.*<h2>References<\/h2>.*Starts: 3/s)
  expect(html.match(/<h3>/g)).toHaveLength(2)
  expect(html).not.toMatch(/<script|(src|href)="(?!data:)/)
  const figures = [...html.matchAll(/base64,([^"]+)/g)].map(([, data]) => Buffer.from(data, 'base64').toString())
  expect(figures.filter((svg) => svg.includes('data:image/png'))).not.toHaveLength(0)
})

test('the Word document holds editable tables, and pictures of at least 300 dots per inch', async () => {
  const files = unzipSync(await reportOf(opened(), [6], 'docx', quiet))
  const document = strFromU8(files['word/document.xml'])
  expect(document).toContain('&lt;script&gt;alert(1)&lt;/script&gt; &amp;   ../..')
  expect(document).toContain('<w:tbl>')
  const inches = Math.max(...[...document.matchAll(/<wp:extent cx="(\d+)"/g)].map(([, emu]) => Number(emu) / 914_400))
  const pictures = Object.keys(files).filter((name) => name.endsWith('.png'))
  expect(pictures.length).toBeGreaterThan(1)
  for (const name of pictures) expect((await sharp(files[name]).metadata()).width / inches).toBeGreaterThan(300)
})

test('a report of a run that is not there is refused', () => {
  expect(() => reportOf(opened(), [99], 'html', quiet)).toThrow(/Run 99 is not a finished run/)
})

test('the archive holds the raw file as it came, every run and every study', async () => {
  const files = unzipSync(await archiveOf(opened(), quiet))
  const paths = Object.keys(files)
  const text = (pattern: RegExp) => strFromU8(files[paths.find((path) => pattern.test(path))!])
  expect(text(/^runs\/001.*\/given\/simulated.csv$/)).toBe(matrix)
  expect(JSON.parse(text(/^runs\/005.*\/run.json$/)).exclusions.ratings).toEqual([
    { rater: 'simulated 5', reason: 'Fell asleep' },
  ])
  expect(JSON.parse(text(/^runs\/003.*\/outputs\/2d.json$/)).coordinates).toHaveLength(2 * animals.length)
  expect(text(/^runs\/006.*\/tables\/stress.csv$/)).toMatch(/^dims,stress1/)
  expect(text(/^studies\/.*design.json$/)).toContain('likert')
  expect(
    text(/^runs.csv$/)
      .trim()
      .split('\n'),
  ).toHaveLength(7)
  expect(paths.filter((path) => path.split('/').some((part) => ['', '.', '..'].includes(part)))).toEqual([])
})

test('networks and grammars are archived for other programs, and repeating an export writes nothing', async () => {
  const path = join(scratchFolder(), 'Old.likeness')
  writeFileSync(path, gunzipSync(readFileSync(join(root, 'test/fixtures/format-2.likeness.gz'))))
  const project = closedAfterwards(Project.open(path))
  const paths = Object.keys(unzipSync(await archiveOf(project, quiet))).join('\n')
  expect(paths).toMatch(/outputs\/network-fold-1\.safetensors$/m)
  expect(paths).toMatch(/outputs\/.*\.pcfg$/m)

  const to = join(scratchFolder(), 'weights')
  const network = [{ run: project.state().runs.find(({ analysis }) => analysis === 'train')!.id, output: 'network' }]
  const exported = project.start([{ analysis: 'export-network', inputs: { network }, options: { to } }])
  await project.queue.idle()
  rmSync(to, { recursive: true })
  await reproduce(project.store, exported, quiet)
  expect(existsSync(to)).toBe(false)
})

test('files whose names differ only in case are both kept', () => {
  const zip = new ZipFolder()
  expect(['Owl.png', 'owl.png'].map((name) => zip.add(['a', name], name))).toEqual(['a/Owl.png', 'a/owl (2).png'])
})

test('a long array becomes a NumPy file', () => {
  const values = new Float64Array(100_001).fill(0.25)
  const [[, json], [name, npy]] = artifactAsFiles('d', { kind: 'dissimilarities', items: [], values }) as any
  expect(JSON.parse(json).values).toEqual({ file: name })
  expect(npy.toString('latin1', 0, 128)).toMatch(
    /^.NUMPY....\{'descr': '<f8', 'fortran_order': False, 'shape': \(100001,\), \} +\n$/s,
  )
  expect([npy.readUInt16LE(8), npy.readDoubleLE(128), npy.length]).toEqual([118, 0.25, 128 + 800_008])
})

test('tables print as APA style asks, and a wide one is split without losing a column', () => {
  const wide = Object.fromEntries(Array.from({ length: 20 }, (_, k) => [`x${k}`, `Measure${k}`]))
  const columns = { item: 'Item', pearson: 'r', stress: 'Stress', p: { label: 'p', format: 'p' as const }, ...wide }
  const { parts, note } = printed(
    table({ name: 't', title: 'T' }, columns, [
      {
        item: 'owl',
        pearson: -0.25,
        stress: 0.25,
        p: 1e-5,
        ...Object.fromEntries(Object.keys(wide).map((key) => [key, 1])),
      },
    ]),
    70,
  )
  expect(parts[0].rows[0].slice(0, 4)).toEqual(['owl', '−.250', '0.250', '< .001'])
  expect(parts.length).toBeGreaterThan(1)
  expect(parts.flatMap(({ headings }) => headings.slice(1))).toEqual(['r', 'Stress', 'p', ...Object.values(wide)])
  expect(note).toContain('of 70 rows')
})
