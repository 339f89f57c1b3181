import type { Feature } from '../../model/artifacts.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { predict } from '../../science/learning/models.ts'
import { defineAnalysis } from '../analysis.ts'
import { coordinateCells, coordinateColumns } from '../mapping/report.ts'
import { untouchedRows } from '../pictures/picture-features.ts'
import { chosenFolds, foldOption, networkInput } from './chosen-folds.ts'
import { bottleneckOf, predictorOf } from './outputs.ts'
import { trainingCitations } from './wording.ts'

export const networkFeatures = defineAnalysis({
  name: 'network-features',
  title: 'Read a network’s bottleneck',
  purpose: 'Describes each picture by the activations of a trained network’s bottleneck, which then serve as features.',
  stage: 'Models',
  inputs: {
    network: networkInput,
    images: { kind: 'pictures', label: 'Pictures', help: 'The rated pictures, or new ones.' },
  },
  options: { fold: foldOption },
  outputs: ['features'],
  citations: trainingCitations,
  runName: () => 'Bottleneck features',
  methods: () => 'Untouched pictures were described by the bottleneck activations of each fold’s trained network.',

  async run({ network, images }, { fold }, context) {
    const { items } = images
    const folds = chosenFolds(network, fold)
    const chosen = { ...network, folds }
    const { bottleneck: units, dimensions: dims } = network.architecture
    const rows = await untouchedRows(images, bottleneckOf(chosen), context, context.progress)
    const names = Array.from({ length: units }, (_, unit) => `f${unit + 1}`)
    for (const [at, one] of folds.entries()) {
      const features = names.map((name, unit): Feature => ({
        name,
        type: 'Bottleneck',
        values: Float64Array.from(rows, (row) => row[at * units + unit]),
      }))
      context.emit(`fold_${one.fold}`, `Fold ${one.fold}`, { kind: 'features', items, features })
    }
    const activations = table<string>(
      {
        name: 'features',
        title: 'Activations',
        note: 'Each fold’s network has units of its own: never average them over folds.',
        itemColumns: ['item'],
        folded: true,
      },
      { fold: 'Fold', item: 'Item', ...Object.fromEntries(names.map((name) => [name, name])) },
      folds.flatMap((one, at) =>
        rows.map((row, item) => ({
          ...{ fold: one.fold, item: items[item] },
          // Nine digits hold all that a 32-bit number does.
          ...Object.fromEntries(names.map((name, unit) => [name, Number(row[at * units + unit].toPrecision(9))])),
        })),
      ),
    )
    const predictor = network.placing && predictorOf(chosen)
    const coordinates =
      predictor &&
      table<string>(
        {
          name: 'coordinates',
          title: 'Predicted points',
          note: 'The mean over these networks, in the units of the space that they learned. For pictures that were trained on, they are too good.',
          itemColumns: ['item'],
        },
        { item: 'Item', ...coordinateColumns(dims) },
        rows.map((row, at) => ({ item: items[at], ...coordinateCells(predict(predictor, row, row.length), dims, 0) })),
      )
    return {
      summary: `${counted(units, 'feature')} for each of ${counted(items.length, 'picture')}, from ${counted(folds.length, 'network')}.`,
      figures: [],
      tables: coordinates ? [coordinates, activations] : [activations],
    }
  },
})
