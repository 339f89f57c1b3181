import type { Screen, Step } from '../model/screens.ts'
import type { Answer } from '../model/studies.ts'
import type { Protocol } from '../tasks/protocol.ts'
import { shown, type Host, type Newcomer, type Posed } from './host.ts'
import type { SessionRow, Sessions } from './sessions.ts'
import type { Store } from './store.ts'

const isTrial = (step: Step | undefined): boolean => !!step && !['text', 'quiz'].includes(step.screen.type)

/** Sessions of a rating study, each of which works through a list by itself. */
export class RatingHost implements Host {
  readonly #sessions: Sessions
  readonly #protocol: Protocol

  constructor({ sessions }: Store, protocol: Protocol) {
    this.#sessions = sessions
    this.#protocol = protocol
  }

  whyFull(): null {
    return null
  }

  admit(newcomer: Newcomer): number {
    const slot = this.#sessions.freeSlot(newcomer.study, newcomer.kind)
    return this.#sessions.add({ ...newcomer, slot }, this.#protocol.plan(slot))
  }

  screen({ id, position }: SessionRow): Screen {
    return this.#sessions.plan(id)[position].screen
  }

  pose({ id, slot, position }: SessionRow): Posed {
    const { design, procedure } = this.#protocol
    const plan = this.#sessions.plan(id)
    const adapted = this.#protocol.adapted(plan[position], slot, () => this.#sessions.answers(id))
    if (adapted) this.#sessions.setPlan(id, plan.with(position, adapted))
    const { screen, phase } = adapted ?? plan[position]
    const small = screen.type === 'text' || screen.type === 'arrange'
    return {
      screen,
      stimuli: screen.items.map((item) => shown(design.stimuli[item], small)),
      heading: phase === 'practice' ? 'Practice' : '',
      pause: procedure.pause && isTrial(plan[position]) && isTrial(plan[position - 1]),
    }
  }

  record({ id, position, answered }: SessionRow, answer: Omit<Answer, 'savedAt'>): void {
    this.#sessions.addAnswer(id, answered, answer)
    const next = this.#protocol.after(this.#sessions.plan(id), position, answer.response)
    this.#sessions.update(id, { ...next, answered: answered + 1 })
  }
}
