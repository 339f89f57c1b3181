import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { streamSSE } from 'hono/streaming'
import { offThread } from '../jobs/off-thread.ts'
import { requests, type CallName, type EngineEvent } from '../model/api.ts'
import { InputError } from '../model/errors.ts'
import { limits } from '../model/limits.ts'
import { pictureType } from '../model/picture-type.ts'
import type { SessionKind } from '../model/studies.ts'
import { archiveOf, reportOf } from '../project/publishing.ts'
import { callsOf } from './calls.ts'
import type { Lab } from './lab.ts'
import { send, sendPage } from './pages.ts'
import { watcherOf } from './report-calls.ts'

const atMost = (maxSize: number): ReturnType<typeof bodyLimit> =>
  bodyLimit({ maxSize, onError: (c) => c.json({ error: `That is over the limit of ${maxSize / 2 ** 20} MB.` }, 413) })

/** The researcher's routes, all under /<token>/. */
export function routesOf(lab: Lab, token: string): Hono {
  const app = new Hono().basePath(`/${token}`)
  const calls = callsOf(lab)

  for (const name of Object.keys(requests) as CallName[]) {
    app.post(`/api/${name}`, atMost(32 * 2 ** 20), async (c) => {
      const request = requests[name].safeParse(await c.req.json().catch(() => null))
      if (!request.success) {
        const [{ path, message }] = request.error.issues
        throw new InputError(`The ${String(path.at(-1) ?? 'request')} was refused: ${message}.`)
      }
      const reply: unknown = await calls[name](request.data as never, c.req.raw.signal)
      return c.body(JSON.stringify(reply ?? null), 200, { 'Content-Type': 'application/json' })
    })
  }

  app.get('/api/events', (c) =>
    streamSSE(c, async (stream) => {
      const tell = (event: EngineEvent): void => void stream.writeSSE({ data: JSON.stringify(event), retry: 500 })
      lab.on('event', tell)
      tell({ type: 'state', state: lab.state() })
      await new Promise<void>((resolve) => stream.onAbort(resolve))
      lab.off('event', tell)
    }),
  )

  app.post('/api/uploads', atMost(limits.fileBytes), async (c) =>
    c.json({ hash: await lab.uploads.add(new Uint8Array(await c.req.arrayBuffer())) }),
  )

  app.get('/api/pictures/:hash', (c) => {
    const bytes = lab.readFile(c.req.param('hash'))
    const type = bytes && pictureType(bytes)
    return bytes && type ? send(c, bytes, type) : c.notFound()
  })

  app.get('/api/runs/:run{[0-9]+}/outputs/:output', (c) =>
    send(c, lab.project.store.outputs.content({ run: Number(c.req.param('run')), output: c.req.param('output') })),
  )

  app.get('/api/runs/:run{[0-9]+}/csv', async (c) => {
    const [table] = lab.project.store.results.tables(Number(c.req.param('run')), c.req.query('table') ?? '')
    return send(c, await offThread('csv', table, { signal: c.req.raw.signal }))
  })

  app.get('/api/runs/:run{[0-9]+}/xlsx', async (c) => {
    const tables = lab.project.store.results.tables(Number(c.req.param('run')), c.req.query('table'))
    return send(c, await offThread('xlsx', tables, { signal: c.req.raw.signal }))
  })

  app.get('/api/studies/:study{[0-9]+}/:kind{(?:real|preview|simulated)}/export', async (c) => {
    const collected = lab.project.fieldwork.collected(Number(c.req.param('study')), c.req.param('kind') as SessionKind)
    return send(c, await offThread('psychDs', collected, { signal: c.req.raw.signal }), 'application/zip')
  })

  app.get('/api/report/:format{(?:html|docx)}', async (c) => {
    const [runs, format] = [c.req.query('runs')?.split(',').map(Number), c.req.param('format') as 'html' | 'docx']
    return send(c, await reportOf(lab.project, runs, format, watcherOf(lab, c.req.raw.signal)))
  })

  app.get('/api/archive', async (c) =>
    send(c, await archiveOf(lab.project, watcherOf(lab, c.req.raw.signal)), 'application/zip'),
  )

  app.get('*', (c) => {
    if (c.req.path === `/${token}`) return c.redirect(`/${token}/`)
    return sendPage(c, 'renderer', c.req.path.slice(token.length + 2))
  })

  app.notFound((c) => c.json({ error: 'There is nothing at this address.' }, 404))
  app.onError((error, c) => {
    if (error instanceof InputError) return c.json({ error: error.message }, 400)
    if (!c.req.raw.signal.aborted) console.error(error)
    return c.json({ error: `Likeness ran into an unexpected fault: ${error.message}` }, 500)
  })
  return app
}
