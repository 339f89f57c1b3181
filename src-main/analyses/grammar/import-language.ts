import { encodings } from '../../formats/containers/encodings.ts'
import type { MessagesRead } from '../../formats/messages/read.ts'
import type { Request } from '../../model/api.ts'
import type { StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { MessagesPreview } from '../../model/grammar-api.ts'
import { languageOutput, withoutExtension, type LanguageFile } from '../../model/grammar-sets.ts'
import { option, parseOptions, type OptionValues } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted, named } from '../../model/words.ts'
import { defineAnalysis, type Context } from '../analysis.ts'

const title = 'Import messages'

const options = {
  files: option.files({
    label: 'Files',
    help: 'Messages, one per line; an EGG dump; or a table with a column of them.',
  }),
  format: option.choice({
    label: 'Format',
    help: 'A table needs a column called “message” or “word”. It may have one called “item”; the rest are attributes.',
    choices: { auto: 'Work it out', plain: 'One message per line', egg: 'EGG dump', table: 'Table' },
    default: 'auto',
  }),
  symbols: option.choice({
    label: 'Each message is',
    help: 'Written words can later be split into letters or syllables.',
    choices: { auto: 'Work it out', spaced: 'Symbols with spaces between them', letters: 'A written word' },
    default: 'auto',
  }),
  column: option.text({
    label: 'Column of messages',
    help: 'Its heading, if that is not “message” or “word”.',
    default: '',
  }),
  worksheet: option.text({ label: 'Worksheet', help: 'If not the first that has messages.', default: '' }),
  encoding: option.choice({
    label: 'Text encoding',
    help: 'Change this if letters look wrong.',
    choices: { auto: 'Work it out', ...encodings },
    default: 'auto',
  }),
  zeroEnds: option.switch({
    label: 'In EGG dumps, 0 ends a message',
    help: 'The 0 and whatever follows it are dropped. Turn this off for games with messages of fixed length.',
    default: true,
  }),
}
type Options = OptionValues<typeof options>

/** What lies in a folder beside the messages. */
function isClutter({ name }: StoredFile, _index: number, all: readonly StoredFile[]): boolean {
  const clutter =
    /^(?:\.|~\$|read[ _-]?me|licen[cs]e|thumbs\.db$|desktop\.ini$)|\.(?:md|py|sh|pcfg|pdf|png|jpe?g|svg)$/i
  return all.length > 1 && clutter.test(name)
}

async function read(file: StoredFile, choices: Options, source: Pick<Context, 'readFile'>): Promise<MessagesRead> {
  const { readMessages } = await import('../../formats/messages/read.ts')
  const encoding = choices.encoding === 'auto' ? '' : choices.encoding
  return readMessages({ name: file.name, bytes: await source.readFile(file.hash) }, { ...choices, encoding })
}

export async function previewMessages(
  { files, options: given }: Request<'messages/preview'>,
  source: Pick<Context, 'readFile' | 'progress'>,
): Promise<MessagesPreview[]> {
  const choices = parseOptions(title, options, given) as Options
  const previews: MessagesPreview[] = []
  for (const [index, file] of files.entries()) {
    if (isClutter(file, index, files)) continue
    source.progress(index / files.length)
    try {
      const { summary, warnings } = await read(file, choices, source)
      previews.push({ file, summary, problem: '', warnings })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      previews.push({ file, summary: null, problem: error.message, warnings: [] })
    }
  }
  return previews
}

export const importLanguage = defineAnalysis({
  name: 'import-language',
  title,
  purpose: 'Reads a language from each file: plain messages, an EGG dump, or a table of words and what they name.',
  stage: 'Languages',
  inputs: {},
  options,
  outputs: ['language'],
  citations: [],
  runName: ({ files }) =>
    files.length === 1 ? withoutExtension(files[0].name) : `Messages from ${counted(files.length, 'file')}`,
  methods: ({ files }) => `The messages were read from ${counted(files.length, 'file')}.`,
  async run(_inputs, choices, context) {
    const skipped = choices.files.filter(isClutter)
    const files = choices.files.filter((file) => !skipped.includes(file))
    if (files.length === 0) throw new InputError('No file holds messages. Choose one with a message on each line.')
    if (skipped.length > 0)
      context.warn(`Skipped, because they hold no messages: ${named(skipped.map((f) => f.name))}.`)

    const rows = []
    for (const [index, file] of files.entries()) {
      context.progress(index / files.length, 'Reading')
      const { language, summary, warnings } = await read(file, choices, context)
      for (const warning of warnings) context.warn(warning)
      const kept: LanguageFile = { ...language, file: file.name }
      context.emit(languageOutput(index, files.length), withoutExtension(file.name), kept)
      rows.push({ ...summary, file: file.name, attributes: summary.attributes.join(', ') })
    }
    const messages = counted(
      rows.reduce((sum, row) => sum + row.messages, 0),
      'message',
    )
    const columns = {
      file: 'File',
      messages: 'Messages',
      distinct: 'Distinct',
      vocabulary: 'Symbols or letters',
      shortest: 'Shortest',
      longest: 'Longest',
      format: 'Read as',
      attributes: 'Attributes',
    }
    return {
      summary: `Read ${messages} from ${rows.length > 1 ? counted(rows.length, 'file') : `“${files[0].name}”: ${rows[0].format}`}.`,
      figures: [],
      tables: [table({ name: 'languages', title: 'What was read' }, columns, rows)],
    }
  },
})
