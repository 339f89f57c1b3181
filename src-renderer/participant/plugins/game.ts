// The screens that only partners in a communication game see.
import type { ScreenOf } from '../../../src-main/model/screens.ts'
import { make, whenAttending } from '../dom.ts'
import { watch } from '../link.ts'
import { stimulusElement, stimulusRow } from '../stimuli.ts'
import { arrayOf, saidWord, wordScreen } from './learning.ts'
import { definePlugin } from './plugin.ts'

export const matchPlugin = definePlugin('match', (display, { screen, stimuli }, finish) => {
  const buttons = stimuli.map((one, choice) => {
    const key = `${choice + 1}`
    const button = make('button', { 'data-key': key }, stimulusElement(one, key), make('kbd', {}, key))
    button.addEventListener('click', () => finish({ choice }))
    return button
  })
  display.append(...wordScreen(screen.prompt, arrayOf(buttons), saidWord(screen.word!)))
})

/** It ends once the engine has anything else to say. */
export const waitPlugin = definePlugin('wait', async (display, { screen, stimuli, token }, finish) => {
  const status = make('p', { class: 'waiting', role: 'status' })
  display.append(...(stimuli.length > 0 ? wordScreen('Please wait', stimulusRow(stimuli), status) : [status]))
  let waiting: ScreenOf<'wait'> | null = screen
  while (waiting) {
    const away = '\nTheir computer is not answering just now. The game goes on when they are back.'
    const text = waiting.text + (waiting.away ? away : '')
    if (status.textContent !== text) status.textContent = text
    const turn = await watch(token).catch(() => null)
    await whenAttending()
    waiting = turn && 'trial' in turn && turn.trial.screen.type === 'wait' ? turn.trial.screen : null
  }
  finish({})
})
