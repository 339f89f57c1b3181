// The manual: the Markdown files of docs/, built into the window.
import { lexer, type Token, type Tokens } from 'marked'

const byName = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [path.replace('../../docs/', ''), content]))

const texts = byName(import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true }))
export const pictures = byName(
  import.meta.glob<string>('../../docs/pictures/*', { query: '?url', import: 'default', eager: true }),
)

export interface Page {
  file: string
  title: string
}

export function tokensOf(file: string): Token[] | null {
  return texts.has(file) ? lexer(texts.get(file)!) : null
}

/** From the headings and tables of docs/README.md, so that there is one list of pages. */
export const contents: { heading: string; pages: Page[] }[] = []
for (const token of tokensOf('README.md') ?? []) {
  if (token.type === 'heading' && token.depth === 2) contents.push({ heading: token.text, pages: [] })
  if (token.type !== 'table') continue
  for (const [first] of (token as Tokens.Table).rows) {
    const link = first.tokens.find((one): one is Tokens.Link => one.type === 'link')
    if (link) contents.at(-1)?.pages.push({ file: link.href, title: link.text })
  }
}

/** The pages that hold every word, those with most mentions first. */
export function search(query: string): Page[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const mentions = ({ file }: Page): number =>
    Math.min(...words.map((word) => (texts.get(file) ?? '').toLowerCase().split(word).length - 1))
  return contents
    .flatMap(({ pages }) => pages)
    .filter((page) => mentions(page) > 0)
    .sort((a, b) => mentions(b) - mentions(a))
}

/** A heading's anchor, as links to it are written. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-')
}
