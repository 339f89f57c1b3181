// The memory of a training process over a thousand steps after a warm-up, with every head of a tiny network.
// LIKENESS_BENCH_FULL adds TensorFlow and WebGPU, and takes three minutes. Or name the back ends to measure.
import { openHybrid } from '../../src-main/compute/hybrid/network.ts'
import type { Backend } from '../../src-main/model/device-api.ts'
import { availableBackends } from '../unit/backends/available.ts'
import { simulatedBatch, tiny } from '../unit/backends/cases.ts'

const [WARM_UP, STEPS] = [250, 1000]
const batch = simulatedBatch(tiny.architecture, 4)

/**
 * The software adapter would take half an hour. Dawn's null adapter makes every buffer and command but computes
 * nothing, so it would fail the self-test, and runs in this process. To give it the heap of a training process, start
 * Node with --max-semi-space-size=8.
 */
async function onNullAdapter() {
  const { create, globals } = await import('webgpu')
  Object.assign(globalThis, globals)
  Object.assign(navigator, { gpu: create(['backend=null']) })
  const card = await (await import('../../src-main/compute/training/backends/webgpu-card.ts')).startOnCard()
  const { memory } = await import('../../src-main/compute/training/tf.ts')
  const { default: program } = await import('../../src-main/compute/hybrid/program.ts')
  const usage = async () => ({ tensors: memory().numTensors, residentBytes: process.memoryUsage.rss() })
  return { call: await program.start(tiny, card as never), usage, close() {} }
}

const named = process.argv.slice(2) as Backend[]
const usual: Backend[] = process.env.LIKENESS_BENCH_FULL ? availableBackends() : ['wasm']
for (const device of named.length > 0 ? named : usual) {
  const { call, usage, close } = await (device === 'webgpu'
    ? onNullAdapter()
    : openHybrid(tiny, { device, threads: 1 }))
  const usages = []
  for (let step = 1; step <= WARM_UP + STEPS; step++) {
    await call.step(batch, step)
    if (step % WARM_UP === 0) usages.push(await usage())
  }
  close()
  const megabytes = usages.map(({ residentBytes }) => Math.round(residentBytes / 2 ** 20))
  const tensors = usages.map((usage) => usage.tensors)
  console.log(`${device}, every ${WARM_UP} steps: ${megabytes.join(', ')} MB; ${tensors.join(', ')} tensors.`)
  if (new Set(tensors).size > 1) process.exitCode = 1
}
process.exit() // Dawn would keep this process alive
