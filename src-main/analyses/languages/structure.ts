import { InputError } from '../../model/errors.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { entropy } from '../../science/language/information.ts'
import { lexiconOf } from '../../science/language/lexicon.ts'
import { plainMessage } from '../../science/language/strings.ts'
import { defineAnalysis } from '../analysis.ts'
import { coefficient, pValue, sentences } from '../ratings/wording.ts'
import { carrCitation, mantelCitation } from './citations.ts'
import { LEAST_ITEMS, Meanings, mismatch } from './meanings.ts'
import { columnsOf, measuresIn, scoreMeasures, undefinedNote, zNote, type Measure } from './measures.ts'
import {
  distinctMessages,
  meanLength,
  scoreLanguages,
  scoringMethods,
  scoringOptions,
  type ScoringOptions,
} from './scoring.ts'
import { sideBySide } from './side-by-side.ts'
import { languagesInput, subjectCells, subjectColumns, subjectsOf, type Judged } from './subjects.ts'
import { undefinedTables } from './undefined-values.ts'

const measures: Measure[] = [
  { key: 'items', label: 'Items' },
  { key: 'messages', label: 'Messages' },
  { key: 'expressivity', label: 'Expressivity', axis: 'Distinct messages', min: 0 },
  { key: 'word_length', label: 'Message length', axis: 'Letters or symbols', min: 0 },
  { key: 'entropy', label: 'Message entropy', axis: 'Bits', min: 0 },
  ...scoreMeasures,
]
const shown = ['structure_r', 'structure_z_limit', 'sublexical_z_limit', 'expressivity', 'word_length', 'entropy']

function finding({ name, values: { structure_r: r, structure_z_limit: z, structure_p: p } }: Judged): string {
  if (!Number.isFinite(z))
    return `The structure of “${name}” cannot be measured, because its messages or its meanings do not vary enough.`
  const verdict =
    p < 0.05 ? 'similar items have similar messages' : 'similar items do not clearly have similar messages'
  return `In “${name}”, ${verdict} (r = ${coefficient(r)}, exact z = ${coefficient(z)}, ${pValue(p)}).`
}

const methodsOf = (options: ScoringOptions, measured?: Measure[]): string =>
  `${scoringMethods(options, measured)} Where an item had several messages, distances were averaged over them, and whole items were permuted.`

export const structure = defineAnalysis({
  name: 'structure',
  title: 'Structure of a language',
  purpose: 'Tests whether similar items have similar messages, and sets the language beside human chains.',
  stage: 'Languages',
  inputs: {
    language: languagesInput,
    meanings: {
      kind: 'dissimilarities',
      label: 'Meanings',
      help: 'How unlike the items are: from ratings, geometry, a space or features. A language that they do not cover is scored against its own attributes or triangles.',
      optional: true,
    },
    chains: { kind: 'chains', label: 'Chains to compare', help: 'They are drawn in the same charts.', optional: true },
  },
  options: scoringOptions,
  outputs: [],
  citations: [carrCitation, mantelCitation],
  methods: (options) => methodsOf(options),

  async run({ language: languages, meanings: given, chains }, options, context) {
    const subjects = subjectsOf(languages, chains)
    const meanings = new Meanings(options, context.warn)
    const meaningful = subjects.map(({ name, language, place }) => {
      const covered = given && meanings.given(language, given)
      const found = covered ?? meanings.own(language)
      const who = place ? `chain ${place.chain.name}` : `“${name}”`
      if (found && given && !covered)
        context.warn(`“${given.name}” does not have the items of ${who}, which was scored against ${found.source}.`)
      if (!found && place) context.warn(`There are no meanings for the items of ${who}, so its structure is undefined.`)
      if (found || place) return found
      if (given) throw mismatch(name, lexiconOf(language), given)
      throw new InputError(
        `Structure needs to know how alike at least ${LEAST_ITEMS} items of “${name}” are. Choose dissimilarities of its ` +
          'items as “Meanings”, or import the language with attributes.',
      )
    })
    const scores = await scoreLanguages(meaningful, meanings, options, context)
    const judged = subjects.map((subject, at): Judged => {
      const { messages, symbols } = subject.language
      const values = {
        items: meaningful[at]?.lexicon.entries.length ?? NaN,
        messages: messages.length,
        expressivity: distinctMessages(subject.language),
        word_length: meanLength(subject.language),
        entropy: entropy(messages.map((message) => plainMessage(message, symbols))),
      }
      return { ...subject, values: { ...values, ...scores[at].values } }
    })
    const applying = measuresIn(measures, judged)
    const sources = new Set(meaningful.flatMap((one) => one?.source ?? []))
    return {
      methods: methodsOf(options, applying),
      summary: sentences(
        ...judged.slice(0, Math.min(3, languages.length)).map(finding),
        languages.length > 3 && `The table has ${counted(languages.length - 3, 'more language')}.`,
        `Meanings: ${[...sources].join('; ')}.`,
        chains?.simulated && 'The chains are simulated.',
      ),
      figures: [
        sideBySide(
          judged,
          shown.flatMap((key) => applying.filter((measure) => measure.key === key)),
          'z grows with the number of items, so compare languages of different sizes by r. Beyond ±1.96, z is significant.',
        ),
      ],
      tables: [
        table<string>(
          { name: 'measures', title: 'Measures of each language', note: `${zNote} ${undefinedNote}` },
          { ...subjectColumns(subjects), ...columnsOf(applying), meanings: 'Meanings' },
          judged.map((one, at) => ({ ...subjectCells(one), ...one.values, meanings: meaningful[at]?.source })),
        ),
        ...undefinedTables(judged.map(({ name, values }) => ({ name, words: values.expressivity, values }))),
      ],
    }
  },
})
