// A study's data as a zipped Psych-DS folder.
import { strToU8, zipSync } from 'fflate'
import { tableAsCsv } from '../formats/write-table.ts'
import { isChainDesign } from '../model/chain-experiments.ts'
import { table } from '../model/results.ts'
import type { Collected } from '../model/studies.ts'
import { ChainRecord } from './chains/record.ts'
import { chainCodebook, chainTables } from './chains/tables.ts'
import { taskNamed } from './registry.ts'
import { codebook, trialTables } from './trial-table.ts'

const whose = { real: 'participants', preview: 'the researcher’s previews', simulated: 'SIMULATED participants' }

export function asPsychDs(collected: Collected): Uint8Array {
  const { design, version, kind } = collected
  // In a data file's name, a keyword's value holds only letters and digits.
  const study =
    design.name
      .normalize('NFD')
      .replace(/[^a-z\d]/gi, '')
      .slice(0, 40) || 'study'
  const [title, columns, tables] = isChainDesign(design)
    ? ['Iterated learning', chainCodebook, chainTables(new ChainRecord(collected))]
    : [taskNamed(design.task).info.title, codebook, trialTables(collected)]
  const variables = Object.entries(columns).map(([name, description]) => ({ name, description }))
  const description = {
    '@context': 'https://schema.org/',
    '@type': 'Dataset',
    name: design.name,
    description: `Answers of ${whose[kind]} to the task “${title}”, version ${version}, collected with Likeness.`,
    variableMeasured: variables.map((variable) => ({ '@type': 'PropertyValue', ...variable })),
  }
  const files = {
    'dataset_description.json': JSON.stringify(description, null, 2),
    ...Object.fromEntries(
      tables.map((one) => [`data/study-${study}_condition-${kind}_description-${one.name}_data.csv`, tableAsCsv(one)]),
    ),
    'documentation/codebook.csv': tableAsCsv(
      table({ name: 'codebook', title: 'Codebook' }, { name: 'Name', description: 'Description' }, variables),
    ),
    'materials/design.json': JSON.stringify(design, null, 2),
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))
}
