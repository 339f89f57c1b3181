// Each screen as a jsPsych trial. Researchers' texts reach jsPsych's HTML only through `make`, so they stay text.
import buttonPlugin from '@jspsych/plugin-html-button-response'
import questionsPlugin from '@jspsych/plugin-survey-multi-choice'
import type { Response, Trial } from '../../src-main/model/screens.ts'
import { make, part } from './dom.ts'
import { arrangePlugin } from './plugins/arrange.ts'
import { briefPlugin } from './plugins/brief.ts'
import { matchPlugin, waitPlugin } from './plugins/game.ts'
import { feedbackPlugin, namePlugin, wordPlugin } from './plugins/learning.ts'
import { sliderPlugin } from './plugins/slider.ts'
import { stimulusElement, stimulusRow, whenSeen, type Ready } from './stimuli.ts'

export type Description = Record<string, unknown>

/** The data of a jsPsych trial. */
export interface Outcome {
  response: unknown
  response_index?: number[]
  rt: number
}

export interface Posed {
  description: Description
  read(outcome: Outcome): Response
}

const plugins = {
  slider: sliderPlugin,
  arrange: arrangePlugin,
  brief: briefPlugin,
  word: wordPlugin,
  name: namePlugin,
  feedback: feedbackPlugin,
  match: matchPlugin,
  wait: waitPlugin,
}

const html = (...parts: (HTMLElement | false)[]): string => parts.map((one) => (one ? one.outerHTML : '')).join('')

/** Buttons below some content. They work once it has been seen for long enough. */
function withButtons(
  content: string,
  buttons: HTMLButtonElement[],
  seconds: number,
  { below = '', mustHear = true } = {},
): Description {
  return {
    type: buttonPlugin,
    stimulus: content,
    prompt: below,
    choices: buttons.map((_, at) => `${at}`),
    button_layout: 'flex',
    button_html: (_choice: string, at: number) => buttons[at].outerHTML,
    on_load() {
      const answers = [...part('display').querySelectorAll<HTMLButtonElement>('[data-choice]')]
      for (const button of answers) button.disabled = true
      void whenSeen(part('display'), seconds, mustHear).then(() =>
        answers.forEach((button) => (button.disabled = false)),
      )
    },
  }
}

/** The response is the position of the button. */
export function textPage(
  title: string,
  text: string,
  buttons: string[],
  { seconds = 0, more = false as HTMLElement | false } = {},
): Description {
  const content = html(!!title && make('h1', {}, title), !!text && make('p', { class: 'text' }, text), more)
  const choices = buttons.map((label, at) => make('button', at === 0 ? { class: 'main' } : {}, label))
  const below = html(seconds >= 3 && make('p', { class: 'hint' }, `You can go on after ${seconds} seconds.`))
  return withButtons(content, choices, seconds, { below, mustHear: false })
}

export function pose({ screen, seconds }: Trial, stimuli: Ready[], token: string): Posed {
  const prompt = 'prompt' in screen && make('h1', { class: 'prompt' }, screen.prompt)
  switch (screen.type) {
    case 'text':
      return {
        description: textPage(screen.title, screen.text, ['Continue'], {
          seconds,
          more: stimuli.length > 0 && stimulusRow(stimuli),
        }),
        read: () => ({}),
      }
    case 'quiz': {
      const escaped = (text: string): string => make('span', {}, text).innerHTML.replace(/"/g, '&quot;')
      const questions = screen.questions.map(({ text, choices }) => ({
        prompt: escaped(text),
        options: choices.map(escaped),
        required: true,
      }))
      return {
        description: { type: questionsPlugin, preamble: html(make('h1', {}, 'A few questions')), questions },
        read: ({ response_index }) => ({ choices: response_index }),
      }
    }
    case 'scale': {
      const buttons = screen.choices.map(({ label, key }) => make('button', { class: 'point', 'data-key': key }, label))
      const below = html(
        make(
          'div',
          { class: 'ends', style: `--points: ${buttons.length}` },
          make('span', {}, screen.left),
          make('span', {}, screen.right),
        ),
      )
      return {
        description: withButtons(html(prompt, stimulusRow(stimuli)), buttons, seconds, { below }),
        read: ({ response }) => ({ choice: response as number }),
      }
    }
    case 'pick': {
      const skipped = Number(screen.target)
      const options = stimuli.slice(skipped)
      const heard = 'sound' in stimuli[0]
      const buttons = options.map((one, at) =>
        make(
          'button',
          { class: heard ? '' : 'option', 'data-key': `${at + 1}` },
          heard ? `Pick sound ${at + 1}` : stimulusElement(one, at + 1),
          make('kbd', {}, `${at + 1}`),
        ),
      )
      const target = screen.target && make('div', { class: 'target' }, stimulusElement(stimuli[0], 'at the top'))
      return {
        description: withButtons(html(prompt, target, heard && stimulusRow(options)), buttons, seconds),
        read: ({ response }) => ({ choice: skipped + (response as number) }),
      }
    }
    default: {
      const type = plugins[screen.type]
      // The place in the browser for an answer that is half done.
      const draft = `draft ${token}`
      return {
        description: { type, showing: { screen, stimuli, seconds, draft, token } },
        read: ({ response }) => response as Response,
      }
    }
  }
}
