import type { Scorecard } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { sameRef } from '../../model/runs.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis, type Loaded } from '../analysis.ts'
import { mapping } from '../mapping/mapping.ts'
import { train } from './train.ts'

type Card = Loaded<Scorecard>

const criterionOf = ({ scores, criterion }: Card): Card['scores'][number] | undefined =>
  scores.find(({ key, value }) => key === criterion.key && value !== null)

function winnerOf(cards: Card[]): Card {
  const stranger = cards.find(({ source, criterion }) => !source || criterion.key !== cards[0].criterion.key)
  if (stranger)
    throw new InputError(
      `“${stranger.name}” cannot be ranked here. Choose mappings or networks that are judged by one score.`,
    )
  const [winner] = cards.filter(criterionOf).sort((a, b) => criterionOf(a)!.value! - criterionOf(b)!.value!)
  if (!winner)
    throw new InputError('None of these runs has a validation score. Choose runs that learned from pictures.')
  return winner
}

const { images, dissimilarities, categories } = train.info.inputs

export const repeatWinner = defineAnalysis({
  name: 'repeat-winner',
  title: 'Repeat a sweep’s winner',
  purpose: 'Takes the mapping or network that did best on validation data, and learns another space with its options.',
  stage: 'Models',
  inputs: {
    scorecards: {
      ...{ kind: 'scorecard', many: true, asManyAsFinish: true },
      ...{ label: 'Runs', help: 'Mappings or trained networks, with different options.' },
    } as const,
    images,
    space: { kind: 'space', many: true, label: 'Space', help: 'A mapping takes several at once, and a network one.' },
    networks: {
      ...{ kind: 'network', many: true, optional: true, asManyAsFinish: true },
      ...{ label: 'Trained networks', help: 'Needed where the mappings learned from a network’s bottleneck.' },
    } as const,
    dissimilarities,
    categories,
  },
  resumable: true,
  options: {},
  outputs: ['network', 'mapping', 'scorecard'],
  citations: [],
  methods: () => 'The options with the least validation error were used unchanged on another space.',

  async run({ scorecards, space, networks, ...others }, _options, context) {
    const winner = winnerOf(scorecards)
    const source = winner.source!
    const analysis = source.analysis === 'train' ? train : mapping
    if (analysis === train && space.length > 1)
      throw new InputError(`The winner, “${winner.name}”, is a network, which learns one space at a time. Choose one.`)
    const network = networks.find(({ ref }) => sameRef(ref, source.network))
    if (source.network && !network)
      throw new InputError(`The winner learned from “${winner.options.network}”. Choose that under “Trained networks”.`)

    const own = Object.entries(winner.options).filter(([key]) => key in analysis.info.options)
    const options = analysis.parseOptions(Object.fromEntries(own))
    const result = await analysis.run(
      { ...others, network, space: analysis === train ? space[0] : space },
      options,
      context,
    )
    const { label } = criterionOf(winner)!
    const chosen = `Of ${counted(scorecards.length, 'run')}, “${winner.name.replace(/, Scores$/, '')}” had the lowest score on “${label}”, and its options were used.`
    return {
      ...result,
      summary: `${chosen} ${result.summary}`,
      methods: `${chosen} ${result.methods ?? analysis.methods(options)}`,
    }
  },
})
