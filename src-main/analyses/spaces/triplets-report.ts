import type { Space } from '../../model/artifacts.ts'
import { table, type Result } from '../../model/results.ts'
import { counted, wholePercent } from '../../model/words.ts'
import type { Context } from '../analysis.ts'
import { coordinatesTable } from './space-results.ts'

export interface Embedded {
  space: Space
  /** Shares of the answers that were predicted. */
  fitted: number
  heldOut: number
}

export function tripletsReport(embedded: Embedded[], trials: number, chance: number, context: Context): Result {
  const errorOf = (share: number): number => Math.sqrt((share * (1 - share)) / trials)
  const best = Math.max(...embedded.map(({ heldOut }) => heldOut))
  const enough = embedded.find(({ heldOut }) => heldOut >= best - errorOf(best))
  // Three standard errors, since the best of several spaces is tested and the parts share their training data.
  const recommended = best > chance + 3 * errorOf(chance) ? enough : undefined
  if (!recommended) {
    context.warn('No space predicts held-out answers clearly better than chance, so do not interpret these spaces.')
  }
  const x = embedded.map(({ space }) => space.dims)
  const heldOut = embedded.map((one) => 100 * one.heldOut)
  const margins = embedded.map((one) => 100 * errorOf(one.heldOut))
  const note =
    'Held-out answers were predicted by a space fitted without them, so report that accuracy. ' +
    'Accuracy on the fitted answers flatters spaces with many dimensions.'
  return {
    summary: recommended
      ? `From ${counted(trials, 'triplet')}, the ${recommended.space.dims}-D space predicts ` +
        `${wholePercent(recommended.heldOut)} of held-out answers (chance is ${wholePercent(chance)}).` +
        (recommended === embedded.at(-1) ? '' : ' More dimensions do not predict clearly better.')
      : `With ${counted(trials, 'triplet')}, held-out answers cannot be predicted better than chance ` +
        `(${wholePercent(chance)}). Collect more answers, or check the raters.`,
    figures: [
      {
        type: 'chart',
        name: 'accuracy',
        title: 'Accuracy by number of dimensions',
        note: `${note} Bars show one standard error.`,
        x: { label: 'Dimensions', whole: true },
        y: { label: 'Answers predicted (%)', min: 0, max: 100 },
        series: [
          {
            name: 'Held out',
            mark: 'line',
            x,
            y: heldOut.map((value) => (Number.isNaN(value) ? null : value)),
            ...(!Number.isNaN(best) && {
              low: heldOut.map((value, at) => value - margins[at]),
              high: heldOut.map((value, at) => value + margins[at]),
            }),
          },
          { name: 'Fitted', mark: 'line', x, y: embedded.map(({ fitted }) => 100 * fitted) },
          { name: 'Chance', mark: 'line', x, y: x.map(() => 100 * chance), reference: true },
        ],
      },
    ],
    tables: [
      table(
        { name: 'accuracy', title: 'Share of answers predicted', note },
        {
          dims: 'Dimensions',
          held_out: 'Held out',
          standard_error: 'Standard error',
          chance: 'Chance',
          fitted: 'Fitted',
          recommended: 'Recommended',
        },
        embedded.map((one) => ({
          dims: one.space.dims,
          held_out: one.heldOut,
          standard_error: errorOf(one.heldOut),
          chance,
          fitted: one.fitted,
          recommended: one === recommended,
        })),
      ),
      coordinatesTable(
        embedded.map(({ space }) => space),
        'Each space is centred, has a root mean square radius of 1, and is turned so that dimension 1 is the widest.',
      ),
    ],
  }
}
