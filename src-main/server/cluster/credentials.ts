// The ways of proving who the user is, in the order in which they are tried. What the user types is used and dropped.
import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import type { AnyAuthMethod, AuthenticationType, ParsedKey } from 'ssh2'
import { typedPath } from '../../analyses/pictures/extraction-options.ts'
import type { SignInQuestion } from '../../model/cluster-api.ts'
import type { Site } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'

/** Rejects if the user gives up. */
export type Ask = (question: SignInQuestion) => Promise<string[]>

type Accepts = (method: AuthenticationType) => boolean

const notAccepted = 'That was not accepted.'
const tries = 3
const mostKeyBytes = 2 ** 16

interface KeyFile {
  name: string
  /** Null while it is locked by a passphrase. */
  key: ParsedKey | null
  unlock(passphrase: string): ParsedKey | Error
}

async function keyFileAt(path: string): Promise<KeyFile> {
  const { utils } = (await import('ssh2')).default
  const found = await stat(path).catch(() => null)
  if (!found?.isFile()) throw new InputError(`There is no file “${path}”. Correct “Key file”, or leave it empty.`)
  const bytes = found.size <= mostKeyBytes ? await readFile(path) : Buffer.alloc(0)
  const unlock = (passphrase?: string): ParsedKey | Error => utils.parseKey(bytes, passphrase)
  const key = unlock()
  if (key instanceof Error ? !/passphrase/i.test(key.message) : !key.isPrivateKey()) {
    throw new InputError(
      `“${path}” is not a private key that Likeness can read. Choose an OpenSSH key such as id_ed25519, and not its .pub file.`,
    )
  }
  return { name: basename(path), key: key instanceof Error ? null : key, unlock }
}

export async function keyFilesFor({ keyFile }: Site): Promise<KeyFile[]> {
  const typed = typedPath(keyFile)
  if (typed) return [await keyFileAt(typed)]
  const usual = ['id_ed25519', 'id_ecdsa', 'id_rsa'].map((name) => join(homedir(), '.ssh', name)).filter(existsSync)
  return (await Promise.all(usual.map((path) => keyFileAt(path).catch(() => [])))).flat()
}

async function unlocked({ name, unlock }: KeyFile, ask: Ask): Promise<ParsedKey | null> {
  for (let attempt = 0; attempt < tries; attempt++) {
    const note = `${attempt > 0 ? 'That passphrase is wrong. ' : ''}Leave it empty to sign in without this key.`
    const [passphrase] = await ask({
      kind: 'secrets',
      note,
      prompts: [{ label: `Passphrase of ${name}`, hidden: true }],
    })
    if (!passphrase) break
    const key = unlock(passphrase)
    if (!(key instanceof Error)) return key
  }
  return null
}

/** The server's own questions, such as a password and then a code from a phone. */
function* prompted(username: string, accepts: Accepts, ask: Ask): Generator<AnyAuthMethod> {
  for (let attempt = 0; attempt < tries && accepts('keyboard-interactive'); attempt++) {
    let asked = false
    yield {
      type: 'keyboard-interactive',
      username,
      prompt(title, text, _language, wanted, finish) {
        const note = [attempt > 0 && !asked ? notAccepted : '', title, text].join(' ').trim()
        const prompts = wanted.map(({ prompt, echo }) => ({ label: prompt.trim().replace(/:$/, ''), hidden: !echo }))
        asked = true
        // If the user gives up, the connection is closed by whoever supplied `ask`.
        ask({ kind: 'secrets', note, prompts }).then(finish, () => {})
      },
    }
    if (!asked) return
  }
}

/**
 * `accepts` says what the server will take now, which changes where it wants two factors. Without `ask` nothing is
 * tried that could lock an account or ring a phone.
 */
export async function* attempts(
  { user: username, host }: Site,
  keys: KeyFile[],
  accepts: Accepts,
  ask: Ask | null,
): AsyncGenerator<AnyAuthMethod> {
  yield { type: 'none', username }
  const agent = process.env.SSH_AUTH_SOCK || (process.platform === 'win32' ? '\\\\.\\pipe\\openssh-ssh-agent' : '')
  for (const { key } of keys) if (key && accepts('publickey')) yield { type: 'publickey', username, key }
  if (agent && accepts('publickey')) yield { type: 'agent', username, agent }
  if (!ask) return
  for (const file of keys) {
    const key = !file.key && accepts('publickey') && (await unlocked(file, ask))
    if (key) yield { type: 'publickey', username, key }
  }

  yield* prompted(username, accepts, ask)
  for (let attempt = 0; attempt < tries && accepts('password'); attempt++) {
    const prompts = [{ label: `Password of ${username} at ${host}`, hidden: true }]
    const [password = ''] = await ask({ kind: 'secrets', note: attempt > 0 ? notAccepted : '', prompts })
    yield { type: 'password', username, password }
    // The password may have been only the first factor.
    if (!accepts('password')) yield* prompted(username, accepts, ask)
  }
}
