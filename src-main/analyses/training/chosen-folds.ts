// What the analyses that use a trained network share.
import { InputError } from '../../model/errors.ts'
import { formatNumbers } from '../../model/fields.ts'
import type { TrainedNetwork } from '../../model/networks.ts'
import { option } from '../../model/option.ts'
import type { Loaded } from '../analysis.ts'

export const networkInput = {
  kind: 'network',
  label: 'Trained network',
  help: 'A run of “Train a network”, or imported weights.',
} as const

export const foldOption = option.numbers({
  label: 'Only these folds',
  help: 'Each fold has a network of its own. Left empty, all are used.',
  ...{ default: [], min: 1, max: 100 },
})

export function chosenFolds(network: Loaded<TrainedNetwork>, wanted: number[]): TrainedNetwork['folds'] {
  const held = network.folds.map(({ fold }) => fold)
  const lacking = wanted.find((fold) => !held.includes(fold))
  if (lacking) throw new InputError(`“${network.name}” has no fold ${lacking}. Choose among ${formatNumbers(held)}.`)
  return network.folds.filter(({ fold }) => wanted.length === 0 || wanted.includes(fold))
}
