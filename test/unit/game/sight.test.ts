import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { game } from '../../../src-main/analyses/game/game.ts'
import { frozenSight } from '../../../src-main/compute/sight/frozen.ts'
import { trainedSight } from '../../../src-main/compute/sight/trained.ts'
import { paintPictures } from '../../../src-main/model/game-pictures.ts'
import { shapeWorld } from '../../../src-main/science/agents/shape-world.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { memoryCheckpoints, run } from '../../support/run.ts'
import { tiny } from './examples.ts'

const world = shapeWorld({
  trainingGames: 40,
  testGames: 10,
  candidates: 4,
  trueDistractors: false,
  cut: 'any',
  worldSeed: 1,
})

test('a frozen network sees the right views, and each only once', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
  vi.stubEnv('LIKENESS_CACHE', folder)
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })))
  // Stands in for a network: its features are the pixels.
  const features = vi.fn(async (pixels: Uint8Array) => Float32Array.from(pixels))
  const lens = { identity: 'pixels', width: 768, open: async () => ({ side: 16, width: 768, features, close() {} }) }
  const open = () =>
    frozenSight(world, lens, { cutsPerPicture: 1, standardised: false }, { advance: async () => {}, warn() {} })
  const sight = await open()
  const glimpsed = await sight.glimpse([7, 30], [0, 1], seeded(1))
  for (const speaker of [0, 1]) {
    const painted = (pictures: any[]) =>
      String(
        paintPictures(
          pictures.map(({ thing, cut }) => ({ thing, view: { cut, speaker } })),
          16,
        ),
      )
    expect(String((await sight.examine('out', 0))[speaker])).toBe(painted(world.tests.out.pictures))
    expect(String(glimpsed[speaker])).toBe(
      painted([7, 30].map((k) => ({ thing: world.training.things[k], cut: world.bank[k] }))),
    )
  }
  features.mockClear()
  await open()
  expect(features).not.toHaveBeenCalled()
})

test('the small network’s gradient equals the numerical slope', { timeout: 120_000 }, async () => {
  vi.stubEnv('LIKENESS_BACKEND', 'wasm')
  const sight = await trainedSight(world, { width: 4, dropout: 0.3, optimiser: 'rmsprop' }, () => {})
  onTestFinished(() => (vi.unstubAllEnvs(), sight.close!()))
  const eyes = sight.eyes!
  const slopes: any = [new Float32Array(8).map(seeded(3).normal), new Float32Array(8)]
  const loss = async (agent: number) =>
    (await sight.glimpse([0, 1], [agent, 1], seeded(2)))[0].reduce((sum, value, k) => sum + value * slopes[0][k], 0)
  for (const seed of [1, 2]) await eyes.add(undefined, seed)
  const before = await eyes.save(0)
  await loss(0)
  const [squaredLength] = await eyes.blame(slopes)
  await eyes.descend([1, 1], 1)
  // RMSprop's first step gives the gradient away: its sign by the move, and its size by the running square.
  const after = await eyes.save(0)
  const nudged = (by: number) =>
    Object.entries(before).map(([name, { shape, values }]) => {
      const gradient = (k: number) =>
        Math.sign(values[k] - after[name].values[k]) * 10 * Math.sqrt(after[`${name}/square`]?.values[k] ?? 0)
      return [name, { shape, values: values.map((value, k) => value + (by * gradient(k)) / Math.sqrt(squaredLength)) }]
    })
  for (const by of [1e-3, -1e-3]) await eyes.add(Object.fromEntries(nudged(by)), 0)
  expect(((await loss(2)) - (await loss(3))) / 2e-3 / Math.sqrt(squaredLength)).toBeCloseTo(1, 1)
})

test('agents with networks of their own resume to the same result', { timeout: 240_000 }, async () => {
  vi.stubEnv('LIKENESS_BACKEND', 'wasm')
  onTestFinished(() => void vi.unstubAllEnvs())
  const options = { ...tiny, agents: 2, sight: 'trained', optimiser: 'adam', steps: 2, batchSize: 2, testGames: 10 }
  let asked = 0
  const checkpoints = memoryCheckpoints(() => ++asked === 1)
  const whole = await run(game, {}, options, checkpoints)
  expect(whole.outputs.agents.members[0].eyes.steps.values[0]).toBe(2)
  expect((await run(game, {}, options, checkpoints)).outputs).toEqual(whole.outputs)
})
