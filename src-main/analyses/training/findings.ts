// What the finished networks add up to: scores per fold and pooled, and where the held-out pictures landed.
import type { Dissimilarities, MappingScore } from '../../model/artifacts.ts'
import type { NetworkDesign } from '../../model/networks.ts'
import { findItems } from '../../model/names.ts'
import { meanPoint } from '../../science/learning/examples.ts'
import { centreOf } from '../../science/learning/models.ts'
import { copiesForPlacing } from '../../science/learning/outcomes.ts'
import { radiusOf } from '../../science/spaces/geometry.ts'
import { picturesFor } from '../../science/training/folds.ts'
import { bestEpoch } from '../../science/training/stopping.ts'
import { scoresOf, type Scores, type Tallied } from '../../science/training/tally.ts'
import type { Context } from '../analysis.ts'
import kernel, { type Compared } from './correlations.ts'
import type { Course, Turn } from './course.ts'
import { watchedLosses, type Finished } from './position.ts'
import { accuracyOf } from './scoring.ts'

export interface FoldFinding extends Turn, Finished {
  /** Counted from 0. */
  best: number
  validation: Scores
  /** With the correlations among the rated items that the network never learned from. */
  test: Scores
  /** The correlations among all rated items, where it learned from some of them. */
  allItems: Scores | null
}

export async function foldFindings(
  course: Course,
  finished: Finished[],
  rated: Pick<Dissimilarities, 'items' | 'values'> | null,
  context: Context,
): Promise<FoldFinding[]> {
  const { turns, setup, composition, sources, foldCount, settings } = course
  const findings = finished.map((one, at): FoldFinding => {
    const { points } = turns[at]
    const best = bestEpoch(watchedLosses(one.epochs))
    const placed = points && accuracyOf([one.tested], points)
    const test = {
      ...scoresOf(one.tested, setup.objective, composition),
      ...(placed && { mapping_weighted_med: placed.med, mapping_weighted_r2: placed.r2 }),
    }
    return { ...turns[at], ...one, best, validation: one.epochs[best].validation, test, allItems: null }
  })
  if (!rated) return findings

  const positions = findItems(sources.rated.pictures, rated.items)
  const units = setup.architecture.bottleneck
  const among = ({ activations }: Finished, pictures: number[]): Compared => {
    const kept = pictures.filter((picture) => positions[picture] >= 0)
    return {
      items: kept.map((picture) => positions[picture]),
      profiles: kept.map((picture) => Float64Array.from(activations.subarray(picture * units, (picture + 1) * units))),
    }
  }
  const correct = findings.filter(({ targets }) => targets === 'correct')
  const all = correct.map((one) => among(one, [...positions.keys()]))
  const unseen =
    composition.rated > 0
      ? correct.map((one) => among(one, picturesFor('test', sources.rated.folds, one.fold, foldCount)))
      : []
  context.progress(1, 'Correlating distances')
  const shared = { rated: { items: rated.items, values: rated.values }, seed: settings.seed }
  const answers = await context.parallel(kernel, shared, [...unseen, ...all])
  correct.forEach((one, at) => {
    Object.assign(one.test, answers[at])
    one.allItems = answers[correct.length + at] ?? null
  })
  return findings
}

/** The baselines are scored on the same pictures as the networks. */
function pooledScores(findings: FoldFinding[]): MappingScore[] {
  const score = (regressor: string, own: FoldFinding[], guess?: (one: FoldFinding) => Float64Array): MappingScore => {
    const predictions = (role: 'tested' | 'fitted'): Pick<Tallied, 'pictures' | 'points'>[] =>
      own.map((one) => {
        const point = guess && [...guess(one)]
        return point ? { pictures: one[role].pictures, points: one[role].pictures.flatMap(() => point) } : one[role]
      })
    const [{ targets, points }] = own
    const [train, test] = [accuracyOf(predictions('fitted'), points!), accuracyOf(predictions('tested'), points!)]
    return { regressor, targets, selection: null, train, test }
  }
  const [correct, shuffled] = Map.groupBy(findings, ({ targets }) => targets).values()
  return [
    score('network', correct),
    ...(shuffled ? [score('network', shuffled)] : []),
    score('zero', correct, ({ points }) => new Float64Array(points!.dims)),
    score('mean', correct, ({ points, fitted }) => meanPoint(points!, fitted.pictures)),
  ]
}

/** Null unless coordinates were learned. */
export function placingOf({ sources, coordinates, setup }: Course, findings: FoldFinding[]): NetworkDesign['placing'] {
  const dims = setup.architecture.dimensions
  if (dims === 0 || !coordinates) return null
  const [centre, radius] = [centreOf(coordinates, dims), radiusOf(coordinates, dims)]
  const landed = findings
    .filter(({ targets }) => targets === 'correct')
    .flatMap(({ tested: { pictures, points } }) =>
      [...Map.groupBy(pictures.keys(), (row) => pictures[row])].map(([picture, rows]) => {
        const first = rows.slice(0, copiesForPlacing).flatMap((row) => points.slice(row * dims, (row + 1) * dims))
        return { picture, point: centreOf(Float64Array.from(first), dims) }
      }),
    )
    .sort((a, b) => a.picture - b.picture)
  return {
    items: sources.rated.pictures,
    coordinates: [...coordinates],
    tested: landed.map(({ picture }) => sources.rated.pictures[picture]),
    heldOut: landed.flatMap(({ point }) => Array.from(point, (value, k) => value * radius + centre[k])),
    scores: pooledScores(findings),
  }
}
