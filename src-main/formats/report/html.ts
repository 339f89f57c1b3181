// A report as one web page that needs no other file and runs no script.
import { escapeXml as text } from '../../model/drawing/scene-svg.ts'
import type { Block, Caption, PrintedTable, Report } from './report.ts'

const style = `
body { max-width: 46rem; margin: 3rem auto; padding: 0 1rem; background: #fff; color: #000;
  font: 12pt/1.5 "Times New Roman", "Liberation Serif", serif; overflow-wrap: break-word }
h1, h2, header { text-align: center }
h1 { font-size: 16pt } h2, h3 { font-size: 12pt; break-after: avoid } h2 { margin-top: 2.5em } h3 { margin-top: 2em }
figure { margin: 1.8em 0; break-inside: avoid }
figcaption b, figcaption i { display: block; margin-bottom: 0.4em }
img { display: block; max-width: 100%; margin: auto }
table { width: 100%; margin: 0.6em 0; border-collapse: collapse; border-block: 1px solid; font-size: 10pt; line-height: 1.3 }
th { border-bottom: 1px solid; font-weight: normal; vertical-align: bottom }
th, td { padding: 0.25em 0.5em; text-align: left } td { vertical-align: top }
.number { text-align: right; font-variant-numeric: tabular-nums } td.number, td.short { white-space: nowrap }
.note { margin: 0.4em 0; font-size: 10pt }
.reference { margin: 0.4em 0 0.4em 0.5in; text-indent: -0.5in }
@media print { body { max-width: none; margin: 0 } }`

function table({ headings, rows, numeric }: PrintedTable): string {
  const classOf = (cell: string, k: number): string =>
    numeric[k] ? ' class="number"' : cell.length <= 16 ? ' class="short"' : ''
  const row = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell, k) => `<${tag}${classOf(cell, k)}>${text(cell)}</${tag}>`).join('')}</tr>`
  return `<table><thead>${row(headings, 'th')}</thead><tbody>\n${rows.map((cells) => row(cells, 'td')).join('\n')}</tbody></table>`
}

function captioned({ label, title, note }: Caption, body: string): string {
  const below = note && `<p class="note"><i>Note.</i> ${text(note)}</p>`
  return `<figure><figcaption><b>${text(label)}</b> <i>${text(title)}</i></figcaption>${body}${below}</figure>`
}

function write(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `<h${block.level + 1}>${text(block.text)}</h${block.level + 1}>`
    case 'paragraph':
      return `<p>${text(block.text)}</p>`
    case 'reference':
      return `<p class="reference">${text(block.text)}</p>`
    case 'table':
      return captioned(block, block.parts.map(table).join('\n'))
    case 'figure':
      // As an image, so that the ids and styles of one figure cannot reach another.
      return captioned(
        block,
        `<img alt="${text(block.title)}" src="data:image/svg+xml;base64,${Buffer.from(block.svg).toString('base64')}">`,
      )
  }
}

export function reportAsHtml({ title, subtitle, blocks }: Report): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${text(title)}</title>
<style>${style}</style>
</head>
<body>
<header><h1>${text(title)}</h1><p>${text(subtitle)}</p></header>
<main>
${blocks.map(write).join('\n')}
</main>
</body>
</html>
`
}
