import type { Examples } from '../../support/run.ts'

/** Small agents in a small world. */
export const tiny = { hidden: 12, baselineHidden: 6, wordWidth: 8, trainingGames: 200, testGames: 60, steps: 40 }

export const gameExamples: Examples = {
  game: () => ({
    inputs: {},
    options: { ...tiny, population: 'dense', pools: '2, 2', betweenPools: 0.5, contact: 20 },
  }),
  'shape-world': () => ({ inputs: {}, options: { pictures: 3, trainingGames: 20, testGames: 10 } }),
}
