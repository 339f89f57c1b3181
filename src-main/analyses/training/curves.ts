// Learning curves, while a run trains and in its report.
import type { Chart, Series } from '../../model/results.ts'
import { meanScores } from '../../science/training/tally.ts'
import type { Course, Turn } from './course.ts'
import type { Epoch, Finished, Position } from './position.ts'

const MOST_POINTS = 400

export const turnName = ({ fold, targets }: Turn): string =>
  `Fold ${fold + 1}${targets === 'shuffled' ? ' of the shuffled control' : ''}`

function seriesOf(name: string, values: (number | undefined)[]): Series {
  const every = Math.ceil(values.length / MOST_POINTS)
  const kept = [...values.keys()].filter((at) => at % every === 0 || at === values.length - 1)
  const mark = values.length > 30 ? 'curve' : 'line'
  return { name, mark, x: kept.map((at) => at + 1), y: kept.map((at) => values[at] ?? null) }
}

/** Per epoch, the mean over the folds that were still training. */
export function meanEpochs(folds: readonly Epoch[][]): (Epoch & { folds: number })[] {
  return Array.from({ length: Math.max(0, ...folds.map(({ length }) => length)) }, (_, epoch) => {
    const reached = folds.flatMap((epochs) => epochs[epoch] ?? [])
    return {
      training: meanScores(reached.map(({ training }) => training)),
      validation: meanScores(reached.map(({ validation }) => validation)),
      folds: reached.length,
    }
  })
}

const losses = {
  mapping_loss: ['Mapping error (MSE)', 'Guessing the centre gives about 1.'],
  classification_loss: ['Classification loss', 'The cross-entropy over all classes.'],
  reconstruction_loss: ['Reconstruction loss', 'The cross-entropy per pixel.'],
  loss: ['Total loss', 'The weighted tasks and the weight decay.'],
}
const reading =
  'Lower is better. Where validation rises while training falls, the network is learning its pictures by heart.'
const byEpoch = { label: 'Epoch', whole: true }

/** One chart for each task, and one for the total. `whose` completes the title. */
export function lossCharts(epochs: readonly Epoch[], whose: string): Chart[] {
  return Object.entries(losses)
    .filter(([key]) => epochs[0]?.validation[key] !== undefined)
    .map(([key, [label, note]]) => ({
      ...{ type: 'chart', name: key, title: `${label}, ${whose}`, note: `${note} ${reading}` },
      ...{ x: byEpoch, y: { label } },
      series: (['training', 'validation'] as const).map((role) =>
        seriesOf(
          role === 'training' ? 'Training' : 'Validation',
          epochs.map((epoch) => epoch[role][key]),
        ),
      ),
    }))
}

/** The loss that early stopping watches, for each network of the true points. */
export function foldsChart({ turns, setup }: Course, networks: readonly { epochs: Epoch[] }[]): Chart {
  const key = setup.objective.mapping > 0 ? 'mapping_loss' : 'loss'
  return {
    ...{ type: 'chart', name: 'validation_by_fold', title: 'Validation, fold by fold' },
    note: 'Each fold’s network is kept as it was at its lowest point.',
    ...{ x: byEpoch, y: { label: losses[key][0] } },
    series: networks
      .filter(({ epochs }, turn) => turns[turn].targets === 'correct' && epochs.length > 0)
      .map(({ epochs }, turn) =>
        seriesOf(
          turnName(turns[turn]),
          epochs.map(({ validation }) => validation[key]),
        ),
      ),
  }
}

export function liveCurves(course: Course, finished: readonly Finished[], at: Position): Chart[] {
  const whose = turnName(course.turns[at.turn]).toLowerCase()
  const { points, every } = at.trace
  const steps: Chart = {
    ...{ type: 'chart', name: 'steps', title: `Training loss, ${whose}` },
    note: 'It jumps from batch to batch, and should fall on the whole.',
    ...{ x: { label: 'Step', whole: true }, y: { label: 'Total loss' } },
    series: [{ name: 'Training', mark: 'curve', x: points.map((_, point) => (point + 1) * every), y: [...points] }],
  }
  const tasks = lossCharts(at.epochs, whose).filter(({ name }) => name !== 'loss')
  return [...tasks, steps, ...(finished.length > 0 ? [foldsChart(course, [...finished, at])] : [])]
}
