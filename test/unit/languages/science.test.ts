import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { centredValues, limitingMantelZ } from '../../../src-main/science/language/association.ts'
import { normalTail, pageTest } from '../../../src-main/science/language/page.ts'
import { paletteOf } from '../../../src-main/science/language/palette.ts'
import { enumerating, factorial, permuter, sampledScore } from '../../../src-main/science/language/permutations.ts'
import { symbolsOf, wordDistance } from '../../../src-main/science/language/strings.ts'
import { soundScorer, usualSounds } from '../../../src-main/science/language/symbolism.ts'
import { dot } from '../../../src-main/science/linalg/vectors.ts'
import { seeded } from '../../../src-main/science/random.ts'
import peer from './peer.json' with { type: 'json' }

describe('string distance', () => {
  it('counts what a reader sees as letters', () => {
    expect(wordDistance('kitten', 'sitting')).toBe(3 / 7)
    expect(wordDistance('café', 'cafe\u0301')).toBe(0)
    expect(wordDistance('👨‍👩‍👧a', '𠮷a')).toBe(1 / 2)
    expect(wordDistance('किताब', 'कताब')).toBe(1 / 3)
    expect(symbolsOf(' 10  2 ', 'spaced')).toEqual(['10', '2'])
  })

  it('is symmetric, from 0 to 1, and 0 only for the same word', () => {
    const word = fc.string({ unit: fc.constantFrom('a', 'b', 'ж'), maxLength: 90 })
    const holds = (a: string, b: string) =>
      wordDistance(a, b) === wordDistance(b, a) && wordDistance(a, b) <= 1 && (wordDistance(a, b) === 0) === (a === b)
    fc.assert(fc.property(word, word, holds), { seed: 1 })
  })
})

describe('permutation tests', () => {
  it.each([3, 4, 5, 7])('over all orders of %i items give the exact z', (size) => {
    const random = seeded(size)
    const drawn = () => centredValues(Float64Array.from({ length: (size * (size - 1)) / 2 }, random.uniform))
    const [fixed, ...rows] = [drawn(), drawn(), drawn(), drawn()]
    const tallies = permuter({ over: 'pairs', size, fixed, rows: [...rows, fixed] })(factorial(size) - 1, enumerating)
    rows.forEach((row, at) =>
      expect(sampledScore(dot(fixed, row), [tallies[at]]).z).toBeCloseTo(limitingMantelZ(fixed, row, size), 10),
    )
    expect(sampledScore(dot(fixed, fixed), [tallies[3]]).p).toBe(1 / factorial(size))
  })

  it('count orders that tie with the observed one', () => {
    const [fixed, row] = [
      [0.1, 0.2, 0.3, 0.7],
      [0, 0, 0, 1],
    ].map((values) => centredValues(Float64Array.from(values)))
    const tallies = permuter({ over: 'items', size: 4, fixed, rows: [row] })(23, enumerating)
    expect(sampledScore(dot(fixed, row), tallies).p).toBe(6 / 24)
  })
})

it('Page’s test agrees with SciPy, and gives a number for a contrary trend', () => {
  const { L, p } = pageTest(peer.page.chains, 'rise')
  expect(L).toBe(peer.page.L)
  expect(p / peer.page.p).toBeCloseTo(1, 8)
  expect(pageTest(peer.page.chains, 'fall').p).toBeCloseTo(1 - p, 12)
  for (const [z, tail] of peer.tails) expect(normalTail(z) / tail).toBeCloseTo(1, 9)
})

it('scores sounds, in any script', () => {
  expect(['bouba', 'kiki'].map(soundScorer(usualSounds.round, usualSounds.sharp))).toEqual([4, -4])
  expect(soundScorer('б у', 'к')('бубак')).toBe(2)
})

describe.each(['hsb', 'rgb'] as const)('a palette in %s', (model) => {
  const colours = (words: string[], seed = 1) =>
    paletteOf(words, 'letters', { model, spectrum: [0.3, 0.9], seed }).map(({ cell }) => cell)

  it('has a colour for each word, however few or many', () => {
    expect(colours(['a', 'a'])).toEqual(['#c8c8c8'])
    expect(new Set(colours(['a', 'b'])).size).toBe(2)
    const many = colours(Array.from({ length: 310 }, (_, at) => at.toString(5)))
    expect(many.filter((colour) => /^#[0-9a-f]{6}$/.test(colour))).toHaveLength(310)
  })

  it('gives like words like colours, and depends on the seed but not on their order', () => {
    const words = ['kikiki', 'kikiko', 'mumuma', 'zod']
    const [a, b, c] = colours(words).map((colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)))
    const apart = (x: number[], y: number[]) => Math.hypot(...x.map((value, k) => value - y[k]))
    expect(apart(a, b)).toBeLessThan(apart(a, c) / 2)
    expect(colours(words.toReversed())).toEqual(colours(words))
    expect(colours(words, 2)).not.toEqual(colours(words))
  })
})
