import { typeLabels, type LanguageType } from '../../model/grammar-sets.ts'
import type { Axis, Chart, Figure, Panel } from '../../model/results.ts'
import { labelOf, type Case } from './cases.ts'
import type { Labelled } from './labelling.ts'
import { withBaselines, type Scored } from './scores.ts'

interface Measure {
  name: string
  title: string
  y: Axis
  of(one: Scored): number | null
}

const percentage = { label: '%', min: 0, max: 100 }
const measures: Measure[] = [
  { name: 'grammar_bits', title: 'Size of the grammar', y: { label: 'Bits' }, of: (one) => one.grammarBits },
  {
    name: 'message_bits',
    title: 'Bits per evaluation message',
    y: { label: 'Bits' },
    of: (one) => one.evaluation.bits,
  },
  { name: 'coverage', title: 'Evaluation messages covered', y: percentage, of: (one) => one.evaluation.coverage },
  { name: 'overgeneration', title: 'Random strings accepted', y: percentage, of: (one) => one.overgeneration },
  { name: 'word_classes', title: 'Word classes', y: { label: 'Classes', whole: true }, of: (one) => one.preterminals },
  { name: 'groups', title: 'Groups of word classes', y: { label: 'Groups', whole: true }, of: (one) => one.groups },
]

const note =
  'A language with structure lies nearer the structured baseline than the shuffled and random ones. Grammars grow ' +
  'with the number of messages learned, so compare their sizes with that in mind.'

const valueOf = (measure: Measure, one: Scored): number | null =>
  Number.isFinite(measure.of(one)) ? measure.of(one) : null

/** One language beside its baselines, or a batch with a chart for each measure. */
export function comparisonFigures(all: readonly Scored[]): Figure[] {
  if (all.length < 2) return []
  const shown = measures.filter((measure) => all.some((one) => valueOf(measure, one) !== null))
  const groups = withBaselines(all)
  const names = groups.map(([{ name }]) => name)
  if (groups.length === 1) {
    const [members] = groups
    // A baseline file may be of the same type as a baseline that was made here.
    const labels = members.map(({ name, type, isMade }, at) => {
      const isDouble = !isMade && members.some((other, place) => place !== at && other.type === type)
      return at === 0 ? typeLabels.emergent : isDouble ? name : typeLabels[type]
    })
    const panels = shown.map((measure): Panel => ({
      title: measure.title,
      x: { label: '', categories: [''] },
      y: measure.y,
      series: members.map((one, at) => ({ name: labels[at], mark: 'bars', x: [0], y: [valueOf(measure, one)] })),
    }))
    return [{ type: 'panels', name: 'baselines', title: 'The language beside its baselines', note, columns: 3, panels }]
  }
  const types = (Object.keys(typeLabels) as LanguageType[]).filter((type) => all.some((one) => one.type === type))
  return shown.map((measure) => ({
    type: 'chart',
    name: measure.name,
    title: measure.title,
    group: 'The languages compared',
    note: types.length > 1 ? note : undefined,
    x: { label: 'Language', categories: names },
    y: { ...measure.y, log: measure.name === 'grammar_bits' },
    series: types.map((type) => {
      const own = groups.flatMap((members, at) =>
        members.filter((one) => one.type === type).map((one) => ({ one, at })),
      )
      const [x, y] = [own.map(({ at }) => at), own.map(({ one }) => valueOf(measure, one))]
      return { name: typeLabels[type], mark: 'points', x, y }
    }),
  }))
}

export function restartFigures(cases: readonly Case[], labelled: readonly Labelled[]): Chart[] {
  return labelled.flatMap(({ attempts, kept }, index) => {
    if (attempts.length < 2) return []
    const points = (name: string, isKept: boolean): Chart['series'][number] => {
      const own = attempts.filter(({ restart }) => (restart === kept) === isKept)
      return { name, mark: 'points', x: own.map(({ restart }) => restart), y: own.map(({ totalBits }) => totalBits) }
    }
    return {
      type: 'chart',
      name: `restarts_${index + 1}`,
      title: `Restarts: ${labelOf(cases[index])}`,
      group: 'Restarts',
      note: 'Each point is one search, and the lowest is kept. The wider they spread, the more the grammar owes to chance.',
      x: { label: 'Restart (0 is the first search)', whole: true },
      y: { label: 'Grammar and messages (bits)' },
      series: [points('Kept', true), points('Others', false)],
    }
  })
}

const mostPoints = 500

export function lossFigure(label: string, index: number, networks: readonly number[][]): Chart {
  const every = Math.max(1, Math.ceil(networks[0].length / mostPoints))
  return {
    type: 'chart',
    name: `loss_${index + 1}`,
    title: `DIORA’s learning: ${label}`,
    group: 'DIORA’s learning',
    note: 'How badly it predicts each symbol from the others. If this is still falling at the end, train for more epochs.',
    x: { label: 'Epoch', whole: true },
    y: { label: 'Loss' },
    series: networks.map((losses, network) => {
      const epochs = [...losses.keys()].filter((epoch) => epoch % every === 0)
      const [x, y] = [epochs.map((epoch) => epoch + 1), epochs.map((epoch) => losses[epoch])]
      return { name: `Network ${network + 1}`, mark: 'line', x, y }
    }),
  }
}
