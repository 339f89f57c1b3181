// Every answer of a chain experiment as a row, and every column explained.
import { chainName, roleNames, type Attempt, type Meaning } from '../../model/chain-experiments.ts'
import { table, type Cell, type Table } from '../../model/results.ts'
import type { Answer } from '../../model/studies.ts'
import { isRight } from '../scoring.ts'
import { codebook, columnsOf, gapCells, responseText } from '../trial-table.ts'
import { dynamicWords, targetOf, type Exchange, type Lesson } from './conduct.ts'
import { isWithdrawn } from './places.ts'
import type { ChainRecord } from './record.ts'

const aboutAttempt = {
  chain: 'The chain’s letter.',
  generation: 'From 1. Generation 0 is the random language.',
  attempt: 'Counts the tries at this generation, from 1.',
  set_aside: 'Whether this try was abandoned or run again. If so, it is not analysed.',
}

const aboutParticipant = {
  participant: codebook.participant,
  participant_kind: codebook.participant_kind,
  study_version: codebook.study_version,
  ...aboutAttempt,
  role: 'In communication: A directs the dynamic trials, and B the static ones.',
}

const aboutTrials = {
  ...aboutParticipant,
  trial: 'The screen’s number in the session, from 1. A refused word has a row of its own.',
  phase:
    'instructions, quiz, training, mini-test, correction (its feedback), break, test, or in communication directing, matching and outcome (the feedback).',
  test_trial: 'The trial’s number in the test, from 1. It is the same for both partners.',
  set: 'dynamic or static.',
  item: 'The picture’s name, or the static triangle’s number, or another triangle’s corners.',
  triangle: 'The item’s corners as x,y;x,y;x,y, with y downward. The first has the spot.',
  word: 'The word that was taught, or that the director sent. It is empty if its author has withdrawn.',
  response: 'The word that was typed, the item that was picked, or the answers to the questions.',
  refused: 'Whether the word was refused for having been used too often.',
  correct: 'Whether the mini-test, the comprehension questions or the communication succeeded.',
  array: 'What the matcher picked from, row by row, separated by “ | ”.',
  target_position: 'The target’s place in the array, from 1.',
  chosen_position: 'The place that the matcher picked, from 1.',
  spoken: 'Whether the browser played the word.',
  rt_ms:
    'Milliseconds from the appearance of the screen to the answer, or to its end. Waiting for a partner is not included.',
  gap_s: codebook.gap_s,
  gap_cause: codebook.gap_cause,
  saved_at: codebook.saved_at,
}

const aboutSessions = {
  ...aboutParticipant,
  ending: 'finished, left, stopped (because the generation was set aside), or empty while unfinished.',
  started_at: 'When the participant consented or the generation began, in UTC.',
  last_seen_at: codebook.last_seen_at,
  answers: codebook.answers,
  refusals: 'How many words were refused.',
  gaps: codebook.gaps,
}

const aboutGenerations = {
  ...aboutAttempt,
  withdrawn: 'Whether a participant’s answers were erased after the generation was complete.',
  started_at: aboutSessions.started_at,
  completed_at: 'When the last test trial was answered, in UTC.',
  passed_at: 'When the language was passed on, in UTC.',
  set_aside_at: 'When the try was set aside, in UTC.',
  reason: 'Why the try was set aside, or the word replaced.',
}

const aboutReplacements = {
  ...aboutAttempt,
  typed: 'The word as it was typed, which is what is analysed.',
  taught: 'What the next generation learns in its place.',
  items: 'How many items of the dynamic set had that word.',
  reason: aboutGenerations.reason,
  replaced_at: 'When the word was replaced, in UTC.',
}

const aboutFirst = {
  chain: aboutAttempt.chain,
  set: aboutTrials.set,
  item: aboutTrials.item,
  triangle: aboutTrials.triangle,
  word: aboutTrials.word,
}

export const chainCodebook = { ...aboutTrials, ...aboutSessions, ...aboutGenerations, ...aboutReplacements }

type Row = Partial<Record<keyof typeof chainCodebook, Cell>>

function attemptCells({ attempts }: ChainRecord, { id, chain, generation, setAsideAt }: Attempt): Row {
  const tries = attempts.filter((one) => one.chain === chain && one.generation === generation && one.id <= id)
  return { chain: chainName(chain), generation, attempt: tries.length, set_aside: !!setAsideAt }
}

