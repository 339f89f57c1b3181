import { gameLimits } from '../../model/game-limits.ts'
import { option, type Option } from '../../model/option.ts'

const whole = true
const advanced = true
const topK = { default: 1, min: 1, max: 49, whole, advanced }

const lossWeight = (term: string, help: string): Option<number> =>
  option.number({ label: `Weight of ${term}`, help, default: 1, min: 0, max: 1000, advanced })

export const trainingOptions = {
  steps: option.number({
    label: 'Steps',
    help: 'In a step one pair plays one batch of games. Allow 1,500 per agent, or more. With 0, trained agents are only tested.',
    default: 10_000,
    min: 0,
    max: gameLimits.steps,
    whole,
  }),
  target: option.optionalNumber({
    label: 'Stop at a success of',
    help: 'A share such as 0.8, averaged over all pairs of agents. Self-play counts too, except in a pair.',
    empty: 'Run all the steps',
    min: 0,
    max: 1,
  }),
  learningRate: option.number({
    label: 'Learning rate',
    help: 'The size of each change to the weights. The original used 0.0001, which needs several times more steps.',
    default: 0.001,
    min: 0,
    max: 1,
  }),
  batchSize: option.number({
    label: 'Games per step',
    help: 'An epoch of 5,000 games is 156 steps of 32.',
    default: 32,
    min: 1,
    max: 1024,
    whole,
    advanced,
  }),
  shuffle: option.switch({
    label: 'Shuffle the training games',
    help: 'Deals the games into new batches in every epoch.',
    default: true,
    advanced,
  }),
  optimiser: option.choice({
    label: 'Optimiser',
    help: 'The rule that turns gradients into changes. Plain descent needs a far higher learning rate.',
    choices: { rmsprop: 'RMSprop', adam: 'Adam', sgd: 'Plain gradient descent (SGD)' },
    default: 'rmsprop',
    advanced,
  }),
  beforeWeight: lossWeight('the guess before talking', 'How much an agent learns from its first guess.'),
  afterWeight: lossWeight('the guess after talking', 'How much an agent learns from its last guess.'),
  messageWeight: lossWeight('the messages', 'How much rewards and the entropy bonus change what an agent says.'),
  baselineWeight: lossWeight('the baseline', 'How much an agent learns what reward to expect.'),
  entropyBonus: option.number({
    label: 'Entropy bonus',
    help: 'Rewards an agent for staying undecided about its bits, so that it goes on trying other messages.',
    default: 0.01,
    min: 0,
    max: 100,
    advanced,
  }),
  secondEntropyBonus: option.optionalNumber({
    label: 'Entropy bonus of the second agent',
    help: 'For agent 2 of a pair. In larger populations, for whichever agent is drawn second.',
    empty: 'The same',
    min: 0,
    max: 100,
    advanced,
  }),
  baseline: option.choice({
    label: 'Baseline',
    help: 'The original, through a slip, compared each reward with the mean expectation of the whole batch.',
    choices: { game: 'One for each game', batch: 'The batch’s mean, as in the original' },
    default: 'game',
    advanced,
  }),
  topKTraining: option.number({
    label: 'Top k in training',
    help: 'A guess is rewarded if the right candidate is among the agent’s best k.',
    ...topK,
  }),
  topKTest: option.number({
    label: 'Top k in tests',
    help: 'A guess counts as right if the right candidate is among the agent’s best k.',
    ...topK,
  }),
  checkEvery: option.optionalNumber({
    label: 'Test every (steps)',
    help: 'How often the curves get a point and the target is checked. By default, 25 times in a run.',
    min: 1,
    whole,
    advanced,
  }),
  keepEvery: option.optionalNumber({
    label: 'Keep the agents every (steps)',
    help: `Saves earlier states too, which can be tested or trained on. At most ${gameLimits.snapshots} are kept.`,
    empty: 'Only at the end',
    min: 1,
    whole,
    advanced,
  }),
  examine: option.numbers({
    label: 'Analyse the messages of agents',
    help: 'Such as 1, 4. Each talks to the next in the list. Left empty, every agent talks to the next of its pool.',
    default: [],
    min: 1,
    max: gameLimits.agents,
    advanced,
  }),
  classifierInput: option.choice({
    label: 'Tell speakers apart by',
    help: 'What the who-spoke classifier is given of a message.',
    choices: { bits: 'The bits that were sent', probabilities: 'The probabilities of the bits' },
    default: 'bits',
    advanced,
  }),
  seed: option.seed(),
}
