import type { Categories } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { Language } from '../../model/languages.ts'
import { option } from '../../model/option.ts'
import { cell, table, type HeatMap } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { byPosition, bySymbol, disentanglement, entropy, informativeness } from '../../science/language/information.ts'
import { coded, plainMessage, symbolsOf } from '../../science/language/strings.ts'
import { topographicSimilarity } from '../../science/language/topography.ts'
import { defineAnalysis, type Context, type Loaded } from '../analysis.ts'
import { coefficient, sentences } from '../ratings/wording.ts'
import { positionsIn, sampleOf } from './meanings.ts'
import { columnsOf, type Measure } from './measures.ts'
import { sideBySide } from './side-by-side.ts'
import { languagesInput, subjectCells, subjectColumns, subjectsOf, type Judged } from './subjects.ts'

const plotted: Measure[] = [
  { key: 'topographic_similarity', label: 'Topographic similarity', axis: 'Spearman’s ρ', max: 1 },
  { key: 'positional_disentanglement', label: 'Positional disentanglement', axis: 'From 0 to 1', min: 0, max: 1 },
  {
    key: 'bag_of_symbols_disentanglement',
    label: 'Bag-of-symbols disentanglement',
    axis: 'From 0 to 1',
    min: 0,
    max: 1,
  },
  { key: 'entropy', label: 'Message entropy', axis: 'Bits', min: 0 },
]
const meaningDistances = {
  hamming: 'Share of attributes that differ',
  cosine: 'Cosine',
  euclidean: 'Euclidean',
  jaccard: 'Jaccard',
}
const messageDistances = {
  edit: 'Edits, over the mean length',
  'edit-longer': 'Edits, over the longer length',
  hamming: 'Positions that differ',
  cosine: 'Cosine, of symbol counts',
  euclidean: 'Euclidean, of symbol counts',
  jaccard: 'Jaccard, of the symbols used',
}

/** Positions or distinct symbols × attributes × messages. */
const MOST_COUNTS = 300_000_000
const MOST_MAPS = 12

/** A language without attributes takes those of its items from an item table. */
function withAttributes(language: Language, items: Loaded<Categories> | undefined, { warn }: Context): Language {
  if (language.attributes.length > 0 || !items) return language
  const names = [...new Set(language.items)]
  const found = positionsIn(names, items, warn)
  const rows = new Map(names.map((name, k) => [name, found[k]]))
  const kept = [...language.items.keys()].filter((at) => rows.get(language.items[at])! >= 0)
  if (kept.length === 0) return language
  if (kept.length < language.messages.length)
    warn(`Messages about items that “${items.name}” does not have were left out.`)
  const columns = [{ name: 'category', values: items.category }, ...items.attributes].filter(({ values }) =>
    values.some(Boolean),
  )
  return {
    ...language,
    messages: kept.map((at) => language.messages[at]),
    attributes: columns.map(({ name, values }) => ({
      name,
      values: kept.map((at) => values[rows.get(language.items[at])!]),
    })),
  }
}

function beforeEnd({ messages, symbols }: Language, end: string): string[] {
  return messages.map((message) => {
    if (!end) return plainMessage(message, symbols)
    const parts = symbolsOf(message, symbols)
    return parts.slice(0, parts.includes(end) ? parts.indexOf(end) : undefined).join(symbols === 'spaced' ? ' ' : '')
  })
}

