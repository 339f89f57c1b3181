// What a researcher can do to the generations of a chain experiment, and what becomes of them when a participant goes.
import { chainName, type Attempt, type Place, type Review } from '../model/chain-experiments.ts'
import { InputError } from '../model/errors.ts'
import { isWord, typedWord, wordRule } from '../model/screens.ts'
import { withoutSeat, type Answer, type SessionKind } from '../model/studies.ts'
import { reviewOf } from '../tasks/chains/board.ts'
import { dynamicWords, lessonOf, type Lesson } from '../tasks/chains/conduct.ts'
import { isWithdrawn, nextPlace, seatsOf, standingIn } from '../tasks/chains/places.ts'
import { ChainProtocol } from '../tasks/chains/protocol.ts'
import { firstScript } from '../tasks/chains/script.ts'
import type { SimulatedGeneration } from '../tasks/chains/simulation.ts'
import type { AttemptRow } from './chain-attempts.ts'
import type { Store } from './store.ts'
import { randomToken } from './studies.ts'

const preferenceOf = (study: number): string => `next chain of study ${study}`
const withdrew = 'A participant withdrew.'

export class ChainWork {
  readonly #store: Store
  readonly #protocolOf: (study: number) => unknown

  constructor(store: Store, protocolOf: (study: number) => unknown) {
    this.#store = store
    this.#protocolOf = protocolOf
  }

  protocol(study: number): ChainProtocol {
    const protocol = this.#protocolOf(study)
    if (!(protocol instanceof ChainProtocol)) throw new InputError('That study is not a chain experiment.')
    return protocol
  }

