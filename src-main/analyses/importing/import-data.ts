import type { StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { Preview, RatedPair, Understood } from '../../model/reading.ts'
import { counted, named } from '../../model/words.ts'
import { defineAnalysis } from '../analysis.ts'
import { option } from '../../model/option.ts'
import { importedTables } from './imported-tables.ts'

function inWords(pairs: RatedPair[]): string {
  return pairs
    .slice(0, 3)
    .map(({ a, b, value }) => `${a} – ${b} (${Number(value.toPrecision(4))})`)
    .join(', ')
}

function directionNeeded({ lowest, highest, evidence }: NonNullable<Understood['ratings']>): InputError {
  return new InputError(
    `Do high values mean similar or dissimilar? ${evidence} The highest pairs are ${inWords(highest)}; the lowest ` +
      `are ${inWords(lowest)}. If the highest pairs are the most alike, give --values similarity; if they are the ` +
      'least alike, give --values dissimilarity.',
  )
}

function unread({ problem, questions }: Preview): InputError {
  const ways = questions.find(({ key }) => key === 'layout')?.choices ?? []
  const flags = ways.map(({ value, label }) => `--layout ${value} for ${label.toLowerCase()}`).join(', or ')
  return new InputError(`${problem ?? 'The files could not be read.'}${flags && ` Give ${flags}.`}`)
}

/** The one file's name, or the folder that the files share. */
function nameOf(files: readonly StoredFile[]): string {
  const parts = (files[0]?.name ?? '').split(/[\\/]/)
  if (files.length > 1 && parts.length > 1 && files.every(({ name }) => name.startsWith(parts[0]))) return parts[0]
  const stem = parts.at(-1)!.replace(/(?<=.)\.\w+$/, '')
  return files.length > 2 ? `${stem} and ${counted(files.length - 1, 'other file')}` : stem
}

const readFrom = (files: number): string => `The data were read from ${counted(files, 'file')}.`

export const importData = defineAnalysis({
  name: 'import',
  title: 'Import data',
  purpose: 'Reads ratings, an item table, features or coordinates from a file, or from one file per participant.',
  stage: 'Judgements',
  inputs: {},
  options: {
    files: option.files({ label: 'Files', help: 'One file, or a folder with one file per participant.' }),
    reading: option.reading({ label: 'How to read them', help: 'Corrections to what was worked out from the files.' }),
    anyDirection: option.switch({
      label: 'Accept an unknown direction',
      help: 'Reads ratings even if it is unclear whether high means alike. Only for looking at the values as they are.',
      default: false,
      advanced: true,
    }),
  },
  outputs: ['judgements', 'categories', 'features', 'space'],
  citations: [],
  runName: ({ files }) => `Import ${nameOf(files)}`.trim(),
  methods: ({ files }) => readFrom(files.length),
  async run(_inputs, { files, reading, anyDirection }, context) {
    const { readData } = await import('../../formats/read.ts')
    const contents = []
    for (const { name, hash } of files) contents.push({ name, bytes: await context.readFile(hash) })
    const { preview, artifact, certain } = await readData(contents, reading, (fraction) =>
      context.progress(fraction, 'Reading'),
    )
    const { understood } = preview
    if (!artifact || !understood) throw unread(preview)
    const { ratings } = understood
    if (ratings && !reading.direction && !anyDirection) {
      if (!ratings.suggested) throw directionNeeded(ratings)
      if (!certain) {
        const other = ratings.suggested === 'similarity' ? 'dissimilarity' : 'similarity'
        context.warn(
          `The values were read as ${ratings.suggested} ratings. ${ratings.evidence} If that is wrong, give --values ${other}.`,
        )
      }
    }
    for (const warning of preview.warnings) context.warn(warning)
    context.emit('data', nameOf(files), artifact)
    const known = artifact.kind === 'judgements' && (reading.direction ?? ratings?.suggested)
    const meaning = known ? ` High values mean ${known === 'similarity' ? 'alike' : 'unlike'}.` : ''
    const used = preview.used ?? []
    const source = used.length < files.length ? ` The data come from ${named(used, 3)}.` : ''
    return {
      summary: `Read ${understood.summary}.${meaning}${source}`,
      methods: readFrom(used.length),
      figures: [],
      tables: importedTables(artifact, understood),
    }
  },
})
