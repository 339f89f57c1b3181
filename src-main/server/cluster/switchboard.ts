// The open connections, one per account, and the question that signing in is waiting on.
import type { ClusterState, SignInQuestion } from '../../model/cluster-api.ts'
import type { Site } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import { Shell } from './shell.ts'
import { ChangedKey, signIn, Unreachable } from './sign-in.ts'

const accountOf = ({ user, host, port }: Site): string => `${user} ${host.toLowerCase()} ${port}`

export class Switchboard {
  changedKey: ClusterState['changedKey'] = null
  readonly #closed = new AbortController()
  readonly #shells = new Map<string, Shell>()
  /** Why an account needs the user. It is not tried again unasked, since failed attempts can get one banned. */
  readonly #barred = new Map<string, unknown>()
  #asking: { question: NonNullable<ClusterState['question']>; answer(answers: string[]): void } | null = null
  #questions = 0
  #attempt = new AbortController()

  get question(): ClusterState['question'] {
    return this.#asking?.question ?? null
  }

  needsSignIn(site: Site): boolean {
    return this.#barred.has(accountOf(site))
  }

  answer(question: number, answers: string[]): void {
    if (this.#asking?.question.id !== question) throw new InputError('That question is no longer open. Sign in again.')
    this.#asking.answer(answers)
    this.#asking = null
  }

  /** For a user who is there to be asked, until `gone` fires. It replaces an attempt that is still waiting for them. */
  async withUser(site: Site, gone: AbortSignal): Promise<Shell> {
    this.#attempt.abort(new InputError('Signing in was started again.'))
    const attempt = (this.#attempt = new AbortController())
    const ask = (question: SignInQuestion): Promise<string[]> =>
      new Promise((answer) => (this.#asking = { question: { ...question, id: ++this.#questions }, answer }))
    this.#asking = this.changedKey = null
    try {
      return await this.#open(site, ask, AbortSignal.any([gone, attempt.signal, this.#closed.signal]))
    } finally {
      if (this.#attempt === attempt) this.#asking = null
    }
  }

  async unattended(site: Site): Promise<Shell> {
    if (this.needsSignIn(site)) throw this.#barred.get(accountOf(site))
    return this.#open(site, null, this.#closed.signal).catch((error: unknown) => {
      if (!(error instanceof Unreachable) && !this.#shells.get(accountOf(site))?.isOpen)
        this.#barred.set(accountOf(site), error)
      throw error
    })
  }

  close(): void {
    this.#closed.abort(new InputError('The project was closed.'))
    for (const shell of this.#shells.values()) shell.close()
  }

  async #open(site: Site, ask: Parameters<typeof signIn>[1], signal: AbortSignal): Promise<Shell> {
    const account = accountOf(site)
    if (!this.#shells.get(account)?.isOpen) {
      const client = await signIn(site, ask, signal).catch((error: unknown) => {
        if (error instanceof ChangedKey) this.changedKey = { host: site.host, port: site.port }
        throw error
      })
      const shell = new Shell(client, site.host)
      // Another attempt may have got there first.
      if (signal.aborted || this.#shells.get(account)?.isOpen) shell.close()
      else this.#shells.set(account, shell)
      signal.throwIfAborted()
    }
    this.#barred.delete(account)
    return this.#shells.get(account)!
  }
}
