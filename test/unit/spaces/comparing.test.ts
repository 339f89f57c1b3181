import { describe, expect, it } from 'vitest'
import { mantel } from '../../../src-main/analyses/spaces/mantel.ts'
import { normalise } from '../../../src-main/analyses/inspection/normalise.ts'
import { procrustes } from '../../../src-main/analyses/spaces/procrustes.ts'
import { pairsAmong } from '../../../src-main/model/pairs.ts'
import { pointsAt } from '../../../src-main/science/spaces/geometry.ts'
import { expectWithin, rowWith } from '../../support/rows.ts'
import r from './fixtures/simulated-r.json' with { type: 'json' }
import { judged, matrixOf, namesOf, peerStudy, plantedSpace } from './planted.ts'
import { runHere } from './run.ts'

const study = peerStudy()
const permutations = 4_999

/** Both p-values are estimates: allow four standard errors of their difference. */
const expectSameP = (ours: number, theirs: number) =>
  expectWithin(ours, theirs, 4 * Math.sqrt(theirs * (1 - theirs) * (1 / permutations + 1 / 19_999)))

describe('Procrustes analysis', () => {
  it.each(['other', 'flat'] as const)('agrees with vegan on the %s space', async (name) => {
    const { tables, outputs } = await runHere(procrustes, { space: study.space, other: study[name] }, { permutations })
    const [correlation, m2, scale, p] = r[`procrustes_${name}`]
    expectWithin(tables.procrustes[0].correlation, correlation, 1e-10)
    expectWithin(tables.procrustes[0].m2, m2, 1e-10)
    expectWithin(tables.procrustes[0].scale, scale, 1e-10)
    expectSameP(tables.procrustes[0].p, p)
    r[`aligned_${name}`].forEach((value, at) => expectWithin(outputs.aligned.coordinates[at], value, 1e-10))
    r[`residuals_${name}`].forEach((value, i) =>
      expectWithin(rowWith(tables.residuals, { item: study.space.items[i] }).residual, value, 1e-10),
    )
  })

  it('undoes a shift, a mirror image, a change of size and another order of items', async () => {
    const space = plantedSpace(10, 2, 1)
    space.coordinates = space.coordinates.map((value) => value + 3)
    const order = [9, 3, 1, 0, 2, 4, 8, 7, 6]
    const coordinates = pointsAt(space.coordinates, 2, order).map((_, at, all) => 4 * all[at ^ 1] - 7)
    const other = { ...space, items: order.map((i) => space.items[i].toUpperCase()), coordinates }
    const { tables, outputs, warnings } = await runHere(procrustes, { space, other })
    expect(tables.procrustes[0]).toMatchObject({ items: 9, p: 0.001 })
    expectWithin(tables.procrustes[0].scale, 0.25, 1e-12)
    expectWithin(tables.procrustes[0].congruence, 1, 1e-12)
    pointsAt(space.coordinates, 2, order).forEach((value, at) =>
      expectWithin(outputs.aligned.coordinates[at], value, 1e-12),
    )
    expect(warnings.join()).toContain('“item 6”')
  })

  it('compares lines, and gives no p without permutations', async () => {
    const space = plantedSpace(8, 1, 1)
    const other = { ...space, coordinates: space.coordinates.map((value) => -value) }
    const { tables, result } = await runHere(procrustes, { space, other }, { permutations: 0 })
    expectWithin(tables.procrustes[0].correlation, 1, 1e-12)
    expect(tables.procrustes[0].p).toBeNull()
    expect(result.summary).not.toContain('(p')
  })

  it('refuses unrelated items, gaps and a single point', async () => {
    const { space } = study
    const against = (changes: object) => runHere(procrustes, { space, other: { ...space, ...changes } })
    await expect(against({ items: namesOf(14, 'rock') })).rejects.toThrow('0 items in common')
    await expect(against({ coordinates: space.coordinates.with(4, NaN) })).rejects.toThrow('“item 2”')
    await expect(against({ coordinates: new Float64Array(42) })).rejects.toThrow('one point')
  })
})

describe('the Mantel test', () => {
  describe.each(['tied', 'gappy'] as const)('on %s data', (name) => {
    it.each(['pearson', 'spearman', 'kendall'] as const)('agrees with vegan by %s', async (correlation) => {
      const inputs = { dissimilarities: study.smooth, other: study[name] }
      const { tables, warnings } = await runHere(mantel, inputs, { correlation, permutations })
      const [statistic, p] = r[`mantel_${name}_${correlation}`]
      expectWithin(tables.mantel[0].r, statistic, 1e-10)
      expectSameP(tables.mantel[0].p, p)
      expect(warnings).toHaveLength(name === 'gappy' ? 1 : 0)
    })
  })

  it('matches items by name, and finds a negative correlation only when asked to', async () => {
    const { items, values } = study.smooth
    const opposite = pairsAmong(values, 14, [...items.keys()].reverse()).map((value) => 9 - value)
    const inputs = { dissimilarities: study.smooth, other: matrixOf(items.toReversed(), opposite) }
    const [oneSided] = (await runHere(mantel, inputs)).tables.mantel
    expectWithin(oneSided.r, -1, 1e-12)
    expect(oneSided.p).toBe(1)
    expect((await runHere(mantel, inputs, { alternative: 'either' })).tables.mantel[0].p).toBe(0.001)
  })

  it('calls about one in twenty unrelated pairs of spaces significant', async () => {
    let significant = 0
    for (let seed = 0; seed < 400; seed++) {
      const [dissimilarities, other] = [0, 1].map((side) => judged(plantedSpace(10, 2, 2 * seed + side)))
      const { tables } = await runHere(mantel, { dissimilarities, other }, { permutations: 99, seed })
      if (tables.mantel[0].p <= 0.05) significant++
    }
    expectWithin(significant / 400, 0.05, 0.03)
  })

  it('refuses a constant set, and sets without common pairs', async () => {
    const against = (value: number) =>
      runHere(mantel, { dissimilarities: study.smooth, other: matrixOf(namesOf(14), Array(91).fill(value)) })
    await expect(against(2)).rejects.toThrow('In “other” every shared pair has the dissimilarity 2')
    await expect(against(NaN)).rejects.toThrow('0 rated pairs in common')
  })
})

it('normalises a space, and reports its old centre and radius', async () => {
  const space = { kind: 'space', items: ['a', 'b'], dims: 2, coordinates: Float64Array.of(7, 6, 13, 14) }
  const { outputs, tables } = await runHere(normalise, { space }, {})
  expect([...outputs['2d'].coordinates]).toEqual([-0.6, -0.8, 0.6, 0.8])
  expect(tables.scaling[0]).toEqual({ when: 'before', radius: 5, d1: 10, d2: 10 })
  const point = { ...space, coordinates: Float64Array.of(1, 2, 1, 2) }
  await expect(runHere(normalise, { space: point }, {})).rejects.toThrow(/at one point/)
})
