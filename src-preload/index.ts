import { contextBridge, ipcRenderer } from 'electron'
import type { Command, Desktop } from '../src-main/model/api.ts'

const desktop: Desktop = {
  chooseProject: () => ipcRenderer.invoke('choose-project'),
  chooseNewProject: (suggested) => ipcRenderer.invoke('choose-new-project', suggested),
  chooseFolder: () => ipcRenderer.invoke('choose-path', 'folder'),
  chooseFile: () => ipcRenderer.invoke('choose-path', 'file'),
  seatParticipant: (address) => void ipcRenderer.invoke('seat-participant', address),
  onCommand: (listener) => void ipcRenderer.on('command', (_event, command: Command) => listener(command)),
}
contextBridge.exposeInMainWorld('desktop', desktop)
