import { parentPort } from 'node:worker_threads'
import { InputError } from '../model/errors.ts'
import { errands, type Errands } from './errands.ts'
import { hashOf } from './hash.ts'
import type { FromThread, Link, ToThread } from './messages.ts'
import { failureOf } from './threads.ts'

const send = (message: FromThread): void => parentPort?.postMessage(message)
const waiting = new Map<number, (bytes: Uint8Array | null) => void>()
let tickets = 0
let lastProgress = 0

function ask(request: (ticket: number) => FromThread): Promise<Uint8Array | null> {
  const ticket = tickets++
  return new Promise<Uint8Array | null>((resolve) => {
    waiting.set(ticket, resolve)
    send(request(ticket))
  }).finally(() => waiting.delete(ticket))
}

const link: Link = {
  progress(fraction, doing = '') {
    if (performance.now() - lastProgress < 100) return
    lastProgress = performance.now()
    send({ type: 'progress', fraction, doing })
  },
  output: (output) => send({ type: 'output', output }),
  async readFile(hash) {
    const bytes = await ask((ticket) => ({ type: 'read', ticket, hash }))
    if (!bytes) throw new InputError('A file that was chosen is no longer at hand. Choose it again.')
    return bytes
  },
  storeFile(bytes) {
    const hash = hashOf(bytes)
    send({ type: 'store', hash, bytes })
    return hash
  },
  loadCheckpoint: (part) => ask((ticket) => ({ type: 'load', ticket, part })),
  saveCheckpoint: async (checkpoint) => void (await ask((ticket) => ({ type: 'save', ticket, checkpoint }))),
  curves: (curves) => send({ type: 'curves', curves }),
}

parentPort?.on('message', async (message: ToThread) => {
  if (message.type === 'reply') return waiting.get(message.ticket)?.(message.bytes)
  try {
    send({ type: 'done', value: await errands[message.name as keyof Errands](message.argument as never, link) })
  } catch (error) {
    send({ type: 'failed', failure: failureOf(error) })
  }
})
