// Correlations on their way from the threads that compute them to tables and Shepard diagrams.
import type { Chart } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { measures, monotoneFit, type Agreement, type Measure } from '../../science/inspection/agreement.ts'
import type { Correlation } from '../../science/inspection/correlate.ts'
import { scorings } from '../../science/inspection/distances.ts'
import { orderOf } from '../../science/stats/correlation.ts'
import type { Context } from '../analysis.ts'
import { coefficient, sentences } from '../ratings/wording.ts'
import { MOST_DIAGRAMS, type Comparison } from './comparison.ts'

const MOST_DRAWN = 3_000

/** A correlation that keeps only the distances which a Shepard diagram would draw. */
export type Finding = Omit<Correlation, 'distance'> & { drawn: Float64Array }
type Setting = Pick<Finding, 'scoring' | 'weights'>

function drawnPairs(pairs: number): number[] {
  const count = Math.min(pairs, MOST_DRAWN)
  return Array.from({ length: count }, (_, i) => Math.floor((i * pairs) / count))
}

export function findingOf({ distance, ...rest }: Correlation): Finding {
  return { ...rest, drawn: new Float64Array(drawnPairs(distance.length).map((pair) => distance[pair])) }
}

export function settingsOf({ distances, weights }: Comparison): Setting[] {
  return distances.flatMap((scoring) => weights.map((weighting) => ({ scoring, weights: weighting })))
}

export function sameSetting(a: Setting, b: Setting): boolean {
  return a.scoring === b.scoring && a.weights === b.weights
}

export function settingName({ scoring, weights }: Setting): string {
  return `${scorings[scoring]}, ${weights === 'fixed' ? 'equal' : 'fitted'} weights`
}

export function settingKey({ scoring, weights }: Setting): string {
  return `${scoring.toLowerCase()}_${weights}`
}

export const settingColumns = { scoring: 'Distance', weights: 'Weights' } as const
export const findingColumns = { ...settingColumns, ...measures, pairs: 'Pairs' } as const
export const findingNote =
  'The nearer to 1, the better the distances predict the dissimilarities. Pearson’s r and the linear R² ask for a ' +
  'straight line; the others only for the right order. Rows with optimized weights are means over held-out pairs.'

export function findingCells({ scoring, weights, agreement, pairs }: Finding): Setting & Agreement & { pairs: number } {
  return { scoring, weights, ...agreement, pairs }
}

/** The chosen measure first. */
export function measuresFrom(first: Measure): Measure[] {
  return [first, ...(Object.keys(measures) as Measure[]).filter((measure) => measure !== first)]
}

/** Best first, without those whose correlation is undefined. */
export function ranked<F extends Finding>(findings: readonly F[], measure: Measure): F[] {
  return findings
    .filter(({ agreement }) => !Number.isNaN(agreement[measure]))
    .sort((a, b) => b.agreement[measure] - a.agreement[measure])
}

/** The best finding of each distance and weighting, best first. */
export function bestPerSetting<F extends Finding>(findings: readonly F[], measure: Measure): F[] {
  const best: F[] = []
  for (const finding of ranked(findings, measure))
    if (!best.some((one) => sameSetting(one, finding))) best.push(finding)
  return best
}

export function bestSentence<F extends Finding>(
  best: F | undefined,
  measure: Measure,
  what: (best: F) => string,
): string {
  if (!best) return 'No correlation could be computed, because the distances do not vary.'
  return (
    `The best match to the dissimilarities is ${measures[measure]} = ${coefficient(best.agreement[measure])}, ` +
    `for ${what(best)} (${settingName(best)}).`
  )
}

export function warnOfGaps(findings: readonly Finding[], { pairs }: Comparison, context: Pick<Context, 'warn'>): void {
  const empty = findings.filter(({ agreement }) => Number.isNaN(agreement.pearson)).length
  if (empty > 0) {
    context.warn(
      `No correlation is given in ${counted(empty, 'row')}: the distances do not vary there, or no weight above 0 improves the fit.`,
    )
  }
  const partial = findings.filter((finding) => finding.pairs < pairs.fold.length).length
  if (partial > 0) {
    context.warn(
      `In ${counted(partial, 'row')} of the table “Correlations”, some pairs are left out, because an item lacks a value or, for the cosine, ` +
        'has only zeros. The column “Pairs” says how many were used.',
    )
  }
}

/** A finding with the name of its source of distances, and a key that tells it from others of the same setting. */
export interface Diagram {
  finding: Finding
  what: string
  key: string
}

/** The findings that the options ask to have drawn, best first. */
export function toDraw<F extends Finding>(findings: readonly F[], { measure, shepard }: Comparison): F[] {
  return shepard === 'all' ? ranked(findings, measure) : bestPerSetting(findings, measure)
}

export function shepardCharts(diagrams: readonly Diagram[], comparison: Comparison): Chart[] {
  const others = sentences(
    comparison.shepard === 'best' && 'For other results, set “Shepard diagrams” to “For every result”.',
    diagrams.length > MOST_DIAGRAMS &&
      `Only the first ${MOST_DIAGRAMS} of ${counted(diagrams.length, 'diagram')} are drawn; narrow the options to see others.`,
  )
  return diagrams.slice(0, MOST_DIAGRAMS).map((diagram) => shepardChart(diagram, comparison, others))
}

function shepardChart({ finding, what, key }: Diagram, { items, pairs, axisTitle }: Comparison, others: string): Chart {
  const sample = drawnPairs(pairs.fold.length).filter((_, i) => !Number.isNaN(finding.drawn[i]))
  const distance = finding.drawn.filter((value) => !Number.isNaN(value))
  const dissimilarity = new Float64Array(sample.map((pair) => pairs.dissimilarity[pair]))
  const fit = monotoneFit(distance, dissimilarity)
  const corners = [...orderOf(distance)].filter(
    (at, i, order) => fit[at] !== fit[order[i - 1]] || fit[at] !== fit[order[i + 1]],
  )
  const short = (value: number): number => Number(value.toPrecision(6))
  return {
    type: 'chart',
    name: `shepard_${key}_${settingKey(finding)}`,
    title: `${what}: ${settingName(finding)}`,
    group: 'Shepard diagram',
    note: sentences(
      'Each point is a pair of items, and the line is the best rising curve through them.',
      'The closer the points lie to it, the better.',
      finding.weights === 'optimized' && 'Each distance uses weights that were fitted without that pair.',
      pairs.fold.length > MOST_DRAWN && `An even sample of ${counted(sample.length, 'pair')} is drawn.`,
      others,
    ),
    x: { label: finding.scoring === 'InnerProduct' ? 'Negated inner product' : `${finding.scoring} distance` },
    y: { label: axisTitle?.trim() || 'Dissimilarity' },
    items,
    series: [
      {
        name: 'Pairs',
        mark: 'points',
        x: Array.from(distance, short),
        y: Array.from(dissimilarity, short),
        first: sample.map((pair) => pairs.first[pair]),
        second: sample.map((pair) => pairs.second[pair]),
      },
      {
        name: 'Isotonic fit',
        mark: 'curve',
        x: corners.map((at) => short(distance[at])),
        y: corners.map((at) => short(fit[at])),
      },
    ],
  }
}
