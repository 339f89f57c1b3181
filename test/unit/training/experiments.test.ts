import { describe, expect, test, vi } from 'vitest'
import { shapes } from '../../../src-main/analyses/recipes/shapes.ts'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { scratchFolder } from '../../support/project.ts'
import { rowWith } from '../../support/rows.ts'
import { run } from '../../support/run.ts'
import { simulatedFeatures, validated } from '../mapping/simulated.ts'
import { simulatedBoxes } from './simulated.ts'

const source = (name: string, raters = 1) => ({ files: [{ name, hash: 'a'.repeat(64) }], reading: {}, raters })
const sources = { ratings: source('ratings.csv', 20), pictures: source('owl.png') }
const plan = (options: Record<string, unknown>) =>
  shapes.plan(sources, { preset: 'full', berlin: '/berlin', ...options })

describe('the Shapes wizard', () => {
  const { steps, seconds } = plan({ experiments: [...'12345678'] })
  const compared = (name: string) =>
    rowWith(steps, { name }).inputs.scorecards.map(({ step }: any) => rowWith(steps, { key: step }))

  test('plans valid steps, trains no network twice, and ends each grid with a comparison', () => {
    for (const { analysis, options = {}, inputs = {} } of steps) {
      analysisNamed(analysis).parseOptions(options)
      expect(Object.keys(analysisNamed(analysis).info.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)))
    }
    const networks = steps.filter(({ analysis }) => analysis === 'train').map(({ options }) => JSON.stringify(options))
    expect(new Set(networks).size).toBe(networks.length)
    expect([...'1234678'].map((number) => compared(`Experiment ${number}`).length)).toEqual([6, 26, 10, 18, 27, 10, 18])
    expect(seconds).toBeGreaterThan(86_400)
  })

  test('has the study’s best network, and repeats each winner on every space', () => {
    expect(compared('Experiment 4')[0].options).toMatchObject({
      ...{ preset: 'study', bottleneckSize: 512, weightDecayEncoder: 0.0005, encoderDropout: true, noiseProb: 0.1 },
      ...{ classificationWeight: 1, mappingWeight: 0.0625 },
    })
    expect(rowWith(steps, { name: 'Experiment 5, winner of 3' }).inputs.networks).toHaveLength(5)
    expect(rowWith(steps, { name: 'Experiment 5, winner of 4' }).inputs.mappings).toHaveLength(10)
    expect(compared('Experiment 1, winner on the median')).toHaveLength(6)
  })

  test('says what an experiment lacks', () => {
    expect(() => plan({ berlin: '' })).toThrow(/need sketches by class/)
    expect(() => plan({ experiments: ['2', '5'] })).toThrow(/repeats the winners/)
  })
})

test('every regressor has a validation error, and asking for it changes no test score', async () => {
  const data = simulatedFeatures(16, 3, 8, 2)
  const round = { regressors: ['linear', 'lasso', 'random_forest'] as const, betas: [0.01], trees: 5 }
  const [plain, checked] = [await validated(data, 4, round), await validated(data, 4, { ...round, validated: [0] })]
  expect(checked.map(({ test }) => test)).toEqual(plain.map(({ test }) => test))
  for (const { validation, train } of checked) expect(validation).toBeGreaterThan(train.mse)
})

test(
  'the winner that is repeated has the best validation score, whatever its test score',
  { timeout: 120_000 },
  async () => {
    vi.stubEnv('LIKENESS_CACHE', scratchFolder())
    const { images, space } = simulatedBoxes(9)
    const options = { features: 'pixels', pictureSize: 16, blockSize: 4, copies: 1, foldCount: 3, shuffled: false }
    const first = await run(analysisNamed('mapping'), { images, space }, options)
    const card = first.outputs.scorecard
    const scores = [
      {
        key: 'validation_mse',
        label: 'Validation MSE',
        value: rowWith(card.scores, { key: 'validation_mse' }).value + 1,
      },
      { key: 'test_mse', label: 'Test MSE', value: 0 },
    ]
    const flattered = { ...card, options: { ...card.options, blockSize: 16 }, scores }
    const repeated = await run(analysisNamed('repeat-winner'), { scorecards: [flattered, card], images, space })
    expect(repeated.tables).toEqual(first.tables)
  },
)
