import { populationWords } from '../../model/agents.ts'
import type { Scorecard } from '../../model/artifacts.ts'
import { cell, type Result } from '../../model/results.ts'
import { counted, wholePercent } from '../../model/words.ts'
import { mean } from '../../science/stats/describe.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { isCrossPlay, overallSuccess, successByPools, type Outcome } from './checks.ts'
import { codeSection } from './code-report.ts'
import { communitySection, communityWords } from './community-report.ts'
import { curvesOf, successAt } from './curves.ts'
import { secondsFor } from './estimate.ts'
import { emitLanguages } from './languages.ts'
import { messageSection } from './message-report.ts'
import { gameCitation, methodsWords, worldCitation } from './methods.ts'
import { gameOptions } from './options.ts'
import { planGame } from './plan.ts'
import { setStage, type Stage } from './stage.ts'
import { successSection } from './success-report.ts'
import { listenIn } from './talk.ts'
import { meanAccuracy, playTournament, type Match } from './tournament.ts'
import { agentsArtifact, train, type History } from './training.ts'

const scoreLabels = {
  success: 'Success',
  before: 'Before talking',
  self_play: 'Self-play',
  out_success: 'Success out of domain',
  held_out_success: 'Success on what was held out',
  distinct_messages: 'Distinct messages per pair',
  steps: 'Steps',
}
type Scores = Record<keyof typeof scoreLabels, number>

function scoresOf(stage: Stage, matches: Match[], { step }: History): Scores {
  const crossed = matches.filter(({ a, b }) => isCrossPlay(stage, a, b))
  const { success, before } = meanAccuracy(crossed, 'in')
  return {
    success,
    before,
    self_play: meanAccuracy(
      matches.filter(({ a, b }) => a === b),
      'in',
    ).success,
    out_success: meanAccuracy(crossed, 'out').success,
    held_out_success: meanAccuracy(crossed, 'heldOut').success,
    distinct_messages: mean(crossed.map(({ variety }) => variety.distinct)),
    steps: step,
  }
}

function scorecardOf(stage: Stage, scores: Scores, outcomes: Outcome[]): Scorecard {
  const pools = successByPools(stage, outcomes)
  const ofPools = [
    { key: 'within_pools', label: 'Within pools', value: successAt(pools, 0) },
    { key: 'between_pools', label: 'Between pools', value: successAt(pools, null) },
  ]
  const ofAll = Object.entries(scoreLabels).map(([key, label]) => ({
    key,
    label,
    value: cell(scores[key as keyof Scores]) as number | null,
  }))
  return {
    kind: 'scorecard',
    options: stage.options,
    scores: [...ofAll, ...(pools.length > 1 ? ofPools : [])],
    // The in-domain games serve as the validation set, which leaves the out-of-domain ones for testing.
    criterion: { key: 'success', best: 'highest' },
  }
}

function summaryOf({ options, population }: Stage, scores: Scores, { reachedTarget }: History): string {
  const { success, before, self_play: selfPlay, steps } = scores
  const when =
    steps === 0
      ? 'In the test'
      : `After ${counted(steps, 'step')}${reachedTarget ? ', when the target was reached' : ''}`
  const finding =
    `${when}, two ${options.muted ? 'muted ' : ''}agents of ${populationWords(population)} are both right in ${wholePercent(success)} of games, ` +
    `against ${wholePercent(before)} before ${options.muted ? 'the empty exchange' : 'talking'}.`
  if (options.muted) return finding
  const gain = success - before
  if (gain < 0.1) return `${finding} Talking gains them little so far.`
  const kept = (selfPlay - before) / gain
  const verdict =
    options.selfTraining || population.layout !== 'pool' || (kept > 0.5 && kept < 0.85)
      ? ''
      : kept >= 0.85
        ? ', which points to a shared language'
        : ', so each has its own way of talking, which it does not itself understand'
  return `${finding} With a copy of itself an agent reaches ${wholePercent(selfPlay)}${verdict}.`
}

