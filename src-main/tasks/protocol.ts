// A design, turned into the steps of each participant's session.
import { InputError } from '../model/errors.ts'
import type { Ending, Response, Step } from '../model/screens.ts'
import type { Answer, Design, Estimate } from '../model/studies.ts'
import { seeded, type Random } from '../science/random.ts'
import { checkTexts, openingSteps, readingSeconds, textStep } from './opening.ts'
import { someOf } from './parts.ts'
import type { Procedure } from './procedure.ts'
import { taskNamed } from './registry.ts'
import { isRight } from './scoring.ts'
import type { Conducted, Planned, Task } from './task.ts'

const streams = { session: 3, practice: 4, adapting: 5 }
const mostOnSheet = 100

function hideAmong(trials: Step[], hidden: Step[], spread: boolean, random: Random): Step[] {
  const places = hidden.map((_, at) =>
    Math.round(trials.length * (spread ? (at + random.uniform()) / hidden.length : random.uniform())),
  )
  const all = [...trials]
  // Never first, when the participant does not yet know what an ordinary trial is like.
  places.sort((a, b) => b - a).forEach((place, at) => all.splice(Math.max(1, place), 0, hidden[at]))
  return all
}

export class Protocol {
  /** With every option filled in. */
  readonly design: Design
  readonly task: Task
  readonly conducted: Conducted
  readonly procedure: Procedure

  /** Throws an InputError that says what the design lacks. */
  constructor(design: Design) {
    this.task = taskNamed(design.task)
    this.design = { ...design, options: this.task.parseOptions(design.options) }
    this.procedure = this.design.options as Procedure
    this.conducted = this.task.conduct(this.design)
    checkTexts(design)
    if (this.procedure.catchInPractice > this.procedure.practiceTrials) {
      throw new InputError(
        '“Practice trial that is a catch trial” is beyond the last practice trial. Lower it, or add practice trials.',
      )
    }
  }

  estimate(): Estimate {
    const { lists, trials, seconds, perRound } = this.conducted.size
    const { wanted, practiceTrials, catchTrials, leastSeconds, pause, breakEvery, sheetSeconds, instructionSeconds } =
      this.procedure
    const { stimuli } = this.design
    const others = practiceTrials + catchTrials
    const listening = stimuli[0].sound ? 4 : 0
    const timeFor = (usual: number): number => Math.max(usual + listening, leastSeconds + 1) + Number(pause)
    const reading = readingSeconds(this.design, instructionSeconds) + sheetSeconds
    // People rest for about half a minute.
    const resting = breakEvery ? 30 * Math.floor((trials + catchTrials - 1) / breakEvery) : 0
    const total = reading + resting + trials * timeFor(seconds) + others * timeFor(Math.min(seconds, 25))
    const unit = this.task.yields === 'features' ? 'item' : 'pair'
    return {
      trials: trials + others,
      minutes: Math.ceil(total / 60),
      lists,
      participants: Math.ceil((lists * wanted) / perRound),
      unit,
      wanted,
      ...(this.conducted.scattered && { scattered: true }),
    }
  }

  /** The same slot always gives the same steps. */
  plan(slot: number): Step[] {
    const { design, conducted, procedure } = this
    const random = seeded(procedure.seed, streams.session, slot)
    const shared = seeded(procedure.seed, streams.practice)
    const as =
      (phase: Step['phase']) =>
      (planned: Planned): Step => ({ ...planned, phase, seconds: procedure.leastSeconds })

    const steps = openingSteps(design, procedure.instructionSeconds)
    if (procedure.sheetSeconds > 0) {
      steps.push(
        textStep(
          'The items',
          'Please look over these, to get a feeling for their range.',
          procedure.sheetSeconds,
          someOf(design.stimuli.length, mostOnSheet, random),
        ),
      )
    }
    for (let number = 1; number <= procedure.practiceTrials; number++) {
      steps.push(
        as('practice')(
          number === procedure.catchInPractice ? conducted.catchTrial(slot, shared) : conducted.practice(slot, shared),
        ),
      )
    }
    if (procedure.practiceTrials > 0) steps.push(textStep('The practice is over', 'The study begins now.'))

    const main = conducted.trials(slot, random).map(as('main'))
    const hidden = Array.from({ length: procedure.catchTrials }, () => as('catch')(conducted.catchTrial(slot, random)))
    hideAmong(main, hidden, procedure.catchPlaces === 'spread', random).forEach((step, at) => {
      if (at > 0 && at % procedure.breakEvery === 0)
        steps.push({ ...textStep('A short break', 'Rest for a moment, and go on when you are ready.'), phase: 'break' })
      steps.push(step)
    })
    return steps
  }

  /** The step to show, where it depends on the answers so far; otherwise null. */
  adapted(step: Step, slot: number, answers: () => Answer[]): Step | null {
    if (step.phase !== 'main' || step.screen.items.length > 0 || !this.conducted.adapt) return null
    const earlier = answers().filter((answer) => answer.step.phase === 'main')
    return {
      ...step,
      screen: this.conducted.adapt(
        step.screen,
        earlier,
        seeded(this.procedure.seed, streams.adapting, slot, earlier.length),
      ),
    }
  }

  /** Where a session stands after an answer. */
  after(plan: readonly Step[], position: number, response: Response): { position: number; ending: Ending | null } {
    if (plan[position].phase === 'quiz' && !isRight(plan[position], response)) {
      return this.procedure.whenWrong === 'end' ? { position, ending: 'failed' } : { position: 0, ending: null }
    }
    return { position: position + 1, ending: position + 1 === plan.length ? 'finished' : null }
  }
}
