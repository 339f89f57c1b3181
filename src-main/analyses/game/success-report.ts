// How well the agents play: overall, pair by pair and object by object.
import { agentLabels } from '../../model/agents.ts'
import { naturalOrder } from '../../model/names.ts'
import { cell, table, type Chart, type Figure, type HeatMap, type Table } from '../../model/results.ts'
import { descriptions } from '../../science/agents/captions.ts'
import { relationsOf } from '../../science/agents/population.ts'
import { domains, targetOf } from '../../science/agents/world.ts'
import { mean } from '../../science/stats/describe.ts'
import { isCrossPlay, type Check } from './checks.ts'
import { percentAxis } from './curves.ts'
import type { Stage } from './stage.ts'
import { meanAccuracy, type Match, type Tournament } from './tournament.ts'
import { domainNames } from './wording.ts'

export interface Section {
  figures: Figure[]
  tables: Table[]
}

const gameSets = ['in', 'out', 'heldOut'] as const

function heatMaps(stage: Stage, matches: Match[]): HeatMap[] {
  const axes = stage.options.randomOrder
    ? { rows: 'Agent', columns: 'Partner' }
    : { rows: 'Speaks first', columns: 'Replies' }
  const map = (
    name: string,
    title: string,
    scale: string,
    note: string,
    valueOf: (match: Match) => number,
  ): HeatMap => ({
    type: 'heatmap',
    group: 'All pairs',
    ...{ name, title, scale, note, axes },
    labels: agentLabels(stage.population),
    values: matches.map((match) => cell(valueOf(match)) as number | null),
  })
  const diagonal =
    'The diagonal is self-play: an agent with a copy of itself. It is high only where agents speak as they are spoken to.'
  const range: [number, number] = [0, 1]
  return [
    { ...map('success', 'Success', 'Both right', diagonal, ({ accuracy }) => accuracy.in.success), range },
    {
      ...map('success_out', 'Success out of domain', 'Both right', diagonal, ({ accuracy }) => accuracy.out.success),
      range,
    },
    map(
      'conditional_entropy',
      'Entropy within a game, E[H(m|x)]',
      'Bits',
      'Near 0, the agents are sure what to say in each game.',
      ({ variety }) => variety.conditional,
    ),
    map(
      'marginal_entropy',
      'Entropy over games, H(E[m|x])',
      'Bits',
      'Higher where more of the bits vary from game to game. It is an upper bound on the entropy of whole messages.',
      ({ variety }) => variety.marginal,
    ),
    map(
      'distinct_messages',
      'Distinct messages',
      'Messages',
      'The number of different messages that the two agents send.',
      ({ variety }) => variety.distinct,
    ),
  ]
}

function pairsTable(stage: Stage, matches: Match[]): Table {
  const relationOf = relationsOf(stage.population)
  const order = stage.options.randomOrder
    ? 'Each test game is played in both speaking orders.'
    : 'Agent a speaks first.'
  return table<string>(
    {
      name: 'pairs',
      title: 'All pairs',
      note: `Success is the share of in-domain games in which both are right after talking. Where a is b, it is self-play. ${order}`,
      folded: matches.length > 16,
    },
    {
      a: 'Agent a',
      b: 'Agent b',
      success: 'Success',
      before: 'Before talking',
      out_success: 'Success out of domain',
      out_before: 'Before, out of domain',
      conditional_entropy: 'E[H(m|x)]',
      marginal_entropy: 'H(E[m|x])',
      distinct_messages: 'Distinct messages',
      ...(stage.population.layout !== 'pool' && { relation: 'Relation' }),
    },
    matches.map(({ a, b, accuracy, variety }) => ({
      a: a + 1,
      b: b + 1,
      success: accuracy.in.success,
      before: accuracy.in.before,
      out_success: accuracy.out.success,
      out_before: accuracy.out.before,
      conditional_entropy: variety.conditional,
      marginal_entropy: variety.marginal,
      distinct_messages: variety.distinct,
      relation: relationOf(a, b),
    })),
  )
}

