// What each step of a chain session shows, and which answers it takes. A saved step holds no other person's word: it is
// looked up here, both when the step is shown and when it is exported, so that a withdrawal erases it everywhere.
import type { Attempt, Meaning, Script } from '../../model/chain-experiments.ts'
import type { Response, Screen, Step } from '../../model/screens.ts'
import type { Answer } from '../../model/studies.ts'
import { isRight } from '../scoring.ts'
import type { ChainProtocol } from './protocol.ts'

export type Given = Pick<Answer, 'step' | 'response'>

/** A language as it is taught. A word is empty if its author has withdrawn. */
export type Lesson = { meaning: Meaning; word: string }[]

/** What has been said and picked in one test trial. */
export interface Exchange<A extends Given = Given> {
  naming?: A
  matching?: A
}

/** One participant's surroundings. */
export interface Situation {
  script: Script
  lesson: Lesson
  own: Given[]
  /** Per test trial, from this participant and any partner. */
  exchanges: Exchange[]
}

export interface Showing {
  screen: Screen
  meanings: Meaning[]
}

export function exchangesOf<A extends Given>({ trials }: Script, answers: A[]): Exchange<A>[] {
  const exchanges = trials.map((): Exchange<A> => ({}))
  for (const answer of answers) {
    const { phase, at, refused } = answer.step
    if (phase === 'matching') exchanges[at!].matching = answer
    else if ((phase === 'test' || phase === 'directing') && !refused) exchanges[at!].naming = answer
  }
  return exchanges
}

/** As they were typed, in the order of the dynamic set. */
export function dynamicWords(script: Script, answers: Given[]): string[] {
  const typed = exchangesOf(script, answers).filter((_, at) => script.trials[at].set === 'dynamic')
  return script.words?.dynamic ?? typed.map(({ naming }) => naming?.response.word ?? '')
}

/** `answers` are those of the source's learners. Only the first `replaced` replacements count. */
export function lessonOf(
  { script, replacements }: Pick<Attempt, 'script' | 'replacements'>,
  answers: Given[],
  replaced = replacements.length,
): Lesson {
  const made = replacements.slice(0, replaced)
  return dynamicWords(script, answers).map((word, at) => ({
    meaning: script.dynamic[at],
    word: made.findLast(({ positions }) => positions.includes(at))?.taught ?? word,
  }))
}

export function targetOf(script: Script, trial: number): Meaning {
  const { set, at } = script.trials[trial]
  return script[set][at]
}

export const successesIn = ({ trials }: Script, exchanges: Exchange[]): number =>
  exchanges.filter(({ matching }, at) => matching && matching.response.choice === trials[at].target).length

/** `partnerPosition` is how far the partner has come in their plan; 0 while there is none. */
export const mustWait = ({ waitsFor }: Step, partnerPosition: number): boolean =>
  waitsFor !== undefined && partnerPosition <= waitsFor

function isRefused({ options }: ChainProtocol, step: Step, { word }: Response, { script, own }: Situation): boolean {
  if (options.variant !== 'limited' || step.phase !== 'test' || script.trials[step.at!].set !== 'dynamic') return false
  return dynamicWords(script, own).filter((used) => used === word).length >= options.limit
}

function outcomeOf({ screen, at }: Step, { script, exchanges, own }: Situation): Showing {
  const { array, target } = script.trials[at!] as Required<Script['trials'][number]>
  const { naming, matching } = exchanges[at!]
  const choice = matching!.response.choice!
  const about = { right: choice === target, word: naming!.response.word }
  if (own.at(-1)!.step.phase === 'directing') {
    const labels = ['You named this', 'Your partner picked this']
    return { screen: { ...screen, ...about, labels } as Screen, meanings: [array[target], array[choice]] }
  }
  return { screen: { ...screen, ...about, target, choice } as Screen, meanings: array }
}

/** For a step that need not wait. */
export function showingOf(step: Step, situation: Situation): Showing {
  const { script, lesson, own, exchanges } = situation
  const at = step.at!
  const filled = (more: object, meanings: Meaning[]): Showing => ({ screen: { ...step.screen, ...more }, meanings })
  switch (step.phase) {
    case 'training':
      return filled({ word: lesson[at].word }, [lesson[at].meaning])
    case 'mini-test':
      return filled({}, [lesson[at].meaning])
    case 'correction':
      return filled({ word: lesson[at].word, right: own.at(-1)!.response.word === lesson[at].word }, [
        lesson[at].meaning,
      ])
    case 'test':
    case 'directing':
      return filled(own.at(-1)?.step.refused ? { refused: own.at(-1)!.response.word } : {}, [targetOf(script, at)])
    case 'matching':
      return filled({ word: exchanges[at].naming!.response.word }, script.trials[at].array!)
    case 'outcome':
      return outcomeOf(step, situation)
    default:
      return filled({}, [])
  }
}

/** The step as it is saved with an answer, and the position at which the session goes on. */
export function judged(
  protocol: ChainProtocol,
  { step, response }: Given,
  position: number,
  situation: Situation,
): { step: Step; position: number } {
  if (isRefused(protocol, step, response, situation)) return { step: { ...step, refused: true }, position }
  return { step, position: isRight(step, response) === false ? 0 : position + 1 }
}

/** Whether an answer to this step gives the generation its last word or choice. Only feedback can follow. */
export const isComplete = ({ trials }: Script, { phase, at, refused }: Step): boolean =>
  (phase === 'test' || phase === 'matching') && at === trials.length - 1 && !refused
