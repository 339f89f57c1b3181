// The live view of a study: progress, coverage, rater quality and a first map.
import type { Features, Judgements } from '../model/artifacts.ts'
import { isChainDesign } from '../model/chain-experiments.ts'
import type { Figure } from '../model/results.ts'
import type { Collected, Overview, Participation } from '../model/studies.ts'
import { pairAverages } from '../science/ratings/aggregate.ts'
import { agreements, byPair } from '../science/ratings/reliability.ts'
import { classicalIn, classicalScaling } from '../science/spaces/classical.ts'
import { connectedGroups } from '../science/spaces/connected.ts'
import { oriented } from '../science/spaces/orientation.ts'
import { descend } from '../science/spaces/scaling.ts'
import { defaultSettings, modelOf } from '../science/spaces/settings.ts'
import { StressEngine } from '../science/spaces/stress-engine.ts'
import { pearson } from '../science/stats/correlation.ts'
import { median } from '../science/stats/describe.ts'
import { sessionsOf } from './chains/board.ts'
import { ChainRecord } from './chains/record.ts'
import { catchRecord, gather } from './gathering.ts'
import { Protocol } from './protocol.ts'
import { ratingOf } from './scoring.ts'

const mostMapped = 200

function firstMap(ratings: Judgements, means: Float64Array, top: number | undefined): Figure[] {
  const { items } = ratings
  const values = means.map((mean) => (top === undefined ? mean : top - mean))
  const known = values.filter(Number.isFinite)
  if (items.length > mostMapped || known.length < items.length || known.every((value) => value === known[0])) return []
  if (connectedGroups(values, items.length).length > 1) return []
  const engine = new StressEngine(items.length).load(values, items.length)
  const start = classicalIn(classicalScaling(values, items.length, 2), 2)
  const points = oriented(descend(engine, start, 2, modelOf({ ...defaultSettings, method: 'metric' })).coordinates, 2)
  const [x, y] = [0, 1].map((k) => items.map((_, item) => points[2 * item + k]))
  const note = 'A quick 2-D fit to the answers so far. It settles as pairs are covered.'
  return [
    {
      type: 'items',
      name: 'space_so_far',
      title: 'The space so far',
      note,
      items,
      x,
      y,
      xLabel: 'Dimension 1',
      yLabel: 'Dimension 2',
      sameScale: true,
    },
  ]
}

function coverageChart(counts: ArrayLike<number>, total: number, unit: string): Figure {
  const tally = [total]
  for (let at = 0; at < counts.length; at++) {
    tally[counts[at]] = (tally[counts[at]] ?? 0) + 1
    tally[0]--
  }
  // Leading zeros say nothing.
  const all = Array.from(tally, (cells, count) => ({ count, cells: cells ?? 0 }))
  const bars = all.slice(Math.max(0, all.findIndex(({ cells }) => cells > 0) - 1))
  return {
    type: 'chart',
    name: 'coverage',
    title: 'Coverage',
    note: `How many ${unit}s have how many ratings.`,
    x: { label: `Ratings per ${unit}`, categories: bars.map(({ count }) => `${count}`) },
    y: { label: unit === 'pair' ? 'Pairs' : 'Items × features', whole: true },
    series: [{ name: 'Count', mark: 'bars', x: [...bars.keys()], y: bars.map(({ cells }) => cells) }],
  }
}

function featureCounts({ items, features }: Features): number[] {
  return features.flatMap(({ ratings }) => {
    const counts = items.map(() => 0)
    for (const item of ratings!.item) counts[item]++
    return counts
  })
}

/** Each participant's correlation with the others' mean, over the items and features that they share. */
function featureAgreements(sessions: Participation[]): Map<string, number> {
  const given = sessions.map(({ answers }) =>
    answers
      .filter(({ step }) => step.phase === 'main')
      .map(({ step, response }) => ({
        cell: `${step.screen.items} ${step.feature}`,
        value: ratingOf(step, response)!,
      })),
  )
  const cells = new Map<string, { sum: number; count: number }>()
  for (const { cell, value } of given.flat())
    cells.set(cell, { sum: (cells.get(cell)?.sum ?? 0) + value, count: (cells.get(cell)?.count ?? 0) + 1 })
  return new Map(
    given.map((own, who) => {
      const shared = own.map((one) => ({ ...one, ...cells.get(one.cell)! })).filter(({ count }) => count > 1)
      const others = Float64Array.from(shared, ({ sum, count, value }) => (sum - value) / (count - 1))
      return [
        sessions[who].participant,
        shared.length < 3
          ? NaN
          : pearson(
              Float64Array.from(shared, ({ value }) => value),
              others,
            ),
      ]
    }),
  )
}

export function overviewOf(collected: Collected): Overview {
  const { design, sessions } = collected
  if (isChainDesign(design))
    return {
      sessions: sessionsOf(new ChainRecord(collected)),
      coverage: { total: 0, rated: 0, enough: 0 },
      figures: [],
    }
  const protocol = new Protocol(design)
  const { wanted, unit } = protocol.estimate()
  const total = protocol.conducted.size.cells
  const data = gather(protocol, sessions)
  let counts: Uint32Array
  let agreement: Map<string, number>
  let map: Figure[] = []
  if (data.kind === 'features')
    [counts, agreement] = [Uint32Array.from(featureCounts(data)), featureAgreements(sessions)]
  else {
    const averages = pairAverages(data, 'mean')
    counts = averages.counts
    agreement = new Map(
      agreements(
        byPair(data),
        data.raters.map(() => 1),
      ).map(({ withOthers }, who) => [data.raters[who], withOthers]),
    )
    map = firstMap(data, averages.values, protocol.conducted.top)
  }
  const rated = counts.filter((count) => count > 0)
  const defined = (value: number | undefined): number | null => (Number.isFinite(value) ? value! : null)
  return {
    sessions: sessions.map((session) => {
      const { answers, ...rest } = session
      const { passed, total: catchTotal } = catchRecord(session)
      const seconds = Float64Array.from(
        answers.filter(({ step }) => step.phase === 'main'),
        ({ milliseconds }) => milliseconds / 1000,
      )
      return {
        ...rest,
        catchPassed: passed,
        catchTotal,
        agreement: defined(agreement.get(session.participant)),
        medianSeconds: defined(median(seconds)),
      }
    }),
    coverage: { total, rated: rated.length, enough: rated.filter((count) => count >= wanted).length },
    figures: rated.length > 0 ? [...map, coverageChart(rated, total, unit)] : [],
  }
}
