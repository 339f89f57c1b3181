// Turns the files named on a command line into import steps.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { hashOf } from '../jobs/hash.ts'
import type { Kind, StoredFile } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { limits } from '../model/limits.ts'
import { naturalOrder } from '../model/names.ts'
import { readableKinds, type ReadingChoices } from '../model/reading.ts'
import { allOutputs, type Step } from '../model/runs.ts'
import { chainFilesUnder } from './chain-folders.ts'

export type InputSource = NonNullable<Step['inputs']>[string][number]

function readable<T>(path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    const cause =
      code === 'ENOENT' || code === 'ENOTDIR' ? 'There is no file or folder' : `Likeness cannot read (${code})`
    throw new InputError(`${cause} “${path}”. Check the path.`)
  }
}

/** For a file of messages, --read takes the options of import-language, such as column=said or zeroEnds=false. */
function messageOptions({ sheet, layout, missing, answers = {} }: ReadingChoices): Step['options'] {
  if (missing) throw new InputError('--missing is for ratings. Leave it out for a file of messages.')
  const asSwitch = (text: string): unknown => (['true', 'false'].includes(text) ? text === 'true' : text)
  const own = Object.entries(answers).map(([key, text]) => [key, key === 'zeroEnds' ? asSwitch(text) : text])
  return { worksheet: sheet, format: layout, ...Object.fromEntries(own) }
}

export class Sources {
  readonly steps: Step[] = []
  readonly contents = new Map<string, Uint8Array>()

  /** The files named, and those directly inside the folders named. Chains are sought deeper, and keep their folders. */
  files(paths: string[]): StoredFile[] {
    const names = new Map<string, string>()
    const found = paths.flatMap((path) =>
      readable(path, () => {
        if (!statSync(path).isDirectory()) return [path]
        const ofChains = chainFilesUnder(path)
        for (const file of ofChains) names.set(file.path, file.name)
        if (ofChains.length > 0) return ofChains.map((file) => file.path)
        const inside = readdirSync(path).filter(
          (name) => !name.startsWith('.') && statSync(join(path, name), { throwIfNoEntry: false })?.isFile(),
        )
        if (inside.length === 0)
          throw new InputError(`The folder “${path}” holds no files. Name the folder that the files lie directly in.`)
        return inside.sort(naturalOrder).map((name) => join(path, name))
      }),
    )
    if (found.length > limits.files)
      throw new InputError(`That is ${found.length} files; the limit is ${limits.files}.`)
    return found.map((path) =>
      readable(path, () => {
        if (statSync(path).size > limits.fileBytes) {
          throw new InputError(
            `“${path}” is over the limit of ${limits.fileBytes / 2 ** 20} MB. Save only the columns that are needed.`,
          )
        }
        const bytes = readFileSync(path)
        const hash = hashOf(bytes)
        this.contents.set(hash, bytes)
        return { name: names.get(path) ?? basename(path), hash }
      }),
    )
  }

  /** "@7" and "@7/4d" name what a run of the project made; anything else is imported. */
  input(kind: Kind, paths: string[], reading: ReadingChoices, anyDirection: boolean): InputSource {
    const earlier = paths.length === 1 && /^@(\d+)(?:\/(.+))?$/.exec(paths[0])
    if (earlier) return { run: Number(earlier[1]), output: earlier[2] ?? allOutputs }

    const files = this.files(paths)
    const name = basename(paths[0])
    if (kind === 'language')
      return this.#add(
        { analysis: 'import-language', name, options: { ...messageOptions(reading), files } },
        allOutputs,
      )
    if (['pictures', 'chains', 'grammar', 'network'].includes(kind))
      return this.#add({ analysis: `import-${kind}`, name, options: { files } }, allOutputs)
    const read = readableKinds.find((one) => one === (kind === 'dissimilarities' ? 'judgements' : kind))
    if (!read) throw new InputError(`No file holds ${kind}. Name a run of the project, as @7.`)
    const data = this.#add(
      { analysis: 'import', name, options: { files, anyDirection, reading: { ...reading, kind: read } } },
      'data',
    )
    if (kind !== 'dissimilarities') return data
    // The ratings of a study of chains are screened by that study's rules, where they come with them.
    const analysis = this.steps.some((step) => step.analysis === 'import-chains') ? 'screened-means' : 'aggregate'
    return this.#add({ analysis, name: `${name}, averaged`, inputs: { ratings: [data] } }, 'dissimilarities')
  }

  #add(step: Step, output: string): InputSource {
    const key = `source ${this.steps.length}`
    this.steps.push({ ...step, key })
    return { step: key, output }
  }
}
