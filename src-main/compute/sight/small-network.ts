// The program that holds each agent's own small network: five unpadded 3 × 3 convolutions of stride 2, the first four
// with batch normalisation, and dropout of whole channels after the second and fourth. trained.ts is its only caller.
import type { OptimiserName } from '../../model/agents.ts'
import { paintPictures, PICTURE_SIDE, type Picture } from '../../model/game-pictures.ts'
import { seeded } from '../../science/random.ts'
import { gradientsOf, type Gradients } from '../training/gradients.ts'
import { createOptimiser, type Optimiser } from '../training/optimisers.ts'
import { defineProgram } from '../training/program.ts'
import * as tf from '../training/tf.ts'
import { readWeights, variablesOf, writeWeights, type Variables, type Weights } from '../training/weights.ts'

const CHANNELS = [3, 16, 32, 32, 64]
const NORMALISED = CHANNELS.length - 1
const [MOMENTUM, EPSILON] = [0.1, 1e-5]
const TEST_BATCH = 32

export interface EyeSettings {
  /** Features per view. */
  width: number
  dropout: number
  optimiser: OptimiserName
}

interface Eye {
  dropout: number
  variables: Variables
  /** The means and variances by which test pictures are normalised. */
  running: Variables
  optimiser: Optimiser
}

/** One speaker's batch in training. The seed decides the dropout. */
export interface Look {
  agent: number
  pictures: Picture[]
  seed: number
}

function newEye({ width, dropout, optimiser }: EyeSettings, seed: number): Eye {
  const random = seeded(seed)
  const filled = (size: number, value: number): Weights[string] => ({
    shape: [size],
    values: new Float32Array(size).fill(value),
  })
  const [weights, running]: Weights[] = [{ bias: filled(width, 0) }, {}]
  CHANNELS.forEach((inputs, layer) => {
    const outputs = CHANNELS[layer + 1] ?? width
    const spread = Math.sqrt(2 / (9 * (inputs + outputs)))
    const values = new Float32Array(9 * inputs * outputs).map(() => spread * random.normal())
    weights[`filter${layer}`] = { shape: [3, 3, inputs, outputs], values }
    if (layer === NORMALISED) return
    Object.assign(weights, { [`scale${layer}`]: filled(outputs, 1), [`shift${layer}`]: filled(outputs, 0) })
    Object.assign(running, { [`mean${layer}`]: filled(outputs, 0), [`variance${layer}`]: filled(outputs, 1) })
  })
  const variables = variablesOf(weights)
  return {
    dropout,
    variables,
    running: variablesOf(running),
    optimiser: createOptimiser(variables, { name: optimiser, learningRate: 0 }),
  }
}

function pixelsOf(pictures: Picture[]): tf.Tensor4D {
  const levels = new Float32Array(paintPictures(pictures))
  for (let k = 0; k < levels.length; k++) levels[k] /= 255
  return tf.tensor4d(levels, [pictures.length, PICTURE_SIDE, PICTURE_SIDE, 3])
}

/** In training the batch gives the mean and variance, and the running ones follow them if the eye is to `remember`. */
function normalise(
  { variables, running }: Eye,
  layer: number,
  maps: tf.Tensor4D,
  training?: { remember: boolean },
): tf.Tensor {
  const rows = tf.reshape(maps, [-1, maps.shape[3]])
  const count = rows.shape[0]
  const kept = [running[`mean${layer}`], running[`variance${layer}`]]
  const mean = training ? tf.div(tf.sum(rows, 0), count) : kept[0]
  const centred = tf.add(rows, tf.neg(mean))
  const variance = training ? tf.div(tf.sum(tf.mul(centred, centred), 0), count) : kept[1]
  if (training?.remember) {
    const latest = [mean, tf.mul(variance, count / (count - 1))]
    kept.forEach((old, k) => old.assign(tf.add(tf.mul(old, 1 - MOMENTUM), tf.mul(latest[k], MOMENTUM))))
  }
  const scale = tf.div(variables[`scale${layer}`], tf.sqrt(tf.add(variance, EPSILON)))
  return tf.reshape(tf.add(tf.mul(centred, scale), variables[`shift${layer}`]), maps.shape)
}

