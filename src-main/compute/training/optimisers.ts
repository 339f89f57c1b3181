// Optimisers whose whole state can be saved and restored exactly. The formulas and defaults are PyTorch's.
import type { Gradients } from './gradients.ts'
import * as tf from './tf.ts'
import { readWeights, writeWeights, type Variables, type Weights } from './weights.ts'

export type OptimiserSettings = { learningRate: number } & (
  | { name: 'sgd'; momentum?: number }
  | { name: 'adam'; beta1?: number; beta2?: number; epsilon?: number }
  | { name: 'rmsprop'; decay?: number; epsilon?: number }
)

export interface Optimiser {
  /** Moves each variable that has a gradient. The caller still disposes of the gradients. */
  step(gradients: Gradients, learningRate?: number): void
  state(): Promise<Weights>
  restore(state: Weights): void
}

interface Rule {
  /** The running averages kept for each variable. */
  slots: string[]
  /** Updates the slots, and gives what to subtract from the variable. `step` counts from 1. */
  change(gradient: tf.Tensor, slots: tf.Variable[], rate: number, step: number): tf.Tensor
}

function blend(average: tf.Variable, value: tf.Tensor, decay: number): void {
  average.assign(tf.add(tf.mul(average, decay), tf.mul(value, 1 - decay)))
}

function ruleOf(settings: OptimiserSettings): Rule {
  switch (settings.name) {
    case 'sgd': {
      const { momentum = 0 } = settings
      return {
        slots: momentum > 0 ? ['velocity'] : [],
        change(gradient, [velocity], rate) {
          velocity?.assign(tf.add(tf.mul(velocity, momentum), gradient))
          return tf.mul(velocity ?? gradient, rate)
        },
      }
    }
    case 'adam': {
      const { beta1 = 0.9, beta2 = 0.999, epsilon = 1e-8 } = settings
      return {
        slots: ['mean', 'square'],
        change(gradient, [mean, square], rate, step) {
          blend(mean, gradient, beta1)
          blend(square, tf.mul(gradient, gradient), beta2)
          // Kingma and Ba (2015), algorithm 1, with both bias corrections moved into scalars.
          const root = Math.sqrt(1 - beta2 ** step)
          return tf.div(tf.mul(mean, (rate * root) / (1 - beta1 ** step)), tf.add(tf.sqrt(square), epsilon * root))
        },
      }
    }
    case 'rmsprop': {
      const { decay = 0.99, epsilon = 1e-8 } = settings
      return {
        slots: ['square'],
        change(gradient, [square], rate) {
          blend(square, tf.mul(gradient, gradient), decay)
          return tf.div(tf.mul(gradient, rate), tf.add(tf.sqrt(square), epsilon))
        },
      }
    }
  }
}

export function createOptimiser(variables: Variables, settings: OptimiserSettings): Optimiser {
  const rule = ruleOf(settings)
  const names = Object.keys(variables)
  const slots: Variables = {}
  for (const name of names)
    for (const slot of rule.slots)
      slots[`${name}/${slot}`] = tf.tidy(() => tf.variable(tf.zeros(variables[name].shape), false))
  // For each variable, since one may sit out a step. A count stops at 2²⁴, long after it has ceased to matter.
  const steps = new Float32Array(names.length)

  return {
    step(gradients, learningRate = settings.learningRate) {
      names.forEach((name, index) => {
        if (!gradients[name]) return
        const own = rule.slots.map((slot) => slots[`${name}/${slot}`])
        const variable = variables[name]
        tf.tidy(() =>
          variable.assign(tf.sub(variable, rule.change(gradients[name], own, learningRate, ++steps[index]))),
        )
      })
    },
    state: async () => ({ ...(await readWeights(slots)), steps: { shape: [steps.length], values: steps.slice() } }),
    restore(state) {
      writeWeights(slots, state)
      steps.set(state.steps.values)
    },
  }
}
