// How every kind of study begins: its texts, and the pages before the first trial.
import { InputError } from '../model/errors.ts'
import { plainName } from '../model/names.ts'
import type { Step } from '../model/screens.ts'
import type { Design } from '../model/studies.ts'

export function checkTexts({ name, consent, instructions, questions, stimuli }: Design): void {
  const empty = Object.entries({ name, 'consent text': consent, instructions }).find(([, text]) => !text.trim())
  if (empty) throw new InputError(`The study needs ${empty[0] === 'instructions' ? '' : 'a '}${empty[0]}.`)
  const faulty = questions.findIndex(
    ({ text, choices, correct }) => !text || choices.length < 2 || choices.includes('') || correct >= choices.length,
  )
  if (faulty >= 0)
    throw new InputError(
      `Comprehension question ${faulty + 1} needs a text and at least two answers, none of them empty, with one marked as right.`,
    )
  const seen = new Set<string>()
  for (const stimulus of stimuli) {
    if (!stimulus.name) throw new InputError('One of the stimuli has no name. Name it, or remove it.')
    if (seen.has(plainName(stimulus.name)))
      throw new InputError(`Two stimuli are called “${stimulus.name}”. Rename or remove one.`)
    seen.add(plainName(stimulus.name))
  }
}

export const textStep = (title: string, text: string, seconds = 0, items: number[] = []): Step => ({
  phase: 'instructions',
  seconds,
  screen: { type: 'text', title, text, items },
})

/** The instructions, which stay for at least `seconds`, and any comprehension questions. */
export function openingSteps({ instructions, questions }: Design, seconds: number): Step[] {
  const quiz: Step = {
    phase: 'quiz',
    seconds: 0,
    screen: { type: 'quiz', questions: questions.map(({ text, choices }) => ({ text, choices })), items: [] },
    expected: { choices: questions.map(({ correct }) => correct) },
  }
  return [textStep('Instructions', instructions, seconds), ...(questions.length > 0 ? [quiz] : [])]
}

/** People read about 200 words a minute. */
export function readingSeconds({ consent, instructions, questions }: Design, least: number): number {
  return Math.max(least, 0.3 * `${consent} ${instructions}`.split(/\s+/).length) + 10 * questions.length
}
