import { MOST_WORD_WIDTH } from '../../formats/word-vectors.ts'
import { gameLimits } from '../../model/game-limits.ts'
import { option, type OptionValues } from '../../model/option.ts'
import { trainingOptions } from './training-options.ts'

const whole = true
const advanced = true
const inCommunity = { option: 'population', is: ['dense', 'chain'] }
const withResnet = { option: 'sight', is: ['resnet'] }

const populationOptions = {
  population: option.choice({
    label: 'Population',
    help: 'In a pool everyone plays with everyone. A community is several pools with a few links between them.',
    choices: {
      pool: 'A pair or a pool',
      dense: 'A community: any pools may be linked',
      chain: 'A chain: only neighbours are linked',
    },
    default: 'pool',
  }),
  agents: option.optionalNumber({
    label: 'Agents',
    help: 'Two agents tend to talk in a way each of their own. Three or more come to share a language.',
    empty: '3, or all trained agents',
    min: 2,
    max: gameLimits.agents,
    whole,
    when: { option: 'population', is: ['pool'] },
  }),
  pools: option.text({
    label: 'Agents in each pool',
    help: 'Such as 5, 5, 10. Left empty, trained pools keep their size and new ones have 3 agents.',
    default: '',
    when: inCommunity,
  }),
  withinPools: option.text({
    label: 'Chance of a link within a pool',
    help: 'From 0 to 1: one number for all pools, or one for each.',
    default: '1',
    when: inCommunity,
  }),
  betweenPools: option.number({
    label: 'Chance of a link between pools',
    help: 'Links are drawn once, for each order of two agents, so two agents get two chances to meet.',
    default: 0.2,
    min: 0,
    max: 1,
    when: inCommunity,
  }),
  ratio: option.number({
    label: 'Training ratio',
    help: 'Steps within pools for each step between them. With 2, a third of the steps cross pools.',
    default: 1,
    min: 0,
    max: 1000,
    when: inCommunity,
  }),
  contact: option.number({
    label: 'Steps before contact',
    help: 'The pools first train apart for this many of the steps, so that each has a language when they meet.',
    default: 0,
    min: 0,
    max: gameLimits.steps,
    whole,
    when: inCommunity,
  }),
  equalLinks: option.switch({
    label: 'Train all links equally',
    help: 'Every link is as likely as any other, and the training ratio is not used.',
    default: false,
    advanced,
    when: inCommunity,
  }),
  selfTraining: option.switch({
    label: 'Let agents train with themselves',
    help: 'An agent may be drawn as its own partner. Self-play then no longer tests for a shared language.',
    default: false,
    advanced,
  }),
}

export const worldOptions = {
  candidates: option.number({
    label: 'Candidates per game',
    help: 'The agents choose the right caption, or item, from this many.',
    default: 10,
    min: 2,
    max: 50,
    whole,
  }),
  trueDistractors: option.switch({
    label: 'Allow true distractors, as in the original',
    help: 'A wrong caption may then be true of the object too, so that even perfect sight wins only about 90%.',
    default: false,
    advanced,
  }),
  cut: option.choice({
    label: 'Cut the pictures',
    help: 'Each agent sees one side of a random straight cut.',
    choices: { any: 'At any angle', vertical: 'Vertically' },
    default: 'any',
    advanced,
  }),
  trainingGames: option.number({
    label: 'Training games',
    help: 'The number of different games that the agents learn from.',
    default: 5000,
    min: 10,
    max: 100_000,
    whole,
    advanced,
  }),
  testGames: option.number({
    label: 'Test games',
    help: 'The size of each test set: one in domain, and one that also has what was held out.',
    default: 1000,
    min: 10,
    max: 5000,
    whole,
    advanced,
  }),
  worldSeed: option.number({
    label: 'Seed of the world',
    help: 'Decides the games. It is apart from the agents’ seed, so that different agents can face the same games.',
    default: 1,
    min: 0,
    max: 2 ** 32 - 1,
    whole,
    advanced,
  }),
}

const spaceOptions = {
  noise: option.number({
    label: 'Noise on a space',
    help: 'Blurs the coordinates that an agent sees, as a share of the items’ spread, so that neighbours can be confused.',
    default: 0.1,
    min: 0,
    max: 10,
    advanced,
  }),
  heldOutShare: option.number({
    label: 'Share of a space’s items held out',
    help: 'These items never occur in training, which tests whether the language extends to new things.',
    default: 0.1,
    min: 0,
    max: 0.5,
    advanced,
  }),
}

