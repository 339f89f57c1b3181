import { once } from 'node:events'
import { revive, startThread, type Failure } from '../threads.ts'
import { checkedParcel } from './parcel-check.ts'
import type { Parcel } from './parcel.ts'

/** Below this, checking a parcel takes less time than starting a thread for it. */
const threadBytes = 2 ** 20

export async function readParcel(bytes: Uint8Array): Promise<Parcel> {
  if (bytes.length < threadBytes) return checkedParcel(bytes)
  const thread = startThread('cluster/parcel-thread', bytes)
  const [reply] = (await once(thread, 'message')) as [{ parcel: Parcel } | { failure: Failure }]
  if ('failure' in reply) throw revive(reply.failure)
  return reply.parcel
}
