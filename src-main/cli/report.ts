// What a command prints and writes.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { decodeArtifact } from '../model/codec.ts'
import { shortNumber } from '../model/drawing/numbers.ts'
import { InputError, messageOf } from '../model/errors.ts'
import { grammarAsText } from '../model/grammar-text.ts'
import { fileName } from '../model/names.ts'
import { pictureType } from '../model/picture-type.ts'
import { recordsOf, type Cell, type Table } from '../model/results.ts'
import type { Project } from '../project/project.ts'

export function tablesOf(project: Project, run: number): Table[] {
  return project.store.results
    .tables(run)
    .map(({ about, pages }) => ({ ...about, rows: pages.flatMap((page) => JSON.parse(page) as Cell[][]) }))
}

/** In pieces, since millions of rows would not fit in one string. */
export function printJson(tables: Table[], warnings: string[]): void {
  const write = (text: string): void => void process.stdout.write(text)
  write('{"tables":{')
  tables.forEach(({ name, columns, rows }, index) => {
    write(`${index ? ',' : ''}${JSON.stringify(name)}:[`)
    for (let at = 0; at < rows.length; at += 10_000) {
      write((at ? ',' : '') + JSON.stringify(recordsOf({ columns, rows: rows.slice(at, at + 10_000) })).slice(1, -1))
    }
    write(']')
  })
  write(`},"warnings":${JSON.stringify(warnings)}}\n`)
}

/** A name in a data file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ')
}

export function tableAsText({ title, columns, rows }: Pick<Table, 'title' | 'columns' | 'rows'>, most = 25): string {
  const text = (cell: Cell): string =>
    typeof cell === 'number' && !Number.isInteger(cell) ? shortNumber(cell).replace('−', '-') : String(cell ?? '')
  const lines = [columns.map(({ key }) => key), ...rows.slice(0, most).map((row) => row.map(text))]
  const widths = columns.map((_, k) => Math.max(...lines.map((line) => line[k].length)))
  const rest = rows.length > most ? [`… and ${rows.length - most} more rows (use --out or --json)`] : []
  return printable(
    [
      title,
      ...lines.map((line) =>
        line
          .map((cell, k) => cell.padEnd(widths[k]))
          .join('  ')
          .trimEnd(),
      ),
      ...rest,
    ].join('\n'),
  )
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true })
  } catch (error) {
    throw new InputError(
      `--out cannot write to “${folder}” (${messageOf(error)}). Name a folder where you can save files.`,
    )
  }
}

/** Tables as CSV and in one workbook; figures and spaces as SVG; grammars for NLTK; chains in the original study's folders. */
export async function writeFiles(
  project: Project,
  run: number,
  tables: Table[],
  folder: string,
  workbook: boolean,
): Promise<void> {
  const { tableAsCsv, tablesAsXlsx } = await import('../formats/write-table.ts')
  const { figureAsSvg, mapContentAsSvg } = await import('../model/drawing/figure-svg.ts')
  const { spaceContent } = await import('../model/drawing/map.ts')
  const { chainFolders } = await import('../formats/chains/write-folders.ts')
  const save = (name: string, ending: string, content: string | Uint8Array): void =>
    writeFileSync(join(folder, `${fileName(name)}.${ending}`), content)

  for (const table of tables) save(table.name, 'csv', tableAsCsv(table))
  if (workbook && tables.length > 0) save('tables', 'xlsx', await tablesAsXlsx(tables))
  for (const figure of project.detail(run).figures) {
    if (figure.type !== 'gallery') save(figure.name, 'svg', figureAsSvg(figure))
    else {
      for (const { caption, hash } of figure.pictures) {
        const bytes = project.store.files.read(hash)!
        save(`${figure.name}_${caption}`, pictureType(bytes)?.slice('image/'.length) ?? 'png', bytes)
      }
    }
  }
  for (const output of project.store.outputs.of(run)) {
    if (!['space', 'grammar', 'chains'].includes(output.kind)) continue
    const artifact = decodeArtifact(project.store.outputs.content(output))
    if (artifact.kind === 'space') save(`space_${output.output}`, 'svg', mapContentAsSvg(spaceContent(artifact)))
    if (artifact.kind === 'grammar') save(output.name, 'pcfg', grammarAsText(artifact))
    for (const [name, text] of artifact.kind === 'chains' ? chainFolders(artifact) : []) {
      // In a folder of their own, so that originals in `folder` are not overwritten.
      const path = join(folder, `exported_${fileName(output.output)}`, name)
      makeFolder(dirname(path))
      writeFileSync(path, text)
    }
  }
}
