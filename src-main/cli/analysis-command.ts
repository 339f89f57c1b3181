import { Command, Option } from 'commander'
import { InputError } from '../model/errors.ts'
import type { AnalysisInfo, InputField } from '../model/fields.ts'
import { readableKinds, type ReadingChoices } from '../model/reading.ts'
import type { Step } from '../model/runs.ts'
import { canBeSwept, sweepSteps } from '../model/sweeps.ts'
import { flagHelp, flagName, flagValue, parseFlag, parseGrid } from './flags.ts'
import { perform } from './perform.ts'
import { Sources } from './sources.ts'

type Typed = Record<string, unknown>
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]
const holdsRatings = ({ kind }: InputField): boolean => kind === 'judgements' || kind === 'dissimilarities'
const directions = ['similarity', 'dissimilarity']

function addReadingFlags(command: Command, ratings: boolean): void {
  command.optionsGroup('Reading FILE:')
  if (ratings) {
    command.addOption(
      new Option('--values <direction>', 'What a high value means, where the file cannot say.').choices(directions),
    )
    command.option('--labels <file>', 'Item names, one per line, for a matrix without them.')
  }
  command.option('--sheet <name>', 'The worksheet or variable to read.')
  command.option('--layout <name>', 'The layout, if it is not recognised.')
  command.option('--missing <a,b>', 'The codes that mean “no rating”.')
  command.option('--read <key=value>', 'Corrects a column or another choice of the reader; may be repeated.', collect)
}

function readingOf(typed: Typed): ReadingChoices {
  const answers = ((typed.read ?? []) as string[]).map((pair) => {
    const at = pair.indexOf('=')
    if (at < 1) throw new InputError(`--read takes key=value, not “${pair}”.`)
    return [pair.slice(0, at), pair.slice(at + 1)]
  })
  const { values: direction, sheet, layout, kind } = typed as ReadingChoices & { values: ReadingChoices['direction'] }
  return {
    direction,
    sheet,
    layout,
    kind,
    missing: (typed.missing as string | undefined)?.split(','),
    answers: Object.fromEntries(answers),
  }
}

/** FILE is the analysis's own list of files if it has one, and otherwise its first input. */
export function analysisCommand(info: AnalysisInfo): Command {
  const command = new Command(info.name).summary(info.title).description(info.purpose)
  const takesFiles = 'files' in info.options
  const inputs = Object.entries(info.inputs)
  const main = takesFiles || info.flagsOnly ? undefined : inputs.shift()
  if (takesFiles || main) command.argument('<FILE...>', (main?.[1] ?? info.options.files).help)

  for (const [key, field] of inputs) {
    const flag = new Option(
      `${flagName(key)} <${field.kind === 'pictures' ? 'dir' : 'file'}>`,
      `${field.label}. ${field.help}`,
    )
    command.addOption(flag.argParser(collect).makeOptionMandatory(!field.optional))
    if (!holdsRatings(field)) continue
    command.addOption(
      new Option(`${flagName(key)}-values <direction>`, 'As --values, for this file; by default the same.').choices(
        directions,
      ),
    )
    command.option(`${flagName(key)}-labels <file>`, 'As --labels, for this file.')
  }
  for (const [key, field] of Object.entries(info.options)) {
    const value = key === 'files' ? null : flagValue(field)
    if (value !== null) command.option(`${flagName(key)} ${value}`.trim(), flagHelp(field))
    if (field.type === 'switch')
      command.addOption(new Option(flagName(key).replace('--', '--no-'), 'Turns that off.').hideHelp(!field.default))
  }
  const reads = 'reading' in info.options
  if (reads || (main && main[1].kind !== 'pictures')) addReadingFlags(command, reads || holdsRatings(main![1]))
  if (reads) command.addOption(new Option('--kind <kind>', 'What the file holds.').choices(readableKinds))
  command
    .optionsGroup('Results:')
    .option(
      '--project <file>',
      'Keeps the run in this project. Then @7, or @7/4d, can stand for a file: what run 7 made.',
    )
    .option('--out <dir>', 'Writes the tables as CSV and the figures as SVG.')
    .option('--xlsx', 'With --out, also writes the tables as one workbook.')
    .option('--json', 'Prints only the tables and warnings, as JSON.')

  if (canBeSwept(info)) {
    const help = 'Runs once for each value, and compares the runs. Repeat it for a grid. Lists within a value: a;b.'
    command.option('--sweep <option=a,b,c>', help, collect)
  }
  if (info.resumable) command.option('--resume', 'Goes on from the last checkpoint of the same command, if it has one.')

  return command.action(async () => {
    const typed: Typed = command.opts()
    const sources = new Sources()
    const labelled = (paths: string[], labels: unknown): string[] =>
      typeof labels === 'string' ? [...paths, labels] : paths
    const step: Required<Pick<Step, 'options' | 'inputs'>> = { options: {}, inputs: {} }
    for (const [key, field] of Object.entries(info.options)) {
      const given = typed[key] as string | boolean | undefined
      if (flagValue(field) === null || given === undefined) continue
      step.options[key] = field.type === 'files' ? sources.files([given as string]) : parseFlag(key, field, given)
    }
    const add = (key: string, field: InputField, paths: string[], reading: ReadingChoices): void => {
      const groups = field.many ? paths.map((path) => [path]) : [paths]
      step.inputs[key] = groups.map((group) => sources.input(field.kind, group, reading, !!field.anyDirection))
    }
    if (takesFiles) step.options.files = sources.files(labelled(command.args, typed.labels))
    if (reads) step.options.reading = readingOf(typed)
    if (main) add(...main, labelled(command.args, typed.labels), readingOf(typed))
    for (const [key, field] of inputs) {
      if (typed[key] === undefined) continue
      const direction = (typed[`${key}Values`] ?? typed.values) as ReadingChoices['direction']
      // A grammar's other sets of messages are read as FILE is.
      const isLikeFile = field.kind === 'language' && main?.[1].kind === 'language'
      const reading = holdsRatings(field) ? { direction } : isLikeFile ? readingOf(typed) : {}
      add(key, field, labelled(typed[key] as string[], typed[`${key}Labels`]), reading)
    }
    const one = { analysis: info.name, ...step }
    const steps = typed.sweep ? sweepSteps(info, one, parseGrid(info, typed.sweep as string[])) : [one]
    await perform([...sources.steps, ...steps], sources.contents, {
      ...typed,
      resumable: info.resumable,
    })
  })
}
