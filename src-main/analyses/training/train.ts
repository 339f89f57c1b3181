import type { Weights } from '../../compute/hybrid/network.ts'
import { packNetwork } from '../../compute/networks/trained.ts'
import type { NetworkDesign, TrainedNetwork } from '../../model/networks.ts'
import type { Figure } from '../../model/results.ts'
import { named } from '../../model/words.ts'
import { distancesOf } from '../../science/spaces/geometry.ts'
import { sourceKeys } from '../../science/training/batches.ts'
import { meanScores } from '../../science/training/tally.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { heldOutPlots, predictionsTable } from '../mapping/report.ts'
import { matchItems } from '../matching.ts'
import { courseOf, type Course } from './course.ts'
import { foldsChart, lossCharts, meanEpochs, turnName } from './curves.ts'
import { foldFindings, placingOf, type FoldFinding } from './findings.ts'
import { settingsOf, trainingOptions } from './options.ts'
import { copyingOf, mappingOf, networkOf, scorecardOf } from './outputs.ts'
import { parts, type Position } from './position.ts'
import { redrawnGallery, redrawnOf } from './redrawn.ts'
import { dataTables, epochTables, foldTables, scoresTable } from './tables.ts'
import { trainAll } from './trainer.ts'
import { trainingCitations, trainingMethods, trainingName, trainingSummary } from './wording.ts'

/** Moves each fold's weights from the checkpoint into a stored file. */
async function storeNetwork(course: Course, design: NetworkDesign, context: Context): Promise<TrainedNetwork> {
  const { turns, composition, sources } = course
  const folds: TrainedNetwork['folds'] = []
  for (const [turn, { fold }] of turns.filter(({ targets }) => targets === 'correct').entries()) {
    const tested = sources.rated.pictures.filter((_, item) => sources.rated.folds[item] === fold)
    const about = { fold: fold + 1, tested, sawRated: composition.rated > 0 }
    const weights = await context.checkpoints.load<Weights>(parts.weights(turn))
    folds.push({ ...about, weights: context.storeFile(packNetwork(weights!, design, about)) })
  }
  return networkOf(design, folds)
}

function warnOfTroubles({ sources }: Course, findings: FoldFinding[], position: Position, context: Context): void {
  for (const key of sourceKeys.filter((one) => position.damaged[one].length > 0)) {
    const files = position.damaged[key].map((picture) => sources[key]!.pictures[picture]).sort()
    context.warn(`Left out of “${sources[key]!.name}”, because they are damaged: ${named(files)}.`)
  }
  for (const one of findings.filter(({ diverged }) => diverged)) {
    context.warn(
      `${turnName(one)} was cut short after epoch ${one.epochs.length}, because its loss was no longer a number. Its best epoch until then was tested.`,
    )
  }
  if (position.devices.length > 1)
    context.warn(
      `This run was resumed on another device (${position.devices.join(', then ')}), so a repeat may differ slightly.`,
    )
}

async function learningFigures(course: Course, correct: FoldFinding[], context: Context): Promise<Figure[]> {
  const several = correct.length > 1
  const curves = [
    ...lossCharts(
      meanEpochs(correct.map(({ epochs }) => epochs)),
      several ? 'mean over folds' : `fold ${correct[0].fold + 1}`,
    ),
    ...(several ? [foldsChart(course, correct)] : []),
  ].map((chart) => ({ ...chart, group: 'Learning curves' }))
  const redrawn = correct.flatMap(({ redrawn: { pictures, input, output } }) =>
    redrawnOf(
      pictures.map((picture) => course.sources.rated.pictures[picture]),
      input,
      output,
    ),
  )
  const note =
    'Test pictures as the network was given them, with the training noise, and as it redrew them from its bottleneck.'
  return [...curves, ...(redrawn.length > 0 ? [await redrawnGallery(redrawn, note, context)] : [])]
}

export const train = defineAnalysis({
  name: 'train',
  title: 'Train a network',
  purpose:
    'Trains a network from scratch to place pictures in a space, name their classes or redraw them, and tests it on pictures that it never saw.',
  stage: 'Models',
  inputs: {
    images: {
      kind: 'pictures',
      label: 'Pictures',
      help: 'One picture per item, named after it. They are seen in grey.',
    },
    space: { kind: 'space', label: 'Space', help: 'The points to learn. Needed for mapping.', optional: true },
    dissimilarities: {
      kind: 'dissimilarities',
      label: 'Dissimilarities',
      help: 'What the network’s distances are correlated with. Without them, the distances in the space are used.',
      optional: true,
    },
    categories: {
      kind: 'categories',
      label: 'Categories',
      help: 'Each category is then spread evenly over the folds.',
      optional: true,
    },
  },
  flagsOnly: true,
  resumable: true,
  options: trainingOptions,
  outputs: ['network', 'mapping', 'scorecard'],
  citations: trainingCitations,
  runName: (options) => trainingName(settingsOf(options)),
  methods: (options) => trainingMethods(settingsOf(options)),

  async run({ images, space, dissimilarities, categories }, options, context) {
    const settings = settingsOf(options)
    const course = await courseOf({ images, space, categories }, settings, context)
    const items = course.sources.rated.pictures
    // Before the training, which may take days.
    if (dissimilarities)
      matchItems({ name: images.name, items }, dissimilarities, {
        warn: (message) => context.warn(`In the correlations: ${message}`),
      })
    const { finished, position } = await trainAll(course, context)

    const rated = dissimilarities ?? (space ? { items, values: distancesOf(course.coordinates!, space.dims) } : null)
    const findings = await foldFindings(course, finished, rated, context)
    const correct = findings.filter(({ targets }) => targets === 'correct')
    warnOfTroubles(course, findings, position, context)

    const placing = placingOf(course, findings)
    const { architecture } = course.setup
    const design = {
      architecture,
      standardised: settings.standardised,
      classes: course.classes,
      copying: copyingOf(settings),
      placing,
    }
    const network = await storeNetwork(course, design, context)
    const mapping = placing && mappingOf(network, space!)
    context.emit('network', 'Network', network)
    if (mapping) context.emit('mapping', 'Mapping', mapping, space!.ref)
    context.emit('scorecard', 'Scores', scorecardOf(findings, design, options))

    const against = rated && (dissimilarities ? 'the dissimilarities' : 'those in the space')
    const checksums = network.folds.map(({ weights }) => weights)
    const plane = { key: `${architecture.dimensions}d`, label: `${architecture.dimensions}-D` }
    return {
      summary: trainingSummary(course, placing?.scores, meanScores(correct.map(({ test }) => test))),
      methods: trainingMethods(settings, course, position.devices),
      figures: [
        ...(await learningFigures(course, correct, context)),
        ...(mapping ? heldOutPlots(mapping, plane, true) : []),
      ],
      tables: [
        ...(placing ? [scoresTable(placing.scores)] : []),
        ...foldTables(course, findings, against, checksums),
        ...epochTables(findings),
        ...(mapping ? [predictionsTable([mapping])] : []),
        ...dataTables(course),
      ].filter(({ rows }) => rows.length > 0),
    }
  },
})
