import { afterAll, beforeAll, expect, test } from 'vitest'
import { Paused } from '../../../src-main/analyses/checkpoints.ts'
import { openDiora, type Diora } from '../../../src-main/analyses/grammar/diora.ts'
import { grammar } from '../../../src-main/analyses/grammar/grammar.ts'
import { corpusOf } from '../../../src-main/science/grammar/corpus.ts'
import { batchesOf, drawNegatives } from '../../../src-main/science/grammar/diora.ts'
import { cooccurrences, trainGlove } from '../../../src-main/science/grammar/glove.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { memoryCheckpoints, run } from '../../support/run.ts'
import { recallOf } from './constituents.ts'
import torch from './fixtures/simulated-torch.json' with { type: 'json' }
import { dioraCase } from './peer-cases.ts'
import { languageOf, noise, structured } from './simulated.ts'

const { weights, embeddings, messages, negatives } = dioraCase()
let diora: Diora
beforeAll(async () => void (diora = await openDiora({ learningRate: 0.004 })))
afterAll(() => diora?.close())

test('the loss, gradients and trees are those of the equations in PyTorch', async () => {
  await diora.call.begin(embeddings, { weights })
  const { loss, gradients } = await diora.call.gradients(messages, negatives)
  expect(loss).toBeCloseTo(torch.loss, 5)
  for (const [name, expected] of Object.entries(torch.everySeventhGradient)) {
    expected.forEach((value, at) => expect(gradients[name].values[7 * at], name).toBeCloseTo(value, 5))
  }
  expect(await diora.call.parse(messages)).toEqual(torch.trees)
})

test('every gradient passes a check by central differences', async () => {
  const at = async (changed: typeof weights) => {
    await diora.call.begin(embeddings, { weights: changed })
    return diora.call.gradients(messages, negatives)
  }
  const { gradients } = await at(weights)
  expect(Object.keys(gradients)).toEqual(Object.keys(weights))
  const step = 0.003
  for (const [name, { shape, values }] of Object.entries(weights)) {
    // Along the gradient the slope is its length. Any other direction would drown in 32-bit rounding.
    const slope = Math.hypot(...gradients[name].values)
    const moved = (by: number) => values.map((value, k) => value + (by * gradients[name].values[k]) / slope)
    const loss = async (by: number) => (await at({ ...weights, [name]: { shape, values: moved(by) } })).loss
    expect((await loss(step)) - (await loss(-step)), name).toBeGreaterThan(0)
    expect(Math.abs(((await loss(step)) - (await loss(-step))) / (2 * step) / slope - 1), name).toBeLessThan(0.02)
  }
})

test('it finds a structured baseline’s phrases better than random trees', async () => {
  const language = languageOf(structured(13, 5))
  const { tables } = await run(grammar, { language }, { parser: 'diora', epochs: 30, overgenerationSamples: 0 })
  const { recall, chance } = recallOf(tables.bracketings, 13)
  expect(recall).toBeGreaterThan(chance + 0.1)
  expect(tables.epochs.at(-1).loss).toBeLessThan(tables.epochs[0].loss)
}, 120_000)

test('paused in the middle of an epoch, it ends as if it had not been', async () => {
  const language = languageOf([...noise(20, 4, [3, 4]), '1 2', '7 1 2'])
  const options = { parser: 'diora', epochs: 2, batchSize: 8, overgenerationSamples: 0 }
  const whole = await run(grammar, { language }, options)
  let asked = 0
  const pausing = memoryCheckpoints(
    () => ++asked === 5,
    () => {
      throw new Paused()
    },
  )
  await expect(run(grammar, { language }, options, pausing)).rejects.toThrow(Paused)
  const resumed = await run(grammar, { language }, options, memoryCheckpoints(undefined, undefined, pausing.parts))
  expect(resumed.tables).toEqual(whole.tables)
  expect(resumed.progress.length).toBe(whole.progress.length - 5)
  expect(whole.warnings.join()).toMatch(/1 was too short to use \(fewer than 3 symbols\).*1 symbol .* fewer than 5 times/)
}, 120_000)

test('GloVe weighs neighbours by distance, and brings symbols of one class together', () => {
  expect(Object.fromEntries(cooccurrences([[0, 1, 0]], 2))).toEqual({ 0: 1, 1: 2, 2: 2 })
  const corpus = corpusOf([...structured(13, 5).map((one) => one.split(' ')), ['rare', '0']])
  const { vectors, rare, losses } = trainGlove(corpus, 5, seeded(1))
  const vector = (symbol: string) => vectors.slice(16 * corpus.vocabulary.indexOf(symbol)).slice(0, 16)
  const apart = (a: string, b: string) => Math.hypot(...vector(a).map((value, k) => value - vector(b)[k]))
  expect([rare, Math.hypot(...vector('rare'))]).toEqual([1, 0])
  expect(losses.at(-1)).toBeLessThan(losses[0] / 10)
  expect(apart('0', '1') + apart('3', '4') + apart('6', '7')).toBeLessThan(apart('0', '6') + apart('3', '7') + apart('6', '11'))
})

test('batches hold every message once, and negatives are distinct', () => {
  const mixed = noise(50, 3, [3, 4, 50]).map((one) => one.split(' ').map(Number))
  const batches = batchesOf(mixed, [...mixed.keys()], 8)
  expect(batches.flat().sort((a, b) => a - b)).toEqual([...mixed.keys()])
  for (const batch of batches) expect(new Set(batch.map((at) => mixed[at].length)).size).toBe(1)
  expect(drawNegatives([1000, 1], seeded(1)).sort()).toEqual([0, 1])
})
