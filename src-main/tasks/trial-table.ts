// Every answer as a row, and every column explained.
import { table, type Cell, type Table } from '../model/results.ts'
import type { Answer, Collected, Participation } from '../model/studies.ts'
import { catchRecord } from './gathering.ts'
import { isRight, ratingOf } from './scoring.ts'

const aboutParticipant = {
  participant: 'The participant’s number in this version of the study.',
  participant_kind: 'real, preview (the researcher trying it out) or simulated.',
  study_version: 'The version of the design.',
}

const aboutTrials = {
  ...aboutParticipant,
  trial: 'The screen’s number in the session, from 1. An arrangement has one row per item.',
  phase: 'instructions, quiz, practice, main, catch or break. Only main trials are analysed.',
  screen: 'text, quiz, scale, slider, pick, arrange or brief.',
  item_1: 'The only or left stimulus; the target of a “most similar” trial; the item placed in an arrangement.',
  item_2: 'The next stimulus from the left.',
  item_3: 'The third stimulus.',
  feature: 'The feature that was rated.',
  response:
    'The button’s label, the slider’s position from 0 (left) to 1000, the item picked, or the answers to the questions.',
  rating:
    'The response on the scale that is analysed. For a pair on a slider, 0 is most alike, whichever way it was shown.',
  x: 'An item’s place in the arena, from 0 (left) to 1000.',
  y: 'An item’s place in the arena, from 0 (top) to 1000.',
  correct: 'Whether a catch trial or the comprehension questions were passed.',
  rt_ms: 'Milliseconds from the appearance of the screen, or of a flashed stimulus, to the answer.',
  displayed_ms: 'How long a flashed stimulus was really on the screen, by the browser’s frame times.',
  gap_s: 'Seconds lost around this screen to a reload or a broken connection.',
  gap_cause: 'reload or connection.',
  saved_at: 'When the answer was saved, in UTC.',
  shown: 'Everything on the screen, as JSON: texts, labels, sides and stimuli.',
}

const aboutSessions = {
  ...aboutParticipant,
  list_slot: 'Decides the list, the order and the sides, together with the seed. From 0.',
  ending: 'finished, left, failed (the comprehension questions), or empty while unfinished.',
  left_out: 'The researcher’s reason for not analysing these feature ratings.',
  started_at: 'When the participant consented, in UTC.',
  last_seen_at: 'When the participant was last heard from, in UTC.',
  answers: 'How many screens were answered.',
  catch_passed: 'Catch trials passed.',
  catch_total: 'Catch trials seen.',
  gaps: 'How often the session was interrupted.',
}

export const codebook: Record<string, string> = { ...aboutTrials, ...aboutSessions }

export const columnsOf = <Key extends string>(about: Record<Key, string>): Record<Key, string> =>
  Object.fromEntries(Object.keys(about).map((key) => [key, key])) as Record<Key, string>

export function gapCells(all: Participation['gaps'], index: number): Record<'gap_s' | 'gap_cause', Cell> {
  const gaps = all.filter((gap) => gap.index === index)
  return {
    gap_s: gaps.length > 0 ? Math.max(...gaps.map(({ seconds }) => seconds)) : null,
    gap_cause: [...new Set(gaps.map(({ cause }) => cause))].join(' ') || null,
  }
}

export function responseText(
  { step: { screen }, response: { choice = 0, choices = [], position } }: Answer,
  names: string[],
): Cell {
  if (screen.type === 'quiz') return screen.questions.map((question, at) => question.choices[choices[at]]).join(' | ')
  if (screen.type === 'pick') return names[choice]
  return 'choices' in screen ? screen.choices[choice].label : (position ?? null)
}

export function trialTables({ design, version, kind, sessions }: Collected): [trials: Table, sessions: Table] {
  const who = ({ participant }: Participation): Record<keyof typeof aboutParticipant, Cell> => ({
    participant,
    participant_kind: kind,
    study_version: version,
  })
  const trials = sessions.flatMap((session) =>
    session.answers.flatMap((answer, index) => {
      const { step, response } = answer
      const names = step.screen.items.map((item) => design.stimuli[item].name)
      const row = {
        ...who(session),
        trial: index + 1,
        phase: step.phase,
        screen: step.screen.type,
        feature: step.feature,
        response: responseText(answer, names),
        rating: ratingOf(step, response),
        correct: isRight(step, response),
        rt_ms: answer.milliseconds,
        displayed_ms: response.shownMilliseconds,
        ...gapCells(session.gaps, index),
        saved_at: answer.savedAt,
        shown: JSON.stringify({ ...step.screen, items: names }),
      }
      if (response.places) return response.places.map(([x, y], at) => ({ ...row, item_1: names[at], x, y }))
      return step.screen.type === 'text' ? row : { ...row, item_1: names[0], item_2: names[1], item_3: names[2] }
    }),
  )
  const people = sessions.map((session) => ({
    ...who(session),
    list_slot: session.slot,
    ending: session.ending,
    left_out: session.leftOut,
    started_at: session.startedAt,
    last_seen_at: session.lastSeenAt,
    answers: session.answers.length,
    catch_passed: catchRecord(session).passed,
    catch_total: catchRecord(session).total,
    gaps: session.gaps.length,
  }))
  return [
    table({ name: 'trials', title: 'Trials', folded: true }, columnsOf(aboutTrials), trials),
    table({ name: 'sessions', title: 'Sessions' }, columnsOf(aboutSessions), people),
  ]
}
