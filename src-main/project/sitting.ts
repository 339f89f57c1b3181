// A study as its participants meet it. Nothing is acknowledged before it is on the disk.
import { EventEmitter, once } from 'node:events'
import { InputError } from '../model/errors.ts'
import type { ParticipantRequest, Turn, Welcome } from '../model/screens.ts'
import { ChainProtocol } from '../tasks/chains/protocol.ts'
import { isPossible } from '../tasks/scoring.ts'
import { ChainHost } from './chain-host.ts'
import type { Fieldwork } from './fieldwork.ts'
import { Presence, type Host, type Seat } from './host.ts'
import { RatingHost } from './rating-host.ts'
import type { SessionRow } from './sessions.ts'
import type { Store } from './store.ts'

export type { Seat }

export class UnknownSession extends InputError {}

/** Timers in browsers are coarse. */
const slackMilliseconds = 50
const mostSessions = 20_000
const longestWaitMilliseconds = 2_000

export class Sitting {
  readonly #store: Store
  readonly #fieldwork: Fieldwork
  readonly #presence = new Presence()
  /** Announces, under a study's id, that one of its sessions has moved on. */
  readonly #moves = new EventEmitter().setMaxListeners(0)

  constructor(store: Store, fieldwork: Fieldwork) {
    this.#store = store
    this.#fieldwork = fieldwork
  }

  welcome(seat: Seat): Welcome {
    const protocol = this.#fieldwork.protocol(seat.study)
    const chain = protocol instanceof ChainProtocol ? protocol : null
    const preview = seat.kind === 'preview'
    const taking = preview || this.#store.studies.get(seat.study).open
    const full = taking ? this.#host(seat).whyFull(seat) : 'This study is not taking new participants.'
    return {
      consent: protocol.design.consent,
      open: !full,
      ...(full && { closedBecause: full }),
      preview,
      ...(chain && { paired: chain.roles > 1, audible: chain.options.speech || chain.options.sounds }),
    }
  }

  async join(seat: Seat, { token }: ParticipantRequest<'join'>): Promise<Turn> {
    const { sessions, studies } = this.#store
    const { frozen } = studies.get(seat.study)
    const turn = await this.#move(seat, () => {
      if (sessions.withToken(token)) return this.#turn(this.#own(seat, token))
      const number =
        seat.kind === 'real' ? studies.nextNumber(seat.study) : sessions.of(seat.study, seat.kind).length + 1
      if ((seat.kind === 'real' && !studies.get(seat.study).open) || number > mostSessions)
        throw new InputError('This study is not taking new participants.')
      const participant = seat.kind === 'real' ? `P${String(number).padStart(3, '0')}` : `preview ${number}`
      return this.#turn(sessions.get(this.#host(seat).admit({ ...seat, token, participant })))
    })
    if (!frozen) this.#store.change(() => {})
    return turn
  }

  isUnfinished(seat: Seat, { token }: ParticipantRequest<'isUnfinished'>): boolean {
    return !!this.#store.sessions.withToken(token) && !this.#own(seat, token).ending
  }

  resume(seat: Seat, { token }: ParticipantRequest<'resume'>): Promise<Turn> {
    return this.#move(seat, () => {
      const session = this.#own(seat, token)
      const seconds = Math.max(0, Date.now() - Date.parse(session.lastSeenAt)) / 1000
      if (!session.ending)
        this.#store.sessions.addGap(session.id, { index: session.answered, cause: 'reload', seconds })
      return this.#turn(session)
    })
  }

  answer(seat: Seat, { token, index, response, milliseconds, waited }: ParticipantRequest<'answer'>): Promise<Turn> {
    const { sessions } = this.#store
    return this.#move(seat, () => {
      const session = this.#own(seat, token)
      if (index > session.answered) throw new InputError('That answer is to a trial that has not been shown.')
      if (waited > 0) sessions.addGap(session.id, { index, cause: 'connection', seconds: waited / 1000 })
      // Sent twice, or after the end: the first answer stands.
      if (index < session.answered || session.ending) return this.#turn(session)

      const host = this.#host(seat)
      const step = sessions.plan(session.id)[session.position]
      if (!isPossible(host.screen(session), response))
        throw new InputError('That is not a possible answer to this trial.')
      if (milliseconds < 1000 * step.seconds - slackMilliseconds)
        throw new InputError('That answer came before the least viewing time was over.')
      host.record(session, { step, response, milliseconds })
      return this.#turn(sessions.get(session.id))
    })
  }

  async wait(seat: Seat, { token, waited }: ParticipantRequest<'wait'>): Promise<Turn> {
    const { id, answered } = this.#own(seat, token)
    const gap = { index: answered, cause: 'connection' as const, seconds: waited / 1000 }
    if (waited > 0) await this.#store.commit(() => this.#store.sessions.addGap(id, gap))
    const turn = this.#turn(this.#own(seat, token))
    if (!('trial' in turn) || turn.trial.screen.type !== 'wait') return turn
    // The page asks again if it still has to wait, so the turn that it is given here need not be the newest.
    const signal = AbortSignal.timeout(longestWaitMilliseconds)
    return once(this.#moves, `${seat.study}`, { signal }).then(
      () => this.#turn(this.#own(seat, token)),
      () => turn,
    )
  }

  beat(seat: Seat, { token }: ParticipantRequest<'beat'>): null {
    this.#own(seat, token)
    return null
  }

  /** The sound of one word of the language that a session is taught. */
  async speech(seat: Seat, token: string, at: number): Promise<Uint8Array | null> {
    const host = this.#host(seat)
    const session = this.#own(seat, token)
    return host instanceof ChainHost ? ((await host.speech(session))[at] ?? null) : null
  }

  leave(seat: Seat, { token }: ParticipantRequest<'leave'>): Promise<Turn> {
    return this.#move(seat, () => this.#turn(this.#fieldwork.endSession(this.#own(seat, token).id)))
  }

  /** Withdrawing twice is no error, since the first reply may have been lost. */
  withdraw(seat: Seat, { token }: ParticipantRequest<'withdraw'>): null {
    if (this.#store.sessions.withToken(token)) this.#fieldwork.eraseSession(this.#own(seat, token).id)
    return null
  }

  /** A waiting partner hears of it only after the commit. */
  async #move({ study }: Seat, work: () => Turn): Promise<Turn> {
    const turn = await this.#store.commit(work)
    this.#moves.emit(`${study}`)
    return turn
  }

  #host({ study }: Seat): Host {
    const protocol = this.#fieldwork.protocol(study)
    return protocol instanceof ChainProtocol
      ? new ChainHost(this.#store, this.#fieldwork.chains, protocol, this.#presence)
      : new RatingHost(this.#store, protocol)
  }

  #own({ study, kind }: Seat, token: string): SessionRow {
    const session = this.#store.sessions.withToken(token)
    if (session?.study !== study || session.kind !== kind)
      throw new UnknownSession('This session does not exist, or has been erased.')
    this.#presence.heardOf(session.id)
    return session
  }

  #turn(session: SessionRow): Turn {
    const { id, ending, position, answered, steps } = session
    if (ending)
      return {
        ending,
        text: this.#fieldwork.protocol(session.study).design.debriefing,
        completionCode: ending === 'finished' || ending === 'stopped' ? session.completionCode : null,
      }
    const { heading, ...posed } = this.#host(session).pose(session)
    const { seconds } = this.#store.sessions.plan(id)[position]
    const again = position === 0 && answered > 0 && 'Not all answers were right. Please read this again.'
    return { trial: { ...posed, index: answered, seconds, heading: again || heading, progress: position / steps } }
  }
}
