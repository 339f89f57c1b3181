import { InputError } from '../../model/errors.ts'
import { counted } from '../../model/words.ts'
import { selected } from '../../science/inspection/baselines.ts'
import type { Targets } from '../../science/learning/examples.ts'
import { randomFolds, splitOf, type Split } from '../../science/learning/folds.ts'
import { seeded } from '../../science/random.ts'
import { normalised, pointsAt } from '../../science/spaces/geometry.ts'
import { defineAnalysis } from '../analysis.ts'
import { lineUp } from '../inspection/spaces.ts'
import { featuresTitle, featureWidth } from '../pictures/extraction-options.ts'
import { checkSize, crossValidate } from './cross-validate.ts'
import { secondsForMapping } from './estimate.ts'
import { prepare, stretchOf } from './features.ts'
import { mappingOf, type Finding } from './findings.ts'
import { readFolds } from './given-folds.ts'
import { betasOf, looksAtPictures, mappingMethods, mappingOptions } from './options.ts'
import { mappingReport } from './report.ts'
import { scorecardOf } from './scorecard.ts'
import { Stages } from './stages.ts'
import { foldsOfNetwork, optionsPerNetwork, trainedMethods } from './trained-features.ts'

const leastItems = 6

export const mapping = defineAnalysis({
  name: 'mapping',
  title: 'Learn a mapping',
  purpose: 'Learns to predict where a picture lies in a space, so that pictures nobody has rated can be placed.',
  stage: 'Models',
  inputs: {
    images: { kind: 'pictures', label: 'Pictures', help: 'One picture per item, named after it.' },
    space: { kind: 'space', many: true, label: 'Space', help: 'One space, or several of the same items to compare.' },
    network: {
      kind: 'network',
      label: 'Trained network',
      help: 'Used only where “Features” is its bottleneck.',
      optional: true,
    },
  },
  flagsOnly: true,
  resumable: true,
  options: mappingOptions,
  outputs: ['mapping', 'scorecard'],
  citations: [
    'Bechberger, L., & Kühnberger, K.-U. (2021). Generalizing psychological similarity spaces to unseen stimuli. In Concepts in Action (pp. 11–36). Springer.',
    'Varma, S., & Simon, R. (2006). Bias in error estimation when using cross-validation for model selection. BMC Bioinformatics, 7, 91.',
  ],
  runName: (options) => `Mapping, ${looksAtPictures(options) ? featuresTitle(options) : 'baselines'}`,
  methods: mappingMethods,

  async run({ images, space, network }, asked, context) {
    const versions = optionsPerNetwork(asked, network, context)
    const [options] = versions
    const { regressor: regressors, copies, repetitions, seed } = options
    const betas = betasOf(options)
    const { spaces, items, positions } = lineUp(space, images, context)
    if (items.length < leastItems) {
      throw new InputError(
        `Only ${counted(items.length, 'item has', 'items have')} both a picture and a point, and a mapping needs at ` +
          `least ${leastItems}. Add pictures that are named after the items.`,
      )
    }
    const inherited = options.trained && options.folds.length === 0 ? foldsOfNetwork(network!, items) : null
    const given = options.folds.length > 0 ? await readFolds(options.folds, items, context) : inherited
    if (!given && options.foldCount > items.length)
      context.warn(`There are only ${items.length} items, so each is a fold of its own.`)
    const splitFor = (repetition: number): Split =>
      splitOf(given ?? randomFolds(items.length, options.foldCount, seeded(seed, 0, repetition)))
    // Before the features where possible, since they can take hours.
    checkSize(regressors, splitFor(0), items.length * copies, featureWidth(options) ?? 0)

    const dims = spaces.map((one) => one.space.dims)
    const seconds = secondsForMapping(options, items.length, dims)
    const described = seconds.features / (seconds.features + seconds.learning)
    const pictures = { items, pictures: positions.map((at) => images.pictures[at]) }
    const kinds = options.shuffled ? (['correct', 'shuffled'] as const) : (['correct'] as const)
    const cases = kinds.flatMap((targets) => spaces.map((inspected) => ({ inspected, targets })))
    const found = regressors.map((regressor) => cases.map((one): Finding => ({ ...one, regressor, outcomes: [] })))

    const stages = new Stages(context)
    for (const [version, own] of versions.entries()) {
      const turn = stretchOf(context, version / versions.length, (version + 1) / versions.length)
      const prepared = looksAtPictures(own) ? await prepare(pictures, own, stretchOf(turn, 0, described), stages) : null
      if (prepared) checkSize(regressors, splitFor(0), items.length * copies, prepared.training.width)
      for (let repetition = 0; repetition < repetitions; repetition++) {
        // One shuffle serves all spaces, so that they can be compared.
        const order = seeded(seed, 1, repetition).shuffle([...items.keys()])
        const targets = cases.map(({ inspected: { selection }, targets }): Targets => {
          const { dims } = selection
          const points = normalised(selected(selection), dims)
          return { dims, points: targets === 'shuffled' ? pointsAt(points, dims, order) : points }
        })
        const round = {
          ...{ ...options, regressors, betas, targets, repetition, split: splitFor(repetition) },
          nested: options.selection === 'nested',
          kept: version === 0 && repetition === 0 ? [...spaces.keys()] : [],
          validated: [...spaces.keys()],
        }
        const [start, end] = [repetition, repetition + 1].map((n) => described + ((1 - described) * n) / repetitions)
        const outcomes = await stages.round(`round ${version}.${repetition}`, stretchOf(turn, start, end), (within) =>
          crossValidate(prepared, round, within),
        )
        found.forEach((row, r) => row.forEach((finding, c) => finding.outcomes.push(outcomes[r][c])))
      }
    }

    const findings = spaces.flatMap((inspected) => found.flat().filter((one) => one.inspected === inspected))
    const mappings = spaces.map((inspected) => {
      const own = findings.filter((one) => one.inspected === inspected)
      const made = mappingOf(own, items, options)
      context.emit(inspected.key, inspected.label, made, made.model ? inspected.space.ref : undefined)
      const card = scorecardOf(own, asked, options.trained && network)
      if (spaces.length === 1) context.emit('scorecard', 'Scores', card)
      else context.emit(`scorecard_${inspected.key}`, `Scores, ${inspected.label}`, { ...card, space: inspected.label })
      return made
    })
    const methods = options.trained && trainedMethods(options, versions.length, inherited)
    return { ...mappingReport(findings, mappings, spaces), ...(methods && { methods }) }
  },
})
