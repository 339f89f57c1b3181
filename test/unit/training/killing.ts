// Runs `likeness train` as a user would, and kills it.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as wait } from 'node:timers/promises'
import { promisify } from 'node:util'

const main = resolve(import.meta.dirname, '../../../out/engine/cli/main.js')

const environment = (home: string) => ({
  ...process.env,
  LIKENESS_HOME: home,
  LIKENESS_BACKEND: 'wasm',
  LIKENESS_THREADS: '1',
})

/** What `likeness reproduce` finds. */
export async function reproduced(folder: string, project: string) {
  const options = { cwd: folder, env: environment(folder) }
  return JSON.parse(
    (await promisify(execFile)(process.execPath, [main, 'reproduce', project, '--json'], options)).stdout,
  )
}

/**
 * Trains in `folder`, which holds boxes/ and space.csv. With `killAfter`, it gets SIGKILL at a moment after the project
 * has been seen to change that many times, however busy the computer is. Null if it was killed.
 */
export async function trainCommand(
  folder: string,
  project: string,
  flags: string[],
  killAfter?: { changes: number; milliseconds: number },
) {
  const args = ['train', '--images', 'boxes', '--space', 'space.csv', '--project', project, '--json', ...flags]
  const child = spawn(process.execPath, [main, ...args], { cwd: folder, env: environment(folder) })
  let [output, errors, running] = ['', '', true]
  child.stdout.on('data', (text) => (output += text))
  child.stderr.on('data', (text) => (errors += text))
  const closed = once(child, 'close').finally(() => (running = false))

  const path = join(folder, project)
  for (let changes = 0, last = 0; killAfter && running; await wait(5)) {
    const changed = existsSync(path) ? statSync(path).mtimeMs : 0
    if (changed !== last && ++changes >= killAfter.changes) {
      await wait(killAfter.milliseconds)
      child.kill('SIGKILL')
      break
    }
    last = changed
  }
  const [code, signal] = await closed
  if (signal === 'SIGKILL') return null
  if (code !== 0) throw new Error(errors)
  return { tables: JSON.parse(output).tables, errors }
}
