import { describe, expect, it } from 'vitest'
import { chains } from '../../../src-main/analyses/languages/chains.ts'
import { colourMap } from '../../../src-main/analyses/languages/colour-map.ts'
import { compositionality } from '../../../src-main/analyses/languages/compositionality.ts'
import { featureDistances, spaceDistances } from '../../../src-main/analyses/languages/distances.ts'
import { takeLanguage } from '../../../src-main/analyses/languages/selections.ts'
import { structure } from '../../../src-main/analyses/languages/structure.ts'
import { wordRegions } from '../../../src-main/analyses/languages/word-regions.ts'
import { figureAsSvg } from '../../../src-main/model/drawing/figure-svg.ts'
import { equilateralness } from '../../../src-main/science/language/geometry.ts'
import { overPairs } from '../../../src-main/science/language/strings.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { rowWith } from '../../support/rows.ts'
import { run } from '../../support/run.ts'
import peer from './peer.json' with { type: 'json' }
import { chainsOf, languageFor, shapeLanguage, simulatedChain } from './simulated.ts'

const [a, b] = [simulatedChain('A'), simulatedChain('B')]
const items = a.generations[0].static.map(({ item }) => item)
const shapes = a.generations[0].static.map(({ triangle }) => equilateralness(triangle!))
const meanings = { kind: 'dissimilarities', items, values: overPairs(shapes, (x, y) => Math.abs(x - y)) }
const measured = async (inputs: object) => (await run(chains, { meanings, ...inputs }, { permutations: 100 })).tables

describe('chains', () => {
  it('get the same numbers alone as among others', async () => {
    const together = await measured({ chains: chainsOf(b, a) })
    expect(together.measures.slice(4)).toEqual((await measured({ chains: chainsOf(a) })).measures)
  })

  it('match an unlabelled matrix by position, and never one place off', async () => {
    const from1 = items.map((item) => String(Number(item) + 1))
    expect(await measured({ chains: chainsOf(a), meanings: { ...meanings, items: from1 } })).toEqual(
      await measured({ chains: chainsOf(a) }),
    )
    const short = { ...meanings, items: from1.slice(0, 11), values: meanings.values.slice(0, 55) }
    await expect(measured({ chains: chainsOf(a), meanings: short })).rejects.toThrow(/12 items.*11 items/)
  })

  it('with an undefined or missing generation are named and left out of a trend', async () => {
    const mute = simulatedChain('C')
    for (const naming of mute.generations[3].static) naming.word = 'a'
    const begun = { ...simulatedChain('D'), generations: a.generations.slice(0, 2) }
    const { measures, trends } = await measured({ chains: chainsOf(a, b, mute, begun) })
    expect(rowWith(measures, { chain: 'C', generation: 3 })).toMatchObject({
      structure_r: null,
      structure_z: null,
      structure_p: null,
    })
    expect(rowWith(trends, { measure: 'structure_z' })).toMatchObject({
      chains: 'A, B',
      left_out: 'C, D',
      last_generation: 3,
    })
    expect(rowWith(trends, { measure: 'training_error' })).toMatchObject({
      chains: 'A, B, C',
      first_generation: 1,
      z: 0,
    })
  })

  it('say which values are undefined and why, and name the chain that a trend lacks', async () => {
    const few = simulatedChain('C')
    few.generations[2].static.forEach((naming, at) => (naming.word = at % 2 ? 'kiki' : 'mumu'))
    for (const naming of few.generations[3].static) naming.word = 'a'
    const { tables, result } = await run(chains, { chains: chainsOf(a, few), meanings }, { permutations: 20 })
    expect(tables.undefined).toEqual([
      {
        language: 'Chain C, generation 2',
        measures: 'Sublexical structure, Best geometric type',
        reason: 'It needs three different words.',
      },
      {
        language: 'Chain C, generation 3',
        measures: expect.stringMatching(/^Structure, Sub/),
        reason: 'Every item has the same word.',
      },
    ])
    expect(result.summary).toMatch(/structure [^;]*without chain C\)/)
  })

  it('warn if one set of ratings is used for two sets of triangles', async () => {
    const other = simulatedChain('C')
    for (const generation of other.generations) generation.static[0].triangle = [1, 2, 300, 4, 5, 600]
    const warned = async (second: typeof a) =>
      (await run(chains, { chains: chainsOf(a, second), meanings }, { permutations: 2 })).warnings
    expect([await warned(b), [...new Set(await warned(other))]]).toEqual([
      [],
      [expect.stringMatching(/same numbers to different triangles/)],
    ])
  })

  it('are plotted at the size asked for, with a legend under each design', async () => {
    const inputs = { chains: chainsOf(a, b, simulatedChain('E', 'limited')), meanings }
    const { result } = await run(chains, inputs, {
      permutations: 2,
      plot: ['structure_z'],
      plotWidth: 13.97,
      plotHeight: 6.35,
    })
    const svg = figureAsSvg(result.figures[0] as any)
    const [width, height] = /width="([\d.]+)" height="([\d.]+)" viewBox/
      .exec(svg)!
      .slice(1)
      .map((pixels) => Number(pixels) / 96)
    expect(width).toBe(5.5)
    expect(height).toBeCloseTo(2.5, 2)
    const across = (text: string) => Number(new RegExp(`<text x="([\\d.]+)"[^>]*>${text}<`).exec(svg)![1])
    expect(across('Chain E') - across('Chain A')).toBeCloseTo(
      across('Limited repeats') - across('Plain transmission'),
      1,
    )
  })

  it('do not count an unrated mistake as no error', async () => {
    const { tables, warnings } = await run(chains, { chains: chainsOf(simulatedChain('I', 'communication')), meanings })
    expect(tables.measures[1]).toMatchObject({ trials: 24, communicative_accuracy: 16, communicative_error: null })
    expect(warnings.join()).toMatch(/24 trials lack/)
  })

  it('give up one generation as a language with the same structure', async () => {
    const { language } = (await run(takeLanguage, { chains: chainsOf(a, b) }, { chain: 'b', generation: 2 })).outputs
    const { tables } = await run(structure, { language, meanings, chains: chainsOf(b) })
    expect(tables.measures[0].structure_z).toBe(rowWith(tables.measures, { chain: 'B', generation: 2 }).structure_z)
    await expect(run(takeLanguage, { chains: chainsOf(a) }, { generation: 9 })).rejects.toThrow(/Choose from 0-3/)
  })
})

