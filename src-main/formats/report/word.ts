// A report as a Word document, with real headings and tables that can be edited.
import {
  AlignmentType,
  BorderStyle,
  Document,
  HeadingLevel,
  ImageRun,
  Packer,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx'
import { svgAsPng } from '../../compute/encode.ts'
import { sum } from '../../science/stats/describe.ts'
import type { Block, Caption, PrintedTable, Report } from './report.ts'

// Lengths are in twentieths of a point, type sizes in half points, and pictures in pixels of 1/96 inch.
const inch = 1440
const textWidth = 6.25 * inch
const mostPixels = { width: 600, height: 740 }
/** Over 300 dots per inch at the full width of the text. */
const printedWidth = 2000
/** Lines grow with what they hold; otherwise some programs cut a picture down to one line. */
const lineRule = 'auto' as const
const rule = { style: BorderStyle.SINGLE, size: 6, color: '000000' }

/** Control characters would make the file invalid. */
const words = (text: string, style: { bold?: boolean; italics?: boolean; size?: number } = {}): TextRun =>
  new TextRun({ text: text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' '), ...style })

function table({ headings, rows, numeric }: PrintedTable): Table {
  const needs = headings.map(
    (heading, k) =>
      Math.max(
        ...heading.split(' ').map(({ length }) => length),
        ...rows.map((row) => Math.min(row[k].length, row[k].length > 120 ? 60 : 28)),
      ) + 3,
  )
  const total = sum(needs)
  const columnWidths = needs.map((need) => Math.floor((textWidth * need) / total))
  const row = (cells: string[], isHeading: boolean): TableRow =>
    new TableRow({
      tableHeader: isHeading || undefined,
      cantSplit: true,
      children: cells.map(
        (cell, k) =>
          new TableCell({
            width: { size: columnWidths[k], type: WidthType.DXA },
            borders: isHeading ? { bottom: rule } : undefined,
            verticalAlign: isHeading ? 'bottom' : 'top',
            children: [
              new Paragraph({
                alignment: numeric[k] ? AlignmentType.RIGHT : AlignmentType.LEFT,
                spacing: { before: 30, after: 30, line: 240, lineRule },
                keepNext: isHeading,
                children: [words(cell, { size: 18 })],
              }),
            ],
          }),
      ),
    })
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: textWidth, type: WidthType.DXA },
    columnWidths,
    margins: { left: 60, right: 60 },
    borders: { ...TableBorders.NONE, top: rule, bottom: rule },
    rows: [row(headings, true), ...rows.map((cells) => row(cells, false))],
  })
}

async function picture(svg: string, title: string): Promise<Paragraph> {
  const { bytes, width, height } = await svgAsPng(svg, printedWidth)
  const scale = Math.min(mostPixels.width / width, mostPixels.height / height)
  const transformation = { width: Math.round(width * scale), height: Math.round(height * scale) }
  const altText = { name: 'Figure', description: title.replace(/\p{Cc}/gu, ' ') }
  return new Paragraph({
    keepNext: true,
    children: [new ImageRun({ type: 'png', data: bytes, transformation, altText })],
  })
}

function captioned({ label, title, note }: Caption, body: (Paragraph | Table)[]): (Paragraph | Table)[] {
  return [
    new Paragraph({ keepNext: true, spacing: { before: 240, after: 60 }, children: [words(label, { bold: true })] }),
    new Paragraph({ keepNext: true, children: [words(title, { italics: true })] }),
    ...body,
    new Paragraph({
      spacing: { before: 80, line: 240, lineRule },
      children: note ? [words('Note. ', { italics: true, size: 20 }), words(note, { size: 20 })] : [],
    }),
  ]
}

async function write(block: Block): Promise<(Paragraph | Table)[]> {
  switch (block.type) {
    case 'heading':
      return [
        new Paragraph({
          heading: block.level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
          children: [words(block.text)],
        }),
      ]
    case 'paragraph':
      return [new Paragraph({ indent: { firstLine: inch / 2 }, children: [words(block.text)] })]
    case 'reference':
      return [new Paragraph({ indent: { left: inch / 2, hanging: inch / 2 }, children: [words(block.text)] })]
    case 'table':
      // Word would join two tables that have no paragraph between them.
      return captioned(
        block,
        block.parts.flatMap((part, at) => [...(at > 0 ? [new Paragraph({})] : []), table(part)]),
      )
    case 'figure':
      return captioned(block, [await picture(block.svg, block.title)])
  }
}

export async function reportAsWord(
  { title, subtitle, blocks }: Report,
  progress: (fraction: number) => void,
): Promise<Uint8Array> {
  const children: (Paragraph | Table)[] = [
    new Paragraph({ heading: HeadingLevel.TITLE, children: [words(title)] }),
    new Paragraph({ alignment: AlignmentType.CENTER, children: [words(subtitle)] }),
  ]
  for (const [at, block] of blocks.entries()) {
    children.push(...(await write(block)))
    progress((at + 1) / blocks.length)
  }
  const run = { font: 'Times New Roman', size: 24, color: '000000' }
  const heading = { keepNext: true, spacing: { before: 360, after: 120 } }
  const styles = {
    document: { run, paragraph: { spacing: { after: 120, line: 300, lineRule } } },
    title: { run: { ...run, size: 32, bold: true }, paragraph: { alignment: AlignmentType.CENTER } },
    heading1: { run: { ...run, bold: true }, paragraph: { ...heading, alignment: AlignmentType.CENTER } },
    heading2: { run: { ...run, bold: true }, paragraph: heading },
  }
  return Packer.toBuffer(
    new Document({
      creator: 'Likeness',
      lastModifiedBy: 'Likeness',
      styles: { default: styles },
      sections: [{ children }],
    }),
  )
}
