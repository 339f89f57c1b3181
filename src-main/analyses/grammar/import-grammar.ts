import { InputError } from '../../model/errors.ts'
import { withoutExtension } from '../../model/grammar-sets.ts'
import { option } from '../../model/option.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis } from '../analysis.ts'
import { contentTables, grammarArtifact, type NamedGrammar } from './contents.ts'

export const importGrammar = defineAnalysis({
  name: 'import-grammar',
  title: 'Import a grammar',
  purpose: 'Reads a probabilistic grammar from a .pcfg file, as NLTK writes them.',
  stage: 'Languages',
  inputs: {},
  options: { files: option.files({ label: 'Files', help: 'One or more .pcfg files.' }) },
  outputs: ['grammar'],
  citations: [],
  runName: ({ files }) => (files.length === 1 ? files[0].name : `Grammars from ${counted(files.length, 'file')}`),
  methods: ({ files }) => `The rules were read from ${counted(files.length, 'file')}.`,
  async run(_inputs, { files }, context) {
    if (files.length === 0) throw new InputError('No file was chosen. Choose a .pcfg file.')
    const [{ readPcfg }, { textOf }, { Reading }] = await Promise.all([
      import('../../formats/messages/pcfg.ts'),
      import('../../formats/messages/text.ts'),
      import('../../formats/reading.ts'),
    ])
    const grammars: NamedGrammar[] = []
    for (const [index, file] of files.entries()) {
      context.progress(index / files.length, 'Reading')
      const reading = new Reading({})
      const content = await textOf({ name: file.name, bytes: await context.readFile(file.hash) }, reading)
      if (content === null) throw new InputError(`“${file.name}” is not a text file. Choose a .pcfg file.`)
      for (const warning of reading.warnings) context.warn(warning)
      const [name, grammar] = [withoutExtension(file.name), grammarArtifact(readPcfg(file.name, content))]
      context.emit(files.length === 1 ? 'grammar' : `grammar-${index + 1}`, name, grammar)
      grammars.push({ name, type: 'emergent', grammar })
    }
    const [{ grammar }] = grammars
    return {
      summary: `Read ${files.length > 1 ? counted(files.length, 'grammar') : `a grammar of ${grammar.description}`}.`,
      figures: [],
      tables: contentTables(grammars, 0),
    }
  },
})
