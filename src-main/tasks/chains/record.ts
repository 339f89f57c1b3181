// The saved answers of a chain experiment, read as languages.
import { chainName, type Attempt, type Meaning } from '../../model/chain-experiments.ts'
import type { Chains, Generation, Learner, Naming, Stimulus } from '../../model/languages.ts'
import type { Answer, Collected, Participation } from '../../model/studies.ts'
import { exchangesOf, lessonOf, type Exchange, type Lesson } from './conduct.ts'
import { isWithdrawn, seatsOf, standingIn } from './places.ts'
import { ChainProtocol } from './protocol.ts'

export class ChainRecord {
  readonly collected: Collected
  readonly protocol: ChainProtocol
  readonly attempts: Attempt[]
  readonly #sessions: Map<number, Participation>

  constructor(collected: Collected) {
    this.collected = collected
    this.protocol = new ChainProtocol(collected.design)
    this.attempts = collected.attempts ?? []
    this.#sessions = new Map(collected.sessions.map((session) => [session.id, session]))
  }

  session(id: number): Participation {
    return this.#sessions.get(id)!
  }

  /** By role. */
  learners(attempt: Attempt): Participation[] {
    return seatsOf(attempt).map(({ session }) => this.session(session))
  }

  answers(attempt: Attempt): Answer[] {
    return this.learners(attempt).flatMap(({ answers }) => answers)
  }

  exchanges(attempt: Attempt): Exchange<Answer>[] {
    return exchangesOf(attempt.script, this.answers(attempt))
  }

  /** What its learners were taught. */
  lesson({ source, sourceReplacements }: Attempt): Lesson {
    const teacher = this.attempts.find(({ id }) => id === source)
    return teacher ? lessonOf(teacher, this.answers(teacher), sourceReplacements) : []
  }

  /** Per chain, the attempts that count. */
  standing(): Attempt[][] {
    return Array.from({ length: this.protocol.options.chains }, (_, chain) => standingIn(this.attempts, chain))
  }

  hasLanguage(attempt: Attempt): boolean {
    return !!attempt.completedAt && !isWithdrawn(this.protocol, attempt)
  }

  /** Every generation that is complete, whether or not it has been reviewed. */
  chains(): Chains {
    const chains = this.standing().map((attempts, chain) => ({
      name: chainName(chain),
      design: this.protocol.options.variant,
      generations: attempts.filter((one) => this.hasLanguage(one)).map((one) => this.generation(one)),
    }))
    return { kind: 'chains', chains, ...(this.collected.kind === 'simulated' && { simulated: true }) }
  }

  generation(attempt: Attempt): Generation {
    const { script, replacements } = attempt
    const named = (set: 'dynamic' | 'static'): Naming[] =>
      script[set].map((meaning, at) => ({ ...this.#stimulus(meaning), word: script.words?.[set][at] ?? '' }))
    const sets = { dynamic: named('dynamic'), static: named('static') }
    const seen = { dynamic: 0, static: 0 }
    this.exchanges(attempt).forEach(({ naming, matching }, trial) => {
      const { set, at, array } = script.trials[trial]
      Object.assign(sets[set][at], { word: naming!.response.word, position: ++seen[set], time: naming!.savedAt })
      if (matching) sets[set][at].choice = this.#stimulus(array![matching.response.choice!])
    })
    sets.dynamic.forEach((naming, at) => {
      const last = replacements.findLast(({ positions }) => positions.includes(at))
      if (last && last.taught !== naming.word) Object.assign(naming, { taught: last.taught, note: last.reason })
    })
    const lesson = this.lesson(attempt)
    const learners = this.learners(attempt).map((session) => this.#learner(session, lesson))
    return { number: attempt.generation, ...sets, learners }
  }

  #stimulus(meaning: Meaning): Stimulus {
    const { name, triangle } = this.protocol.stimulus(meaning)
    return { item: name, ...(triangle && { triangle }) }
  }

  #learner({ answers, startedAt }: Participation, lesson: Lesson): Learner {
    const during = (phase: string): Answer[] => answers.filter(({ step }) => step.phase === phase)
    return {
      training: during('training').map(({ step }) => step.at!),
      miniTests: during('mini-test')
        .map(({ step, response }) => ({ target: lesson[step.at!].word, answer: response.word! }))
        .filter(({ target }) => target),
      refusals: this.protocol.options.variant === 'limited' ? answers.filter(({ step }) => step.refused).length : null,
      startedAt,
      endedAt: answers.at(-1)!.savedAt,
    }
  }
}
