// Sessions of a chain experiment. A pair's game has no state of its own: it follows from the two sessions' saved answers,
// so either partner, or the engine, can vanish and return at any moment.
import { pronunciationOf } from '../compute/speech/pronunciation.ts'
import { speak } from '../compute/speech/speak.ts'
import type { Meaning } from '../model/chain-experiments.ts'
import { InputError } from '../model/errors.ts'
import type { Screen, Step } from '../model/screens.ts'
import type { Answer } from '../model/studies.ts'
import {
  exchangesOf,
  isComplete,
  judged,
  mustWait,
  showingOf,
  successesIn,
  targetOf,
  type Situation,
} from '../tasks/chains/conduct.ts'
import { SimulatedLearner, usualLearning } from '../tasks/chains/learner.ts'
import { seatsOf, standingIn } from '../tasks/chains/places.ts'
import type { ChainProtocol } from '../tasks/chains/protocol.ts'
import { nextScript } from '../tasks/chains/script.ts'
import type { AttemptRow } from './chain-attempts.ts'
import type { ChainWork } from './chain-work.ts'
import { shown, type Host, type Newcomer, type Posed, type Presence, type Seat } from './host.ts'
import type { SessionRow } from './sessions.ts'
import type { Store } from './store.ts'
import { randomToken } from './studies.ts'

const noPlace = 'This study has no free place just now. Please ask the researcher, and then reload this page.'

export class ChainHost implements Host {
  readonly #store: Store
  readonly #work: ChainWork
  readonly #protocol: ChainProtocol
  readonly #presence: Presence

  constructor(store: Store, work: ChainWork, protocol: ChainProtocol, presence: Presence) {
    this.#store = store
    this.#work = work
    this.#protocol = protocol
    this.#presence = presence
  }

  whyFull({ study, kind }: Seat): string | null {
    return kind === 'preview' || this.#work.nextPlace(study, kind) ? null : noPlace
  }

