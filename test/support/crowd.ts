// Many participants at once on loopback, who send each answer until it is acknowledged, as the real page does.
import { Agent, request } from 'node:http'
import { setTimeout as wait } from 'node:timers/promises'
import { newToken } from './study.ts'

const agent = new Agent({ keepAlive: true })
const mostAttempts = 600

function postOnce(url: string, body: string) {
  return new Promise<any>((resolve, reject) => {
    const sent = request(url, { method: 'POST', agent }, async (response) => {
      try {
        resolve({ status: response.statusCode, ...JSON.parse(String(Buffer.concat(await response.toArray()))) })
      } catch (error) {
        reject(error)
      }
    })
    sent.on('error', reject).end(body)
  })
}

export async function insist(link: string, name: string, body: object, onRetry: () => unknown = () => {}) {
  for (let attempt = 0; attempt < mostAttempts; attempt++) {
    const reply = await postOnce(`${link}api/${name}`, JSON.stringify(body)).catch(() => null)
    if (reply?.status === 200) return reply
    if (reply) throw new Error(`${name} was refused: ${reply.error}`)
    onRetry()
    await wait(150)
  }
  throw new Error('The engine did not come back.')
}

export interface Crowd {
  /** Per token, the slider positions that were acknowledged, in order. */
  acknowledged: Map<string, number[]>
  milliseconds: number[]
  retries: number
  done: Promise<unknown>
}

/** For a slider study. `pause` gives the milliseconds before each answer. */
export function crowd(link: string, size: number, pause: () => number): Crowd {
  const state: Crowd = { acknowledged: new Map(), milliseconds: [], retries: 0, done: Promise.resolve() }

  const send = (name: string, body: object) => insist(link, name, body, () => state.retries++)

  async function participate(_: unknown, who: number) {
    const token = newToken()
    const given: number[] = []
    state.acknowledged.set(token, given)
    await wait(pause())
    for (let { trial } = await send('join', { token }); trial;) {
      await wait(pause())
      const position = trial.screen.type === 'slider' ? (who * 31 + trial.index * 17) % 1001 : undefined
      const start = performance.now()
      ;({ trial } = await send('answer', { token, index: trial.index, response: { position }, milliseconds: 1000 }))
      state.milliseconds.push(performance.now() - start)
      if (position !== undefined) given.push(position)
    }
  }

  state.done = Promise.all(Array.from({ length: size }, participate))
  return state
}
