import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as wait } from 'node:timers/promises'
import { promisify } from 'node:util'
import { afterAll, expect, test } from 'vitest'

const main = resolve(import.meta.dirname, '../../../out/engine/cli/main.js')
const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
afterAll(() => rmSync(folder, { recursive: true }))

const likeness = (line: string) =>
  promisify(execFile)(process.execPath, [main, ...line.split(' ')], {
    cwd: folder,
    env: { ...process.env, LIKENESS_HOME: folder },
    maxBuffer: 2 ** 26,
  })
const tablesOf = async (line: string) => JSON.parse((await likeness(`${line} --json`)).stdout).tables

test(
  'a killed game resumes, joins a sweep of communities, and all of it is reproduced and reported',
  { timeout: 400_000 },
  async () => {
    const small = '--training-games 200 --test-games 30 --project p.likeness'
    const pair = `game --agents 2 --steps 300 --seed 1 --hidden 12 --word-width 8 ${small}`
    const doomed = likeness(`${pair} --checkpoint-minutes 0`)
    // Every step is saved, so the file's changes measure the progress, however busy the computer is.
    const changes = new Set()
    while (changes.size < 15 && doomed.child.exitCode === null) {
      changes.add(statSync(join(folder, 'p.likeness'), { throwIfNoEntry: false })?.mtimeMs)
      await wait(2)
    }
    doomed.child.kill('SIGKILL')
    await expect(doomed).rejects.toMatchObject({ signal: 'SIGKILL' })

    const { stdout, stderr } = await likeness(`${pair} --resume --json`)
    expect(stderr).not.toMatch(/from the beginning/)
    expect(JSON.parse(stdout).tables.pairs[1]).toMatchObject({ a: 1, b: 2, success: expect.any(Number) })

    const newcomer = `game --start @1 --population dense --pools 2,1 --between-pools 1 --steps 10 ${small}`
    const { comparison } = await tablesOf(`${newcomer} --sweep seed=1,2`)
    expect(comparison.map(({ rank, between_pools: between }: any) => [rank, typeof between])).toEqual([
      [1, 'number'],
      [2, 'number'],
    ])

    // This trains the pair again without a stop, and compares every number and weight with the resumed run's.
    expect(await tablesOf('reproduce p.likeness')).toEqual({ differences: [] })
    await likeness('report p.likeness --out report.html')
    const report = readFileSync(join(folder, 'report.html'), 'utf8')
    for (const part of ['Graesser', 'Learning to communicate', 'Who trains with whom']) expect(report).toContain(part)
    expect(report).not.toMatch(/[ >](NaN|undefined)[ <%.,]/)
  },
)
