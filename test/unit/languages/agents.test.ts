import { expect, it } from 'vitest'
import { game } from '../../../src-main/analyses/game/game.ts'
import { colourMap } from '../../../src-main/analyses/languages/colour-map.ts'
import { compositionality } from '../../../src-main/analyses/languages/compositionality.ts'
import { spaceDistances } from '../../../src-main/analyses/languages/distances.ts'
import { structure } from '../../../src-main/analyses/languages/structure.ts'
import { centroidSize, equilateralness } from '../../../src-main/science/language/geometry.ts'
import { run } from '../../support/run.ts'
import { tiny } from '../game/examples.ts'
import { chainsOf, simulatedChain } from './simulated.ts'

const chains = chainsOf(simulatedChain('A'))

async function agentsOn(inputs: object) {
  const { outputs } = await run(game, inputs, { ...tiny, agents: 2, testGames: 300 })
  return [outputs['agent-1'], outputs['agent-2']]
}

it('agents in the shape world are measured and mapped beside chains', async () => {
  const language = await agentsOn({})
  const { tables, result } = await run(structure, { language, chains }, { permutations: 20 })
  expect(tables.measures.map(({ meanings }) => /attributes|geometry/.exec(meanings)![0])).toEqual([
    ...Array(2).fill('attributes'),
    ...Array(4).fill('geometry'),
  ])
  const { series } = (result.figures[0] as any).panels[0]
  expect(series.map(({ name, y }: any) => [name, y.at(-1)])).toEqual([
    ['language1', tables.measures[0].structure_r],
    ['language2', tables.measures[1].structure_r],
    ['Chain A', tables.measures[5].structure_r],
  ])
  expect((await run(compositionality, { language })).tables.compositionality[0]).toMatchObject({
    topographic_similarity: expect.any(Number),
    positional_disentanglement: expect.any(Number),
    bag_of_symbols_disentanglement: expect.any(Number),
  })
  expect((await run(colourMap, { language, chains })).result.figures).toHaveLength(4)
})

it('agents that play on the space of a static set share its meanings and its map', async () => {
  const triangles = chains.chains[0].generations[0].static
  const coordinates = triangles.flatMap(({ triangle }) => [equilateralness(triangle!), centroidSize(triangle!) / 300])
  const space = {
    kind: 'space',
    items: triangles.map(({ item }) => item),
    dims: 2,
    coordinates: Float64Array.from(coordinates),
  }
  const language = await agentsOn({ space })
  const meanings = (await run(spaceDistances, { space })).outputs.dissimilarities
  const measured = await run(structure, { language, chains, meanings }, { permutations: 20 })
  expect(measured.tables.measures).toMatchObject(Array(6).fill({ items: 12, meanings: 'meanings' }))
  const mapped = await run(colourMap, { language, chains, space })
  expect(mapped.result.summary).toMatch(/^3 maps, on “space”\./)
  expect([...measured.warnings, ...mapped.warnings]).toEqual([])
})
