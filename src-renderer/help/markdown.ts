// Markdown as Vue nodes, never as a string of HTML.
import type { MarkedToken, Token } from 'marked'
import { h, type VNodeChild } from 'vue'
import { anchorOf, pictures } from './pages.ts'

const inlineTags = { strong: 'strong', em: 'em', del: 'del', blockquote: 'blockquote', paragraph: 'p' }

/** `follow` is given links within the manual, such as "spaces.md#stress". Others show their address as text. */
export function nodesOf(tokens: Token[], follow: (link: string) => void): VNodeChild[] {
  const nodes = (inner: Token[]): VNodeChild[] => nodesOf(inner, follow)
  return (tokens as MarkedToken[]).map((token): VNodeChild => {
    switch (token.type) {
      case 'strong':
      case 'em':
      case 'del':
      case 'blockquote':
      case 'paragraph':
        return h(inlineTags[token.type], nodes(token.tokens))
      case 'heading':
        return h(`h${Math.min(token.depth + 2, 6)}`, { 'data-anchor': anchorOf(token.text) }, nodes(token.tokens))
      case 'text':
        return token.tokens ? nodes(token.tokens) : token.text
      case 'codespan':
        return h('code', token.text)
      case 'code':
        return h('pre', token.text)
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          { start: token.start || undefined },
          token.items.map((item) => h('li', nodes(item.tokens))),
        )
      case 'table':
        return h('div', { class: 'sheet' }, [
          h('table', [
            h(
              'thead',
              h(
                'tr',
                token.header.map((cell) => h('th', nodes(cell.tokens))),
              ),
            ),
            h(
              'tbody',
              token.rows.map((row) =>
                h(
                  'tr',
                  row.map((cell) => h('td', nodes(cell.tokens))),
                ),
              ),
            ),
          ]),
        ])
      case 'image':
        return h('img', { src: pictures.get(token.href), alt: token.text })
      case 'link': {
        if (!/^([\w-]+\.md)?(#.*)?$/.test(token.href)) {
          return [
            nodes(token.tokens),
            token.href.startsWith('http') && token.text !== token.href ? ` (${token.href})` : '',
          ]
        }
        const onClick = (event: Event): void => {
          event.preventDefault()
          follow(token.href)
        }
        return h('a', { href: token.href, onClick }, nodes(token.tokens))
      }
      case 'br':
        return h('br')
      case 'escape':
      case 'html':
        return token.text
      default:
        return null
    }
  })
}
