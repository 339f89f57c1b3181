// The app as an installer leaves it: away from the checkout, with no Node on the PATH.
// LIKENESS_PACKAGED names an installed program to test; without it, the unpacked app is built here.
import { chromium } from '@playwright/test'
import { execFileSync, spawn } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import { dirname, join, sep } from 'node:path'
import { root } from '../support/serve.ts'
import { expect, test, User } from './lab.ts'

const { LIKENESS_PACKAGED, LIKENESS_ELECTRON } = process.env
test.skip(
  !LIKENESS_PACKAGED && (!LIKENESS_ELECTRON || process.platform !== 'linux'),
  'It is built on Linux, with Electron and a display.',
)

let scratch: string
test.beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), 'likeness-packaged-'))))
test.afterEach(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }))

function build() {
  execFileSync(process.execPath, [join(root, 'build/dist/dist.js'), '--dir', '--out', scratch], { stdio: 'pipe' })
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('-unpacked'))!,
    'likeness-app',
  )
}

// The fuses shut Node's inspector, through which Playwright usually drives Electron; so this goes through Chromium's.
async function start(program: string, env: NodeJS.ProcessEnv, ...args: string[]) {
  const child = spawn(program, ['--no-sandbox', '--disable-gpu', '--remote-debugging-port=0', ...args], {
    env,
    cwd: scratch,
  })
  const ended = once(child, 'exit')
  let said = ''
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => {
      const found = /DevTools listening on (ws:\S+)/.exec((said += text))
      if (found) resolve(found[1])
    })
    void ended.then(() => reject(new Error(`The app ended: ${said}`)))
  })
  const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()
  const page = context.pages()[0] ?? (await context.waitForEvent('page'))
  const stop = async () => {
    await page.close({ runBeforeUnload: true })
    await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, 10_000))])
    child.kill('SIGKILL')
  }
  return { page, user: new User(page), stop }
}

test('the packaged app runs the sample study and trains a network, with no Node on the PATH', async ({ home }) => {
  const program = LIKENESS_PACKAGED ?? build()
  const folder = process.platform === 'darwin' ? join(program, '../..') : dirname(program)
  const engine = join(folder, process.platform === 'darwin' ? 'Resources' : 'resources', 'likeness')
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  const others = ['linux', 'darwin', 'win32'].filter((platform) => platform !== process.platform)
  expect(
    files.filter((file) => /\.(node|dll|dylib)$/.test(file) && others.some((other) => file.includes(sep + other))),
  ).toEqual([])
  expect(readFileSync(join(engine, 'THIRD-PARTY-LICENCES.txt'), 'utf8')).toMatch(/^sharp [\d.]+ \(Apache-2.0\)$/m)

  mkdirSync(join(scratch, 'empty'))
  const inherited = Object.entries(process.env).filter(([key]) => !/^(npm_|path$|LIKENESS_)/i.test(key))
  // Were its fuse not blown, ELECTRON_RUN_AS_NODE would turn the program into Node, and no window would open.
  const env = {
    ...Object.fromEntries(inherited),
    PATH: join(scratch, 'empty'),
    LIKENESS_HOME: home,
    ELECTRON_RUN_AS_NODE: '1',
  }
  const began = performance.now()
  const first = await start(program, env)
  try {
    await first.user.button(/^Try the sample/).waitFor()
    const megabytes = files.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) / 1e6
    console.log(
      `Unpacked: ${megabytes.toFixed(0)} MB. First screen after ${((performance.now() - began) / 1000).toFixed(1)} s.`,
    )
    await first.user.press(/^Try the sample/, 'Build the spaces')
    await first.user.waitForWork()
    await expect(first.user.map).toHaveAccessibleName(/36 items/)
    await first.user.press('Place', 'Train a network…')
    await first.page.getByLabel('Also learn shuffled points').uncheck()
    await first.page.locator('dialog').getByText('More options').click()
    const tiny = { Epochs: '2', 'Image size': '24', 'Copies per epoch': '2', 'Only these test folds': '1' }
    for (const [label, text] of Object.entries(tiny)) await first.user.fill(label, text)
    await first.user.press('Run')
    await first.user.waitForWork()
    await expect(first.page.getByText(/places unseen pictures with a test MSE of \d/)).toBeVisible()
  } finally {
    await first.stop()
  }

  // As a double click on the project starts it.
  const project = join(
    home,
    readdirSync(home).find((name) => name.endsWith('.likeness'))!,
  )
  const second = await start(program, env, project)
  try {
    await second.user.run(/MDS/).first().click()
    await expect(second.user.map).toHaveAccessibleName(/36 items/)
  } finally {
    await second.stop()
  }
  expect(existsSync(join(engine, process.platform === 'win32' ? 'likeness.cmd' : 'likeness'))).toBe(true)
})