  /** Gives generation 0 to each chain that lacks it. Call within a change. */
  begin(study: number, protocol: ChainProtocol): void {
    for (const kind of ['real', 'preview'] as const) {
      const begun = new Set(this.#store.attempts.of(study, kind).map(({ chain }) => chain))
      for (let chain = begun.size; chain < protocol.options.chains; chain++) {
        const first = { chain, generation: 0, source: null, sourceReplacements: 0 }
        this.#addPassed(study, kind, { ...first, script: firstScript(protocol, chain) })
      }
    }
  }

  preferred(study: number): number | null {
    return this.#store.settings.get(preferenceOf(study))
  }

  prefer(study: number, chain: number | null): void {
    this.#store.settings.set(preferenceOf(study), chain)
  }

  nextPlace(study: number, kind: SessionKind): Place | null {
    const preferred = kind === 'real' ? this.preferred(study) : null
    return nextPlace(this.protocol(study), this.#store.attempts.of(study, kind), preferred)
  }

  checkComplete(study: number, kind: SessionKind): void {
    if (!this.#store.attempts.of(study, kind).some((one) => one.generation > 0 && one.completedAt && !one.setAsideAt))
      throw new InputError('No generation is complete yet.')
  }

  /** What an attempt's learners are taught. */
  lesson({ source, sourceReplacements }: Attempt): Lesson {
    if (source === null) return []
    const teacher = this.#store.attempts.get(source)
    return lessonOf(teacher, this.#answers(teacher), sourceReplacements)
  }

  /** Whether someone at that position of a session's plan, or of its partner's, is past the instructions for the game. */
  isReady(session: number, position: number): boolean {
    return position >= this.#store.sessions.plan(session).findIndex(({ waitsFor }) => waitsFor !== undefined)
  }

  review(id: number): Review {
    const attempt = this.#complete(id)
    const review = reviewOf(this.protocol(attempt.study), attempt, this.#answers(attempt), this.lesson(attempt))
    return { ...review, changeable: attempt.kind !== 'simulated' && this.#fromHere(attempt).length === 1 }
  }

  pass(id: number): void {
    this.#store.attempts.mark(this.#complete(id).id, 'passed')
  }

  /** The typed word stays in the data. Giving it as `taught` undoes a replacement, which is recorded too. */
  replace(id: number, word: string, given: string, reason: string): void {
    const attempt = this.#complete(id)
    const { letters } = this.protocol(attempt.study).options
    const taught = typedWord(given)
    if (!this.review(id).changeable)
      throw new InputError('The next generation has begun to learn this language. Run that one again first.')
    if (!isWord(taught, letters)) throw new InputError(`Learners could not type “${given}”. ${wordRule(letters)}`)
    const positions = dynamicWords(attempt.script, this.#answers(attempt)).flatMap((one, at) =>
      one === word ? at : [],
    )
    if (positions.length === 0) throw new InputError(`The dynamic set has no word “${word}”.`)
    const made = { positions, taught, reason, at: new Date().toISOString() }
    this.#store.attempts.setReplacements(id, [...attempt.replacements, made])
  }

  rerun(id: number, reason: string): void {
    const attempt = this.#store.attempts.get(id)
    if (attempt.setAsideAt) throw new InputError('That generation has been set aside already.')
    if (attempt.generation === 0 || attempt.kind === 'simulated')
      throw new InputError('Only a generation of participants can be run again.')
    this.#store.change(() => this.setAside(attempt, reason))
  }

  /** Frees its place, and those of the generations that descend from it. Their answers stay. Call within a change. */
  setAside(attempt: AttemptRow, reason: string): void {
    const { attempts } = this.#store
    const { study, kind, chain } = attempt
    const standing = standingIn(attempts.of(study, kind), chain)
    let from = attempt.generation
    // A language that has been withdrawn cannot be taught again.
    while (isWithdrawn(this.protocol(study), standing[from - 1])) from--
    const descent = `It descends from ${chainName(chain)}${attempt.generation}, which was set aside.`
    for (const one of standing.slice(from)) {
      attempts.setAside(
        one.id,
        one.id === attempt.id ? reason : one.generation < attempt.generation ? withdrew : descent,
      )
      this.#stopSessions(one)
    }
  }

  /** A session has ended early. Call within a change. */
  vacate(session: number, reason: string): void {
    const { attempts, sessions } = this.#store
    const attempt = attempts.withSession(session)
    if (!attempt || attempt.setAsideAt || attempt.completedAt) return
    const seats = seatsOf(attempt)
    if (!seats.some((seat) => seat.session === session)) return
    // Until the game has begun, the one who stays can be given another partner.
    const playing = (): boolean => seats.every((seat) => this.isReady(session, sessions.get(seat.session).position))
    if (seats.length > 1 && attempt.kind === 'real' && !playing()) attempts.release(session)
    else this.setAside(attempt, reason)
  }

  /** Just before a session is erased. Complete later generations stay, after a gap. Call within a change. */
  withdraw(session: number): void {
    const { attempts } = this.#store
    this.vacate(session, withdrew)
    const attempt = attempts.withSession(session)
    if (!attempt || !seatsOf(attempt).some((seat) => seat.session === session)) return
    attempts.setReplacements(attempt.id, withoutSeat(attempt, session).replacements)
    this.#stopSessions(attempt)
    if (!attempt.setAsideAt && !this.#fromHere(attempt)[1]?.completedAt) this.setAside(attempt, withdrew)
  }

  /** Replaces any earlier simulation. Each chain's generations come in order. */
  saveSimulation(study: number, generations: SimulatedGeneration[]): void {
    const { sessions, attempts } = this.#store
    const kind = 'simulated'
    this.#store.change(() => {
      for (const { id } of sessions.of(study, kind)) sessions.erase(id)
      attempts.erase(study, kind)
      let [last, learners] = [0, 0]
      for (const { answers, ...made } of generations) {
        last = this.#addPassed(study, kind, {
          ...made,
          source: made.generation > 0 ? last : null,
          sourceReplacements: 0,
        })
        answers.forEach((own, role) => {
          const participant = `simulated ${++learners}`
          const id = sessions.add({ study, kind, slot: role, token: randomToken(), participant }, [])
          own.forEach((answer, index) => sessions.addAnswer(id, index, answer))
          sessions.update(id, { position: 0, answered: own.length, ending: 'finished' })
          attempts.seat(last, id, role)
        })
      }
    })
  }

  #addPassed(...attempt: Parameters<Store['attempts']['add']>): number {
    const id = this.#store.attempts.add(...attempt)
    for (const event of ['completed', 'passed'] as const) this.#store.attempts.mark(id, event)
    return id
  }

  #complete(id: number): AttemptRow {
    const attempt = this.#store.attempts.get(id)
    if (!attempt.completedAt || isWithdrawn(this.protocol(attempt.study), attempt))
      throw new InputError('That generation has no complete language.')
    return attempt
  }

  /** It and the generations after it; none if it has been set aside. */
  #fromHere({ study, kind, chain, generation, setAsideAt }: AttemptRow): AttemptRow[] {
    return setAsideAt ? [] : standingIn(this.#store.attempts.of(study, kind), chain).slice(generation)
  }

  #answers(attempt: Attempt): Answer[] {
    return seatsOf(attempt).flatMap(({ session }) => this.#store.sessions.answers(session))
  }

  #stopSessions({ seats }: Attempt): void {
    const { sessions } = this.#store
    for (const session of seats.map((seat) => sessions.get(seat.session)))
      if (!session.ending) sessions.update(session.id, { ...session, ending: 'stopped' })
  }
}
