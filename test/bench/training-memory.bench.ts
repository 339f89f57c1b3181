// The memory of a training process over a thousand steps after a warm-up, with every head of a tiny network.
// LIKENESS_BENCH_FULL adds WebGPU on the software adapter, which takes minutes.
import { openHybrid } from '../../src-main/compute/hybrid/network.ts'
import { availableBackends } from '../unit/backends/available.ts'
import { simulatedBatch, tiny } from '../unit/backends/cases.ts'

const [WARM_UP, STEPS] = [250, 1000]
const batch = simulatedBatch(tiny.architecture, 4)

for (const device of availableBackends()) {
  if (device === 'webgpu' && !process.env.LIKENESS_BENCH_FULL) continue
  const { call, usage, close } = await openHybrid(tiny, { device, threads: 1 })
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
