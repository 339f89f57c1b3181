// Page's test of each measure, for the chains of each design.
import { designNames, experimentNumbers, type Chain, type ChainDesign } from '../../model/languages.ts'
import { table, type Table } from '../../model/results.ts'
import { pageTest, type PageTest } from '../../science/language/page.ts'
import { pValue } from '../ratings/wording.ts'
import type { Measure } from './measures.ts'

/** The measures of one generation. One that does not apply is absent, and one that is undefined is NaN. */
export interface Measured {
  chain: Pick<Chain, 'name' | 'design'>
  generation: number
  values: Record<string, number>
}

export interface Trend extends PageTest {
  design: ChainDesign
  measure: Measure
  chains: string[]
  leftOut: string[]
  generations: number[]
}

export function byDesign(records: readonly Measured[]): [ChainDesign, Measured[]][] {
  return [...Map.groupBy(records, ({ chain }) => chain.design)].sort(
    ([a], [b]) => experimentNumbers[a] - experimentNumbers[b],
  )
}

/**
 * The test needs the same generations of every chain. It starts at the first that has a value anywhere. Where chains
 * differ in length it ends so as to use the most languages, a choice that does not depend on their values.
 */
function testedGenerations(records: readonly Measured[], key: string): number[] {
  const first = Math.min(
    ...records.filter(({ values }) => Number.isFinite(values[key])).map(({ generation }) => generation),
  )
  const numbers = [...new Set(records.map(({ generation }) => generation))]
    .filter((n) => n >= first)
    .sort((a, b) => a - b)
  const used = numbers.map((last, at) =>
    at < 2 ? 0 : (at + 1) * records.filter(({ generation }) => generation === last).length,
  )
  return numbers.slice(0, used.lastIndexOf(Math.max(...used)) + 1)
}

export function trendsOf(records: readonly Measured[], measures: readonly Measure[]): Trend[] {
  return byDesign(records).flatMap(([design, own]) =>
    measures.flatMap((measure) => {
      const { key, trend } = measure
      if (!trend || !own.some(({ values }) => key in values)) return []
      const generations = testedGenerations(own, key)
      const lists = [...Map.groupBy(own, ({ chain }) => chain.name)].map(([name, held]) => ({
        name,
        values: generations.map((number) => held.find(({ generation }) => generation === number)?.values[key] ?? NaN),
      }))
      const whole = lists.filter(({ values }) => values.length > 0 && values.every(Number.isFinite))
      const test = pageTest(
        whole.map(({ values }) => values),
        trend,
      )
      const leftOut = lists.filter((one) => !whole.includes(one)).map(({ name }) => name)
      return [{ ...test, design, measure, generations, chains: whole.map(({ name }) => name), leftOut }]
    }),
  )
}

/** For a sentence. It names any chain that was left out. */
export function trendText({ L, p, leftOut }: Trend): string {
  const without = leftOut.length > 0 ? `, without chain${leftOut.length > 1 ? 's' : ''} ${leftOut.join(', ')}` : ''
  return `L = ${L}, ${pValue(p)}${without}`
}

export function trendsTable(trends: readonly Trend[]): Table {
  return table(
    {
      name: 'trends',
      title: 'Trends over the generations (Page’s test)',
      note:
        'A small p means that the measure moves in the predicted direction. p is one-tailed, from the normal approximation, ' +
        'which is rough for one or two short chains. A chain is left out if it lacks a generation or is undefined in one. ' +
        'With no chain left, or under three generations, the test is undefined.',
    },
    {
      ...{ experiment: 'Experiment', label: 'Measure', predicted: 'Predicted', L: 'L', z: 'z', chi_squared: 'χ²' },
      p: { label: 'p', format: 'p' },
      ...{ chains: 'Chains', left_out: 'Left out', first_generation: 'From', last_generation: 'To' },
      ...{ design: 'Design', measure: 'Column' },
    },
    trends.map(({ design, measure, L, z, p, chains, leftOut, generations }) => ({
      ...{
        experiment: experimentNumbers[design],
        design: designNames[design],
        measure: measure.key,
        label: measure.label,
      },
      ...{
        predicted: measure.trend,
        L,
        z,
        chi_squared: z * z,
        p,
        chains: chains.join(', '),
        left_out: leftOut.join(', '),
      },
      ...{ first_generation: generations[0], last_generation: generations.at(-1) },
    })),
  )
}
