import { afterAll, beforeAll, expect, test } from 'vitest'
import { Paused } from '../../../src-main/analyses/checkpoints.ts'
import { openDiora, type Diora } from '../../../src-main/analyses/grammar/diora.ts'
import { grammar } from '../../../src-main/analyses/grammar/grammar.ts'
import { corpusOf, spansAsText, type Span } from '../../../src-main/science/grammar/corpus.ts'
import { agreedTree, batchesOf, drawNegatives } from '../../../src-main/science/grammar/diora.ts'
import { cooccurrences, spreadApart, trainGlove } from '../../../src-main/science/grammar/glove.ts'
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
    expect(Math.abs(((await loss(step)) - (await loss(-step))) / (2 * step) / slope - 1), name).toBeLessThan(0.02)
  }
})

test('it finds a structured baseline’s phrases better than random trees', async () => {
  const language = languageOf(structured(13, 5))
  const { tables } = await run(
    grammar,
    { language },
    { parser: 'diora', epochs: 4, batchSize: 16, overgenerationSamples: 0 },
  )
  const { recall, chance } = recallOf(tables.bracketings, 13)
  expect(recall).toBeGreaterThan(chance + 0.1)
  expect(tables.epochs.at(-1).loss).toBeLessThan(tables.epochs[0].loss)
})

test('paused twice, it ends as if it had not been', async () => {
  const language = languageOf([...noise(20, 4, [3, 4]), '1 2', '7 1 2'])
  const options = { parser: 'diora', networks: 2, epochs: 2, batchSize: 8, overgenerationSamples: 0 }
  const whole = await run(grammar, { language }, options)
  const updates = whole.progress.filter((fraction) => fraction > 0 && fraction <= 0.9).length
  const { parts } = memoryCheckpoints()
  const pause = () => {
    throw new Paused()
  }
  // With the first network's last update, and then within the second network's first epoch.
  for (const after of [updates / 2, 1]) {
    let asked = 0
    const pausing = memoryCheckpoints(() => ++asked === after, pause, parts)
    await expect(run(grammar, { language }, options, pausing)).rejects.toThrow(Paused)
  }
  const resumed = await run(grammar, { language }, options, memoryCheckpoints(undefined, undefined, parts))
  expect(resumed.tables).toEqual(whole.tables)
  expect(resumed.progress.length).toBe(whole.progress.length - updates / 2 - 1)
  expect(whole.warnings.join()).toMatch(
    /1 was too short to use \(fewer than 3 symbols\).*1 symbol .* fewer than 5 times/,
  )
})

test('networks vote on each bracket, and a tie goes to the first', () => {
  const tree = (text: string) => text.split(' ').map((span) => span.split('-').map(Number) as Span)
  const agreed = (...trees: string[]) => spansAsText(agreedTree(5, trees.map(tree)))
  expect(agreed('0-5 0-4 0-2 2-4', '0-5 0-2 2-5 3-5', '0-5 1-5 2-5 2-4')).toBe('0-5 0-2 2-5 2-4')
  const [leftward, rightward] = ['0-5 0-4 0-3 0-2', '0-5 1-5 2-5 3-5']
  expect([agreed(leftward, rightward), agreed(rightward, leftward)]).toEqual([leftward, rightward])
})

test('GloVe weighs neighbours by distance, and brings symbols of one class together', () => {
  expect(Object.fromEntries(cooccurrences([[0, 1, 0]], 2))).toEqual({ 0: 1, 1: 2, 2: 2 })
  const corpus = corpusOf([...structured(13, 5).map((one) => one.split(' ')), ['rare', '0']])
  const { vectors, losses } = trainGlove(corpus, 5, seeded(1))
  const vector = (symbol: string) => vectors.slice(16 * corpus.vocabulary.indexOf(symbol)).slice(0, 16)
  const apart = (a: string, b: string) => Math.hypot(...vector(a).map((value, k) => value - vector(b)[k]))
  expect(Math.hypot(...vector('rare'))).toBe(0)
  expect(losses.at(-1)).toBeLessThan(losses[0] / 10)
  expect(apart('0', '1') + apart('3', '4') + apart('6', '7')).toBeLessThan(
    apart('0', '6') + apart('3', '7') + apart('6', '11'),
  )
})

test('vectors that are nearly the same are spread apart, and those of rare symbols stay zero', () => {
  const common = Array<number>(16).fill(1)
  const vectors = spreadApart(Float32Array.from([...common.with(0, 1.01), ...common.with(0, 0.99), ...common.fill(0)]))
  const expected = [...common.with(0, 1), ...common.with(0, -1), ...common]
  expected.forEach((value, at) => expect(vectors[at]).toBeCloseTo(value, 5))
  expect([...spreadApart(new Float32Array(16))]).toEqual(common)
})

test('batches hold every message once, and negatives are distinct', () => {
  const mixed = noise(50, 3, [3, 4, 50]).map((one) => one.split(' ').map(Number))
  const batches = batchesOf(mixed, [...mixed.keys()], 8)
  expect(batches.flat().sort((a, b) => a - b)).toEqual([...mixed.keys()])
  for (const batch of batches) expect(new Set(batch.map((at) => mixed[at].length)).size).toBe(1)
  expect(drawNegatives([1000, 1], seeded(1)).sort()).toEqual([0, 1])
})
