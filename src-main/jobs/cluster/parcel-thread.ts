import { parentPort, workerData } from 'node:worker_threads'
import { failureOf } from '../threads.ts'
import { checkedParcel } from './parcel-check.ts'

try {
  parentPort?.postMessage({ parcel: checkedParcel(workerData as Uint8Array) })
} catch (error) {
  parentPort?.postMessage({ failure: failureOf(error) })
}
