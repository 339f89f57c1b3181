// One participant's way from consent to debriefing, as the jsPsych trials that it takes.
import type { Turn, Welcome } from '../../src-main/model/screens.ts'
import { ask, leaving, make, part } from './dom.ts'
import { get, keepInTouch, post, Refused, remembered, resume, sendAnswer, watch } from './link.ts'
import { pose, textPage, type Description, type Outcome } from './screens.ts'
import { allowSounds, prepareWord } from './sounds.ts'
import { prepare, silence } from './stimuli.ts'

type Journey<Result = void> = AsyncGenerator<Description, Result, Outcome>

function setToken(token: string | null): void {
  // In the address it survives a reload; in storage, a closed tab.
  history.replaceState(null, '', token ? `#${token}` : location.pathname)
  remembered('token', token)
}

export function farewell(text: string): void {
  silence()
  part('stop').hidden = part('progress').hidden = true
  part('heading').textContent = ''
  part('display').replaceChildren(make('p', { class: 'text last', role: 'status' }, text))
}

/** False if the participant thought better of it. */
async function withdraw(token: string): Promise<boolean> {
  if (!(await ask('Erase all of your answers? This cannot be undone.', ['Keep them', 'Erase my answers']))) return false
  await post('withdraw', token)
  remembered(`draft ${token}`, null)
  setToken(null)
  farewell('Your answers have been erased. You can close this page.')
  return true
}

async function stop(token: string): Promise<void> {
  leaving.now = true
  const choice = await ask('You can stop at any time. What should happen to your answers so far?', [
    'Go on with the study',
    'Stop, and keep them',
    'Stop, and erase them',
  ])
  if (choice === 1) await post('leave', token).then(() => location.reload())
  else leaving.now = choice === 2 && (await withdraw(token))
}

async function* begin({ consent, closedBecause, preview }: Welcome): Journey<{ token: string; turn: Turn } | null> {
  let token = /^#([0-9a-f]{32})$/.exec(location.hash)?.[1] ?? null
  const unfinished = preview ? null : remembered('token')
  if (!token && unfinished && (await post<boolean>('isUnfinished', unfinished))) {
    const { response } = yield textPage('Welcome', 'Somebody began this study on this device, and did not finish.', [
      'I am a new participant',
      'That was me; continue',
    ])
    if (response === 1) token = unfinished
  }
  try {
    if (token) return { token, turn: await resume(token) }
  } catch (error) {
    if (!(error instanceof Refused && error.status === 403)) throw error
  }
  setToken(null)
  if (closedBecause) throw new Refused(closedBecause, 400)
  if ((yield textPage('Your consent', consent, ['I agree to take part', 'I do not agree'])).response === 1) return null
  token = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, '0')).join('')
  setToken(token)
  return { token, turn: await post('join', token) }
}

export async function* session(): Journey {
  const welcome = await get<Welcome>('api/welcome')
  const label = welcome.preview ? 'Preview' : ''
  part('heading').textContent = label
  if (welcome.audible) allowSounds()
  const begun = yield* begin(welcome)
  if (!begun) return farewell('Thank you. Nothing has been saved. You can close this page.')
  const { token } = begun
  let { turn } = begun
  setToken(token)
  part('stop').onclick = () => void stop(token)
  part('stop').hidden = part('progress').hidden = false
  const loseTouch = welcome.paired ? keepInTouch(token) : null
  // After a reload, the browser plays no sound until the page is clicked.
  if (welcome.audible && 'trial' in turn && !navigator.userActivation?.hasBeenActive)
    yield textPage('Welcome back', 'Your answers so far are saved.', ['Go on'])

  while ('trial' in turn) {
    const { trial } = turn
    const { screen, stimuli } = trial
    if (screen.type === 'word' && screen.speech) await prepareWord(screen.speech)
    const small = stimuli.length > 3 && screen.type !== 'match' && screen.type !== 'feedback'
    const { description, read } = pose(trial, await prepare(stimuli, small), token)
    part('heading').textContent = [label, trial.heading].filter(Boolean).join(' · ')
    part<HTMLProgressElement>('progress').value = trial.progress
    if (trial.pause) yield textPage('', '', ['Show the next'])
    const outcome = yield description
    silence()
    const answer = { token, index: trial.index, response: read(outcome), milliseconds: outcome.rt }
    turn = await (screen.type === 'wait' ? watch(token) : sendAnswer(answer))
  }

  loseTouch?.()
  remembered('token', null)
  const opening = {
    finished: '',
    left: 'You have stopped. Your answers so far are kept.\n\n',
    stopped: 'The session has to end here, through no fault of yours. Your answers so far are kept.\n\n',
    failed: 'Not all answers were right, so the study ends here.\n\n',
  }
  farewell(opening[turn.ending] + turn.text)
  const erase = make('button', { class: 'plain' }, 'Erase my answers')
  erase.onclick = () => void withdraw(token)
  part('display').append(
    turn.completionCode
      ? make('p', { class: 'code' }, 'Your completion code is ', make('strong', {}, turn.completionCode))
      : '',
    erase,
  )
}
