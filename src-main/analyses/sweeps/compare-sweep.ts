import type { Scorecard } from '../../model/artifacts.ts'
import { shortNumber } from '../../model/drawing/numbers.ts'
import { InputError } from '../../model/errors.ts'
import type { Field } from '../../model/fields.ts'
import { table, type Cell, type Chart } from '../../model/results.ts'
import { valueText } from '../../model/sweeps.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis, type Analysis, type Loaded } from '../analysis.ts'
import { checkpointOptions } from '../checkpoints.ts'

type Card = Loaded<Scorecard>
type Fields = Record<string, Field | undefined>

const mostSeries = 8
const scoreOf = ({ scores }: Card, key: string): number | null => scores.find((one) => one.key === key)?.value ?? null

function optionsThatDiffer(cards: Card[]): string[] {
  const keys = new Set(cards.flatMap(({ options }) => Object.keys(options)))
  const differs = (key: string): boolean => new Set(cards.map(({ options }) => JSON.stringify(options[key]))).size > 1
  return [...keys].filter((key) => !(key in checkpointOptions) && differs(key))
}

/** The criterion against one option, with a line for each combination of the others. */
function profile(cards: Card[], key: string, others: string[], fields: Fields, scoreLabel: string): Chart {
  const label = (option: string): string => fields[option]?.label ?? option
  const text = (card: Card, option: string): string => valueText(fields[option], card.options[option] ?? null)
  const inOrder = cards.toSorted((a, b) => Number(a.options[key]) - Number(b.options[key]) || 0)
  const categories = [...new Set(inOrder.map((card) => text(card, key)))]
  const lines = Map.groupBy(inOrder, (card) =>
    [card.space, ...others.map((other) => `${label(other)} ${text(card, other)}`)].filter(Boolean).join(', '),
  )
  const separate = lines.size <= mostSeries
  // Nothing lies between two seeds.
  const isQuantity = key !== 'seed' && typeof cards[0].options[key] === 'number'
  return {
    type: 'chart',
    name: `by_${key}`,
    title: label(key),
    group: `${scoreLabel}, by option`,
    note: 'Each point is one run.',
    x: { label: label(key), categories },
    y: { label: scoreLabel },
    series: (separate ? [...lines] : [['', inOrder] as const]).map(([name, members]) => ({
      name: name || scoreLabel,
      mark: separate && members.length > 1 && isQuantity ? 'line' : 'points',
      x: members.map((card) => categories.indexOf(text(card, key))),
      y: members.map((card) => scoreOf(card, card.criterion.key)),
    })),
  }
}

/** `others` are the analyses whose runs it may meet; they give the options their labels. */
export function compareSweep(others: Analysis[]): Analysis {
  return defineAnalysis({
    name: 'compare-sweep',
    title: 'Compare the runs of a sweep',
    purpose: 'Which options did best, judged on validation data and never on the test data?',
    stage: 'Models',
    inputs: {
      scorecards: {
        kind: 'scorecard',
        label: 'Runs',
        help: 'Runs of one analysis, with different options.',
        many: true,
        asManyAsFinish: true,
      },
    },
    options: {},
    outputs: [],
    citations: [],
    methods: () => 'Options were chosen by comparing runs on a criterion that does not use the test data.',

    run({ scorecards: cards }) {
      const [{ criterion, scores, options }] = cards
      const stranger = cards.find((card) => card.criterion.key !== criterion.key)
      if (stranger) {
        throw new InputError(
          `“${cards[0].name}” and “${stranger.name}” are judged by different scores, so they cannot be ranked. Compare runs of one kind.`,
        )
      }
      const fits = ({ info }: Analysis): boolean =>
        Object.keys(options).every((key) => key in info.options || key in checkpointOptions)
      const fields: Fields =
        others.find((one) => one.info.outputs.includes('scorecard') && fits(one))?.info.options ?? {}
      const varied = optionsThatDiffer(cards)
      const scoreLabel = scores.find(({ key }) => key === criterion.key)?.label ?? criterion.key
      const sign = criterion.best === 'lowest' ? 1 : -1
      const ranked = cards
        .filter((card) => scoreOf(card, criterion.key) !== null)
        .sort((a, b) => sign * (scoreOf(a, criterion.key)! - scoreOf(b, criterion.key)!))
      const bySpace = [...Map.groupBy(cards, ({ space }) => space).values()]
      const rankings = bySpace.map((rivals) => ranked.filter((card) => rivals.includes(card)))
      const winners = rankings.flatMap((ranking) => ranking.slice(0, 1))
      const runs = new Set(cards.map(({ ref }) => ref.run)).size
      const several = bySpace.length > 1

      const optionCell = (card: Card, key: string): Cell => {
        const value = card.options[key] ?? null
        return typeof value === 'object' && value !== null ? valueText(fields[key], value) : (value as Cell)
      }
      const allScores = new Map(cards.flatMap((card) => card.scores.map(({ key, label }) => [key, label])))
      const comparison = table<string>(
        {
          name: 'comparison',
          title: 'The runs, best first',
          note: `Ranked by “${scoreLabel}”. Report the winner’s test scores: choosing by test scores would flatter them.`,
        },
        {
          ...(several && { space: 'Space' }),
          rank: 'Rank',
          ...Object.fromEntries(varied.map((key) => [key, fields[key]?.label ?? key])),
          [criterion.key]: scoreLabel,
          ...Object.fromEntries(allScores),
          run: 'Run',
        },
        [...rankings.flat(), ...cards.filter((card) => !ranked.includes(card))].map((card) => ({
          space: card.space ?? null,
          rank: Math.max(...rankings.map((ranking) => ranking.indexOf(card))) + 1 || null,
          ...Object.fromEntries(varied.map((key) => [key, optionCell(card, key)])),
          ...Object.fromEntries(card.scores.map(({ key, value }) => [key, value])),
          run: card.ref.run,
        })),
      )

      const setting = (card: Card): string =>
        varied
          .map(
            (key) =>
              `${(fields[key]?.label ?? key).toLowerCase()} ${valueText(fields[key], card.options[key] ?? null)}`,
          )
          .join(', ') || `“${card.name}”`
      const chosen = (card: Card): string => setting(card) + (several ? ` for ${card.space ?? 'its own space'}` : '')
      return {
        summary:
          winners.length > 0
            ? `Of ${counted(runs, 'run')}, the best has ${winners.map((card) => `${chosen(card)} (${scoreLabel}: ${shortNumber(scoreOf(card, criterion.key)!)})`).join('; ')}.`
            : `None of these runs has a value for “${scoreLabel}”, so there is no winner.`,
        methods:
          winners[0] &&
          `Of ${counted(runs, 'setting')}, the one with the ${criterion.best} “${scoreLabel}” was chosen: ${winners.map(chosen).join('; ')}.`,
        figures: varied.slice(0, 8).map((key) =>
          profile(
            cards,
            key,
            varied.filter((other) => other !== key),
            fields,
            scoreLabel,
          ),
        ),
        tables: [comparison],
      }
    },
  })
}
