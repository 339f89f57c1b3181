import { loadOriginal } from '../../compute/augmentation/copies.ts'
import { darkenFaint } from '../../compute/augmentation/faint.ts'
import { saltAndPepper } from '../../compute/augmentation/tones.ts'
import { inputOf, openUntrained, readWeights } from '../../compute/networks/trained.ts'
import { InputError } from '../../model/errors.ts'
import { option } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { seeded } from '../../science/random.ts'
import { mean } from '../../science/stats/describe.ts'
import { defineAnalysis } from '../analysis.ts'
import { typedNames } from '../inspection/names.ts'
import { chosenFolds, networkInput } from './chosen-folds.ts'
import { writeGrey } from './feed.ts'
import { redrawnGallery, type Redrawn } from './redrawn.ts'
import { trainingCitations } from './wording.ts'

const MOST_SHOWN = 100

export const reconstruct = defineAnalysis({
  name: 'reconstruct',
  title: 'Show reconstructions',
  purpose: 'Shows what a trained network redraws from its bottleneck, and so what it keeps of a picture.',
  stage: 'Models',
  inputs: {
    network: networkInput,
    images: { kind: 'pictures', label: 'Pictures', help: `Rated or new pictures. At most ${MOST_SHOWN} are shown.` },
  },
  options: {
    noiseLevel: option.number({
      label: 'Noise',
      help: 'The share of pixels that turn black or white before the network sees them.',
      ...{ default: 0, min: 0, max: 1 },
    }),
    only: option.text({ label: 'Only these pictures', help: 'Their names, separated by commas.', default: '' }),
    fold: option.optionalNumber({
      label: 'Fold',
      help: 'Whose network redraws them. Left empty, it is the one that was tested on the picture, or else the first.',
      ...{ min: 1, max: 100, whole: true },
    }),
    seed: option.seed(),
  },
  outputs: [],
  citations: trainingCitations,
  runName: () => 'Reconstructions',
  methods: ({ noiseLevel, seed }) =>
    `Pictures${noiseLevel > 0 ? ` with salt-and-pepper noise (p = ${noiseLevel}, seed ${seed})` : ''} were passed through the trained network’s encoder and decoder.`,

  async run({ network, images }, { noiseLevel, only, fold, seed }, context) {
    const { architecture } = network
    if (!architecture.decoder)
      throw new InputError(`“${network.name}” has no decoder. Train a network with a “Reconstruction weight” above 0.`)
    const folds = chosenFolds(network, fold ? [fold] : [])
    const asked = typedNames(only, images.items, 'picture', images.name)
    const wanted = asked.length > 0 ? asked : images.items
    if (wanted.length > MOST_SHOWN)
      context.warn(`Only the first ${MOST_SHOWN} pictures are shown. Name others to see them.`)
    const items = wanted.slice(0, MOST_SHOWN)
    const side = architecture.imageSize

    const done = new Map<string, Redrawn & { fold: number; loss: number }>()
    const { call, close } = await openUntrained(architecture)
    try {
      for (const [own, members] of Map.groupBy(
        items,
        (item) => folds.find(({ tested }) => tested.includes(item)) ?? folds[0],
      )) {
        await call.setWeights(readWeights(await context.readFile(own.weights), architecture))
        for (const item of members) {
          const hash = images.pictures[images.items.indexOf(item)]
          const original = await loadOriginal({ hash, bytes: await context.readFile(hash) }, side, { pipeline: 'none' })
          if (network.standardised) darkenFaint(original)
          const { canvas, stream } = original
          const [clean, input] = [new Float32Array(side * side), new Float32Array(side * side)]
          writeGrey(canvas, clean, 0)
          saltAndPepper(canvas, noiseLevel, seeded(seed, stream))
          writeGrey(canvas, input, 0)
          const { reconstructions: output, reconstruction } = await call.evaluate(
            { input: inputOf(input, side, network.standardised), clean },
            { reconstructions: true },
          )
          done.set(item, { item, input, output, fold: own.fold, loss: reconstruction[0] })
          context.progress(done.size / items.length, 'Redrawing')
        }
      }
    } finally {
      close()
    }
    const redrawn = items.map((item) => done.get(item)!)
    const note = 'Each picture as the network was given it, and as it redrew it.'
    return {
      summary: `Redrew ${counted(items.length, 'picture')}, with a mean loss of ${mean(redrawn.map(({ loss }) => loss)).toFixed(3)} per pixel.`,
      figures: [await redrawnGallery(redrawn, note, context)],
      tables: [
        table(
          {
            name: 'losses',
            title: 'Reconstruction losses',
            note: 'The cross-entropy per pixel, against the picture without noise. Lower is better, but grey pixels keep it above 0.',
            itemColumns: ['item'],
            folded: true,
          },
          { item: 'Item', fold: 'Fold', loss: 'Loss' },
          redrawn,
        ),
      ],
    }
  },
})
