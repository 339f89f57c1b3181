// Parts of chains, for use elsewhere.
import { InputError } from '../../model/errors.ts'
import { generationName, languageOf, setNames } from '../../model/languages.ts'
import { option } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { frequencies } from '../../science/language/strings.ts'
import { defineAnalysis } from '../analysis.ts'
import { chainOption, chainsInput, chainsNamed, generationsNumbered, generationsOption } from './choosing.ts'
import { chainsInWords, chainTables } from './import-chains.ts'

export const selectChains = defineAnalysis({
  name: 'select-chains',
  title: 'Choose some chains',
  purpose: 'Keeps some of the chains or generations, to analyse them apart or to save them in the original folders.',
  stage: 'Languages',
  inputs: { chains: chainsInput },
  options: {
    chain: chainOption('Names with commas between them, such as A, B. Leave it empty for all.'),
    generations: generationsOption('Such as 0-5. Leave it empty for all.'),
  },
  outputs: ['chains'],
  citations: [],
  runName: ({ chain }) => `Chains ${chain}`.trim(),
  methods: () => 'Only some of the chains or generations were analysed.',

  run({ chains: all }, { chain, generations }, context) {
    const kept = chainsNamed(all, chain).map((one) =>
      generations.length > 0 ? { ...one, generations: generationsNumbered(one, generations) } : one,
    )
    const chains = { kind: 'chains' as const, chains: kept, ...(all.simulated && { simulated: true }) }
    context.emit('chains', 'chains', chains)
    return { summary: `Kept ${chainsInWords(chains)}`, figures: [], tables: chainTables(chains) }
  },
})

export const takeLanguage = defineAnalysis({
  name: 'take-language',
  title: 'Take a language from a chain',
  purpose: 'Makes one generation’s words a language of its own, for a grammar or any other analysis of languages.',
  stage: 'Languages',
  inputs: { chains: chainsInput },
  options: {
    chain: chainOption('Its name. Leave it empty for the first.'),
    generation: option.optionalNumber({
      label: 'Generation',
      help: 'Generation 0 is the random language.',
      empty: 'The last',
      min: 0,
      whole: true,
    }),
    set: option.choice({
      label: 'Items',
      help: 'The static set is the same in every generation, and is the one that was rated.',
      choices: setNames,
      default: 'static',
    }),
  },
  outputs: ['language'],
  citations: [],
  runName: ({ chain, generation }) =>
    chain && generation !== null ? generationName(chain, generation) : 'A language from a chain',
  methods: ({ set }) =>
    `The language was one generation’s words for ${set === 'both' ? 'both sets' : `the ${set} set`}.`,

  run({ chains }, options, context) {
    const [chain, another] = chainsNamed(chains, options.chain)
    if (another && options.chain.trim()) throw new InputError('A language comes from one chain. Name only one.')
    const generation =
      options.generation === null ? chain.generations.at(-1)! : generationsNumbered(chain, [options.generation])[0]
    const name = generationName(chain.name, generation.number) + (chains.simulated ? ' (simulated)' : '')
    const language = languageOf(generation, options.set)
    if (language.messages.length === 0) throw new InputError(`${name} has no words in that set. Choose the other.`)
    const words = frequencies(language.messages).map(([word, uses]) => ({ word, uses }))
    context.emit('language', name, language)
    return {
      summary: `${name}: ${counted(words.length, 'word')} for ${counted(language.items.length, 'item')}.`,
      figures: [],
      tables: [table({ name: 'words', title: 'Words' }, { word: 'Word', uses: 'Uses' }, words)],
    }
  },
})
