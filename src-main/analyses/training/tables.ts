// The tables of a training run. The keys of the per-fold columns are those of the Shapes study's output.
import type { MappingScore } from '../../model/artifacts.ts'
import { table, type Cell, type Column, type Table } from '../../model/results.ts'
import { sourceKeys } from '../../science/training/batches.ts'
import { meanScores, type Scores } from '../../science/training/tally.ts'
import { testCells, testColumns } from '../mapping/comparison.ts'
import { distances } from './correlations.ts'
import type { Course } from './course.ts'
import { meanEpochs } from './curves.ts'
import type { FoldFinding } from './findings.ts'
import type { Epoch } from './position.ts'

type Columns = Record<string, string | Omit<Column, 'key'>>

const kendallColumns: Columns = Object.fromEntries(
  distances.flatMap((distance) => {
    const name = distance === 'InnerProduct' ? 'inner product' : distance
    return [
      [`kendall_${distance}_fixed`, `τ, ${name}`],
      [`kendall_${distance}_optimized`, `τ, fitted ${name}`],
    ]
  }),
)

function resultColumns({ sources: { berlin, sketchy } }: Course): Columns {
  const [first, second] = [berlin?.name, sketchy?.name === berlin?.name ? `${sketchy?.name} (2)` : sketchy?.name]
  return {
    loss: 'Total loss',
    mapping_loss: 'MSE',
    mapping_weighted_med: 'MED',
    mapping_weighted_r2: 'R²',
    classification_loss: 'Classification loss',
    berlin_loss: `Loss, ${first}`,
    sketchy_loss: `Loss, ${second}`,
    berlin_weighted_acc: { label: `Accuracy, ${first}`, format: 'percent' },
    sketchy_weighted_acc: { label: `Accuracy, ${second}`, format: 'percent' },
    reconstruction_loss: 'Reconstruction loss',
    ...kendallColumns,
  }
}

/** Without the columns of tasks that were not trained. */
function tableOf(
  about: Omit<Table, 'columns' | 'rows'>,
  columns: Columns,
  records: Partial<Record<string, Cell>>[],
): Table {
  const filled = Object.entries(columns).filter(([key]) => records.some((record) => key in record))
  return table<string>(about, Object.fromEntries(filled), records)
}

export function scoresTable(scores: MappingScore[]): Table {
  return table(
    {
      name: 'scores',
      title: 'Placing unseen pictures',
      note:
        'The test pictures of all folds are pooled. MSE is the mean squared distance from the true point, and MED the ' +
        'mean distance. The network has learned something if its test MSE is clearly below that of the zero baseline, ' +
        'which always guesses the centre. R² is 1 for perfect placing.',
    },
    {
      regressor: 'Regressor',
      targets: 'Targets',
      ...testColumns,
      train_r2: 'Training R²',
      train_mse: 'Training MSE',
      train_med: 'Training MED',
    },
    scores.map(({ regressor, targets, train, test }) => ({
      ...{ regressor, targets, ...testCells(test) },
      ...{ train_r2: train.r2, train_mse: train.mse, train_med: train.med },
    })),
  )
}

const epochColumns = {
  loss: 'Training loss',
  validation_loss: 'Validation loss',
  mapping_loss: 'Training MSE',
  validation_mapping_loss: 'Validation MSE',
  classification_loss: 'Training classification loss',
  validation_classification_loss: 'Validation classification loss',
  reconstruction_loss: 'Training reconstruction loss',
  validation_reconstruction_loss: 'Validation reconstruction loss',
}

const epochCells = ({ training, validation }: Epoch, at: number): Scores => ({
  epoch: at + 1,
  ...training,
  ...Object.fromEntries(Object.entries(validation).map(([key, value]) => [`validation_${key}`, value])),
})

