// Opens an SSH connection. A host key is shown on first contact and then pinned, and a change is refused.
import { createHash } from 'node:crypto'
import type { AuthenticationType, Client } from 'ssh2'
import type { Site } from '../../model/cluster-settings.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { attempts, keyFilesFor, type Ask } from './credentials.ts'
import { pinKey, pinnedKey } from './known.ts'

/** The network's fault, so trying again later may help. */
export class Unreachable extends InputError {}

export class ChangedKey extends InputError {}

/** Not counting the time that the user takes to answer. It allows for a confirmation on a phone. */
const silenceMilliseconds = 60_000

/** As `ssh-keygen -l` prints it, which is how computing centres publish it. */
const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`

async function verify(site: Site, key: Buffer, ask: Ask | null): Promise<void> {
  const [fingerprint, pinned] = [fingerprintOf(key), pinnedKey(site)]
  if (fingerprint === pinned) return
  if (pinned) {
    throw new ChangedKey(
      `${site.host} shows another host key than the one you trusted, so Likeness did not sign in. Someone may be ` +
        `posing as the cluster. Ask your computing centre whether its key has changed.\nTrusted: ${pinned}\nShown now: ${fingerprint}`,
    )
  }
  const [trusted] = (await ask?.({ kind: 'host-key', host: site.host, fingerprint })) ?? []
  if (trusted !== fingerprint)
    throw new InputError(`The host key of ${site.host} was not trusted, so nothing was sent.`)
  pinKey(site, fingerprint)
}

function explain({ host, port, user }: Site, error: Error & { level?: string; code?: string }, asked: boolean): Error {
  if (error.level === 'client-authentication') {
    return new InputError(
      asked
        ? `${host} did not let “${user}” in. Check the user name, and the password or “Key file”.`
        : `Sign in to ${host} to hear from it again.`,
    )
  }
  const causes: Record<string, string> = {
    ENOTFOUND: 'its name was not found',
    EAI_AGAIN: 'its name was not found',
    ECONNREFUSED: `nothing answers on port ${port}`,
    ETIMEDOUT: 'it does not answer',
  }
  return new Unreachable(
    `${host} cannot be reached: ${causes[error.code ?? ''] ?? messageOf(error)}. Check the address and your ` +
      'connection. Many clusters can be reached only from the campus or through its VPN.',
  )
}

/** Without `ask` it gets by on keys, and contacts only a host whose key the user has trusted on this computer. */
export async function signIn(site: Site, ask: Ask | null, signal: AbortSignal): Promise<Client> {
  if (!ask && !pinnedKey(site)) throw new InputError(`Sign in to ${site.host} to hear from it.`)
  const keys = await keyFilesFor(site)
  const client = new (await import('ssh2')).default.Client()
  signal.throwIfAborted()

  const { promise, resolve, reject } = Promise.withResolvers<void>()
  const failed = (error: Error): void => reject(explain(site, error, !!ask))
  const onAbort = (): void => reject(signal.reason)
  let asking = false
  const silence = setTimeout(() => asking || failed(new Error('it does not answer')), silenceMilliseconds)
  const askUser: Ask | null =
    ask &&
    (async (question) => {
      asking = true
      const answers = await ask(question)
      asking = false
      silence.refresh()
      return answers
    })
  let accepted: AuthenticationType[] = []
  const methods = attempts(site, keys, (method) => accepted.includes(method), askUser)

  signal.addEventListener('abort', onAbort)
  client.on('ready', resolve).on('close', () => failed(new Error('it closed the connection')))
  // An agent that is absent or refuses is just passed over.
  client.on('error', (error) => error.level === 'agent' || failed(error))
  try {
    client.connect({
      ...{ host: site.host, port: site.port, username: site.user },
      ...{ readyTimeout: 0, keepaliveInterval: 15_000, keepaliveCountMax: 4 },
      hostVerifier: (key: Buffer, permit: (valid: boolean) => void) =>
        void verify(site, key, askUser)
          .then(() => permit(true))
          .catch(reject),
      authHandler(left, _partly, next) {
        accepted = left ?? accepted
        // ssh2 takes false for "no more", though its types leave that out.
        void methods
          .next()
          .then(({ value }) => next(value ?? false))
          .catch(reject)
      },
    })
    await promise
    return client.setNoDelay(true)
  } catch (error) {
    client.destroy()
    throw error
  } finally {
    clearTimeout(silence)
    signal.removeEventListener('abort', onAbort)
  }
}
