import { app, dialog, type BrowserWindow } from 'electron'
import { join, resolve } from 'node:path'
import type { Command } from '../model/api.ts'
import { Engine } from './engine.ts'
import { LongWork } from './long-work.ts'
import { showMenu } from './menu.ts'
import { openWindow } from './window.ts'

const root = app.getAppPath()
// An installed app keeps the engine outside its archive, which plain Node could not read.
const engine = new Engine(app.isPackaged ? join(process.resourcesPath, 'likeness') : root)
const longWork = new LongWork()
// Windows shows notifications only from an app that it knows by this id.
if (process.platform === 'win32') app.setAppUserModelId('org.likeness.app')
if (process.env.LIKENESS_HOME) app.setPath('userData', resolve(process.env.LIKENESS_HOME, 'window'))

// A project named at launch waits here until the page can take commands.
const named = process.argv.find((argument) => argument.endsWith('.likeness'))
let waiting: Command | null = named ? { name: 'open-path', path: resolve(named) } : null
let send = (command: Command): void => void (waiting = command)
app.on('open-file', (event, path) => {
  event.preventDefault()
  send({ name: 'open-path', path })
})

function openApp(): BrowserWindow {
  const window = openWindow(root)
  window.webContents.once('did-finish-load', () => {
    send = (command) => window.webContents.send('command', command)
    if (waiting) send(waiting)
  })
  let quitting: 'no' | 'asking' | 'yes' = 'no'
  window.on('close', async (event) => {
    if (quitting === 'yes' || (quitting === 'no' && !longWork.worthAsking)) return
    event.preventDefault()
    if (quitting === 'asking') return
    quitting = 'asking'
    if (!(await longWork.confirmQuit(window))) return void (quitting = 'no')
    window.setTitle('Saving a checkpoint…')
    await engine.pause()
    quitting = 'yes'
    app.quit()
  })
  return window
}

void app.whenReady().then(() => {
  let window: BrowserWindow | undefined
  let shown = ''
  engine.on('news', (news) => {
    if (window?.isDestroyed()) return
    if (news.type === 'projects') return showMenu(news.open !== null, news.recent, (command) => send(command))
    if (news.type === 'work') return longWork.update(news, window)
    if (news.type !== 'ready') return
    // Only now, so that the window is never seen empty.
    window ??= openApp()
    if (news.address !== shown) void window.loadURL((shown = news.address))
  })
  engine.on('lost', (reason) => {
    dialog.showErrorBox(
      'Likeness has to close',
      `Its engine keeps stopping. ${reason} Everything that had finished is saved in your project.`,
    )
    app.exit(1)
  })
  engine.start()
})

app.on('window-all-closed', () => app.quit())
app.on('will-quit', () => engine.stop())