export function epochTables(findings: FoldFinding[]): Table[] {
  const correct = findings.filter(({ targets }) => targets === 'correct')
  return [
    tableOf(
      { name: 'epochs', title: 'Epochs', note: 'Means over the folds that were still training.', folded: true },
      { epoch: 'Epoch', ...epochColumns, folds: 'Folds' },
      meanEpochs(correct.map(({ epochs }) => epochs)).map((one, at) => ({ ...epochCells(one, at), folds: one.folds })),
    ),
    tableOf(
      { name: 'epochs_by_fold', title: 'Epochs, fold by fold', folded: true },
      { targets: 'Targets', fold: 'Fold', epoch: 'Epoch', ...epochColumns },
      findings.flatMap(({ targets, fold, epochs }) =>
        epochs.map((one, at) => ({ targets, fold: fold + 1, ...epochCells(one, at) })),
      ),
    ),
  ]
}

/** `against` names what the distances were correlated with, and `checksums` are those of the true points' networks. */
export function foldTables(
  course: Course,
  findings: FoldFinding[],
  against: string | null,
  checksums: string[],
): Table[] {
  const columns = resultColumns(course)
  const correct = findings.filter(({ targets }) => targets === 'correct')
  const seen = correct.flatMap(({ fold, allItems }) => (allItems ? [{ fold: fold + 1, ...allItems }] : []))
  const among = course.composition.rated > 0 ? 'each fold’s test items' : 'all rated items'
  const kendall = against
    ? ` Kendall’s τ, among ${among}, is 1 if distances in the bottleneck have the same order as ${against}, and 0 if they are unrelated.`
    : ''
  const averages = meanScores(correct.map(({ test }) => test))
  return [
    tableOf(
      {
        name: 'averages',
        title: 'Test results, averaged over folds',
        note: `Each fold’s network is tested as it was in its best epoch. Lower losses are better.${kendall}`,
      },
      columns,
      [averages],
    ),
    tableOf(
      {
        name: 'folds',
        title: 'Test results by fold',
        note: 'The best epoch had the least validation loss. Equal checksums mean equal files of weights.',
        folded: true,
      },
      {
        ...{ targets: 'Targets', fold: 'Fold', epochs: 'Epochs', best_epoch: 'Best epoch' },
        ...{ validation_loss: 'Validation loss', validation_mse: 'Validation MSE', ...columns, checksum: 'Checksum' },
      },
      findings.map(({ targets, fold, epochs, best, validation, test }, at) => ({
        ...{ targets, fold: fold + 1, epochs: epochs.length, best_epoch: best + 1, validation_loss: validation.loss },
        ...(validation.mapping_loss !== undefined && { validation_mse: validation.mapping_loss }),
        ...{ ...test, checksum: checksums[at]?.slice(0, 16) },
      })),
    ),
    tableOf(
      {
        name: 'correlations_all_items',
        title: 'Correlations among all items (optimistic)',
        note: 'They include the items that were trained on, as in the Shapes study. Use them only to compare with it.',
        folded: true,
      },
      { fold: 'Fold', ...kendallColumns },
      seen.length > 1 ? [...seen, { ...meanScores(seen), fold: 'mean' }] : seen,
    ),
  ]
}

export function dataTables({ sources, composition }: Course): Table[] {
  const { rated } = sources
  return [
    table(
      { name: 'sources', title: 'Pictures used', folded: true },
      { source: 'Source', name: 'Name', pictures: 'Pictures', classes: 'Classes', per_batch: 'Per batch' },
      sourceKeys.flatMap((source) => {
        const { name, pictures, labels } = sources[source] ?? {}
        const classes = labels && new Set(labels).size
        return pictures ? [{ source, name, pictures: pictures.length, classes, per_batch: composition[source] }] : []
      }),
    ),
    table(
      {
        name: 'item_folds',
        title: 'The fold of each item',
        note: 'Saved as CSV, this serves as the folds file of another run.',
        itemColumns: ['item'],
        folded: true,
      },
      { item: 'Item', fold: 'Fold' },
      rated.pictures.map((item, at) => ({ item, fold: rated.folds[at] + 1 })),
    ),
  ]
}
