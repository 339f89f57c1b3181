// The two rating tasks that go with chains: all pairs of the static set, and the pairs that matchers confused.
import { InputError } from '../../model/errors.ts'
import { triangleName, wasUnderstood, type Chains, type Stimulus as Named } from '../../model/languages.ts'
import { limits } from '../../model/limits.ts'
import type { Design, Stimulus } from '../../model/studies.ts'
import { counted } from '../../model/words.ts'
import { catalogue, flatlandersTasks } from '../catalogue.ts'
import { slider } from '../pairs.ts'

export type RatingTask = keyof typeof flatlandersTasks

/** The files of task 2 name every triangle by its corners, static ones too. */
const byCorners = ({ item, triangle }: Named): Named => ({ item: triangle ? triangleName(triangle) : item, triangle })

/** Each pair of a target and a wrong choice, once. */
function failedPairs({ chains }: Chains): Named[][] {
  const pairs = chains
    .flatMap(({ generations }) => generations.flatMap((one) => [...one.dynamic, ...one.static]))
    .flatMap((naming) =>
      naming.choice && !wasUnderstood(naming) ? [[byCorners(naming), byCorners(naming.choice)]] : [],
    )
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair.map(({ item }) => item).sort()), pair])).values()]
}

/** `pictures` are looked up for items that are not triangles. */
export function ratingStudyOf(chains: Chains, what: RatingTask, source: string, pictures: Stimulus[]): Design {
  const pairs = what === 'failures' ? failedPairs(chains) : []
  const named = what === 'failures' ? pairs.flat() : (chains.chains[0]?.generations[0]?.static ?? [])
  if (named.length === 0)
    throw new InputError(
      what === 'failures'
        ? 'No communication trial has failed in these chains, so there is nothing to rate.'
        : 'These chains have no static set.',
    )
  const stimuli = [...new Map(named.map((one) => [one.item, one])).values()].map(({ item, triangle }) => {
    const stimulus = triangle ? { name: item, triangle } : pictures.find(({ name }) => name === item)
    if (!stimulus) throw new InputError(`This project has no picture of “${item}”. Import the pictures first.`)
    return stimulus
  })
  if (stimuli.length > limits.items)
    throw new InputError(
      `The failed trials show ${counted(stimuli.length, 'item')}, and a study may have ${counted(limits.items, 'item')}. Use fewer chains at a time.`,
    )
  const ofTriangles = stimuli.every(({ triangle }) => triangle)
  const { options, questions } = flatlandersTasks[what]
  return {
    name: `${what === 'failures' ? 'Failed trials' : 'Static set'} of ${source}${chains.simulated ? ' (simulated)' : ''}`.slice(
      0,
      500,
    ),
    task: slider.info.name,
    stimuli,
    options: {
      ...options,
      ...(!ofTriangles && { prompt: 'How similar are these two?' }),
      pairs: pairs.map((pair) => pair.map(({ item }) => item).join('\t')).join('\n'),
    },
    consent: catalogue.consent,
    instructions: slider.info.instructions,
    debriefing: catalogue.debriefing,
    questions: ofTriangles ? questions : [],
  }
}