describe('structure', () => {
  const words = a.generations[2].static.map(({ word }) => word)
  const scores = async (language: object, given: object | null = meanings) => {
    const [row] = (await run(structure, { language, meanings: given })).tables.measures
    return [row.structure_r, row.structure_z, row.sublexical_z_limit]
  }

  it('is the same in any script, as spaced symbols, and when every item recurs', async () => {
    const plain = await scores(languageFor(items, words))
    const astral = words.map((word) =>
      [...word].map((letter) => String.fromCodePoint(0x20000 + letter.charCodeAt(0))).join(''),
    )
    const spaced = words.map((word) => [...word].map((letter) => letter.charCodeAt(0)).join(' '))
    expect(await scores(languageFor(items, astral))).toEqual(plain)
    expect(await scores({ ...languageFor(items, spaced), symbols: 'spaced' })).toEqual(plain)
    expect(await scores(languageFor([...items, ...items], [...words, ...words]))).toEqual(plain)
  })

  it('is measured over the rated pairs', async () => {
    const values = meanings.values.map((value, pair) => (pair % 7 ? value : NaN))
    const [r, z] = await scores(
      languageFor(
        items,
        a.generations[3].static.map(({ word }) => word),
      ),
      { ...meanings, values },
    )
    expect(r).toBeGreaterThan(0.5)
    expect(z).toBeGreaterThan(3)
  })

  it('falls back on attributes, and says what it needs otherwise', async () => {
    expect(
      (
        await scores(
          shapeLanguage((shape, colour) => `s${shape} c${colour}`, 3),
          null,
        )
      )[0],
    ).toBeCloseTo(1, 12)
    await expect(scores(languageFor([], words))).rejects.toThrow(/does not say what its messages name/)
  })

  it('can use the distances in a space or between features', async () => {
    const space = { kind: 'space', items, dims: 1, coordinates: Float64Array.from(shapes) }
    const features = { kind: 'features', items, features: [{ name: 'shape', type: '', values: space.coordinates }] }
    for (const { outputs } of [await run(spaceDistances, { space }), await run(featureDistances, { features })])
      outputs.dissimilarities.values.forEach((value: number, pair: number) =>
        expect(value).toBeCloseTo(meanings.values[pair], 12),
      )
  })
})

describe('compositionality', () => {
  const measure = async (language: object, options = {}) =>
    (await run(compositionality, { language }, options)).tables.compositionality[0]

  it('agrees with SciPy and scikit-learn', async () => {
    const attributes = peer.attributes.map((values, k) => ({ name: `a${k}`, values: values.split(' ') }))
    const language = {
      ...languageFor(
        [],
        peer.messages.map((message) => `${message} 0 4`),
      ),
      symbols: 'spaced',
      attributes,
    }
    for (const [distances, rho] of Object.entries(peer.topographic)) {
      const [meaningDistance, messageDistance] = distances.split(' ')
      const found = await measure(language, { meaningDistance, messageDistance, endSymbol: '0' })
      expect(found.topographic_similarity, distances).toBeCloseTo(rho, 10)
      expect(found.positional_disentanglement).toBeCloseTo(peer.positional, 10)
      expect(found.bag_of_symbols_disentanglement).toBeCloseTo(peer.bag, 10)
      expect(found.entropy).toBeCloseTo(peer.entropy, 10)
    }
  })

  it('is 1 for a perfect language, and undefined for a constant one', async () => {
    const perfect = await measure(
      shapeLanguage((shape, colour) => `s${shape} c${colour}`),
      { meaningDistance: 'jaccard' },
    )
    for (const key of ['topographic_similarity', 'positional_disentanglement', 'bag_of_symbols_disentanglement'])
      expect(perfect[key]).toBeCloseTo(1, 12)
    expect(await measure(shapeLanguage(() => '1 1'))).toMatchObject({
      topographic_similarity: null,
      positional_disentanglement: null,
      bag_of_symbols_disentanglement: null,
      entropy: 0,
    })
  })
})

