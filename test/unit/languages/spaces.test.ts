import { expect, it } from 'vitest'
import { isOfOtherChains } from '../../../src-renderer/languages/other-triangles.ts'

it('a space of one static set is not taken unasked for another', () => {
  const made = (id: number, inputs: Record<string, number> = {}): any => ({
    id,
    inputs: Object.fromEntries(Object.entries(inputs).map(([key, run]) => [key, [{ run, output: key }]])),
  })
  const [published, pilot, taken] = [made(1), made(5), made(6, { chains: 1 })]
  const runs = [published, made(2), made(3, { dissimilarities: 2 }), pilot, taken]
  const refused = () => [published, taken, pilot].map((run) => isOfOtherChains({ run: 3, output: '2d' }, run, runs))
  expect(refused()).toEqual([false, false, false])
  runs.push(made(7, { chains: 1, meanings: 2 }))
  expect(refused()).toEqual([false, false, true])
  runs.push(made(8, { chains: 5, space: 3 }))
  expect(refused()).toEqual([false, false, false])
})
