import { expect, test } from 'vitest'
import { shifted } from '../../../src-main/science/agents/arithmetic.ts'
import { captionNumber } from '../../../src-main/science/agents/captions.ts'
import { associationsOf, codesOf, patternOf } from '../../../src-main/science/agents/codes.ts'
import { varietyOf } from '../../../src-main/science/agents/utterances.ts'
import { whoSpoke } from '../../../src-main/science/agents/who-spoke.ts'
import { seeded } from '../../../src-main/science/random.ts'

const said = (message: string, probabilities: number[], meaning = 0): any => ({
  message,
  meaning,
  bits: Uint8Array.from(message, Number),
  probabilities: Float32Array.from(probabilities),
})

test('entropies are in bits, and certain bits add nothing', () => {
  const variety = varietyOf([said('10', [1, 0.5]), said('00', [0, 0.5]), said('10', [1, 0]), said('00', [0, 0])])
  expect(variety).toEqual({
    conditional: 0.5,
    marginal: 1,
    marginalOfProbabilities: expect.closeTo(1.8113, 4),
    distinct: 2,
  })
  expect(varietyOf([])).toMatchObject({ marginal: NaN, distinct: 0 })
})

test('association is 1 where shapes go freely with colours, and 2 for two fixed pairs', () => {
  const uses = (message: string, ...shown: number[][]) =>
    shown.map(([shape, colour]) => ({ message, meaning: captionNumber({ shape, colour }) }))
  expect(associationsOf([...uses('a', [0, 0], [0, 1], [1, 0], [1, 1]), ...uses('b', [0, 0], [1, 1])])).toEqual([
    { covered: 4, count: 4, logSum: 0 },
    { covered: 2, count: 2, logSum: 2 * Math.LN2 },
  ])
})

test('codes are mean bits, and can be swapped within a message', () => {
  const codes = codesOf([said('110', [], 0), said('100', [], 1), said('001', [], 2)], ['red', 'red', 'blue', 'green'])
  expect([...codes].map(([value, { means }]) => `${value} ${patternOf(means)}`)).toEqual(['red 1·0', 'blue 001'])
  expect(patternOf(Float64Array.of(0.96, 0.95, 0.8, 0.79, 0.2, 0.05))).toBe('1++·−0')
  expect([...shifted(Float32Array.of(0.9, 0.8, 0.1), codes.get('red')!.means, codes.get('blue')!.means)]).toEqual([
    0, 0, 1,
  ])
})

test('the classifier tells opposite codes apart, and gains nothing by memorising', () => {
  const random = seeded(1)
  const remarks = (messageOf: (who: number, flag: number) => number[]) =>
    Array.from({ length: 600 }, (_, k) => ({
      game: k >> 1,
      who: k % 2,
      flags: [(k >> 1) % 2],
      message: messageOf(k % 2, (k >> 1) % 2),
    }))
  expect(
    whoSpoke(
      remarks((who, flag) => [who ^ flag]),
      2,
      random,
    ).heldOut,
  ).toBe(1)
  const noise = whoSpoke(
    remarks(() => Array.from({ length: 40 }, () => random.below(2))),
    2,
    random,
  )
  expect(noise.training).toBeGreaterThan(0.7)
  expect(Math.abs(noise.heldOut - 0.5)).toBeLessThan(0.1)
})
