import { Menu, nativeTheme, type MenuItemConstructorOptions } from 'electron'
import type { AppState, Command } from '../model/api.ts'

export function showMenu(hasProject: boolean, recent: AppState['recent'], send: (command: Command) => void): void {
  const mac = process.platform === 'darwin'
  const item = (
    label: string,
    name: Exclude<Command['name'], 'open-path'>,
    accelerator?: string,
    enabled = true,
  ): MenuItemConstructorOptions => ({
    id: name,
    label,
    accelerator,
    enabled,
    click: () => send({ name }),
  })
  const themes = { system: 'As the System', light: 'Light', dark: 'Dark' } as const
  const template: MenuItemConstructorOptions[] = [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New Project…', 'new', 'CmdOrCtrl+N'),
        item('Open Project…', 'open', 'CmdOrCtrl+O'),
        {
          id: 'recent',
          label: 'Open Recent',
          enabled: recent.length > 0,
          // In a menu a single & marks a shortcut letter.
          submenu: recent.map(({ name, path }) => ({
            label: name.replaceAll('&', '&&'),
            click: () => send({ name: 'open-path', path }),
          })),
        },
        { type: 'separator' },
        item('Add Data…', 'import', 'CmdOrCtrl+I', hasProject),
        item('Design a Study…', 'design'),
        item('Analyse…', 'analyse', 'CmdOrCtrl+K', hasProject),
        item('Report and Archive…', 'report', 'CmdOrCtrl+E', hasProject),
        { type: 'separator' },
        item('Settings…', 'settings', 'CmdOrCtrl+,'),
        { type: 'separator' },
        item('Close Project', 'close', 'CmdOrCtrl+W', hasProject),
        ...(mac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        {
          label: 'Appearance',
          submenu: (Object.keys(themes) as (keyof typeof themes)[]).map((theme) => ({
            label: themes[theme],
            type: 'radio',
            checked: nativeTheme.themeSource === theme,
            click: () => void (nativeTheme.themeSource = theme),
          })),
        },
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
      ],
    },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', submenu: [item('Manual', 'manual', 'F1'), item('Guide to the Analyses', 'help')] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
