import { grammarLimits } from '../../model/grammars.ts'
import { option, type OptionValues } from '../../model/option.ts'
import { smallestStructured } from '../../science/grammar/baselines.ts'

const forDiora = { when: { option: 'parser', is: ['diora'] }, advanced: true }

/** Those that judging a grammar needs, wherever it came from. */
export const scoringOptions = {
  units: option.choice({
    label: 'Split messages into',
    help: 'A syllable is a run of vowels with the consonants around it, going by spelling.',
    choices: {
      auto: 'Symbols, or letters if they are words',
      symbols: 'Symbols, at the spaces',
      letters: 'Letters',
      syllables: 'Syllables',
    },
    default: 'auto',
  }),
  overgenerationSamples: option.number({
    label: 'Random strings for overgeneration',
    help: 'Overgeneration is the share of these that the grammar accepts. With 0 it is left out.',
    default: 500,
    min: 0,
    max: 100_000,
    whole: true,
    advanced: true,
  }),
  length: option.optionalNumber({
    label: 'Message length (L)',
    help: 'Of those random strings, and of the structured baseline.',
    empty: 'The commonest',
    min: 1,
    max: grammarLimits.symbolsPerMessage,
    whole: true,
    advanced: true,
  }),
  seed: option.seed(),
}

const { units, seed, ...overgenerationOptions } = scoringOptions

export const grammarOptions = {
  parser: option.choice({
    label: 'Parser',
    help: 'It finds which symbols belong together. CCL takes seconds; DIORA trains neural networks, and takes minutes.',
    choices: { ccl: 'CCL', diora: 'DIORA' },
    default: 'ccl',
  }),
  units,
  holdOut: option.number({
    label: 'Hold out for evaluation (%)',
    help: 'Where there is no evaluation set: this share of the distinct messages, and the rest are learned once each. The paper holds out 10. With 0 every line is learned.',
    default: 0,
    min: 0,
    max: 90,
  }),
  baselines: option.choices({
    label: 'Baselines',
    help: 'Languages to compare with: one made by a known grammar, yours with each message shuffled, and random strings.',
    choices: { structured: 'Structured', shuffled: 'Shuffled', random: 'Random' },
    default: [],
    mayBeEmpty: true,
  }),
  restarts: option.number({
    label: 'Restarts',
    help: 'Labelling is repeated this many more times, with ties broken at random. The shortest description is kept.',
    default: 0,
    min: 0,
    max: 1000,
    whole: true,
  }),
  ...overgenerationOptions,
  vocabulary: option.optionalNumber({
    label: 'Vocabulary size (V)',
    help: 'Of the structured baseline. A file name such as V13L5 gives it too.',
    empty: 'As in the language',
    min: smallestStructured.vocabulary,
    max: 10_000,
    whole: true,
    advanced: true,
  }),
  mostMessages: option.optionalNumber({
    label: 'Learn from at most',
    help: 'Takes a random sample of this many messages from a larger induction set.',
    empty: 'All messages',
    min: 1,
    whole: true,
    advanced: true,
  }),
  lookahead: option.number({
    label: 'Lookahead',
    help: 'Labelling stops after this many merges that together gain nothing.',
    default: 10,
    min: 1,
    max: 1000,
    whole: true,
    advanced: true,
  }),
  byName: option.switch({
    label: 'Find sets by their names',
    help: 'Takes x_eval and x_full for the evaluation and full sets of x or x_orig.',
    default: true,
    advanced: true,
  }),
  networks: option.number({
    label: 'Networks',
    help: 'One network’s trees owe much to chance, so several are trained and vote on each bracket. The original trains 1.',
    default: 3,
    min: 1,
    max: 25,
    whole: true,
    when: forDiora.when,
  }),
  epochs: option.optionalNumber({
    label: 'Epochs',
    help: 'Passes of DIORA over the messages. The original’s 5 leave a small language almost untrained.',
    empty: 'At least 5, and 200 updates',
    min: 1,
    max: 10_000,
    whole: true,
    ...forDiora,
  }),
  batchSize: option.number({
    label: 'Batch size',
    help: 'Messages per update, all of one length. The original takes 128.',
    default: 32,
    min: 1,
    max: 1024,
    whole: true,
    ...forDiora,
  }),
  learningRate: option.number({
    label: 'Learning rate',
    help: 'The step size of the Adam optimiser. The original takes 0.004.',
    default: 0.01,
    min: 1e-6,
    max: 1,
    ...forDiora,
  }),
  originalStart: option.switch({
    label: 'Start as the original does',
    help: 'From raw GloVe vectors, and with a random liking for some trees. Use it to repeat the paper.',
    default: false,
    ...forDiora,
  }),
  minimumCount: option.number({
    label: 'Fewest uses of a symbol',
    help: 'Rarer symbols get no GloVe vector, so DIORA cannot tell them apart.',
    default: 5,
    min: 1,
    whole: true,
    ...forDiora,
  }),
  seed,
}

export type ScoringOptions = OptionValues<typeof scoringOptions>
export type GrammarOptions = OptionValues<typeof grammarOptions>

/** Each use of chance has a stream of its own, so a language gets the same grammar alone as in a batch. */
export const streams = {
  split: 1,
  sample: 2,
  baseline: 3,
  restart: 4,
  overgeneration: 5,
  glove: 6,
  weights: 7,
  batches: 8,
}
