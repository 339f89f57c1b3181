// The settings that the Shapes study tried, as options of `train`.

export const usualNetwork = { bottleneckSize: 512, weightDecayEncoder: 0.0005, encoderDropout: true, noiseProb: 0.1 }
export type Changes = Partial<typeof usualNetwork & { mappingWeight: number }>

export const trainingNoises = [0.1, 0.25, 0.55]
export const multitaskWeights = [0.0625, 0.125, 0.25, 0.5, 1, 2]

/** One change at a time, and then all combinations of the promising ones. Some settings come twice. */
export const networkGrid: Changes[] = [
  {},
  ...[0, 0.0002, 0.001, 0.002].map((weightDecayEncoder) => ({ weightDecayEncoder })),
  { encoderDropout: false },
  ...[0, 0.25, 0.55].map((noiseProb) => ({ noiseProb })),
  ...[16, 32, 64, 128, 256, 2048].map((bottleneckSize) => ({ bottleneckSize })),
  ...[256, 512].flatMap((bottleneckSize) =>
    [0.0005, 0.001].flatMap((weightDecayEncoder) =>
      [true, false].flatMap((encoderDropout) =>
        [0.1, 0.25].map((noiseProb) => ({ bottleneckSize, weightDecayEncoder, encoderDropout, noiseProb })),
      ),
    ),
  ),
]

export interface Family {
  title: string
  task: 'classificationWeight' | 'reconstructionWeight'
  /** The networks that the study went on with, by its names for them. */
  named: Record<string, Changes>
  /** Those of them that also learn the points. */
  multitask: string[]
}

const inBoth = {
  default: {},
  large: { bottleneckSize: 2048 },
  small: { bottleneckSize: 256 },
  'no noise': { noiseProb: 0 },
}

export const families = {
  classifier: {
    title: 'Classifier',
    task: 'classificationWeight',
    named: { ...inBoth, correlation: { weightDecayEncoder: 0.001, encoderDropout: false } },
    multitask: ['default', 'small', 'correlation'],
  },
  autoencoder: {
    title: 'Autoencoder',
    task: 'reconstructionWeight',
    named: { ...inBoth, best: { weightDecayEncoder: 0, encoderDropout: false } },
    multitask: ['default', 'small', 'best'],
  },
} satisfies Record<string, Family>

/** What sets a network apart from the default one, for its name. */
export function changesInWords(changes: Changes): string {
  const { bottleneckSize, weightDecayEncoder, encoderDropout, noiseProb } = { ...usualNetwork, ...changes }
  const words = [
    bottleneckSize !== usualNetwork.bottleneckSize && `${bottleneckSize} units`,
    weightDecayEncoder !== usualNetwork.weightDecayEncoder && `decay ${weightDecayEncoder}`,
    !encoderDropout && 'no dropout',
    noiseProb !== usualNetwork.noiseProb && `noise ${noiseProb}`,
  ]
  return words.filter(Boolean).join(', ') || 'default'
}
