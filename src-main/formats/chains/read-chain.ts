// One chain's folder.
import { InputError } from '../../model/errors.ts'
import { triangleName, type Chain, type ChainDesign, type Generation } from '../../model/languages.ts'
import { counted, named } from '../../model/words.ts'
import { readLog, type Log } from './logs.ts'
import { isWordList, readSet } from './sets.ts'

export interface ChainFile {
  path: string
  generation: number
  /** d, s, log, logsuba or logsubb. */
  part: string
  text: string
}

const designs: ChainDesign[] = ['transmission', 'limited', 'communication']

/** Words are compared by row, so a lost or moved row would pair them with the wrong triangles. */
function checkStaticSets(generations: Generation[], pathOf: (generation: Generation) => string): void {
  const [first] = generations
  const keys = ({ static: namings }: Generation): string[] =>
    namings.map(({ item, triangle }) => (triangle ? triangleName(triangle) : item))
  const wanted = keys(first)
  for (const generation of generations.slice(1)) {
    const found = keys(generation)
    const row = found.findIndex((key, at) => key !== wanted[at])
    if (row < 0 && found.length === wanted.length) continue
    const [here, there] = [generation, first].map(pathOf)
    const problem =
      found.length === wanted.length
        ? `Row ${row + 1} of “${here}” has another stimulus than that row of “${there}”.`
        : `“${here}” has ${counted(found.length, 'row')}, but “${there}” has ${wanted.length}.`
    throw new InputError(
      `${problem} A static set must list the same stimuli in the same order in every generation. Correct the file, or take that generation out of the folder.`,
    )
  }
}

/** Null if the folder holds no whole generation. */
export function readChain(folder: string, files: ChainFile[], warn: (message: string) => void): Chain | null {
  const fileOf = (number: number, part: string): ChainFile | undefined =>
    files.find((file) => file.generation === number && file.part === part)
  const logs: Log[] = []
  const generations: Generation[] = []
  for (const number of [...new Set(files.map(({ generation }) => generation))].sort((a, b) => a - b)) {
    const [dynamic, fixed] = [fileOf(number, 'd'), fileOf(number, 's')]
    if (!dynamic || !fixed || [dynamic, fixed].some(({ text }) => text.trim() === '')) {
      const strays = files.filter(({ generation }) => generation === number)
      const why = strays.every(({ text }) => text.trim() && isWordList(text))
        ? 'it is only a list of words'
        : `generation ${number} needs words in both ${number}d and ${number}s`
      warn(`Left out ${named(strays.map(({ path }) => path))}: ${why}.`)
      continue
    }
    const own = ['log', 'logsuba', 'logsubb']
      .flatMap((part) => fileOf(number, part) ?? [])
      .filter(({ text }) => text.trim())
      .map(({ text, path }) => readLog(text, path))
    logs.push(...own)
    generations.push({
      number,
      dynamic: readSet(dynamic.text, dynamic.path, 'dynamic'),
      static: readSet(fixed.text, fixed.path, 'static'),
      learners: own.map(({ learner }) => learner),
    })
  }
  if (generations.length === 0) return null
  checkStaticSets(generations, ({ number }) => fileOf(number, 's')!.path)

  const name = folder.split('/').at(-1) || logs[0]?.chain || 'A'
  generations.forEach(({ number, dynamic }, at) => {
    const before = generations[at - 1]
    if (before && before.number !== number - 1)
      warn(
        `Chain ${name} goes from generation ${before.number} to ${number}, so its transmission error is undefined there.`,
      )
    if (before && before.dynamic.length !== dynamic.length)
      warn(
        `“${fileOf(number, 'd')!.path}” has ${counted(dynamic.length, 'row')}, where the generation before has ${before.dynamic.length}.`,
      )
  })
  const chooses = generations.some(({ dynamic }) => dynamic.some(({ choice }) => choice))
  for (const { number, dynamic, static: fixed } of chooses ? generations : []) {
    const lacking = [...dynamic, ...fixed].filter(({ choice }) => !choice).length
    if (number > 0 && lacking > 0)
      warn(
        `Generation ${number} of chain ${name} has ${counted(lacking, 'trial')} without the matcher’s choice, which its accuracy and error leave out.`,
      )
  }
  const experiment = logs[0]?.experiment ?? Number(/experiment_(\d)\/[^/]*$/i.exec(folder)?.[1])
  return { name, design: chooses ? 'communication' : (designs[experiment - 1] ?? 'transmission'), generations }
}