export const compositionality = defineAnalysis({
  name: 'compositionality',
  title: 'Compositionality of a language',
  purpose: 'Shows whether the parts of a message stand for the attributes of what it names, such as shape and colour.',
  stage: 'Languages',
  inputs: {
    language: languagesInput,
    items: {
      kind: 'categories',
      label: 'Item table',
      help: 'Its columns serve as the attributes of a language that has none of its own.',
      optional: true,
    },
    chains: {
      kind: 'chains',
      label: 'Chains to compare',
      help: 'Their attributes come from the item table.',
      optional: true,
    },
  },
  options: {
    meaningDistance: option.choice({
      label: 'Distance between meanings',
      help: 'For cosine, Euclidean and Jaccard, an attribute that is a number is one coordinate, and any other has one for each of its values.',
      choices: meaningDistances,
      default: 'hamming',
    }),
    messageDistance: option.choice({
      label: 'Distance between messages',
      help: 'The first is the usual one in work with agents, and the second in work with people.',
      choices: messageDistances,
      default: 'edit',
    }),
    endSymbol: option.text({
      label: 'Symbol that ends a message',
      help: 'It is dropped, with all that follows it. EGG uses 0. Leave it empty if messages have none.',
      default: '',
      advanced: true,
    }),
    mostMessages: option.number({
      label: 'Most messages to pair',
      help: 'Topographic similarity compares every pair, so it uses a random sample of a larger language. The other measures use all messages.',
      default: 1_000,
      min: 10,
      max: 5_000,
      whole: true,
      advanced: true,
    }),
    seed: option.seed(),
  },
  outputs: [],
  citations: [
    'Brighton, H., & Kirby, S. (2006). Understanding linguistic evolution by visualizing the emergence of topographic mappings. Artificial Life, 12, 229–242.',
    'Chaabouni, R., Kharitonov, E., Bouchacourt, D., Dupoux, E., & Baroni, M. (2020). Compositionality and generalization in emergent languages. Proceedings of ACL, 4427–4442.',
  ],
  methods: ({ meaningDistance, messageDistance, mostMessages }) =>
    `Topographic similarity was the Spearman correlation between the distances of meanings (${meaningDistances[meaningDistance]}) ` +
    `and of messages (${messageDistances[messageDistance]}), over all pairs of at most ${counted(mostMessages, 'message')}. ` +
    'Positional and bag-of-symbols disentanglement followed Chaabouni et al. (2020).',

  run({ language: languages, items, chains }, options, context) {
    const subjects = subjectsOf(languages, chains)
    const maps: HeatMap[] = []
    const judged = subjects.map((subject, at): Judged => {
      context.progress(at / subjects.length)
      const language = withAttributes(subject.language, items, context)
      const who = subject.place ? 'The chains have' : `“${subject.name}” has`
      const attributes = language.attributes.map(({ values }) => values)
      if (attributes.length === 0)
        context.warn(`${who} no attributes, so only entropy is defined. Choose an item table that gives them.`)
      if (attributes.length === 1) context.warn(`${who} one attribute, and disentanglement needs two.`)

      const said = beforeEnd(language, options.endSymbol.trim().normalize('NFC'))
      const messages = coded(said, language.symbols)
      const parts = messages.reduce(
        (most, codes) => codes.reduce((a, b) => Math.max(a, b + 1), Math.max(most, codes.length)),
        0,
      )
      if (parts * attributes.length * messages.length > MOST_COUNTS)
        throw new InputError(
          `“${subject.name}” has too many messages, symbols and attributes to count. Import fewer messages.`,
        )
      const positions = informativeness(byPosition(messages), attributes)
      const sample = sampleOf([...messages.keys()], options.mostMessages, options.seed)
      if (
        !subject.place &&
        attributes.length > 0 &&
        maps.length < MOST_MAPS &&
        positions.length * attributes.length <= 4_000
      ) {
        maps.push({
          type: 'heatmap',
          name: `positions_${at + 1}`,
          title: languages.length > 1 ? subject.name : 'What each position tells',
          group: 'What each position tells',
          note: 'The information that the symbol at each position gives about each attribute. In a disentangled language each column has one bright cell.',
          labels: language.attributes.map(({ name }) => name),
          columns: positions.map((_, k) => String(k + 1)),
          axes: { rows: 'Attribute', columns: 'Position in the message' },
          scale: 'Bits',
          values: attributes.flatMap((_, k) =>
            positions.map(({ information }) => cell(information[k]) as number | null),
          ),
        })
      }
      const values = {
        messages: messages.length,
        attributes: attributes.length,
        paired: attributes.length > 0 ? sample.length : NaN,
        topographic_similarity: topographicSimilarity(
          sample.map((k) => messages[k]),
          attributes.map((column) => sample.map((k) => column[k])),
          options.meaningDistance,
          options.messageDistance,
        ),
        positional_disentanglement: disentanglement(positions),
        bag_of_symbols_disentanglement:
          attributes.length > 1 ? disentanglement(informativeness(bySymbol(messages), attributes)) : NaN,
        entropy: entropy(said),
      }
      return { ...subject, values }
    })
    const findings = judged.slice(0, Math.min(3, languages.length)).map(({ name, values }) => {
      const defined = plotted.filter(({ key }) => Number.isFinite(values[key]))
      return `“${name}”: ${defined.map(({ key, label }) => `${label.toLowerCase()} ${coefficient(values[key])}`).join(', ') || 'no messages'}.`
    })
    const note =
      'Topographic similarity is 1 if messages differ just as their meanings do, and 0 if they are unrelated. Disentanglement ' +
      'is 1 if each position, or each symbol’s count, tells about one attribute only. Entropy is 0 if there is only one message.'
    return {
      summary: sentences(
        ...findings,
        languages.length > 3 && `The table has ${counted(languages.length - 3, 'more language')}.`,
      ),
      figures: [...(judged.length > 1 ? [sideBySide(judged, plotted, note)] : []), ...maps],
      tables: [
        table<string>(
          {
            name: 'compositionality',
            title: 'Compositionality',
            note: `${note} A measure is undefined if the messages never vary, or attributes are lacking. A missing attribute counts as a value of its own.`,
          },
          {
            ...subjectColumns(subjects),
            ...columnsOf(plotted),
            messages: 'Messages',
            paired: 'Messages paired',
            attributes: 'Attributes',
          },
          judged.map((one) => ({ ...subjectCells(one), ...one.values })),
        ),
      ],
    }
  },
})
