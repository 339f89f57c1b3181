// The live view of a chain experiment, and the review of one language.
import {
  chainName,
  roleNames,
  type Attempt,
  type Board,
  type BoardCell,
  type Review,
} from '../../model/chain-experiments.ts'
import type { Answer, Overview } from '../../model/studies.ts'
import { median } from '../../science/stats/describe.ts'
import { dynamicWords, exchangesOf, lessonOf, successesIn, type Given, type Lesson } from './conduct.ts'
import { isWithdrawn, nextPlace } from './places.ts'
import type { ChainProtocol } from './protocol.ts'
import type { ChainRecord } from './record.ts'

const isUntimed = ({ step }: Answer): boolean => ['test', 'directing', 'matching'].includes(step.phase)

/** Those whose right answer has been withdrawn do not count. */
function miniTestScore(answers: Given[], lesson: Lesson): Review['miniTests'] {
  const tests = answers.filter(({ step }) => step.phase === 'mini-test' && lesson[step.at!].word)
  const right = tests.filter(({ step, response }) => response.word === lesson[step.at!].word)
  return { right: right.length, total: tests.length }
}

function cellOf(record: ChainRecord, attempt: Attempt | undefined, before: Attempt | undefined): BoardCell {
  if (!attempt)
    return { state: before?.passedAt ? 'free' : 'later', attempt: null, participants: [], progress: 0, words: null }
  const learners = record.learners(attempt)
  const { roles } = record.protocol
  let state: BoardCell['state'] = attempt.passedAt ? 'passed' : 'review'
  if (!attempt.completedAt) state = learners.length < roles ? 'partner' : 'running'
  if (isWithdrawn(record.protocol, attempt)) state = 'withdrawn'
  return {
    state,
    attempt: attempt.id,
    participants: learners.map(({ participant }) => participant),
    progress: attempt.completedAt
      ? 1
      : learners.reduce((sum, { position, steps }) => sum + position / steps, 0) / roles,
    words: record.hasLanguage(attempt) ? new Set(dynamicWords(attempt.script, record.answers(attempt))).size : null,
  }
}

/** Mini-tests stand in for catch trials. */
export function sessionsOf(record: ChainRecord): Overview['sessions'] {
  const rows = record.attempts.flatMap((attempt) => {
    const lesson = record.lesson(attempt)
    return attempt.seats.map(({ session, role }) => {
      const { answers, ...about } = record.session(session)
      const { right, total } = miniTestScore(answers, lesson)
      const seconds = answers.filter(isUntimed).map(({ milliseconds }) => milliseconds / 1000)
      const partner = record.protocol.roles > 1 ? `, partner ${roleNames[role]}` : ''
      return {
        ...about,
        place: `${chainName(attempt.chain)}${attempt.generation}${partner}`,
        catchPassed: right,
        catchTotal: total,
        agreement: null,
        medianSeconds: seconds.length > 0 ? median(seconds) : null,
      }
    })
  })
  return rows.sort((a, b) => a.id - b.id)
}

export function boardOf(record: ChainRecord, preferred: number | null): Board {
  const { protocol, attempts } = record
  const standing = record.standing()
  const games = protocol.roles > 1 ? standing.flat().filter((one) => record.hasLanguage(one)) : []
  return {
    cells: standing.map((chain) =>
      Array.from({ length: protocol.options.generations + 1 }, (_, at) => cellOf(record, chain[at], chain[at - 1])),
    ),
    next: nextPlace(protocol, attempts, preferred),
    sessions: sessionsOf(record),
    setAside: attempts
      .filter(({ setAsideAt }) => setAsideAt)
      .map(({ id, chain, generation, seats, reason }) => ({
        attempt: id,
        chain,
        generation,
        participants: seats.map(({ session }) => record.session(session).participant),
        reason: reason!,
      })),
    failedTrials: games.reduce(
      (sum, one) => sum + one.script.trials.length - successesIn(one.script, record.exchanges(one)),
      0,
    ),
  }
}

/** `answers` are those of its learners, and `learned` is what they were taught. */
export function reviewOf(
  protocol: ChainProtocol,
  attempt: Attempt,
  answers: Given[],
  learned: Lesson,
): Omit<Review, 'changeable'> {
  const { script, replacements } = attempt
  const typed = dynamicWords(script, answers)
  const lesson = lessonOf(attempt, answers)
  const words = [...Map.groupBy(lesson, (_, at) => typed[at])].map(([word, items]) => ({
    word,
    taught: items[0].word,
    stimuli: items.map(({ meaning }) => protocol.stimulus(meaning)),
  }))
  const tested = attempt.generation > 0 ? protocol.options.variant : null
  return {
    words: words.sort((a, b) => a.word.localeCompare(b.word, 'en')),
    replacements: replacements.map((one) => ({ ...one, word: typed[one.positions[0]] })),
    miniTests: miniTestScore(answers, learned),
    refusals: tested === 'limited' ? answers.filter(({ step }) => step.refused).length : null,
    successes:
      tested === 'communication'
        ? { right: successesIn(script, exchangesOf(script, answers)), total: script.trials.length }
        : null,
  }
}
