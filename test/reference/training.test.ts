import { readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { settingsOf } from '../../src-main/analyses/training/options.ts'
import { ratedSource } from '../../src-main/analyses/training/sources.ts'
import { train } from '../../src-main/analyses/training/train.ts'
import { rowWith } from '../support/rows.ts'
import { run } from '../support/run.ts'
import { hasShared, sharedPath, sharedRecords } from '../support/shared.ts'
import { read } from '../unit/importing/files.ts'
import { triangles, turned } from './training-data.ts'

describe.skipIf(!hasShared)('training on published data', { timeout: 400_000 }, () => {
  test('dealing the Shapes items by category gives the study’s five folds', async () => {
    const published = sharedRecords('shapes/items.csv')
    const { data } = await read({ 'items.csv': readFileSync(sharedPath('shapes/items.csv')) })
    const pictures = { name: 'Shapes', items: published.map(({ item }) => item), pictures: [] }
    const { folds } = await ratedSource(pictures, data, settingsOf(train.parseOptions({}) as any), {} as any)
    expect(folds).toEqual(published.map(({ ml_fold }) => Number(ml_fold)))
  })

  test('a small network learns where unseen triangles lie in the space of people’s ratings', async () => {
    vi.stubEnv('LIKENESS_BACKEND', 'wasm').stubEnv('LIKENESS_THREADS', '1')
    // The start of the first fold of test/bench/learning.bench.ts.
    const { tables } = await run(train, await triangles(), { ...turned, epochs: 12, fold: [1], shuffled: false })
    const mse = (regressor: string) => rowWith(tables.scores, { regressor }).test_mse
    expect(mse('network')).toBeLessThan(0.8 * mse('zero'))
  })
})