function see(eye: Eye, pixels: tf.Tensor4D, training?: { seed: number; remember: boolean }): tf.Tensor {
  const convolve = (maps: tf.Tensor4D, layer: number): tf.Tensor4D =>
    tf.conv2d(maps, eye.variables[`filter${layer}`] as tf.Tensor4D, 2, 'valid')
  let maps = pixels
  for (let layer = 0; layer < NORMALISED; layer++) {
    maps = tf.relu(normalise(eye, layer, convolve(maps, layer), training)) as tf.Tensor4D
    if (!training || layer % 2 === 0) continue
    const [[count, , , channels], random] = [maps.shape, seeded(training.seed, layer)]
    const kept = new Float32Array(count * channels).map(() =>
      random.uniform() < eye.dropout ? 0 : 1 / (1 - eye.dropout),
    )
    maps = tf.mul(maps, tf.tensor4d(kept, [count, 1, 1, channels]))
  }
  return tf.relu(tf.add(tf.mean(convolve(maps, NORMALISED), [1, 2]), eye.variables.bias))
}

async function valuesOf(work: () => tf.Tensor): Promise<Float32Array> {
  const tensor = tf.tidy(work)
  return tensor.data<'float32'>().finally(() => tensor.dispose())
}

export default defineProgram((settings: EyeSettings) => {
  const { width } = settings
  const eyes: Eye[] = []
  /** The latest looks, in speaking order. */
  let latest: (Look & { pixels: tf.Tensor4D; gradients: Gradients })[] = []

  return {
    add(saved: Weights | undefined, seed: number): void {
      const eye = newEye(settings, seed)
      if (saved) {
        writeWeights({ ...eye.variables, ...eye.running }, saved)
        eye.optimiser.restore(saved)
      }
      eyes.push(eye)
    },

    async save(agent: number): Promise<Weights> {
      const { variables, running, optimiser } = eyes[agent]
      return { ...(await readWeights({ ...variables, ...running })), ...(await optimiser.state()) }
    },

    async examine(agent: number, pictures: Picture[]): Promise<Float32Array> {
      const features = new Float32Array(pictures.length * width)
      for (let start = 0; start < pictures.length; start += TEST_BATCH) {
        const some = pictures.slice(start, start + TEST_BATCH)
        features.set(await valuesOf(() => see(eyes[agent], pixelsOf(some))), start * width)
      }
      return features
    },

    glimpse(looks: Look[]): Promise<Float32Array[]> {
      for (const { pixels, gradients } of latest) tf.dispose([pixels, gradients])
      latest = looks.map((look) => ({ ...look, pixels: pixelsOf(look.pictures), gradients: {} }))
      return Promise.all(
        latest.map(({ agent, pixels, seed }) => valuesOf(() => see(eyes[agent], pixels, { seed, remember: true }))),
      )
    },

    /** The rest of the loss lies in another process, so the pass is repeated, and weighted by that loss's slope. */
    async blame(slopes: Float32Array[]): Promise<number[]> {
      const squares = []
      for (const [speaker, look] of latest.entries()) {
        const eye = eyes[look.agent]
        const { loss, gradients } = gradientsOf(() => {
          const features = see(eye, look.pixels, { seed: look.seed, remember: false })
          return tf.sum(tf.mul(features, tf.tensor(slopes[speaker], features.shape)))
        }, eye.variables)
        loss.dispose()
        look.gradients = gradients
        const [square] = await valuesOf(() =>
          tf.addN(Object.values(gradients).map((part) => tf.sum(tf.mul(part, part)))),
        )
        squares.push(square)
      }
      return squares
    },

    /** An agent that played with itself takes one step, on the sum of its two scaled gradients. */
    descend(scales: readonly number[], rate: number): void {
      for (const [agent, looks] of Map.groupBy(latest, (look) => look.agent)) {
        const total = (name: string): tf.Tensor =>
          tf.addN(looks.map((look) => tf.mul(look.gradients[name], scales[latest.indexOf(look)])))
        const { variables, optimiser } = eyes[agent]
        tf.tidy(() =>
          optimiser.step(Object.fromEntries(Object.keys(variables).map((name) => [name, total(name)])), rate),
        )
      }
    },
  }
})
