import Sqlite from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { decodeArtifact } from '../../../src-main/model/codec.ts'
import { createDatabase, openDatabase } from '../../../src-main/project/database.ts'
import { migrations } from '../../../src-main/project/migrations.ts'
import { Project } from '../../../src-main/project/project.ts'
import { contentsOf, token } from '../../fixtures/contents.ts'
import { closedAfterwards, newProject, scratchFolder, startStudy } from '../../support/project.ts'
import { root } from '../../support/serve.ts'
import { animals, simulatedMatrix } from '../../support/simulated.ts'

async function savedProject() {
  const project = newProject()
  startStudy(project, simulatedMatrix(animals))
  await project.queue.idle()
  project.close()
  return project.path
}

function expectRefusal(path: string, message: RegExp) {
  const before = readFileSync(path)
  expect(() => Project.open(path)).toThrow(message)
  expect(readFileSync(path).equals(before)).toBe(true)
  expect(readdirSync(dirname(path))).toHaveLength(1)
}

describe('a project that cannot be opened stays untouched', () => {
  test('open elsewhere', () => {
    const project = newProject()
    const other = spawnSync(process.execPath, [join(root, 'out/engine/cli/main.js'), 'runs', project.path], {
      encoding: 'utf8',
    })
    expect([other.status, other.stderr]).toEqual([2, expect.stringContaining('is open in another Likeness window')])
  })

  test('cut short, overwritten in the middle, empty or of another program', async () => {
    const path = await savedProject()
    const whole = readFileSync(path)
    writeFileSync(path, whole.subarray(0, whole.length / 2))
    expectRefusal(path, /is damaged/)
    writeFileSync(path, Buffer.from(whole).fill(7, 4096, 3 * 4096))
    expectRefusal(path, /is damaged/)
    writeFileSync(path, '')
    expectRefusal(path, /not a Likeness project/)
    new Sqlite(path).exec('CREATE TABLE other (x)').close()
    expectRefusal(path, /not a Likeness project/)
  })

  test('from a newer version', async () => {
    const path = await savedProject()
    openDatabase(path, [...migrations, () => {}]).close()
    const copy = join(scratchFolder(), 'newer.likeness')
    writeFileSync(copy, readFileSync(path))
    expectRefusal(copy, /newer version of Likeness/)
  })

  test('a new project never replaces a file', async () => {
    const path = await savedProject()
    const before = readFileSync(path)
    expect(() => createDatabase(path)).toThrow(/exists already/)
    expect(readFileSync(path).equals(before)).toBe(true)
  })
})

describe('migrations', () => {
  const runsIn = (path: string) => {
    const db = new Sqlite(path)
    const found = [db.pragma('user_version', { simple: true }), db.prepare('SELECT count(*) FROM runs').pluck().get()]
    db.close()
    return found
  }
  const now = migrations.length

  test('each is preceded by a backup', async () => {
    const path = await savedProject()
    openDatabase(path, [
      ...migrations,
      (db) => db.exec('CREATE TABLE a (x)'),
      (db) => db.exec('CREATE TABLE b (x)'),
    ]).close()
    expect(runsIn(path)).toEqual([now + 2, 3])
    expect(runsIn(`${path}.format-${now}.backup`)).toEqual([now, 3])
    expect(runsIn(`${path}.format-${now + 1}.backup`)).toEqual([now + 1, 3])
  })

  test('one that fails loses nothing', async () => {
    const path = await savedProject()
    expect(() => openDatabase(path, [...migrations, (db) => db.exec('DELETE FROM runs; NONSENSE')])).toThrow(
      /could not be upgraded/,
    )
    expect(runsIn(path)).toEqual([now, 3])
  })
})

test.each(migrations.map((_, at) => at + 1))(
  'a project of format %i opens whole, and can be worked on',
  async (version) => {
    const fixture = (ending: string) => readFileSync(join(root, `test/fixtures/format-${version}.${ending}`))
    const path = join(scratchFolder(), 'old.likeness')
    writeFileSync(path, gunzipSync(fixture('likeness.gz')))
    const project = closedAfterwards(Project.open(path))
    expect(contentsOf(project)).toMatchObject(JSON.parse(String(fixture('json'))))

    const { runs } = project.state()
    for (const { id, analysis } of runs)
      expect(() => analysisNamed(analysis).parseOptions(project.detail(id).options)).not.toThrow()
    const turn = await project.sitting.answer(
      { study: 1, kind: 'real' },
      { token, index: 2, response: { position: 1 }, milliseconds: 900, waited: 0 },
    )
    expect(turn).toMatchObject({ trial: { index: 3, screen: { type: 'slider' } } })
    const renewed = project.update(runs.find(({ analysis }) => analysis === 'mds')!.id)
    await project.queue.idle()
    // Each stretch of these runs is one step, as their time limit is 0.
    for (const { id, checkpoint } of runs.filter(({ status }) => status === 'paused')) {
      project.resume(id)
      await project.queue.idle()
      expect(project.store.runs.get(id).status).toBe('paused')
      expect(project.store.checkpoints.of(id)!.fraction).toBeGreaterThan(checkpoint!.fraction)
    }
    expect(decodeArtifact(project.store.outputs.content({ run: renewed, output: '2d' }))).toMatchObject({
      kind: 'space',
      dims: 2,
    })
  },
)
