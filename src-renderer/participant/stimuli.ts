import type { Shown } from '../../src-main/model/screens.ts'
import { triangleAddress } from '../../src-main/model/triangles.ts'
import { make, wait } from './dom.ts'
import { getFile } from './link.ts'

/** A stimulus that can be shown at once. */
export type Ready = { word: string } | { image: string } | { sound: string }

const addresses = new Map<string, string>()
/** Holding on to the decoded pictures keeps them in the browser's memory for the trial. */
const decoded: HTMLImageElement[] = []

async function addressOf(hash: string): Promise<string> {
  if (!addresses.has(hash)) addresses.set(hash, URL.createObjectURL(await getFile(`stimuli/${hash}`)))
  return addresses.get(hash)!
}

/** No trial starts, and no clock runs, before its stimuli have arrived. */
export function prepare(stimuli: Shown[], small: boolean): Promise<Ready[]> {
  decoded.length = 0
  return Promise.all(
    stimuli.map(async (shown) => {
      if ('word' in shown) return shown
      if ('sound' in shown) return { sound: await addressOf(shown.sound) }
      const image =
        'picture' in shown
          ? await addressOf(shown.picture)
          : triangleAddress(shown.triangle, small ? 10 : stimuli.length > 3 ? 4 : 2)
      const element = make('img', { src: image })
      decoded.push(element)
      await element.decode().catch(() => {})
      return { image }
    }),
  )
}

/** `number` tells it from the others on the screen. A sound is a button, unless it sits in one already. */
export function stimulusElement(stimulus: Ready, number: number | string, inButton = false): HTMLElement {
  if ('word' in stimulus) return make('span', { class: 'stimulus word' }, stimulus.word)
  if ('image' in stimulus)
    return make('img', { class: 'stimulus', src: stimulus.image, alt: `Picture ${number}`, draggable: 'false' })
  return make(
    inButton ? 'span' : 'button',
    { class: 'stimulus sound', 'data-sound': stimulus.sound },
    inButton ? `♪ ${number}` : `▶ Sound ${number}`,
  )
}

export function stimulusRow(stimuli: Ready[], from = 1): HTMLElement {
  return make(
    'div',
    { class: `stimuli ${stimuli.length > 3 ? 'many' : ''}` },
    ...stimuli.map((one, at) => stimulusElement(one, from + at)),
  )
}

const player = new Audio()

export function play(element: HTMLElement): void {
  player.src = element.dataset.sound!
  player.onended = () => element.dispatchEvent(new Event('heard'))
  player.play().catch((error: DOMException) => {
    if (error.name === 'NotSupportedError') element.textContent = 'This browser cannot play this sound'
  })
}

export const silence = (): void => player.pause()

/** Resolves once the least viewing time is over, and every sound that is a button has been heard to its end. */
export function whenSeen(display: HTMLElement, seconds: number, mustHear = true): Promise<unknown> {
  const sounds = [...display.querySelectorAll<HTMLElement>('button[data-sound]')].map((button) => {
    button.addEventListener('click', () => play(button))
    return new Promise((resolve) => button.addEventListener('heard', () => resolve(button.classList.add('heard'))))
  })
  if (mustHear && sounds.length > 0)
    display.querySelector('.prompt')?.after(make('p', { class: 'hint' }, 'Listen to the end of each sound first.'))
  return Promise.all([wait(1000 * seconds), ...(mustHear ? sounds : [])])
}