  admit(newcomer: Newcomer): number {
    const { study, kind, participant } = newcomer
    const { attempts } = this.#store
    if (kind === 'preview' && !this.#work.nextPlace(study, kind))
      this.#work.setAside(standingIn(attempts.of(study, kind), 0)[1], 'A new preview took its place.')
    const place = this.#work.nextPlace(study, kind)
    if (!place) throw new InputError(noPlace)

    const { chain, generation, role } = place
    const standing = standingIn(attempts.of(study, kind), chain)
    const source = standing[generation - 1]
    const attempt =
      standing[generation]?.id ??
      attempts.add(study, kind, {
        chain,
        generation,
        source: source.id,
        sourceReplacements: source.replacements.length,
        script: nextScript(this.#protocol, chain, generation, source.script),
      })
    const id = this.#seat(newcomer, attempt, role)
    // The researcher previews a game alone.
    if (kind === 'preview' && this.#protocol.roles > 1)
      this.#seat({ study, kind, token: randomToken(), participant: `simulated partner of ${participant}` }, attempt, 1)
    if (kind === 'real' && chain === this.#work.preferred(study)) this.#work.prefer(study, null)
    // The words are ready by the time that the instructions have been read. A fault shows when one is asked for.
    this.speech(this.#store.sessions.get(id)).catch(() => {})
    return id
  }

  screen(session: SessionRow): Screen {
    return this.pose(session).screen
  }

  pose(session: SessionRow): Posed {
    const { attempt, step, partner, situation } = this.#surroundings(session)
    const { points, speech } = this.#protocol.options
    const playing = ['directing', 'matching', 'outcome'].includes(step.phase)
    const score = playing && points > 0 && points * successesIn(attempt.script, situation.exchanges)
    const posed = (screen: Screen, meanings: Meaning[]): Posed => ({
      screen: { ...screen, items: [...meanings.keys()] },
      stimuli: meanings.map((meaning) => shown(this.#protocol.stimulus(meaning))),
      heading: score === false ? '' : `Score: ${score}`,
      pause: false,
    })
    if (mustWait(step, partner?.position ?? 0)) {
      const sent = step.phase === 'outcome'
      const away = !!partner && session.kind === 'real' && this.#presence.isAway(partner.id)
      const text = this.#waitingText(session, step, partner, situation)
      return posed({ type: 'wait', items: [], text, away }, sent ? [targetOf(attempt.script, step.at!)] : [])
    }
    const { screen, meanings } = showingOf(step, situation)
    const spoken = screen.type === 'word' && speech && pronunciationOf(screen.word!)
    return posed(spoken ? { ...screen, speech: `api/speech/${session.token}/${step.at}` } : screen, meanings)
  }

  record(session: SessionRow, answer: Omit<Answer, 'savedAt'>): void {
    this.#save(session, answer)
    if (session.kind === 'preview') this.#playPartner(session)
  }

  /** Per item of the language that the session is taught. */
  async speech({ id }: SessionRow): Promise<(Uint8Array | null)[]> {
    if (!this.#protocol.options.speech) return []
    return speak(this.#work.lesson(this.#store.attempts.withSession(id)!).map(({ word }) => word))
  }

  #seat(newcomer: Newcomer, attempt: number, role: number): number {
    const { sessions, attempts } = this.#store
    const id = sessions.add({ ...newcomer, slot: role }, this.#protocol.plan(attempts.get(attempt).script, role))
    attempts.seat(attempt, id, role)
    this.#presence.heardOf(id)
    return id
  }

  #surroundings({ id, position }: SessionRow): {
    attempt: AttemptRow
    step: Step
    partner: SessionRow | undefined
    situation: Situation
  } {
    const { sessions, attempts } = this.#store
    const attempt = attempts.withSession(id)!
    const step = sessions.plan(id)[position]
    const other = seatsOf(attempt).find(({ session }) => session !== id)
    const own = sessions.answers(id)
    const learning = ['training', 'mini-test', 'correction'].includes(step.phase)
    const all = other && !learning ? [...own, ...sessions.answers(other.session)] : own
    const { script } = attempt
    return {
      attempt,
      step,
      partner: other && sessions.get(other.session),
      situation: {
        script,
        own,
        lesson: learning ? this.#work.lesson(attempt) : [],
        exchanges: exchangesOf(script, all),
      },
    }
  }

  #waitingText({ id }: SessionRow, step: Step, partner: SessionRow | undefined, { exchanges }: Situation): string {
    if (!partner) return 'Waiting for a partner to join.'
    if (!this.#work.isReady(id, partner.position)) return 'Waiting for your partner to get ready.'
    if (step.phase === 'matching') return 'Your partner is typing a word.'
    return `You sent “${exchanges[step.at!].naming!.response.word}”. Your partner is choosing.`
  }

  #save(session: SessionRow, answer: Omit<Answer, 'savedAt'>): void {
    const { sessions, attempts } = this.#store
    const { id, answered, steps } = session
    const { attempt, situation } = this.#surroundings(session)
    const { step, position } = judged(this.#protocol, answer, session.position, situation)
    sessions.addAnswer(id, answered, { ...answer, step })
    sessions.update(id, { position, answered: answered + 1, ending: position === steps ? 'finished' : null })
    if (!isComplete(attempt.script, step)) return
    attempts.mark(attempt.id, 'completed')
    if (!this.#protocol.options.review) attempts.mark(attempt.id, 'passed')
  }

  /** A preview's simulated partner goes as far as it can. */
  #playPartner({ id }: SessionRow): void {
    const { sessions, attempts } = this.#store
    const attempt = attempts.withSession(id)!
    const seat = seatsOf(attempt).find(({ session }) => session !== id)
    if (!seat) return
    const { position } = sessions.get(id)
    const learning = { ...usualLearning, seed: this.#protocol.options.seed }
    const learner = new SimulatedLearner(this.#protocol, this.#work.lesson(attempt), learning, [attempt.id])
    for (let partner = sessions.get(seat.session); !partner.ending; partner = sessions.get(seat.session)) {
      const { step, situation } = this.#surroundings(partner)
      if (mustWait(step, position)) return
      this.#save(partner, learner.answer(step, situation))
    }
  }
}
