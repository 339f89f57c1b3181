import { ParameterType, type JsPsych, type JsPsychPlugin, type PluginInfo } from 'jspsych'
import type { Response, Screen, ScreenOf } from '../../../src-main/model/screens.ts'
import type { Ready } from '../stimuli.ts'

export interface Showing<Type extends Screen['type']> {
  screen: ScreenOf<Type>
  stimuli: Ready[]
  seconds: number
  draft: string
  token: string
}

/** `onset` replaces the start of the trial as the zero of the response time. */
type Show<Type extends Screen['type']> = (
  display: HTMLElement,
  showing: Showing<Type>,
  finish: (response: Response, onset?: number) => void,
) => void

/** Makes a jsPsych plugin for a screen that jsPsych has none for. Its data are `response` and `rt`. */
export function definePlugin<Type extends Screen['type']>(
  type: Type,
  show: Show<Type>,
): new (jsPsych: JsPsych) => JsPsychPlugin<PluginInfo> {
  return class {
    static info = {
      name: `likeness-${type}`,
      version: '1.0.0',
      parameters: { showing: { type: ParameterType.OBJECT, default: undefined } },
      data: { response: { type: ParameterType.OBJECT }, rt: { type: ParameterType.FLOAT } },
    }
    readonly #jsPsych: JsPsych

    constructor(jsPsych: JsPsych) {
      this.#jsPsych = jsPsych
    }

    trial(display: HTMLElement, { showing }: Record<string, unknown>): void {
      const start = performance.now()
      show(display, showing as Showing<Type>, (response, onset = start) =>
        this.#jsPsych.finishTrial({ response, rt: Math.round(performance.now() - onset) }),
      )
    }
  }
}
