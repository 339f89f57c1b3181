import { beforeAll, describe, expect, test } from 'vitest'
import { game } from '../../../src-main/analyses/game/game.ts'
import { replayGames, replayRequest } from '../../../src-main/analyses/game/replay.ts'
import { memoryCheckpoints, run } from '../../support/run.ts'
import { tiny } from './examples.ts'

const small = {
  agents: 2,
  hidden: 32,
  wordWidth: 16,
  testGames: 200,
  learningRate: 0.003,
  steps: 1200,
  checkEvery: 400,
  seed: 1,
}
const scoresOf = ({ outputs }: any) =>
  Object.fromEntries(outputs.scorecard.scores.map(({ key, value }: any) => [key, value]))

describe('a trained pair', () => {
  let pair: Awaited<ReturnType<typeof run>>
  beforeAll(async () => void (pair = await run(game, {}, small)), 120_000)

  test('succeeds by talking, but not with itself, and not when muted', async () => {
    const { success, before, self_play: selfPlay } = scoresOf(pair)
    expect(success).toBeGreaterThan(0.75)
    expect(Math.max(before, selfPlay)).toBeLessThan(0.35)
    expect(pair.tables.pairs.map(({ a, b }) => `${a}${b}`)).toEqual(['11', '12', '21', '22'])
    expect(pair.tables.who_spoke[0].accuracy).toBeGreaterThan(0.9)
    expect(
      scoresOf(await run(game, { start: pair.outputs.agents }, { ...small, steps: 0, muted: true })).success,
    ).toBeLessThan(0.35)
  })

  test('can be steered by arithmetic with its own codes, and not with its partner’s', () => {
    for (const { speaker, codes_of: lender, changed, unchanged } of pair.tables.arithmetic) {
      expect(changed - unchanged > 0.25).toBe(speaker === lender)
    }
  })

  test('gives the same numbers when it is tested again, and better ones for the top 3', async () => {
    const again = (options: object) =>
      run(game, { start: pair.outputs.agents }, { testGames: 200, steps: 0, ...options })
    expect((await again({})).tables.pairs).toEqual(pair.tables.pairs)
    expect(scoresOf(await again({ topKTest: 3 })).success).toBeGreaterThan(scoresOf(pair).success)
  })

  test('replays the games of its table of messages', () => {
    const { games } = replayGames(replayRequest(pair.outputs.agents, [1, 0], 'in'))
    expect(
      games.map(({ speakers }) => [
        ...speakers.map(({ messages }) => messages[0].join(' ')),
        speakers.every(({ after }) => after.right),
      ]),
    ).toEqual(pair.tables.messages.filter(({ a }) => a === 2).map((row) => [row.message_a, row.message_b, row.success]))
  })

  test('has a Language for each agent, labelled by the true objects', () => {
    const { symbols, messages, items, attributes } = pair.outputs['agent-2']
    expect(symbols).toBe('spaced')
    expect(messages.every((message: string) => /^[01]( [01]){7}$/.test(message))).toBe(true)
    expect(items).toEqual(
      messages.map((_: string, k: number) => `${attributes[1].values[k]} ${attributes[0].values[k]}`),
    )
    expect(new Set(items).size).toBeGreaterThan(50)
  })

  test('stops at a target, and warns if it is missed', async () => {
    const on = (target: number) =>
      run(game, { start: pair.outputs.agents }, { testGames: 50, steps: 20, checkEvery: 5, target })
    expect(scoresOf(await on(0.5)).steps).toBe(5)
    expect((await on(1)).warnings.join()).toMatch(/short of the target of 100%/)
  })

  test('brings its weights and its optimiser to a community, whose other pool must be alike', async () => {
    const other = (await run(game, {}, { ...small, steps: 2, testGames: 20, seed: 2 })).outputs.agents
    const options = { population: 'dense', pools: '2, 1', betweenPools: 1, testGames: 100, steps: 0 }
    const { outputs, tables } = await run(game, { start: [pair.outputs.agents, other] }, options)
    expect(outputs.agents.members).toEqual([...pair.outputs.agents.members, other.members[0]])
    expect(tables.pools.map(({ success }) => success && success > 0.7)).toEqual([true, false, null])
    expect(scoresOf({ outputs })).toMatchObject({
      within_pools: tables.pools[0].success,
      between_pools: tables.pools[1].success,
    })
    expect(tables.drift.map(({ same_message: same }) => same)).toEqual([1, 1])
    const joined = await run(game, { start: pair.outputs.agents }, { ...options, pools: '3, 1' })
    expect(joined.tables.drift.map(({ agent }) => agent)).toEqual([2])
    const unlike = (await run(game, {}, { ...tiny, agents: 2 })).outputs.agents
    await expect(run(game, { start: [other, unlike] }, options)).rejects.toThrow(/differ in “Numbers per word”/)
  })
})

