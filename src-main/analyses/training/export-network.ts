import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeWhole } from '../../compute/whole-file.ts'
import { InputError } from '../../model/errors.ts'
import { fileName } from '../../model/names.ts'
import { option } from '../../model/option.ts'
import { table } from '../../model/results.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis } from '../analysis.ts'
import { typedPath } from '../pictures/extraction-options.ts'
import { chosenFolds, foldOption, networkInput } from './chosen-folds.ts'
import { fullPath } from './folders.ts'

/** The file appears whole or not at all, and never replaces another. */
function saveNew(folder: string, name: string, bytes: Uint8Array): void {
  const path = join(folder, name)
  try {
    if (!existsSync(folder)) mkdirSync(folder)
    if (existsSync(path)) {
      if (readFileSync(path).equals(bytes)) return
      throw new InputError(`“${path}” exists already, with other weights. Choose another folder or “File name”.`)
    }
    writeWhole(path, bytes, { flush: true })
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    throw new InputError(
      `The weights could not be saved in “${folder}” (${code}). Choose a folder with room, where you can save files.`,
    )
  }
}

export const exportNetwork = defineAnalysis({
  name: 'export-network',
  title: 'Export a network’s weights',
  purpose: 'Saves each fold’s network as a safetensors file, for another project or another program.',
  stage: 'Models',
  inputs: { network: networkInput },
  options: {
    to: option.text({
      label: 'Folder',
      help: 'The full path of the folder to save them in.',
      default: '',
      folder: true,
    }),
    fileName: option.text({ label: 'File name', help: 'The fold’s number is added to it.', default: 'network' }),
    fold: foldOption,
  },
  outputs: [],
  savesFiles: true,
  citations: [],
  runName: () => 'Exported weights',
  methods: () => 'The weights were saved in the safetensors format.',

  async run({ network }, options, context) {
    if (!typedPath(options.to)) throw new InputError('Choose the “Folder” to save the weights in (--to).')
    const folder = fullPath(options.to)
    const saved = []
    for (const { fold, weights } of chosenFolds(network, options.fold)) {
      const [file, bytes] = [`${fileName(options.fileName)}-fold-${fold}.safetensors`, await context.readFile(weights)]
      saveNew(folder, file, bytes)
      saved.push({ fold, file, bytes: bytes.length, sha256: weights })
    }
    return {
      summary: `Saved ${counted(saved.length, 'file')} in “${folder}”.`,
      figures: [],
      tables: [
        table(
          { name: 'files', title: 'Files' },
          { fold: 'Fold', file: 'File', bytes: 'Bytes', sha256: 'SHA-256' },
          saved,
        ),
      ],
    }
  },
})
