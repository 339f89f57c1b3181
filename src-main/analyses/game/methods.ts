import { networks } from '../../compute/networks/catalogue.ts'
import { populationWords } from '../../model/agents.ts'
import { counted } from '../../model/words.ts'
import type { GameOptions } from './options.ts'
import type { Plan } from './plan.ts'

export const gameCitation =
  'Graesser, L., Cho, K., & Kiela, D. (2019). Emergent linguistic phenomena in multi-agent communication games. Proceedings of EMNLP-IJCNLP 2019, 3700–3710.'
export const worldCitation =
  'Kuhnle, A., & Copestake, A. (2017). ShapeWorld: A new test methodology for multimodal language understanding. arXiv:1704.04517.'

function sightWords({ sight, network, cutsPerPicture, standardise }: GameOptions): string {
  if (sight === 'symbolic') return 'as symbolic features'
  if (sight === 'trained') return 'through a small convolutional network of its own'
  return `through a frozen ${networks[network].title} (${counted(cutsPerPicture, 'cut')} per training picture${standardise ? ', standardised features' : ''})`
}

function worldWords({ options, space, heldOutItems }: Pick<Plan, 'options'> & Partial<Plan>): string {
  const { candidates, trueDistractors, words, noise } = options
  if (space) {
    return (
      `One agent saw an item’s coordinates in “${space.name}” (noise ${noise}; ${counted(heldOutItems ?? 0, 'item')} held ` +
      `out of training), and both chose it from ${candidates} candidates.`
    )
  }
  const vectors = { learned: 'learned', glove: 'GloVe', random: 'fixed random' }[words]
  return (
    `Each agent saw one side of a randomly cut picture of a coloured shape, ${sightWords(options)}, and chose its caption ` +
    `from ${candidates} (${vectors} word vectors; distractors ${trueDistractors ? 'could be' : 'were never'} true of the picture).`
  )
}

const optimiserNames = { rmsprop: 'RMSprop', adam: 'Adam', sgd: 'SGD' }

function weightWords({ beforeWeight, afterWeight, messageWeight, baselineWeight }: GameOptions): string {
  if ([beforeWeight, afterWeight, messageWeight, baselineWeight].every((weight) => weight === 1)) return ''
  return `, loss weights ${beforeWeight} before and ${afterWeight} after talking, ${messageWeight} for messages and ${baselineWeight} for the baseline`
}

/** What a reader would not assume. */
function ruleWords({ randomOrder, namedSpeakers, selfTraining }: GameOptions): string {
  return [
    !randomOrder && ' The speaking order was fixed.',
    namedSpeakers && ' Listeners were told who was speaking.',
    selfTraining && ' Agents also trained with themselves.',
  ]
    .filter(Boolean)
    .join('')
}

function communityWords({ options, population }: Pick<Plan, 'options'> & Partial<Plan>): string {
  if (!population || population.layout === 'pool') return ''
  const { withinPools, betweenPools, ratio, equalLinks, contact } = options
  return (
    ` Ordered pairs were linked with probability ${withinPools.trim()} within pools and ${betweenPools} between them, and ` +
    (equalLinks ? 'all links trained equally' : `trained in the ratio ${ratio} to 1`) +
    (contact > 0 ? `, after ${counted(contact, 'step')} within pools only.` : '.')
  )
}

/** Without the rest of a plan, this says only what the options do. */
export function methodsWords(plan: Pick<Plan, 'options'> & Partial<Plan>, steps = plan.options.steps): string {
  const { options, population, origin } = plan
  const { bits, rounds, muted, batchSize, learningRate, reward, entropyBonus, topKTest, testGames, seed } = options
  const newcomers = plan.trained?.filter((agent) => !agent).length ?? 0
  const who = !origin
    ? 'They were'
    : newcomers > 0
      ? `All but ${newcomers} of them had been trained before. They were`
      : 'They had been trained before, and were'
  const training =
    `${who} trained for ${counted(steps, 'step')} of ${batchSize} games (REINFORCE with a learned ` +
    `baseline, ${reward.replace('-nodiff', '')} reward for ${reward.endsWith('nodiff') ? 'right guesses' : 'the gain from talking'}, entropy bonus ${entropyBonus}, ${optimiserNames[options.optimiser]} at ${learningRate}${weightWords(options)}, seed ${seed}).`
  return (
    `Simulated agents${population ? ` (${populationWords(population)})` : ''} played the game of Graesser, Cho and Kiela (2019), ` +
    `exchanging ${bits}-bit messages${muted ? ', which were replaced by zeros,' : ''} for ${counted(rounds, 'round')}.${ruleWords(options)} ` +
    `${worldWords(plan)}${communityWords(plan)} ${steps > 0 ? training : 'They were tested without further training.'} ` +
    `Success is the share of ${plan.space ? 'the' : testGames.toLocaleString('en-US')} test games in which both were right${topKTest > 1 ? ` (top ${topKTest})` : ''}.`
  )
}
