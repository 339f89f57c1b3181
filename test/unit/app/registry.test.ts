// One contract for every analysis: a new one is tested here without further work.
import { beforeAll, describe, expect, test } from 'vitest'
import { analyses, analysisNamed } from '../../../src-main/analyses/registry.ts'
import { analysisCommand } from '../../../src-main/cli/analysis-command.ts'
import { tableAsCsv } from '../../../src-main/formats/write-table.ts'
import { decodeArtifact, encodeArtifact } from '../../../src-main/model/codec.ts'
import { chartAsSvg } from '../../../src-main/model/drawing/echarts.ts'
import { run } from '../../support/run.ts'
import { simulatedScorecard } from '../../support/simulated.ts'
import { chosenFrom } from '../spaces/choices.ts'

import { trainingExamples } from '../training/examples.ts'
import { chainsExamples } from '../chains/examples.ts'
import { languagesExamples } from '../languages/examples.ts'
import { grammarExamples } from '../grammar/examples.ts'
import { gameExamples } from '../game/examples.ts'

const examples = { ...trainingExamples, ...chainsExamples, ...languagesExamples, ...grammarExamples, ...gameExamples }
const quick: Record<string, unknown> = {
  starts: 2,
  dims: [2, 3],
  baselineSpaces: 3,
  permutations: 9,
  blockSizes: [64],
  features: 'pixels',
  perCategory: 3,
  raters: 6,
  copies: 2,
}
const sets: Record<string, any>[] = []

beforeAll(async () => {
  for (const seed of [1, 2]) {
    const { outputs } = await run(analysisNamed('sample'), {}, { perCategory: 3, raters: 6, careless: 0, seed })
    const { dissimilarities } = (await run(analysisNamed('aggregate'), outputs)).outputs
    const space = (await run(analysisNamed('mds'), { dissimilarities }, { dims: [2], starts: 4 })).outputs['2d']
    const learning = { features: 'pixels', copies: 1, foldCount: 3 }
    const mapping = (await run(analysisNamed('mapping'), { images: outputs.pictures, space }, learning)).outputs['2d']
    sets.push({ ...outputs, judgements: outputs.ratings, dissimilarities, space, mapping })
  }
})

describe.each(analyses.map((analysis) => [analysis.info.name, analysis] as const))('%s', (_name, analysis) => {
  const { info } = analysis

  test('is described, and makes a command without clashing flags', () => {
    for (const { label, help } of [...Object.values(info.inputs), ...Object.values(info.options)]) {
      expect(`${label}|${help}`).toMatch(/^\S.*[^.]\|.{8,}[.?]”?$/)
    }
    const flags = analysisCommand(info).options.map(({ long }) => long)
    expect(new Set(flags).size).toBe(flags.length)
    expect(() => analysis.parseOptions({ nonsense: 1 })).toThrow(/no option “nonsense”/)
  })

  if ('files' in info.options && !examples[info.name]) return

  test('gives a result that can be saved, drawn and repeated', async () => {
    const needed = Object.entries(info.inputs).filter(([, { optional }]) => !optional)
    const example = await examples[info.name]?.(sets[0])
    const inputs =
      example?.inputs ?? Object.fromEntries(needed.map(([key, { kind }]) => [key, sets[key === 'other' ? 1 : 0][kind]]))
    if (info.name === 'compare-sweep')
      inputs.scorecards = [1, 2].map((copies) => simulatedScorecard({ copies }, 1 / copies))
    if (info.name === 'embed-triplets') inputs.ratings = chosenFrom(sets[0].space, 'odd-one-out', 200, [0.3])
    const fits = (key: string) => key in info.options && (key !== 'dims' || info.options.dims.type === 'numbers')
    const options = example?.options ?? Object.fromEntries(Object.entries(quick).filter(([key]) => fits(key)))
    const { result, outputs, progress } = await run(analysis, inputs, options)

    expect(`${result.summary} ${analysis.methods(analysis.parseOptions(options))}`).not.toMatch(
      /NaN|undefined(?! value)|null|Infinity|\[object/,
    )
    expect(progress.every((fraction) => fraction >= 0 && fraction <= 1 + 1e-9)).toBe(true)
    for (const artifact of Object.values(outputs)) {
      expect(info.outputs).toContain(artifact.kind)
      expect(decodeArtifact(encodeArtifact(artifact))).toEqual(artifact)
    }
    for (const list of [result.tables, result.figures])
      expect(new Set(list.map(({ name }) => name)).size).toBe(list.length)
    for (const table of result.tables) {
      const keys = table.columns.map(({ key }) => key)
      expect(new Set(keys).size).toBe(keys.length)
      expect(keys).toEqual(expect.arrayContaining(table.itemColumns ?? []))
      expect(tableAsCsv(table)).not.toMatch(/NaN|undefined/)
    }
    for (const figure of result.figures.slice(0, 6)) {
      if (figure.type === 'chart' || figure.type === 'heatmap') expect(chartAsSvg(figure)).not.toContain('NaN')
    }
    expect((await run(analysis, inputs, options)).result.tables).toEqual(result.tables)
  })
})