async function conclude(stage: Stage, history: History, context: Context): Promise<Result> {
  const { checks } = history
  const tournament = await playTournament(stage, (fraction) => context.progress(0.7 * fraction, 'Testing all pairs'))
  const outcomes = tournament.matches.map(({ a, b, accuracy }) => ({ a, b, ...accuracy.in }))
  const scores = scoresOf(stage, tournament.matches, history)
  const { target, steps, muted } = stage.options
  if (target !== null && steps > 0 && !history.reachedTarget) {
    const reached = wholePercent(overallSuccess(stage, outcomes))
    context.warn(
      `The agents ended at ${reached}, short of the target of ${wholePercent(target)}. You can train them on from here.`,
    )
  }
  context.emit('agents', 'Agents', await agentsArtifact(stage))
  context.emit('scorecard', 'Scores', scorecardOf(stage, scores, outcomes))

  context.progress(0.7, 'Analysing the messages')
  const sections = [successSection(stage, tournament, checks), communitySection(stage, outcomes, checks)]
  if (!muted) {
    const talk = await listenIn(stage, 'in')
    sections.push(await codeSection(stage, talk), messageSection(stage, talk))
    sections.push(emitLanguages(stage, await listenIn(stage, 'out'), context))
  }
  const tables = sections.flatMap((section) => section.tables)
  return {
    summary: summaryOf(stage, scores, history) + communityWords(stage, outcomes, checks),
    methods: methodsWords(stage, history.step),
    figures: [...(history.step > 0 ? curvesOf(stage, checks) : []), ...sections.flatMap(({ figures }) => figures)],
    tables: [...tables.filter(({ folded }) => !folded), ...tables.filter(({ folded }) => folded)],
  }
}

export const game = defineAnalysis({
  name: 'game',
  title: 'Agents that talk',
  purpose: 'What language do simulated agents invent when each sees only part of a picture?',
  stage: 'Languages',
  flagsOnly: true,
  resumable: true,
  wizard: 'game',
  inputs: {
    start: {
      kind: 'agents',
      label: 'Start from trained agents',
      help: 'Each earlier run gives a pool, in order. Without any, the agents are new.',
      optional: true,
      many: true,
    },
    space: {
      kind: 'space',
      label: 'Play on a space',
      help: 'The agents then name its items, from their coordinates. Without one they play in the shape world.',
      optional: true,
    },
    items: {
      kind: 'categories',
      label: 'Categories of the space’s items',
      help: 'The agents never see these. They serve to describe the language afterwards.',
      optional: true,
    },
  },
  options: gameOptions,
  outputs: ['agents', 'scorecard', 'language'],
  citations: [gameCitation, worldCitation],
  runName({ population, agents, muted, steps, seed }) {
    const who = {
      pool: agents === null ? 'Agents' : agents === 2 ? 'Pair of agents' : `Pool of ${agents} agents`,
      dense: 'Community of agents',
      chain: 'Chain of pools',
    }
    // Pools that are to meet differ only in their seeds.
    const seeded = seed === gameOptions.seed.schema.parse(undefined) ? '' : `, seed ${seed}`
    return who[population] + (muted ? ', muted' : '') + (steps === 0 ? ', tested' : '') + seeded
  },
  methods: (options) => methodsWords({ options }),

  async run({ start, space, items }, options, context) {
    const plan = planGame(options, { start, space }, context.warn)
    const { looking, training, testing } = secondsFor(plan)
    const part = (before: number, seconds: number): Context => ({
      ...context,
      progress: (fraction, doing) =>
        context.progress((before + fraction * seconds) / (looking + training + testing), doing),
    })
    const stage = await setStage(plan, items, part(0, looking))
    try {
      const history = await train(stage, part(looking, training))
      return await conclude(stage, history, part(looking + training, testing))
    } finally {
      stage.sight.close?.()
    }
  },
})
