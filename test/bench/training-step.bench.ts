// One training step of the full-width hybrid network beside PyTorch, with the same weights and simulated pictures.
// On one core the figure is processor time, and on all cores time on the clock; each is the best of three steps.
// LIKENESS_TORCH names a Python with torch, and LIKENESS_TENSORFLOW a built binding (test/peers/hybrid-native.ts).
// LIKENESS_BENCH_FULL adds the original's batch of 128, the decoder and 224 pixels, and takes about six minutes.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { firstWeights } from '../../src-main/compute/hybrid/first-weights.ts'
import { costOf, openHybrid, weightShapes, type HybridSetup } from '../../src-main/compute/hybrid/network.ts'
import { availableBackends } from '../unit/backends/available.ts'
import { DROPOUT_SEED, masksOf, simulatedBatch, usual } from '../unit/backends/cases.ts'
import { python, timed } from './peers.ts'

const STEPS = 3
if (process.env.LIKENESS_TORCH) process.env.LIKENESS_PYTHON = process.env.LIKENESS_TORCH
const backends = availableBackends().filter((backend) => backend !== 'webgpu')
if (!backends.includes('native')) console.log('The native binding is not built, so only WebAssembly is measured.')

const trials = [
  { imageSize: 128, rows: 32, decoder: false, threads: 1 },
  { imageSize: 128, rows: 32, decoder: false, threads: availableParallelism() },
]
if (process.env.LIKENESS_BENCH_FULL)
  trials.push(
    { imageSize: 128, rows: 128, decoder: false, threads: 1 },
    { imageSize: 128, rows: 128, decoder: true, threads: 1 },
    { imageSize: 224, rows: 128, decoder: true, threads: 1 },
  )

type Run = { seconds: number; cpuSeconds: number; loss: number }

function inPyTorch(setup: HybridSetup, batch: ReturnType<typeof simulatedBatch>, threads: number) {
  const folder = mkdtempSync(join(tmpdir(), 'likeness-step-'))
  try {
    const weights = Object.entries(firstWeights(setup.architecture, setup.seed))
    for (const [name, { values }] of weights) writeFileSync(join(folder, name), values)
    for (const [name, values] of Object.entries(batch)) writeFileSync(join(folder, name), values)
    writeFileSync(join(folder, 'mask'), masksOf(setup, batch.labels.length, DROPOUT_SEED).encoder)
    writeFileSync(join(folder, 'about.json'), JSON.stringify({ setup, shapes: weightShapes(setup.architecture) }))
    return python('training.py', folder, String(threads), String(STEPS)) as { version: string; runs: Run[] }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

for (const { imageSize, rows, decoder, threads } of trials) {
  const stride = imageSize === 224 ? 3 : 2
  const setup: HybridSetup = {
    architecture: {
      imageSize,
      stride,
      padding: 'valid',
      width: 1,
      bottleneck: 512,
      dimensions: 4,
      classes: 300,
      decoder,
    },
    objective: { ...usual.objective, decoderDecay: 0, decoderDropout: false, bottleneckDropout: false },
    optimiser: { name: 'adam', learningRate: 1e-4 },
    seed: 42,
  }
  const batch = simulatedBatch(setup.architecture, rows)
  const gigaflop = (costOf(setup.architecture).operations * rows) / 1e9
  const best = (runs: Run[]) => Math.min(...runs.map((run) => (threads === 1 ? run.cpuSeconds : run.seconds)))
  const speed = (runs: Run[]) =>
    `${best(runs).toFixed(2)} s, ${(gigaflop / best(runs) / threads).toFixed(1)} GFLOP/s per core`

  console.log(`${rows} pictures of ${imageSize} pixels${decoder ? ', with the decoder' : ''}, ${threads} core(s):`)
  const peer = inPyTorch(setup, batch, threads)
  console.log(`  PyTorch ${peer.version}: ${speed(peer.runs)}`)
  for (const device of backends) {
    const { call, usage, close } = await openHybrid(setup, { device, threads })
    const runs: Run[] = []
    while (runs.length < STEPS) {
      const before = await usage()
      const { seconds, value } = await timed(() => call.step(batch, DROPOUT_SEED))
      runs.push({ seconds, cpuSeconds: (await usage()).cpuSeconds - before.cpuSeconds, loss: value.losses.total })
    }
    close()
    const gap = Math.max(...runs.map(({ loss }, step) => Math.abs(loss / peer.runs[step].loss - 1)))
    const goal = device === 'native' ? 'at most 1.5 times' : '15 GFLOP/s per core'
    console.log(
      `  ${device}: ${speed(runs)}, ${(best(runs) / best(peer.runs)).toFixed(2)} times PyTorch's time (goal: ${goal}); ` +
        `losses within ${gap.toExponential(0)}.`,
    )
    if (!(gap < 1e-3)) process.exitCode = 1
  }
}
