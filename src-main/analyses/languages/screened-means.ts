import type { Judgements } from '../../model/artifacts.ts'
import { counted, named } from '../../model/words.ts'
import { byPair } from '../../science/ratings/reliability.ts'
import { rescaledPerRater } from '../../science/ratings/rescale.ts'
import { defineAnalysis, type Context, type Loaded } from '../analysis.ts'
import { aggregate } from '../ratings/aggregate.ts'
import { screenSliderRaters, sliderCriteria, sliderProcedure } from '../ratings/slider-screening.ts'
import { sentences } from '../ratings/wording.ts'
import { carrCitation } from './citations.ts'

/** Ratings that come with the slider procedure, less the raters whom it flags. Other ratings stay as they are. */
export function screened(ratings: Loaded<Judgements>, { warn }: Pick<Context, 'warn'>): Loaded<Judgements> {
  if (!ratings.screening) return ratings
  const criteria = sliderCriteria(ratings, { identicalWithin: null, minAgreement: null })
  const excluded = screenSliderRaters(ratings, byPair(rescaledPerRater(ratings)), criteria).flatMap(
    ({ reason }, who) => (reason === null ? [] : [{ rater: ratings.raters[who], reason }]),
  )
  const names = excluded.map(({ rater }) => rater)
  if (names.length > 0) {
    warn(
      `Left out ${names.length} of the ${counted(ratings.raters.length, 'rater')} of “${ratings.name}”, who were excluded or ` +
        `failed the checks of Carr et al.: ${named(names)}.`,
    )
  }
  return { ...ratings, excluded }
}

export const screenedMeans = defineAnalysis({
  name: 'screened-means',
  title: 'Screen and average slider ratings',
  purpose: 'Leaves out the raters who fail the flatlanders study’s checks, and averages the others, in one step.',
  stage: 'Judgements',
  inputs: { ratings: { kind: 'judgements', label: 'Ratings', help: 'From a slider task with identical pairs.' } },
  options: {},
  outputs: ['dissimilarities'],
  citations: [carrCitation],
  runName: () => 'Screened mean ratings',
  methods: () => 'The ratings of each pair were averaged.',

  async run({ ratings }, _options, context) {
    const options = aggregate.parseOptions({})
    const result = await aggregate.run({ ratings: screened(ratings, context) }, options, context)
    const { screening } = ratings
    return {
      ...result,
      summary: sentences(
        result.summary,
        !screening && 'These ratings do not come with the checks, so nobody was screened.',
      ),
      methods: screening
        ? `${sliderProcedure(screening)} The ratings of the raters who were not flagged were averaged.`
        : (result.methods ?? aggregate.methods(options)),
    }
  },
})
