// The training process's side of network.ts.
import { sum } from '../../science/stats/describe.ts'
import { areFinite, gradientsOf, type Gradients } from '../training/gradients.ts'
import { createOptimiser } from '../training/optimisers.ts'
import { defineProgram } from '../training/program.ts'
import * as tf from '../training/tf.ts'
import { readWeights, variablesOf, writeWeights } from '../training/weights.ts'
import { dropoutMask } from './dropout.ts'
import { examplesOf, tasks, type Examples, type Task } from './examples.ts'
import { firstWeights } from './first-weights.ts'
import { layersOf, type Dropout } from './layers.ts'
import { classificationLoss, mappingLoss, reconstructionLoss } from './losses.ts'
import type { Batch, Evaluation, HybridMethods, HybridSetup, Losses } from './network.ts'
import { fittingPartSize, Splitter, type Part } from './parts.ts'

type Outputs = Partial<Record<Task | 'bottleneck' | 'logits' | 'pixelLogits', tf.Tensor>>

export default defineProgram((setup: HybridSetup, surroundings): HybridMethods => {
  const { architecture, objective } = setup
  const variables = variablesOf(firstWeights(architecture, setup.seed))
  const layers = layersOf(architecture, variables)
  const optimiser = createOptimiser(variables, setup.optimiser)
  const splitter = new Splitter(
    setup.partSize ?? fittingPartSize(architecture, surroundings.largestTensor),
    surroundings,
  )
  const decays = Object.keys(variables)
    .map((name) => ({ name, rate: name.startsWith('decoder.') ? objective.decoderDecay : objective.encoderDecay }))
    .filter(({ name, rate }) => name.endsWith('.weight') && rate > 0)

  function forward({ input, targets }: Examples, part: Part, wanted: Task[], drop: Dropout): Outputs {
    const bottleneck = layers.encode(part.of(input), drop)
    const passedOn = drop(bottleneck, 'bottleneck')
    const outputs: Outputs = { bottleneck }
    if (wanted.includes('mapping')) outputs.mapping = mappingLoss(bottleneck, part.of(targets.mapping))
    if (wanted.includes('classification')) {
      outputs.logits = layers.classify(passedOn)
      outputs.classification = classificationLoss(outputs.logits, part.of(targets.classification))
    }
    if (wanted.includes('reconstruction')) {
      outputs.pixelLogits = layers.decode(passedOn, drop)
      outputs.reconstruction = reconstructionLoss(outputs.pixelLogits, part.of(targets.reconstruction))
    }
    return outputs
  }

  function dropoutOf(seed: number[], { first, rows }: Part): Dropout {
    const { encoderDropout: encoder, bottleneckDropout: bottleneck, decoderDropout: decoder } = objective
    const isOn = { encoder, bottleneck, decoder1: decoder, decoder2: decoder }
    return (units, place) =>
      isOn[place]
        ? tf.mul(units, tf.tensor(dropoutMask(seed, place, first, rows, units.shape[1]!), units.shape))
        : units
  }

  async function decayLoss(): Promise<number> {
    if (decays.length === 0) return 0
    const penalty = tf.tidy(() =>
      // Row by row first, since one long sum in single precision loses digits.
      tf.addN(
        decays.map(({ name, rate }) => tf.mul(tf.sum(tf.sum(tf.mul(variables[name], variables[name]), -1)), rate)),
      ),
    )
    const [value] = await penalty.data()
    penalty.dispose()
    return value
  }

  /** The caller disposes of the gradients. */
  function differentiate(batch: Batch, seed: number | number[]): Promise<{ losses: Losses; gradients: Gradients }> {
    const examples = examplesOf(batch, architecture)
    const trained = tasks.filter((task) => objective[task] > 0 && examples.labelled[task].includes(1))
    return splitter.run(examples.rows, async (parts) => {
      const losses = { total: 0, classification: 0, mapping: 0, reconstruction: 0, decay: await decayLoss() }
      const gradients: Gradients = {}
      const add = (name: string, gradient: tf.Tensor): void => {
        const former = gradients[name]
        gradients[name] = tf.keep(former ? tf.add(former, gradient) : tf.clone(gradient))
        former?.dispose()
      }
      const shares: Partial<Record<Task, tf.Tensor>> = {}
      try {
        for (const part of trained.length > 0 ? parts : []) {
          const lossOfPart = (): tf.Tensor => {
            const outputs = forward(examples, part, trained, dropoutOf([seed].flat(), part))
            const weighted = trained.map((task) => {
              // Divided by the count in the whole batch, so that the parts add up to its mean.
              const labelled = examples.labelled[task]
              const share = tf.div(tf.sum(tf.mul(outputs[task]!, tf.reshape(part.of(labelled), [-1]))), sum(labelled))
              shares[task] = tf.keep(share)
              return tf.mul(share, objective[task])
            })
            return weighted.reduce((total, loss) => tf.add(total, loss))
          }
          tf.tidy(() => Object.entries(gradientsOf(lossOfPart, variables).gradients).forEach((named) => add(...named)))
          for (const task of trained) losses[task] += (await shares[task]!.data())[0]
          tf.dispose(shares)
        }
        for (const { name, rate } of decays) tf.tidy(() => add(name, tf.mul(variables[name], 2 * rate)))
        const weighted = tasks.reduce((total, task) => total + objective[task] * losses[task], losses.decay)
        losses.total = (await areFinite(gradients)) ? weighted : NaN
        await surroundings.check()
      } catch (error) {
        tf.dispose([gradients, shares])
        throw error
      }
      return { losses, gradients }
    })
  }

  function evaluate(batch: Batch, { reconstructions = false } = {}): Promise<Evaluation> {
    const examples = examplesOf(batch, architecture)
    const { rows, input, labelled } = examples
    const has = {
      classification: architecture.classes > 0,
      mapping: architecture.dimensions > 0,
      reconstruction: architecture.decoder,
    }
    const wanted = tasks.filter((task) => has[task])
    return splitter.run(rows, async (parts) => {
      const arrays = {
        bottleneck: new Float32Array(rows * architecture.bottleneck),
        logits: new Float32Array(rows * architecture.classes),
        classification: new Float32Array(rows),
        mapping: new Float32Array(rows),
        reconstruction: new Float32Array(rows),
        reconstructions: new Float32Array(reconstructions && architecture.decoder ? input.length : 0),
      }
      for (const part of parts) {
        const tensors = tf.tidy(() => {
          const { pixelLogits, ...outputs } = forward(examples, part, wanted, (units) => units)
          return reconstructions && pixelLogits ? { ...outputs, reconstructions: tf.sigmoid(pixelLogits) } : outputs
        })
        const read = await readWeights(tensors).finally(() => tf.dispose(tensors))
        for (const [name, { values }] of Object.entries(read))
          arrays[name as keyof typeof arrays].set(values, (part.first * values.length) / part.rows)
      }
      for (const task of tasks) arrays[task] = arrays[task].map((loss, row) => (labelled[task][row] ? loss : NaN))
      const decay = await decayLoss()
      await surroundings.check()
      return { ...arrays, decay }
    })
  }

  return {
    async step(batch, seed) {
      const { losses, gradients } = await differentiate(batch, seed)
      try {
        if (Number.isFinite(losses.total)) optimiser.step(gradients)
      } finally {
        tf.dispose(gradients)
      }
      return { losses, partSize: splitter.partSize }
    },
    async gradients(batch, seed) {
      const { losses, gradients } = await differentiate(batch, seed)
      const read = await readWeights(gradients).finally(() => tf.dispose(gradients))
      return { losses, gradients: read, partSize: splitter.partSize }
    },
    evaluate,
    weights: () => readWeights(variables),
    setWeights: (weights) => writeWeights(variables, weights),
    optimiserState: optimiser.state,
    setOptimiserState: optimiser.restore,
  }
})
