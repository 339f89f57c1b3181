// Our results for a flatlanders rating task, in the shape that expected.json gives them.
import { aggregate } from '../../src-main/analyses/ratings/aggregate.ts'
import { raters } from '../../src-main/analyses/ratings/raters.ts'
import { identicalPairs } from '../../src-main/science/ratings/attention.ts'
import { mean } from '../../src-main/science/stats/describe.ts'
import { run } from '../support/run.ts'

const reasons = {
  constant_ratings: /same answer every time/,
  reliability_mean_above_100: /Rated identical pairs/,
  'agreement_below_0.4': /^Agrees little/,
}
const reasonOf = ({ reason }: any) => Object.entries(reasons).find(([, words]) => words.test(reason))![0]

export async function ratingResults(data: any) {
  const { tables } = await run(raters, { ratings: data }, { splits: 1 })
  const flagged = tables.raters.filter(({ kept }) => !kept)
  const firstPass = tables.raters.filter((row) => row.kept || reasonOf(row) === 'agreement_below_0.4')
  const averaged = await run(aggregate, { ratings: { ...data, excluded: flagged } }, { exportRows: 1 })
  const [overview] = averaged.tables.summary
  const { dissimilarities } = averaged.outputs
  const rated: Float64Array = dissimilarities.values.filter((value: number) => !Number.isNaN(value))
  const identical = Map.groupBy(identicalPairs(data), ({ rater }) => data.raters[rater])
  const agreement = (rows: any[]) => mean(rows.map((row) => row.with_group))
  const results = {
    raters_total: tables.summary[0].raters,
    raters_after_pass_1: firstPass.length,
    raters_kept: tables.summary[0].kept,
    excluded_by_reason: Object.fromEntries([...Map.groupBy(flagged, reasonOf)].map(([why, all]) => [why, all.length])),
    excluded: Object.fromEntries(
      flagged.map((row) => [
        row.rater,
        { reason: reasonOf(row), reliability_mean: row.identical_mean, agreement: row.with_group },
      ]),
    ),
    mean_agreement_of_kept_raters: agreement(tables.raters.filter(({ kept }) => kept)),
    mean_agreement_of_pass_1_raters: agreement(firstPass),
    pairs: rated.length,
    ratings_kept: overview.ratings,
    ratings_per_pair: {
      min: overview.fewest_per_pair,
      mean: overview.ratings / rated.length,
      max: overview.most_per_pair,
    },
    krippendorff_alpha: tables.summary[0].alpha,
    per_rater_columns: [
      'main_ratings',
      'reliability_ratings',
      'reliability_mean',
      'agreement_with_pass_1_means',
      'kept',
    ],
    per_rater: Object.fromEntries(
      tables.raters.map((row) => [
        row.rater,
        [row.ratings, identical.get(row.rater)?.length ?? 0, row.identical_mean, row.with_group, row.kept],
      ]),
    ),
  }
  return { results, flagged, dissimilarities, mean: mean(rated), summary: tables.summary }
}