function accuracySection(stage: Stage, matches: Match[]): Section {
  const partners = {
    another: matches.filter(({ a, b }) => isCrossPlay(stage, a, b)),
    itself: matches.filter(({ a, b }) => a === b),
  }
  const rows = Object.entries(partners).flatMap(([partner, some]) =>
    gameSets.flatMap((games) => {
      const { before, success, eitherBefore, eitherAfter } = meanAccuracy(some, games)
      const row = {
        partner,
        games: domainNames[games],
        before,
        success,
        either_before: eitherBefore,
        either_after: eitherAfter,
      }
      return Number.isNaN(success) ? [] : [row]
    }),
  )
  const shown = rows.filter(({ partner, games }) => partner === 'another' || games === domainNames.in)
  const x = [...shown.keys()]
  const heldOut = stage.space ? 'items' : 'six combinations of colour and shape'
  const chart: Chart = {
    type: 'chart',
    name: 'accuracy',
    title: 'Before and after talking',
    note: `In-domain games are new, but like those of training. Out-of-domain games add the ${heldOut} that were held out of it.`,
    x: {
      label: 'Test games',
      categories: shown.map(({ partner, games }) => (partner === 'itself' ? 'self-play' : games)),
    },
    y: percentAxis('Both right'),
    series: [
      { name: 'After talking', mark: 'bars' as const, x, y: shown.map(({ success }) => 100 * success) },
      { name: 'Before talking', mark: 'bars' as const, x, y: shown.map(({ before }) => 100 * before), reference: true },
    ].reverse(),
  }
  const about = {
    name: 'accuracy',
    title: 'Accuracy',
    note: 'Means over all pairs. Often one agent sees the whole object, so “at least one right” is high even without talking.',
  }
  const columns = {
    partner: 'Partner',
    games: 'Test games',
    before: 'Both right before',
    success: 'Both right after',
    either_before: 'At least one right before',
    either_after: 'At least one right after',
  }
  return { figures: [chart], tables: [table(about, columns, rows)] }
}

function objectsTable({ world, space }: Stage, { wins }: Tournament): Table {
  const rows = domains.flatMap((domain) => {
    const test = world.tests[domain]
    const split = (
      by: string,
      valueOf: (game: number) => string | null,
      heldOut?: (game: number) => boolean,
    ): Record<string, string | number | boolean | null>[] =>
      [...Map.groupBy(test.meanings.keys(), valueOf)]
        .filter(([value]) => value !== null)
        .sort(([a], [b]) => naturalOrder(a!, b!))
        .map(([value, games]) => ({
          games: domainNames[domain],
          by,
          value,
          held_out: heldOut?.(games[0]) ?? null,
          n: games.length,
          success: mean(games.map((game) => wins[domain][game])),
        }))
    const named = (game: number): string => {
      const { shape, colour } = descriptions[targetOf(test, game)]
      return shape === null ? 'colour' : colour === null ? 'shape' : 'colour and shape'
    }
    return [
      ...world.attributes.flatMap(({ name, values }) => split(name, (game) => values[test.meanings[game]])),
      ...(space ? [] : split('caption names', named)),
      ...split(
        space ? 'item' : 'combination',
        (game) => world.meanings[test.meanings[game]],
        (game) => world.heldOut[test.meanings[game]],
      ),
    ]
  })
  return table(
    {
      name: 'objects',
      title: 'Success by what was shown',
      note: 'Means over all pairs of two agents, by the object’s true properties.',
      folded: true,
    },
    {
      games: 'Games',
      by: 'Split by',
      value: 'Value',
      held_out: 'Held out',
      n: 'Number of games',
      success: 'Success',
    },
    rows,
  )
}

function checksTable(checks: Check[]): Table {
  return table(
    {
      name: 'checks',
      title: 'Tests during training',
      note: 'To save time, the pairs share the test games out among them, so these can differ from the final test by a point or two.',
      folded: true,
    },
    {
      step: 'Step',
      training: 'Training games won',
      before: 'Before talking',
      success: 'Success',
      self_play: 'Self-play',
      out_before: 'Before, out of domain',
      out_success: 'Success out of domain',
      overall: 'Compared with the target',
    },
    checks.map((one) => ({ ...one, self_play: one.selfPlay, out_before: one.outBefore, out_success: one.outSuccess })),
  )
}

export function successSection(stage: Stage, tournament: Tournament, checks: Check[]): Section {
  const { matches } = tournament
  const accuracy = accuracySection(stage, matches)
  return {
    figures: [...accuracy.figures, ...heatMaps(stage, matches)],
    tables: [...accuracy.tables, pairsTable(stage, matches), objectsTable(stage, tournament), checksTable(checks)],
  }
}
