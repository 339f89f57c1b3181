// The screens on which a word is taught, typed and corrected.
import { isWord, mostLetters, typedWord, wordRule } from '../../../src-main/model/screens.ts'
import { make, wait, whenAttending } from '../dom.ts'
import { chime, sayWord } from '../sounds.ts'
import { stimulusElement, stimulusRow, type Ready } from '../stimuli.ts'
import { definePlugin } from './plugin.ts'

/** The parts keep their places from one screen to the next, so that only what matters changes. */
export function wordScreen(prompt: string, stimuli: HTMLElement, ...below: (HTMLElement | false)[]): HTMLElement[] {
  return [make('h1', { class: 'prompt' }, prompt), stimuli, make('div', { class: 'below' }, ...below)]
}

export const saidWord = (word: string, look = ''): HTMLElement =>
  make('p', { class: `said ${look}`, dir: 'auto' }, word)

/** Row by row, in at most three columns. */
export const arrayOf = (cells: HTMLElement[]): HTMLElement =>
  make(
    'div',
    { class: `array ${cells.length > 6 ? 'tall' : ''} ${[2, 4].includes(cells.length) ? 'narrow' : ''}` },
    ...cells,
  )

export const wordPlugin = definePlugin('word', async (display, { screen, stimuli, seconds }, finish) => {
  const word = saidWord('')
  word.setAttribute('role', 'status')
  display.append(...wordScreen('Learn this word', stimulusRow(stimuli), word))
  const over = wait(1000 * seconds)
  await wait(1000 * screen.delay)
  word.textContent = screen.word!
  const response = screen.speech ? { played: sayWord(screen.speech) } : {}
  await over
  await whenAttending()
  finish(response)
})

export const namePlugin = definePlugin('name', (display, { screen, stimuli }, finish) => {
  const field = make('input', {
    'aria-label': 'Your word',
    'aria-describedby': 'objection',
    dir: 'auto',
    maxlength: `${screen.letters === 'latin' ? mostLetters : 2 * mostLetters}`,
    // The browser must not suggest real words, or those of an earlier participant.
    autocomplete: 'off',
    autocorrect: 'off',
    autocapitalize: 'none',
    spellcheck: 'false',
  })
  const enter = make('button', { class: 'main' }, 'Enter')
  const refusal = screen.refused ? `You have used “${screen.refused}” too often. Please type another word.` : ''
  const objection = make('p', { id: 'objection', role: 'alert' }, refusal)
  display.append(
    ...wordScreen(screen.prompt, stimulusRow(stimuli), make('div', { class: 'buttons' }, field, enter), objection),
  )
  field.focus({ preventScroll: true })

  enter.addEventListener('click', () => {
    const word = typedWord(field.value)
    if (isWord(word, screen.letters)) return finish({ word })
    objection.textContent = wordRule(screen.letters)
    field.focus()
  })
  field.addEventListener('keydown', ({ key, isComposing }) => key === 'Enter' && !isComposing && enter.click())
})

function captioned(stimulus: Ready, at: number, caption: string, look = ''): HTMLElement {
  return make('figure', { class: look }, stimulusElement(stimulus, at + 1), make('figcaption', {}, caption))
}

export const feedbackPlugin = definePlugin('feedback', async (display, { screen, stimuli, seconds }, finish) => {
  const { right, word, target, choice, labels } = screen
  const mark = (at: number): [string, string] =>
    at === target ? ['Your partner meant this', 'meant'] : at === choice ? ['You picked this', 'missed'] : ['', '']
  let shown = stimulusRow(stimuli)
  if (labels)
    shown = make('div', { class: 'stimuli pair' }, ...stimuli.map((one, at) => captioned(one, at, labels[at])))
  else if (target !== undefined) shown = arrayOf(stimuli.map((one, at) => captioned(one, at, ...mark(at))))
  const verdict = saidWord(`${right ? '✓' : '✗'} ${word}`, right ? 'right' : 'wrong')
  const miss = stimuli.length > 1 ? 'Not this time' : 'The right word is below'
  display.append(...wordScreen(right ? 'Right' : miss, shown, verdict))
  if (screen.sound) chime(right!)
  await wait(1000 * seconds)
  await whenAttending()
  finish({})
})
