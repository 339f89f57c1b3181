// The engine as a child of the desktop shell. It ends when the shell does.
import { once } from 'node:events'
import type { AppState, EngineNews, EngineStart } from '../model/api.ts'
import { Lab } from './lab.ts'
import { listen } from './listen.ts'
import { pauseLongRuns, workOf } from './long-work.ts'

const tell = (news: EngineNews): void => void (process.connected && process.send?.(news))
const lab = new Lab()
process.on('exit', () => lab.close())
for (const event of ['disconnect', 'SIGTERM', 'SIGINT']) process.on(event, () => process.exit(0))

const told = new Map<string, string>()
function tellChanges({ project, recent }: AppState): void {
  for (const news of [{ type: 'projects', open: project?.path ?? null, recent } as const, workOf(project)]) {
    if (JSON.stringify(news) !== told.get(news.type)) tell(news)
    told.set(news.type, JSON.stringify(news))
  }
}

const [{ token, port, project }] = (await once(process, 'message')) as [EngineStart]
try {
  if (project) lab.open(project)
} catch (error) {
  // The window then shows its first screen, where opening the project again explains the cause.
  console.error(error)
}
// After a restart the old port lets the window carry on as it was.
const server = await listen(lab, port, token).catch(() => listen(lab, 0, token))
lab.on('event', (event) => event.type === 'state' && tellChanges(event.state))
process.on('message', async (message) => {
  if (message !== 'pause') return
  if (lab.state().project) await pauseLongRuns(lab.project)
  tell({ type: 'paused' })
})
tellChanges(lab.state())
tell({ type: 'ready', address: server.address, port: server.port })