test('a run that is killed at any checkpoint resumes to the same result', async () => {
  const options = {
    ...tiny,
    testGames: 20,
    population: 'chain',
    pools: '2, 1, 2',
    betweenPools: 1,
    rounds: 2,
    contact: 15,
    checkEvery: 20,
    keepEvery: 25,
    optimiser: 'adam',
    namedSpeakers: true,
  }
  const whole = await run(game, {}, options)
  expect(Object.keys(whole.outputs)).toContain('step-25')
  // Frozen copies and replayed agents must answer to their originals' names.
  const { drift, pairs, messages } = (
    await run(game, { start: whole.outputs.agents }, { ...options, contact: 0, steps: 0 })
  ).tables
  const selfPlay = (agent: number) => pairs.find(({ a, b }) => a === agent && b === agent).success
  expect(drift.map(({ agent, success }) => success - selfPlay(agent))).toEqual([0, 0, 0])
  expect(
    replayGames(replayRequest(whole.outputs.agents, [4, 3], 'in')).games.map(({ speakers }) =>
      speakers[1].messages.flat().join(' '),
    ),
  ).toEqual(messages.filter(({ a }) => a === 5).map((row) => row.message_b))
  let [asked, kills] = [0, 0]
  const checkpoints = memoryCheckpoints(
    () => ++asked % 5 === 0,
    () => {
      throw new Error(`killed ${++kills}`)
    },
  )
  let resumed
  while (!resumed)
    resumed = await run(game, {}, options, checkpoints).catch((error) => void expect(error.message).toMatch(/^killed/))
  expect(kills).toBeGreaterThan(6)
  expect(resumed.result).toEqual(whole.result)
  expect(resumed.outputs).toEqual(whole.outputs)
})

test.each(
  Object.entries({
    bits: 13,
    reward: 'selfish',
    randomOrder: false,
    scoring: 'network',
    baseline: 'batch',
    selfTraining: true,
    secondEntropyBonus: 0.5,
    topKTraining: 3,
    trueDistractors: true,
    cut: 'vertical',
    words: 'random',
    muted: true,
    worldSeed: 2,
    shuffle: false,
    optimiser: 'sgd',
    firstMessage: 0.5,
    namedSpeakers: true,
    messageWeight: 0,
  }),
)('%s changes what is learned', async (key, value) => {
  const options = { ...tiny, agents: 2, steps: 5, testGames: 10 }
  const [usual, changed] = [await run(game, {}, options), await run(game, {}, { ...options, [key]: value })]
  expect(changed.outputs.agents.members[1].weights).not.toEqual(usual.outputs.agents.members[1].weights)
  expect(changed.result.summary + changed.result.methods).not.toMatch(/NaN|undefined/)
})

test.each([
  { agents: 2, bits: 1, candidates: 2, hidden: 1, baselineHidden: 1, wordWidth: 1, batchSize: 1 },
  { agents: 2, bits: 70, rounds: 3, candidates: 50, randomOrder: false, examine: [2] },
  { population: 'chain', pools: '1, 1, 1', betweenPools: 1, randomOrder: false },
  { population: 'dense', pools: '2, 2', withinPools: '0', betweenPools: 1, examine: [3], muted: true },
  { population: 'dense', pools: '2, 2', betweenPools: 1, examine: [1, 4], contact: 2, target: 0 },
  { agents: 4, steps: 0, examine: [3] },
])('%j gives a whole report', async (options) => {
  const { result } = await run(game, {}, { ...tiny, steps: 5, testGames: 10, ...options })
  expect(result.summary + result.methods).not.toMatch(/NaN|undefined|null/)
  // A number that is not finite would come back as null.
  expect(JSON.parse(JSON.stringify(result))).toEqual(result)
})

test('on a space, agents name every item, and far ones differently', async () => {
  const items = Array.from({ length: 12 }, (_, k) => `item ${k}`)
  const coordinates = Float64Array.from(items.flatMap((_, k) => [Math.cos(k / 2) * 1e4, Math.sin(k / 2) * 1e4]))
  const [space, table] = [
    { kind: 'space', items, dims: 2, coordinates },
    { kind: 'categories', items, category: items.map((_, k) => `third ${k >> 2}`), attributes: [] },
  ]
  const named = await run(game, { space, items: table }, { ...small, steps: 500, candidates: 4, testGames: 100 })
  expect(scoresOf(named).success).toBeGreaterThan(0.7)
  expect([...new Set(named.outputs['agent-1'].items)]).toEqual(items)
  expect(new Set(named.outputs['agent-1'].attributes[0].values).size).toBe(3)
  expect(named.tables.names[0].message).not.toBe(named.tables.names[6].message)
  expect(named.tables.names.filter(({ held_out: heldOut }) => heldOut)).toHaveLength(2)
  const later = await run(
    game,
    { start: named.outputs.agents },
    { steps: 0, testGames: 100, candidates: 4, heldOutShare: 0.4, worldSeed: 9 },
  )
  expect(later.tables.names).toEqual(named.tables.names)
  expect(later.warnings.join()).toMatch(
    /keep their own settings for “Share of a space’s items held out”, “Seed of the world”/,
  )
  await expect(run(game, { space: { ...space, coordinates: coordinates.map(() => 1) } }, tiny)).rejects.toThrow(
    /one point/,
  )
})
