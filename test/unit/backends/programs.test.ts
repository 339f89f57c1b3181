// The other programs are tested on WebAssembly, but most people's computers will run them on another back end.
// WebGPU takes part only under LIKENESS_BENCH_FULL, since its software adapter needs long to compile their shaders.
import { describe, expect, it } from 'vitest'
import type diora from '../../../src-main/compute/diora/program.ts'
import type eyes from '../../../src-main/compute/sight/small-network.ts'
import { openProgram } from '../../../src-main/compute/training/session.ts'
import type { Backend } from '../../../src-main/model/device-api.ts'
import { shapeWorld } from '../../../src-main/science/agents/shape-world.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { dioraCase } from '../grammar/peer-cases.ts'
import { availableBackends } from './available.ts'
import { gap } from './cases.ts'

const moduleAt = (path: string) => new URL(`../../../src-main/compute/${path}`, import.meta.url)

async function parsing(device: Backend) {
  const { weights, embeddings, messages, negatives } = dioraCase()
  const { call, close } = await openProgram<typeof diora>(
    moduleAt('diora/program.ts'),
    { learningRate: 0.004 },
    { device },
  )
  await call.begin(embeddings, { weights })
  const trees = (await call.parse(messages)).flat(2)
  const losses = [await call.step(messages, negatives), await call.step(messages, negatives)]
  close()
  return { trees, losses }
}

async function seeing(device: Backend) {
  const world = shapeWorld({
    trainingGames: 4,
    testGames: 4,
    candidates: 2,
    trueDistractors: false,
    cut: 'any',
    worldSeed: 1,
  })
  const pictures = [0, 1].map((k) => ({ thing: world.training.things[k], view: { cut: world.bank[k], speaker: 0 } }))
  const settings = { width: 4, dropout: 0.3, optimiser: 'rmsprop' } as const
  const { call, close } = await openProgram<typeof eyes>(moduleAt('sight/small-network.ts'), settings, { device })
  await call.add(undefined, 1)
  const [features] = await call.glimpse([{ agent: 0, pictures, seed: 2 }])
  const squaredGradient = await call.blame([new Float32Array(8).map(seeded(3).normal)])
  await call.descend([1], 1e-6)
  const examined = await call.examine(0, pictures)
  close()
  return { features, squaredGradient, examined }
}

describe.each([
  ['DIORA', parsing],
  ['an agent’s own network', seeing],
])('%s', (_, results) => {
  const backends = availableBackends()
  const others = (['native', 'webgpu'] as const).filter(
    (device) => device === 'native' || process.env.LIKENESS_BENCH_FULL,
  )
  it.for(others)('gives WebAssembly’s numbers on %s', async (device, { skip }) => {
    skip(!backends.includes(device))
    const [found, expected]: any[] = [await results(device), await results('wasm')]
    for (const name of Object.keys(expected)) expect(gap(found[name], expected[name]), name).toBeLessThan(1e-3)
  })
})
