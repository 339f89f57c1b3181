import type { StoredFile } from '../../model/artifacts.ts'
import { designNames, type Chains } from '../../model/languages.ts'
import { option } from '../../model/option.ts'
import { table, type Table } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { carrCitation } from './citations.ts'

export async function readStoredChains(
  files: readonly StoredFile[],
  { readFile }: Pick<Context, 'readFile'>,
): Promise<{ chains: Chains; warnings: string[] }> {
  const { readFolders } = await import('../../formats/chains/read-folders.ts')
  return readFolders(await Promise.all(files.map(async ({ name, hash }) => ({ name, bytes: await readFile(hash) }))))
}

export function chainsInWords({ chains, simulated }: Chains): string {
  const languages = chains.reduce((count, { generations }) => count + generations.length, 0)
  const designs = [...Map.groupBy(chains, ({ design }) => design)].map(
    ([design, alike]) => `${designNames[design]}: ${named(alike.map(({ name }) => name))}.`,
  )
  return `${counted(chains.length, simulated ? 'simulated chain' : 'chain')} with ${counted(languages, 'language')}. ${designs.join(' ')}`
}

/** An overview, what the researcher changed, and every trial. */
export function chainTables({ chains }: Chains): Table[] {
  const trials = chains.flatMap(({ name, generations }) =>
    generations.flatMap((generation) =>
      (['dynamic', 'static'] as const).flatMap((set) =>
        generation[set].map(({ item, word, taught, note, position, time, choice }) => ({
          ...{ chain: name, generation: generation.number, set, item, word },
          ...{ taught, note, position, time, choice: choice?.item },
        })),
      ),
    ),
  )
  const columns = { chain: 'Chain', generation: 'Generation', set: 'Set', item: 'Item', word: 'Word' }
  const remarks = { taught: 'Taught instead', note: 'Note' }
  const remarked = trials.filter(({ taught, note }) => taught || note)
  const about = { name: 'notes', title: 'The researcher’s notes', note: 'The word as typed is what is analysed.' }
  return [
    table(
      { name: 'chains', title: 'Chains' },
      { chain: 'Chain', design: 'Design', first: 'First generation', last: 'Last generation', static: 'Static items' },
      chains.map(({ name, design, generations }) => ({
        chain: name,
        design: designNames[design],
        first: generations[0]?.number,
        last: generations.at(-1)?.number,
        static: generations[0]?.static.length,
      })),
    ),
    ...(remarked.length > 0 ? [table(about, { ...columns, ...remarks }, remarked)] : []),
    table(
      { name: 'trials', title: 'Every trial', folded: true },
      { ...columns, position: 'Position', time: 'Time', choice: 'The matcher’s choice', ...remarks },
      trials,
    ),
  ]
}

export const importChains = defineAnalysis({
  name: 'import-chains',
  title: 'Import chains',
  purpose: 'Reads the folders of an iterated learning experiment, laid out as in the flatlanders study.',
  stage: 'Languages',
  wizard: 'chain-data',
  inputs: {},
  options: {
    files: option.files({ label: 'Files', help: 'The folder of one chain, of an experiment, or of all the data.' }),
  },
  outputs: ['chains'],
  citations: [carrCitation],
  runName: () => 'Chains',
  methods: () => 'The chains were read from folders in the format of Carr et al. (2017).',

  async run(_inputs, { files }, context) {
    const { chains, warnings } = await readStoredChains(files, context)
    for (const warning of warnings) context.warn(warning)
    context.emit('chains', 'chains', chains)
    return { summary: `Read ${chainsInWords(chains)}`, figures: [], tables: chainTables(chains) }
  },
})