describe('in a space', () => {
  const random = seeded(2)
  const points = Array.from({ length: 40 }, () => [random.normal(), random.normal()])
  const space = {
    kind: 'space',
    items: points.map((_, at) => `p${at}`),
    dims: 2,
    coordinates: Float64Array.from(points.flat()),
  }
  const quadrants = languageFor(
    space.items,
    points.map(([x, y]) => (x < 0 ? '<b>' : 'ki') + (y < 0 ? 'mu' : '&')),
  )

  it('convex words have no intruders, and scattered ones as many as chance', async () => {
    const scattered = languageFor(space.items, random.shuffle([...quadrants.messages]))
    const { tables, outputs } = await run(
      wordRegions,
      { space, language: [quadrants, scattered] },
      { permutations: 99 },
    )
    expect(tables.regions[0]).toMatchObject({
      words: 4,
      violations: 0,
      convexity_index: 1,
      convexity_p: 0.01,
      compactness_p: 0.01,
    })
    expect(Math.abs(tables.regions[1].convexity_z)).toBeLessThan(2)
    expect(outputs.regions_1.category).toEqual(quadrants.messages)
  })

  it('words of a chain that come to name shapes become convex', async () => {
    const learned = ['A', 'B'].map((name) => simulatedChain(name, 'transmission', 5, 40))
    const triangles = learned[0].generations[0].static
    const coordinates = Float64Array.from(
      triangles.flatMap(({ triangle }) => [equilateralness(triangle!), triangle![0] / 500]),
    )
    const shapes = { ...space, items: triangles.map(({ item }) => item), coordinates }
    const { result, tables } = await run(
      wordRegions,
      { space: shapes, chains: chainsOf(...learned) },
      { permutations: 49 },
    )
    expect(result.summary).toMatch(/words became more convex.* in 2 of 2 chains/)
    expect(tables.regions.map((row) => row.convexity_index)).toMatchObject({ 0: null, 4: 1, 5: null, 9: 1 })
  })

  it('a map of many unordered attributes is said to be rough', async () => {
    const things = Array.from({ length: 49 }, (_, at) => [`${at % 7}`, `${Math.floor(at / 7)}`])
    const attributes = ['shape', 'colour'].map((name, k) => ({ name, values: things.map((thing) => thing[k]) }))
    const language = {
      ...languageFor(
        [],
        things.map(([shape]) => shape),
      ),
      attributes,
    }
    expect((await run(colourMap, { language })).warnings).toEqual([
      expect.stringMatching(/only roughly \(r = 0\.[0-6]/),
    ])
  })

  it('agents and chains are mapped side by side, each on what fits it', async () => {
    const agents = shapeLanguage((shape, colour) => `${shape} ${colour}`, 3)
    const { result, warnings } = await run(colourMap, { space, language: [quadrants, agents], chains: chainsOf(a) })
    expect(result.summary).toMatch(/^3 maps, on “space”, and on .*attributes.*, and on .*geometry/)
    expect(warnings.filter((warning) => !warning.includes('roughly'))).toEqual([
      expect.stringMatching(/“language2”.*own attributes/),
      expect.stringMatching(/chain A.*own triangles/),
    ])
    const svg = figureAsSvg(result.figures[0] as any)
    expect(svg).toMatch(/>language1<.*>4 words<.*>language2<.*>9 words<.*>Chain A, generation 3</s)
    expect(svg.match(/<circle/g)).toHaveLength(40 + 9 + 12)
  })

  it('maps keep words as text, and a word keeps its colour along a chain', async () => {
    const { result } = await run(colourMap, { space, language: quadrants }, { candidates: 2 })
    expect(result.figures.map(({ name }) => name)).toEqual(['map_language_1_seed42', 'map_language_1_seed43'])
    expect(figureAsSvg(result.figures[0] as any)).toContain('&#60;b&#62;&#38;')
    const colours = async (palette: string) => {
      const { tables } = await run(colourMap, { chains: chainsOf(a) }, { generations: [2, 3], palette })
      return new Set(tables.colours.filter(({ word }) => word === 'kika').map(({ cell }) => cell)).size
    }
    expect([await colours('chain'), await colours('generation')]).toEqual([1, 2])
  })
})
