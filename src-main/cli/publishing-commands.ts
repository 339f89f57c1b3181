import { Command } from 'commander'
import { writeFileSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import { InputError, messageOf } from '../model/errors.ts'
import { parseNumbers } from '../model/fields.ts'
import { differencesTable, verdictOf } from '../model/report-api.ts'
import { Project } from '../project/project.ts'
import { archiveOf, reportOf } from '../project/publishing.ts'
import { reproduce, type Watcher } from '../project/reproduce.ts'
import { progressPrinter } from './progress.ts'
import { makeFolder, printable, printJson, tableAsText } from './report.ts'

function runsOf(typed: string | undefined): number[] | undefined {
  const runs = typed === undefined ? undefined : parseNumbers(typed)
  if (runs === null || runs?.length === 0)
    throw new InputError(`--runs takes run numbers such as 3-5,8, not “${typed}”.`)
  return runs
}

async function inProject<T>(path: string, work: (project: Project, watcher: Watcher) => Promise<T>): Promise<T> {
  const project = Project.open(resolve(path))
  const printer = progressPrinter()
  try {
    return await work(project, { progress: (fraction, doing) => printer.show({ fraction, doing, secondsLeft: null }) })
  } finally {
    printer.clear()
    project.close()
  }
}

function save(path: string, content: Uint8Array | string): void {
  try {
    writeFileSync(path, content)
  } catch (error) {
    throw new InputError(
      `--out cannot write “${path}” (${messageOf(error)}). Name a file in a folder where you can save.`,
    )
  }
}

function endingOf<Ending extends string>(path: string, endings: Ending[]): Ending {
  const ending = endings.find((one) => extname(path).toLowerCase() === `.${one}`)
  if (!ending) throw new InputError(`--out takes a file that ends in .${endings.join(' or .')}, not “${path}”.`)
  return ending
}

const runsFlag = ['--runs <3-5,8>', 'Only these runs, with those that they build on.'] as const

export const publishingCommands = [
  new Command('reproduce')
    .summary('Repeat a project’s runs, and list any number that differs')
    .argument('<PROJECT>')
    .option(...runsFlag)
    .option('--out <dir>', 'Writes the differences as CSV.')
    .option('--json', 'Prints only the table and warnings, as JSON.')
    .action(async (path: string, { runs, out, json }: { runs?: string; out?: string; json?: boolean }) => {
      if (out !== undefined) makeFolder(out)
      const found = await inProject(path, ({ store }, watcher) => reproduce(store, runsOf(runs), watcher))
      const differences = differencesTable(found)
      if (out !== undefined)
        save(resolve(out, 'differences.csv'), (await import('../formats/write-table.ts')).tableAsCsv(differences))
      if (json) return printJson([differences], found.warnings)
      for (const warning of found.warnings) console.error(printable(`Warning: ${warning}`))
      console.log(
        [verdictOf(found), ...(found.differences.length > 0 ? [tableAsText(differences, Infinity)] : [])].join('\n\n'),
      )
    }),

  new Command('report')
    .summary('Write a report as a web page or a Word document')
    .argument('<PROJECT>')
    .requiredOption('--out <file>', 'Ends in .html or .docx.')
    .option(...runsFlag)
    .action(async (path: string, { runs, out }: { runs?: string; out: string }) => {
      const format = endingOf(out, ['html', 'docx'])
      save(out, await inProject(path, (project, watcher) => reportOf(project, runsOf(runs), format, watcher)))
    }),

  new Command('archive')
    .summary('Export a whole project in open formats')
    .argument('<PROJECT>')
    .requiredOption('--out <file>', 'Ends in .zip.')
    .action(async (path: string, { out }: { out: string }) => {
      endingOf(out, ['zip'])
      save(out, await inProject(path, archiveOf))
    }),
]
