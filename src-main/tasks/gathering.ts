// From saved answers to ratings.
import type { Features, Judgements } from '../model/artifacts.ts'
import { span } from '../model/screens.ts'
import type { Participation } from '../model/studies.ts'
import type { Protocol } from './protocol.ts'
import { isRight, ratingOf } from './scoring.ts'

export function catchRecord({ answers }: Participation): { passed: number; total: number } {
  const caught = answers.filter(({ step }) => step.expected && step.phase !== 'quiz')
  return { passed: caught.filter(({ step, response }) => isRight(step, response)).length, total: caught.length }
}

const identicalRatings = ({ answers }: Participation): number[] =>
  answers.flatMap(({ step, response }) => (step.expected && ratingOf(step, response)) ?? [])

/** Only participants who reached a main trial, and are not left out, become raters. */
export function gather({ conducted, design }: Protocol, sessions: Participation[]): Judgements | Features {
  const raters = sessions
    .map((session) => ({
      session,
      name: session.participant,
      answers: session.answers.filter(({ step }) => step.phase === 'main'),
    }))
    .filter(({ answers, session }) => answers.length > 0 && !session.leftOut)
  const gathered = conducted.gather(raters)
  if (gathered.kind === 'features') return gathered
  if (!design.options.screening) return { ...gathered, catchTrials: raters.map(({ session }) => catchRecord(session)) }
  return {
    ...gathered,
    screening: { identicalWithin: span / 10, minAgreement: 0.4 },
    catchTrials: raters.map(({ session }) => ({ passed: 0, total: 0, identical: identicalRatings(session) })),
  }
}
