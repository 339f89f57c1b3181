// The page's way to the engine. Whatever fails for want of a connection is tried again until it works.
import type { ParticipantRequest, participantRequests, Turn } from '../../src-main/model/screens.ts'
import { part, wait } from './dom.ts'

/** The engine heard the request, and will not take it. */
export class Refused extends Error {
  readonly status: number

  constructor(message: string, status: number) {
    super(message)
    this.status = status
  }
}

/** `init` is given the milliseconds that have been lost to failures so far. */
async function insist<T>(
  path: string,
  read: (response: Response) => Promise<T>,
  init: (waited: number) => RequestInit = () => ({}),
): Promise<T> {
  const start = Date.now()
  for (let attempt = 0; ; attempt++) {
    const stop = new AbortController()
    const timer = setTimeout(() => stop.abort(), 15_000 * (attempt + 1))
    try {
      const response = await fetch(path, { ...init(attempt && Math.max(1, Date.now() - start)), signal: stop.signal })
      if (response.status < 500) {
        const value = response.ok ? await read(response) : null
        part('trouble').hidden = true
        if (response.ok) return value as T
        const said = (await response.json().catch(() => null)) as { error: string } | null
        throw new Refused(said?.error ?? 'A part of this study is missing.', response.status)
      }
    } catch (error) {
      if (error instanceof Refused) throw error
    } finally {
      clearTimeout(timer)
    }
    part('trouble').hidden = false
    await wait(Math.min(2000, 250 * (attempt + 1)))
  }
}

export const get = <T>(path: string): Promise<T> => insist(path, (response) => response.json() as Promise<T>)
export const getFile = (path: string): Promise<Blob> => insist(path, (response) => response.blob())

export function post<Reply = Turn>(
  name: Exclude<keyof typeof participantRequests, 'answer'>,
  token: string,
): Promise<Reply> {
  return insist(
    `api/${name}`,
    (response) => response.json(),
    () => ({ method: 'POST', body: JSON.stringify({ token }) }),
  )
}

/** The session's turn, as soon as the partner has moved, or else after a moment. */
export const watch = (token: string): Promise<Turn> =>
  insist(
    'api/wait',
    (response) => response.json(),
    (waited) => ({ method: 'POST', body: JSON.stringify({ token, waited }) }),
  )

/** Tells a partner that this page is still there, until the returned function is called. */
export function keepInTouch(token: string): () => void {
  const beat = (): Promise<unknown> =>
    fetch('api/beat', { method: 'POST', body: JSON.stringify({ token }), signal: AbortSignal.timeout(4000) })
  const timer = setInterval(() => beat().catch(() => {}), 2000)
  return () => clearInterval(timer)
}

/** Some browsers refuse storage. Then only resuming from a closed tab is lost. */
export function remembered(key: string, value?: string | null): string | null {
  const name = `${location.pathname} ${key}`
  try {
    if (value) localStorage.setItem(name, value)
    else if (value === null) localStorage.removeItem(name)
    return localStorage.getItem(name)
  } catch {
    return null
  }
}

export type Unsent = Omit<ParticipantRequest<'answer'>, 'waited'>

/** The answer is kept in the browser until the engine has it, so that it survives a reload. */
export async function sendAnswer(answer: Unsent): Promise<Turn> {
  const key = `unsent ${answer.token}`
  remembered(key, JSON.stringify(answer))
  const init = (waited: number): RequestInit => ({ method: 'POST', body: JSON.stringify({ ...answer, waited }) })
  return insist<Turn>('api/answer', (response) => response.json(), init).finally(() => remembered(key, null))
}

export async function resume(token: string): Promise<Turn> {
  const unsent = remembered(`unsent ${token}`)
  const turn = await post('resume', token)
  return unsent ? sendAnswer(JSON.parse(unsent) as Unsent) : turn
}