const sightOptions = {
  sight: option.choice({
    label: 'Sight',
    help: 'Symbolic agents are told the shape and colour in their view, and learn in seconds. Networks must work them out.',
    choices: {
      symbolic: 'Symbolic (fast)',
      resnet: 'A pretrained ResNet, as in the original',
      trained: 'A small network that learns (slow)',
    },
    default: 'symbolic',
  }),
  network: option.choice({
    label: 'Network',
    help: 'It is downloaded once (50 to 100 MB), and its features are kept for later runs. The original used ResNet-34.',
    choices: {
      resnet18: 'ResNet-18, the quickest',
      resnet34: 'ResNet-34',
      resnet50: 'ResNet-50',
      resnet101: 'ResNet-101',
      resnet152: 'ResNet-152',
    },
    default: 'resnet18',
    when: withResnet,
  }),
  cutsPerPicture: option.number({
    label: 'Cuts per picture',
    help: 'The network looks at each training picture cut in this many ways. More cuts take longer, and generalise better.',
    default: 2,
    min: 1,
    max: 256,
    whole,
    when: withResnet,
  }),
  standardise: option.switch({
    label: 'Standardise the features',
    help: 'Centres and scales each of the network’s features, which the original did not.',
    default: true,
    advanced,
    when: withResnet,
  }),
  weightsFolder: option.text({
    label: 'Weights folder',
    help: 'For working offline: a folder with the network’s safetensors file. Left empty, it is downloaded.',
    default: '',
    folder: true,
    advanced,
    when: withResnet,
  }),
  dropout: option.number({
    label: 'Dropout',
    help: 'The share of the small network’s channels that is silenced at random in training.',
    default: 0.3,
    min: 0,
    max: 0.95,
    advanced,
    when: { option: 'sight', is: ['trained'] },
  }),
  words: option.choice({
    label: 'Word vectors',
    help: 'How the agents read the captions. The original used GloVe vectors, which need a file.',
    choices: { learned: 'Learned by each agent', glove: 'From a GloVe file', random: 'Random and fixed' },
    default: 'learned',
  }),
  glove: option.text({
    label: 'GloVe file',
    help: 'The full path of a text file such as glove.6B.100d.txt. Only the captions’ 20 words are read from it.',
    default: '',
    file: true,
    when: { option: 'words', is: ['glove'] },
  }),
  wordWidth: option.number({
    label: 'Numbers per word',
    help: 'The length of a word vector.',
    default: 100,
    min: 1,
    max: MOST_WORD_WIDTH,
    whole,
    advanced,
    when: { option: 'words', is: ['learned', 'random'] },
  }),
}

const size = { min: 1, max: 1024, whole, advanced }

const talkOptions = {
  bits: option.number({
    label: 'Bits per message',
    help: 'A message is a row of zeros and ones. With 8 bits there are 256 possible messages.',
    default: 8,
    min: 1,
    max: 1024,
    whole,
  }),
  rounds: option.number({
    label: 'Rounds',
    help: 'In each round one agent speaks and the other replies. The last guesses count.',
    default: 1,
    min: 1,
    max: 20,
    whole,
  }),
  reward: option.choice({
    label: 'Reward',
    help: 'What makes an agent repeat a message: whose right guesses count, and whether only those gained by talking.',
    choices: {
      cooperative: 'Both agents’ gain from talking',
      'cooperative-nodiff': 'Both agents’ right guesses',
      selfish: 'Its own gain from talking',
      'selfish-nodiff': 'Its own right guess',
    },
    default: 'cooperative',
  }),
  muted: option.switch({
    label: 'Mute the agents (a control)',
    help: 'Every message is replaced by zeros. This shows how far the agents get without talking.',
    default: false,
  }),
  randomOrder: option.switch({
    label: 'Random speaking order',
    help: 'A coin decides who speaks first. Without it, agent 1 of a pair always does.',
    default: true,
    advanced,
  }),
  namedSpeakers: option.switch({
    label: 'Tell agents who is speaking',
    help: 'Each message comes with its speaker’s number, so an agent can learn each partner’s own way of talking.',
    default: false,
    advanced,
  }),
  firstMessage: option.number({
    label: 'Message before talking',
    help: 'For its first guess, an agent hears a message in which every bit has this value.',
    default: 0,
    min: -1,
    max: 1,
    advanced,
  }),
  hidden: option.number({ label: 'Hidden units', help: 'The size of an agent’s inner layers.', default: 100, ...size }),
  baselineHidden: option.number({
    label: 'Hidden units of the baseline',
    help: 'The baseline learns what reward to expect, so that only surprises change the messages.',
    default: 50,
    ...size,
  }),
  scoring: option.choice({
    label: 'Score captions by',
    help: 'How an agent compares what it knows with each candidate.',
    choices: { product: 'An inner product', network: 'A small network' },
    default: 'product',
    advanced,
  }),
}

export const gameOptions = {
  ...populationOptions,
  ...sightOptions,
  ...talkOptions,
  ...worldOptions,
  ...spaceOptions,
  ...trainingOptions,
}
export type GameOptions = OptionValues<typeof gameOptions>
