// All that a participant can reach: the page, one study's stimuli, and the session whose token they hold.
import type { HttpBindings } from '@hono/node-server'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { InputError } from '../../model/errors.ts'
import { pictureType } from '../../model/picture-type.ts'
import { participantRequests } from '../../model/screens.ts'
import { soundType } from '../../model/sound-type.ts'
import type { Project } from '../../project/project.ts'
import { UnknownSession, type Seat } from '../../project/sitting.ts'
import { send, sendPage } from '../pages.ts'

/** An arrangement of the most items takes about a quarter of this. */
const mostBytes = 16 * 1024

export const here = '127.0.0.1'

type Routes = Hono<{ Bindings: HttpBindings; Variables: { seat: Seat } }>

export function participantRoutes({ store, sitting }: Project): Routes {
  const app: Routes = new Hono()
  const nothingHere = 'There is no study at this address. Check the link, or ask the researcher.'

  app.use('/:code/*', async (c, next) => {
    const code = c.req.param('code').toLowerCase()
    const study = store.studies.withCode(code)
    const kind = study?.code === code ? 'real' : 'preview'
    const reachable = c.env.incoming.socket.localAddress === here || (kind === 'real' && study?.network)
    if (!study || !reachable) return c.notFound()
    c.set('seat', { study: study.id, kind })
    await next()
  })

  app.get('/:code/api/welcome', (c) => c.json(sitting.welcome(c.var.seat)))

  for (const name of Object.keys(participantRequests) as (keyof typeof participantRequests)[]) {
    app.post(
      `/:code/api/${name}`,
      bodyLimit({ maxSize: mostBytes, onError: (c) => c.json({ error: 'That answer is too large.' }, 413) }),
      async (c) => {
        const request = participantRequests[name].safeParse(await c.req.json().catch(() => null))
        if (!request.success) throw new InputError('That is not a possible answer.')
        return c.json(await sitting[name](c.var.seat, request.data as never))
      },
    )
  }

  app.get('/:code/stimuli/:hash', (c) => {
    const bytes = store.studies.shows(c.var.seat.study, c.req.param('hash')) && store.files.read(c.req.param('hash'))
    if (!bytes) return c.notFound()
    c.header('Cache-Control', 'private, max-age=86400, immutable')
    return send(c, bytes, pictureType(bytes) ?? soundType(bytes)!)
  })

  app.get('/:code/api/speech/:token/:at{[0-9]+}', async (c) => {
    const sound = await sitting.speech(c.var.seat, c.req.param('token'), Number(c.req.param('at')))
    return sound ? send(c, sound, 'audio/wav') : c.notFound()
  })

  app.get('/:code', (c) => c.redirect(`${c.req.path}/`))
  app.get('/:code/*', (c) => sendPage(c, 'participant', c.req.path.split('/').slice(2).join('/')))

  app.notFound((c) => (c.req.path.includes('/api/') ? c.json({ error: nothingHere }, 404) : c.text(nothingHere, 404)))
  app.onError((error, c) => {
    if (error instanceof InputError)
      return c.json({ error: error.message }, error instanceof UnknownSession ? 403 : 400)
    console.error(error)
    // The page keeps the answer, and tries again.
    return c.json({ error: 'The answer could not be saved.' }, 503)
  })
  return app
}
