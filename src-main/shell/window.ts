import { BrowserWindow, dialog, ipcMain, nativeTheme, type IpcMainInvokeEvent } from 'electron'
import { join } from 'node:path'
import { openParticipantWindow } from './participant-window.ts'

const filters = [{ name: 'Likeness projects', extensions: ['likeness'] }]

/** A window that can show only the engine's own page. */
export function openWindow(root: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Likeness',
    width: 1400,
    height: 880,
    minWidth: 1000,
    minHeight: 620,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#171a21' : '#ffffff',
    webPreferences: {
      preload: join(root, 'out', 'preload', 'index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false, // it would fetch dictionaries
    },
  })
  const page = window.webContents
  page.setWindowOpenHandler(() => ({ action: 'deny' }))
  page.on('will-navigate', (event) => event.preventDefault())
  page.on('render-process-gone', (_event, { reason }) => reason !== 'clean-exit' && page.reload())
  page.session.setPermissionRequestHandler((_page, _permission, answer) => answer(false))

  const answer = (channel: string, reply: (argument: unknown) => Promise<string | null>): void =>
    ipcMain.handle(channel, (event: IpcMainInvokeEvent, argument: unknown) =>
      event.sender === page ? reply(argument) : null,
    )
  answer('choose-project', async () => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: 'Open a project',
      filters,
      properties: ['openFile'],
    })
    return filePaths[0] ?? null
  })
  answer('choose-new-project', async (suggested) => {
    const { filePath } = await dialog.showSaveDialog(window, {
      title: 'Keep the project as',
      filters,
      defaultPath: String(suggested),
    })
    return filePath || null
  })
  answer('choose-path', async (kind) => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      properties: [kind === 'folder' ? 'openDirectory' : 'openFile'],
    })
    return filePaths[0] ?? null
  })
  answer('seat-participant', async (address) => {
    openParticipantWindow(String(address), window)
    return null
  })
  return window
}
