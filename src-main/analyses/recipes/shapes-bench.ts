// Adds the single runs of the Shapes experiments, trains each network only once, and adds up their time.
import type { StoredFile } from '../../model/artifacts.ts'
import { allOutputs } from '../../model/runs.ts'
import { mean } from '../../science/stats/describe.ts'
import { secondsForMapping } from '../mapping/estimate.ts'
import { mapping } from '../mapping/mapping.ts'
import type { MappingOptions } from '../mapping/options.ts'
import { typedPath } from '../pictures/extraction-options.ts'
import { secondsForTraining } from '../training/estimate.ts'
import { settingsOf, type TrainingOptions } from '../training/options.ts'
import { train } from '../training/train.ts'
import { changesInWords, usualNetwork, type Changes, type Family } from './shapes-grids.ts'
import type { Output, Steps } from './steps.ts'

export const scales = {
  quick: { network: { preset: 'small', epochs: 10 }, copies: 5 },
  full: { network: { preset: 'study', epochs: 200 }, copies: 2000 },
}

const [studyDims, studyFolds] = [4, 5]

export interface Materials {
  images: Output
  items: number
  /** Names the spaces. */
  built(output: string): Output
  dissimilarities: Output
  categories?: Output
  folds: StoredFile[]
}

type Settled = Record<'berlin' | 'sketchy' | 'additional', string> & {
  preset: keyof typeof scales
  epochs: number | null
  fold: number[]
  dims: number[]
  seed: number
}

export interface Tried {
  output(name: string): Output
  /** The trained network whose features it uses. */
  network?: Output
  seconds: number
}

export class Bench {
  seconds = 0
  readonly #steps: Steps
  readonly #materials: Materials
  readonly #chosen: Settled
  readonly #dims: number
  readonly #networks = new Map<string, Tried>()

  constructor(steps: Steps, materials: Materials, chosen: Settled) {
    this.#steps = steps
    this.#materials = materials
    this.#chosen = chosen
    this.#dims = chosen.dims.toSorted((a, b) => Math.abs(a - studyDims) - Math.abs(b - studyDims))[0]
  }

  train(family: Family, changes: Changes, name = `${family.title}, ${changesInWords(changes)}`): Tried {
    const known = this.#networks.get(name)
    if (known) return known
    const { images, built, dissimilarities, categories, folds, items } = this.#materials
    const { preset, epochs, fold, seed } = this.#chosen
    const folders = (['berlin', 'sketchy', 'additional'] as const).filter(
      (key) => typedPath(this.#chosen[key]) && (key !== 'additional' || family.task === 'reconstructionWeight'),
    )
    const options = {
      ...{ ...scales[preset].network, ...(epochs && { epochs }), ...usualNetwork, fold, folds, seed },
      ...{ pipeline: 'line-drawings', shuffled: false, mappingWeight: 0, [family.task]: 1, ...changes },
      ...Object.fromEntries(folders.map((key) => [key, this.#chosen[key]])),
    }
    const inputs = { images, space: built(`${this.#dims}d`), dissimilarities, categories }
    const seconds = secondsForTraining(settingsOf(train.parseOptions(options) as TrainingOptions), items)
    const tried = { output: this.#steps.add('train', { name, options, inputs }), seconds }
    this.seconds += seconds
    this.#networks.set(name, tried)
    return tried
  }

  /** As in the study, regressions learn from noisy copies and are tested on clean ones. */
  regress(name: string, own: Record<string, unknown>, trained?: Tried): Tried {
    const { images, built, folds, items } = this.#materials
    const { preset, fold, seed } = this.#chosen
    const options = {
      ...{ copies: scales[preset].copies, pipeline: 'line-drawings', testOn: 'noiseless', shuffled: false },
      ...{ folds, foldCount: studyFolds, seed, ...own },
    }
    const network = trained?.output('network')
    const { features, learning } = secondsForMapping(mapping.parseOptions(options) as MappingOptions, items, [
      this.#dims,
    ])
    // The linear regression and the lasso share their features.
    const seconds = (features / 2 + learning) * (trained ? fold.length || studyFolds : 1)
    const inputs = { images, space: built(`${this.#dims}d`), network }
    this.seconds += seconds
    return { output: this.#steps.add('mapping', { name, options, inputs }), network, seconds }
  }

  /** Which of the runs wins is known only once they have finished. */
  repeat(name: string, runs: Tried[], space: Output): Tried['output'] {
    const { images, dissimilarities, categories } = this.#materials
    const scorecards = runs.map(({ output }) => output('scorecard'))
    const networks = [...new Map(runs.flatMap(({ network }) => (network ? [[network.step, network]] : []))).values()]
    const spaces = space.output === allOutputs ? this.#chosen.dims.length : 1
    this.seconds += Math.sqrt(spaces) * mean(runs.map(({ seconds }) => seconds))
    const inputs = { scorecards, images, space, networks, dissimilarities, categories }
    return this.#steps.add('repeat-winner', { name, inputs })
  }
}