function itemCells({ protocol }: ChainRecord, meaning: Meaning): Row {
  const { name, triangle } = protocol.stimulus(meaning)
  return { item: name, triangle: triangle && protocol.stimulus(triangle).name }
}

function answerCells(
  record: ChainRecord,
  { script }: Attempt,
  answer: Answer,
  lesson: Lesson,
  exchanges: Exchange[],
): Row {
  const { step, response } = answer
  const { phase, at } = step
  if (at === undefined) return { response: responseText(answer, []), correct: isRight(step, response) }
  if (phase === 'training' || phase === 'mini-test' || phase === 'correction') {
    const { meaning, word } = lesson[at]
    const correct = phase === 'mini-test' && word ? response.word === word : null
    return {
      ...itemCells(record, meaning),
      word: word || null,
      response: response.word,
      spoken: response.played,
      correct,
    }
  }
  const { set, array, target } = script.trials[at]
  const cells = { test_trial: at + 1, set, ...itemCells(record, targetOf(script, at)), response: response.word }
  if (!array) return { ...cells, refused: !!step.refused }
  const names = array.map((meaning) => record.protocol.stimulus(meaning).name)
  const choice = exchanges[at].matching?.response.choice
  return {
    ...cells,
    word: exchanges[at].naming?.response.word,
    ...(phase !== 'outcome' && { array: names.join(' | '), target_position: target! + 1 }),
    ...(choice !== undefined && { chosen_position: choice + 1, correct: choice === target }),
    ...(phase === 'matching' && { response: names[response.choice!] }),
  }
}

export function chainTables(record: ChainRecord): Table[] {
  const { kind, version } = record.collected
  const [trials, sessions, generations, replacements, first]: Row[][] = [[], [], [], [], []]
  for (const attempt of record.attempts) {
    const { script } = attempt
    const where = attemptCells(record, attempt)
    const [lesson, exchanges] = [record.lesson(attempt), record.exchanges(attempt)]
    for (const seat of attempt.seats) {
      const { participant, answers, gaps, ending, startedAt, lastSeenAt } = record.session(seat.session)
      const role = record.protocol.roles > 1 ? roleNames[seat.role] : null
      const who = { participant, participant_kind: kind, study_version: version, ...where, role }
      answers.forEach((answer, index) =>
        trials.push({
          ...who,
          trial: index + 1,
          phase: answer.step.phase,
          ...answerCells(record, attempt, answer, lesson, exchanges),
          rt_ms: answer.milliseconds,
          ...gapCells(gaps, index),
          saved_at: answer.savedAt,
        }),
      )
      sessions.push({
        ...who,
        ending,
        started_at: startedAt,
        last_seen_at: lastSeenAt,
        answers: answers.length,
        refusals: answers.filter(({ step }) => step.refused).length,
        gaps: gaps.length,
      })
    }
    generations.push({
      ...where,
      withdrawn: isWithdrawn(record.protocol, attempt),
      started_at: attempt.startedAt,
      completed_at: attempt.completedAt,
      passed_at: attempt.passedAt,
      set_aside_at: attempt.setAsideAt,
      reason: attempt.reason,
    })
    const typed = dynamicWords(script, record.answers(attempt))
    for (const { positions, taught, reason, at } of attempt.replacements)
      replacements.push({
        ...where,
        typed: typed[positions[0]],
        taught,
        items: positions.length,
        reason,
        replaced_at: at,
      })
    for (const set of ['dynamic', 'static'] as const)
      script.words?.[set].forEach((word, at) =>
        first.push({ ...where, set, ...itemCells(record, script[set][at]), word }),
      )
  }
  return [
    table({ name: 'sessions', title: 'Sessions' }, columnsOf(aboutSessions), sessions),
    table({ name: 'replacements', title: 'Replaced words' }, columnsOf(aboutReplacements), replacements),
    table({ name: 'generations', title: 'Generations', folded: true }, columnsOf(aboutGenerations), generations),
    table({ name: 'start', title: 'Generation 0', folded: true }, columnsOf(aboutFirst), first),
    table({ name: 'trials', title: 'Trials', folded: true }, columnsOf(aboutTrials), trials),
  ]
}
