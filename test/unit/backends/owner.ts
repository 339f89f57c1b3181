// A thread or process whose training process is stuck in a call. It tells that process's id.
import { parentPort } from 'node:worker_threads'
import { openProbe } from './open-probe.ts'

const { call, pid } = await openProbe({ device: 'wasm' })
void call.hang()
setTimeout(() => (parentPort ? parentPort.postMessage(pid) : process.send!(pid!)), 200)
