import { _electron, type ElectronApplication } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/serve.ts'
import { hasShared, sharedPath } from '../support/shared.ts'
import { call, designOf, publish } from '../support/study.ts'
import { tiny } from '../unit/game/examples.ts'
import { expect, test, User } from './lab.ts'
import { Participant } from './participant.ts'

test.skip(!process.env.LIKENESS_ELECTRON, 'Electron or a display is missing.')

const opened: ElectronApplication[] = []
test.afterEach(() => Promise.all(opened.splice(0).map((app) => app.close().catch(() => {}))))

async function openApp(home: string, ...args: string[]) {
  const app = await _electron.launch({
    executablePath: process.env.LIKENESS_ELECTRON,
    args: ['--no-sandbox', '--disable-gpu', root, ...args],
    env: { ...process.env, LIKENESS_HOME: home } as Record<string, string>,
  })
  opened.push(app)
  const page = await app.firstWindow()
  return { app, page, user: new User(page) }
}

const clickMenu = (app: ElectronApplication, id: string) =>
  app.evaluate(({ Menu }, id) => {
    const item = Menu.getApplicationMenu()!.getMenuItemById(id)!
    ;(item.submenu?.items[0] ?? item).click()
  }, id)

test('the NOUN wizard leads to the viewer, and the project reopens from the menu', async ({ home }) => {
  test.skip(!hasShared, '../shared/data is absent.')
  const first = await openApp(home)
  await first.user.press(/^The NOUN study/)
  await first.user.choose('Choose a folder…', sharedPath('noun'))
  await first.user.press('Next', 'Next')
  await first.user.fill('Dimensions', '2-3')
  await first.page.getByText('More options').click()
  await first.user.fill('Starts', '4')
  const filePath = join(home, 'Chosen.likeness')
  await first.app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath })
  }, filePath)
  await first.user.press('Choose…')
  await expect(first.page.getByLabel('Save the project as')).toHaveValue(filePath)
  await first.user.press('Build the spaces')
  await first.user.waitForWork()
  await expect(first.user.map).toHaveAccessibleName(/64 items in a 2-D space/)

  const saved = join(home, 'map.svg')
  await first.app.evaluate(({ session }, path) => {
    session.defaultSession.once('will-download', (_event, item) => item.setSavePath(path))
  }, saved)
  await first.user.press('Save map as SVG')
  await expect.poll(() => existsSync(saved) && readFileSync(saved, 'utf8').match(/data:image\//g)?.length).toBe(64)
  await first.app.close()

  const { app, user, page } = await openApp(home)
  await expect(user.button(/^Chosen /)).toBeVisible()
  await clickMenu(app, 'recent')
  await expect(user.map).toHaveAccessibleName(/64 items/)
  await expect(page).toHaveTitle('Chosen – Likeness')
  await clickMenu(app, 'close')
  await expect(user.button('Open a project…')).toBeVisible()
})

test('the page is kept from Node, and outlives a crash of the engine', async ({ home }) => {
  test.skip(process.platform === 'win32', 'It finds the engine with pgrep.')
  const { app, user, page } = await openApp(home)
  await user.press(/^Try the sample/, 'Build the spaces')
  await expect(user.map).toBeVisible()
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    (BrowserWindow.getAllWindows()[0].webContents as any).getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })

  const shell = await app.evaluate(() => process.pid)
  const engine = Number(execFileSync('pgrep', ['-P', String(shell), '-f', 'server/engine.js'], { encoding: 'utf8' }))
  process.kill(engine, 'SIGKILL')
  await expect(page.getByText('The engine stopped and has been started again.')).toBeVisible()
  await user.run('Dissimilarities').click()
  await expect(page.getByText(/630 pairs among 36 items/)).toBeVisible()
})

test('a participant gets a full screen with nothing of the researcher’s', async ({ home }) => {
  const { app, user, page } = await openApp(home)
  await expect(user.button('Empty project…')).toBeVisible()
  await call(page.url(), 'project/create', { path: join(home, 'My study') })
  await publish(page.url(), designOf('likert', 3))
  const opened = app.waitForEvent('window')
  await user.press('Seat a participant')
  const participant = new Participant(await opened)
  await participant.finish(await participant.consent())
  expect(await participant.page.evaluate(() => 'desktop' in window)).toBe(false)
  const visible = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()
        .filter((one) => one.isVisible())
        .map((one) => [one.getTitle(), one.isKiosk()]),
    )
  expect(await visible()).toEqual([['Study', true]])

  await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows().find((one) => one.isVisible())!
    webContents.sendInputEvent({ type: 'keyDown', keyCode: 'X', modifiers: ['control', 'shift'] })
  })
  await expect.poll(visible).toEqual([['My study – Likeness', false]])
  await expect(user.table('Sessions').getByText('Finished')).toBeVisible()
})

test('long work keeps the computer awake, is announced when it ends, and is paused before quitting', async ({
  home,
}) => {
  const { app, page, user } = await openApp(home)
  await expect(user.button('Empty project…')).toBeVisible()
  await app.evaluate(({ BrowserWindow, dialog, Notification, powerSaveBlocker }) => {
    const heard: string[] = ((globalThis as any).heard = [])
    const answers = [0, 1]
    Object.assign(powerSaveBlocker, { start: () => heard.push('awake'), stop: () => heard.push('may sleep') })
    Notification.isSupported = () => true
    Notification.prototype.show = function () {
      heard.push(this.title)
    }
    BrowserWindow.getAllWindows()[0].isFocused = () => false
    dialog.showMessageBox = (async (_window: unknown, { buttons }: any) => {
      heard.push(buttons[answers[0]])
      return { response: answers.shift() }
    }) as any
  })
  const heard = () => app.evaluate(() => (globalThis as any).heard)
  const path = join(home, 'Games.likeness')
  const play = (steps: number) =>
    call(page.url(), 'runs/start', {
      steps: [{ analysis: 'game', options: { ...tiny, agents: 2, target: null, steps } }],
    })
  await call(page.url(), 'project/create', { path })
  await play(4)
  await expect.poll(heard).toEqual(['awake', 'may sleep', 'Likeness has finished'])

  await play(1_000_000)
  await expect(page.getByText(/ left/).first()).toBeVisible()
  const quit = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())
  await quit()
  await expect.poll(async () => (await heard()).slice(3)).toEqual(['awake', 'Keep working'])
  await Promise.all([app.waitForEvent('close'), quit()])

  const again = await openApp(home, path)
  await again.user
    .run(/Pair of agents/)
    .last()
    .click()
  await expect(again.page.getByText(/This run is paused\. Its last checkpoint/)).toBeVisible()
})
