// Two stimuli side by side, rated on buttons or on a slider.
import type { Direction } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { findItems } from '../model/names.ts'
import { option } from '../model/option.ts'
import { span } from '../model/screens.ts'
import type { Stimulus } from '../model/studies.ts'
import { combination, combinations, dealt, listCount } from '../science/ratings/dealing.ts'
import { apart, checkCount, clamp, judgementsOf, promptOption, someOf, trialsOption, type Rating } from './parts.ts'
import { ratingOf } from './scoring.ts'
import { defineTask, type Conducted, type Mind, type Planned } from './task.ts'

const pairOptions = {
  prompt: promptOption('How similar are these two?'),
  alike: option.text({
    label: 'Label for the most alike',
    help: 'It stands at one end of the scale.',
    default: 'Very similar',
  }),
  unlike: option.text({
    label: 'Label for the least alike',
    help: 'It stands at the other end.',
    default: 'Very different',
  }),
  trials: trialsOption(150),
  pairs: option.text({
    label: 'Only these pairs',
    help: 'Two names per line, separated by a tab, comma or semicolon. Left empty, all pairs are rated.',
    default: '',
    lines: 4,
    advanced: true,
  }),
}

function listedPairs(text: string, stimuli: Stimulus[]): number[][] {
  const lines = text
    .split('\n')
    .map((line, at) => ({ line: line.trim(), at }))
    .filter(({ line }) => line)
  const typed = lines.map(({ line }) =>
    line.split(['\t', ';', ','].find((mark) => line.includes(mark)) ?? ',').map((name) => name.trim()),
  )
  const names = [...new Set(typed.flat())]
  const found = new Map(
    findItems(
      names,
      stimuli.map(({ name }) => name),
    ).map((item, at) => [names[at], item]),
  )
  return typed.map((pair, at) => {
    const items = pair.map((name) => found.get(name)!)
    if (items.length === 2 && !items.includes(-1) && items[0] !== items[1]) return items
    throw new InputError(
      `Line ${lines[at].at + 1} of “Only these pairs”, “${lines[at].line}”, does not name two different stimuli. Correct or remove it.`,
    )
  })
}

function linksAll(pairs: number[][], count: number): boolean {
  const partners = Array.from({ length: count }, (): number[] => [])
  for (const [a, b] of pairs) {
    partners[a].push(b)
    partners[b].push(a)
  }
  const reached = new Set([0])
  for (const item of reached) for (const partner of partners[item]) reached.add(partner)
  return reached.size === count
}

interface Scale {
  direction: Direction
  /** `flipped` is true for half of the participants of each list. */
  trial(items: number[], flipped: boolean): Planned
  /** The ratings that pass for an item beside itself. */
  identical: [number, number]
}

function pairTask(
  stimuli: Stimulus[],
  options: { trials: number; pairs: string; seed: number },
  scale: Scale,
): Omit<Conducted, 'simulate'> {
  const count = checkCount(stimuli, options.pairs.trim() ? 2 : 3)
  const listed = listedPairs(options.pairs, stimuli)
  const total = listed.length || combinations(count, 2)
  const lists = listCount(total, options.trials)
  const trial = (items: number[], slot: number): Planned =>
    scale.trial(items, (Math.floor(slot / lists) + (slot % lists)) % 2 === 1)
  return {
    size: { lists, trials: Math.ceil(total / lists), seconds: 4, perRound: 1, cells: total },
    scattered: listed.length > 0 && (count < 3 || !linksAll(listed, count)),
    trials: (slot, random) =>
      random
        .shuffle(dealt(total, options.trials, slot, options.seed))
        .map((rank) => trial(random.shuffle([...(listed[rank] ?? combination(rank, 2))]), slot)),
    practice: (slot, random) => trial(someOf(count, 2, random), slot),
    catchTrial: (slot, random) => ({
      ...trial(Array(2).fill(random.below(count)), slot),
      expected: { rating: scale.identical },
    }),
    gather: (raters) =>
      judgementsOf(
        stimuli,
        scale.direction,
        raters.map(({ name, answers }) => ({
          name,
          ratings: answers.map(({ step, response }) => [...step.screen.items, ratingOf(step, response)] as Rating),
        })),
      ),
  }
}

/** From 0 (identical) to 1. Few pairs are more than twice the typical distance apart. */
function felt(items: number[], mind: Mind): number {
  const [a, b] = mind.places(items)
  return clamp(apart(a, b) / 2, 0, 1)
}

export const likert = defineTask({
  name: 'likert',
  title: 'Pairs, on a rating scale',
  purpose: 'Two stimuli and a row of numbered buttons. Simple, but the number of pairs grows fast.',
  yields: 'pairs',
  instructions:
    'You will see two items at a time. Please rate how similar they are.\n\nClick a number, or press its key. There are no right or wrong answers, so go by your impression, and try to use the whole scale.',
  options: {
    points: option.number({
      label: 'Points on the scale',
      help: 'Numbered from 1.',
      default: 7,
      min: 2,
      max: 9,
      whole: true,
    }),
    high: option.choice({
      label: 'The highest number means',
      help: 'It is on the right.',
      choices: { similarity: 'Most alike', dissimilarity: 'Least alike' },
      default: 'similarity',
    }),
    ...pairOptions,
  },
  conduct(stimuli, { points, high, prompt, alike, unlike, ...options }) {
    const scores = Array.from({ length: points }, (_, at) => at + 1)
    const choices = scores.map((score) => ({ label: `${score}`, key: `${score}` }))
    const [left, right] = high === 'similarity' ? [unlike, alike] : [alike, unlike]
    const slack = Math.floor((points - 1) / 5)
    const task = pairTask(stimuli, options, {
      direction: high,
      trial: (items) => ({ screen: { type: 'scale', items, prompt, choices, left, right }, scores }),
      identical: high === 'similarity' ? [points - slack, points] : [1, 1 + slack],
    })
    return {
      ...task,
      top: high === 'similarity' ? points : undefined,
      simulate({ screen }, mind) {
        const choice = Math.round(felt(screen.items, mind) * (points - 1))
        return { choice: high === 'similarity' ? points - 1 - choice : choice }
      },
    }
  },
})

export const slider = defineTask({
  name: 'slider',
  title: 'Pairs, on a slider',
  purpose: 'Two stimuli and a slider from 0 to 1,000. Half of the participants get it the other way round.',
  yields: 'pairs',
  instructions:
    'You will see two items at a time. Please show how similar they are by clicking on the line below them.\n\nYou can move the mark until you click Next. There are no right or wrong answers, so go by your impression, and try to use the whole line.',
  options: {
    ...pairOptions,
    screening: option.switch({
      label: 'Rescale and screen raters',
      help: 'As in the flatlanders tasks: each rater’s ratings are stretched to run from 0 to 1, and raters are flagged by their catch trials and their agreement.',
      default: false,
      advanced: true,
    }),
  },
  conduct: (stimuli, { prompt, alike, unlike, ...options }) => ({
    ...pairTask(stimuli, options, {
      direction: 'dissimilarity',
      trial: (items, reversed) => ({
        screen: { type: 'slider', items, prompt, left: reversed ? unlike : alike, right: reversed ? alike : unlike },
        reversed,
      }),
      identical: [0, span / 10],
    }),
    simulate({ screen, reversed }, mind) {
      const rating = Math.round(span * felt(screen.items, mind))
      return { position: reversed ? span - rating : rating }
    },
  }),
})
