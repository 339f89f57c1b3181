// The Shapes study's machine-learning experiments: 1 to 5, and 6 to 8, the autoencoder versions of 2 to 4.
import { InputError } from '../../model/errors.ts'
import { option, type Option, type OptionValues } from '../../model/option.ts'
import { allOutputs } from '../../model/runs.ts'
import { typedPath } from '../pictures/extraction-options.ts'
import { trainingOptions } from '../training/options.ts'
import { Bench, scales, type Materials, type Tried } from './shapes-bench.ts'
import { families, multitaskWeights, networkGrid, trainingNoises, type Family } from './shapes-grids.ts'
import type { Output, Steps } from './steps.ts'

const when = { option: 'preset', is: Object.keys(scales) }
const onlyThen = <Value>({ schema, field }: Option<Value>, more = {}): Option<Value> => ({
  schema,
  field: { ...field, ...more, when },
})

export const shapesExperimentOptions = {
  preset: option.choice({
    label: 'Learn to place pictures',
    help: 'The study’s experiments on predicting a drawing’s point. They need the pictures.',
    choices: {
      off: 'Off',
      quick: 'Quick: small networks and few copies',
      full: 'Full: as in the study, for a graphics card or cluster',
    },
    default: 'off',
  }),
  experiments: option.choices<string>({
    label: 'Experiments',
    help: 'Each ends with a comparison, whose winner is chosen on validation data. 2 to 4 need sketches by class.',
    choices: {
      1: '1. Regression on a pretrained network',
      2: '2. Classifiers',
      3: '3. Regression on classifiers',
      4: '4. Classifying and mapping at once',
      5: '5. The winners on other dimensions',
      6: '6. Autoencoders',
      7: '7. Regression on autoencoders',
      8: '8. Redrawing and mapping at once',
    },
    default: ['1', '2', '3', '4', '5'],
    when,
  }),
  berlin: onlyThen(trainingOptions.berlin, { label: 'TU Berlin sketches' }),
  sketchy: onlyThen(trainingOptions.sketchy, { label: 'Sketchy sketches' }),
  additional: onlyThen(trainingOptions.additional, { label: 'Unrated drawings' }),
  epochs: onlyThen(trainingOptions.epochs, {
    help: `For every network. Quick ${scales.quick.network.epochs}, full ${scales.full.network.epochs}.`,
    advanced: true,
  }),
  fold: onlyThen(trainingOptions.fold),
}

export type Chosen = OptionValues<typeof shapesExperimentOptions> & {
  network: string
  weightsFolder: string
  dims: number[]
  seed: number
}

const regressors = ['linear', 'lasso']

function pretrained(bench: Bench, { network, weightsFolder }: Chosen): Tried[] {
  const source = { features: network, weightsFolder }
  bench.regress('Experiment 1, baselines', { regressor: ['zero', 'mean', 'normal', 'draw'] })
  return trainingNoises.flatMap((drawingNoise, at) =>
    regressors.map((one) =>
      bench.regress(`Experiment 1, noise ${drawingNoise}, ${one}`, {
        ...{ ...source, drawingNoise, regressor: [one] },
        shuffled: at === 0,
      }),
    ),
  )
}

function transfer(bench: Bench, number: string, family: Family): Tried[] {
  return Object.entries(family.named).flatMap(([name, changes]) => {
    const network = bench.train(family, changes)
    return regressors.map((one) =>
      bench.regress(`Experiment ${number}, ${name}, ${one}`, { features: 'trained', regressor: [one] }, network),
    )
  })
}

function multitask(bench: Bench, number: string, family: Family): Tried[] {
  return family.multitask.flatMap((name) =>
    multitaskWeights.map((mappingWeight) =>
      bench.train(
        family,
        { ...family.named[name], mappingWeight },
        `Experiment ${number}, ${name}, mapping ${mappingWeight}`,
      ),
    ),
  )
}

const { classifier, autoencoder } = families
const grids: Record<string, (bench: Bench, chosen: Chosen) => Tried[]> = {
  1: pretrained,
  2: (bench) => [...new Set(networkGrid.map((changes) => bench.train(classifier, changes)))],
  3: (bench) => transfer(bench, '3', classifier),
  4: (bench) => multitask(bench, '4', classifier),
  6: (bench) => {
    const grid = [...networkGrid, ...Object.values(autoencoder.named)]
    return [...new Set(grid.map((changes) => bench.train(autoencoder, changes)))]
  },
  7: (bench) => transfer(bench, '7', autoencoder),
  8: (bench) => multitask(bench, '8', autoencoder),
}
/** Those whose winner predicts points. */
const placing = ['1', '3', '4', '7', '8']

function checkChoice({ experiments, berlin, sketchy }: Chosen): void {
  const among = (numbers: string[]): boolean => numbers.some((number) => experiments.includes(number))
  if (among(['2', '3', '4']) && !typedPath(berlin) && !typedPath(sketchy))
    throw new InputError(
      'Experiments 2 to 4 need sketches by class. Choose the TU Berlin or Sketchy folder, or untick them.',
    )
  if (among(['5']) && !among(placing))
    throw new InputError('Experiment 5 repeats the winners of 1, 3, 4, 7 and 8. Tick at least one of these too.')
}

/**
 * `otherSpaces` builds the spaces of the average that was not chosen, if the ratings allow it. Returns the seconds that
 * the experiments should take.
 */
export function addShapesExperiments(
  steps: Steps,
  materials: Materials,
  otherSpaces: (() => { name: string; spaces: Output }) | null,
  chosen: Chosen,
): number {
  if (chosen.preset === 'off') return 0
  checkChoice(chosen)
  const bench = new Bench(steps, materials, { ...chosen, preset: chosen.preset })
  const tried = new Map<string, Tried[]>()
  for (const [number, grid] of Object.entries(grids).filter(([one]) => chosen.experiments.includes(one))) {
    tried.set(number, grid(bench, chosen))
    const scorecards = tried.get(number)!.map(({ output }) => output('scorecard'))
    steps.add('compare-sweep', { name: `Experiment ${number}`, inputs: { scorecards } })
    if (number !== '1' || !otherSpaces) continue
    const { name, spaces } = otherSpaces()
    bench.repeat(`Experiment 1, winner on ${name}`, tried.get('1')!, spaces)
  }
  for (const [number, runs] of chosen.experiments.includes('5') ? tried : []) {
    const name = `Experiment 5, winner of ${number}`
    if (['1', '3', '7'].includes(number)) bench.repeat(name, runs, materials.built(allOutputs))
    else if (placing.includes(number)) {
      const mappings = chosen.dims.map((dims) =>
        bench.repeat(`${name}, ${dims}-D`, runs, materials.built(`${dims}d`))('mapping'),
      )
      steps.add('compare-mappings', { name, inputs: { mappings } })
    }
  }
  return bench.seconds
}
