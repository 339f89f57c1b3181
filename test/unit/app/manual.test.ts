// The manual is shown in the window, so a broken link or a flag that does not exist is a fault of the product.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { analyses } from '../../../src-main/analyses/registry.ts'
import { analysisCommand } from '../../../src-main/cli/analysis-command.ts'
import { anchorOf, contents, tokensOf } from '../../../src-renderer/help/pages.ts'
import { root } from '../../support/serve.ts'

const docs = join(root, 'docs')
const pages = readdirSync(docs).filter((name) => name.endsWith('.md'))
const text = (page: string) => readFileSync(join(docs, page), 'utf8')
const linksIn = (page: string) =>
  [...text(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !link.startsWith('http'))

test('the contents list every page once', () => {
  const listed = contents.flatMap((group) => group.pages.map(({ file }) => file))
  expect([...listed, 'README.md'].sort()).toEqual(pages.sort())
})

test('every link leads to a page, a heading or a picture, and every picture is shown', () => {
  const anchors = (page: string) =>
    tokensOf(page)!.flatMap((token) => (token.type === 'heading' ? [anchorOf(token.text)] : []))
  const broken = pages.flatMap((page) =>
    linksIn(page).flatMap((link) => {
      const [file, anchor] = link.split('#')
      const leads = existsSync(join(docs, file || page)) && (!anchor || anchors(file || page).includes(anchor))
      return leads ? [] : [`${page}: ${link}`]
    }),
  )
  expect(broken).toEqual([])
  const shown = [...pages, '../README.md'].flatMap(linksIn).join()
  expect(readdirSync(join(docs, 'pictures')).filter((name) => !shown.includes(`pictures/${name}`))).toEqual([])
})

test('every flag that the manual gives after a command belongs to that command', () => {
  const flags = new Map(analyses.map(({ info }) => [info.name, analysisCommand(info).options.map(({ long }) => long)]))
  const mentioned = pages.flatMap((page) =>
    [...text(page).matchAll(/(?:`(?:likeness )?|^likeness )([a-z-]+) ([^`\n]*)/gm)].flatMap(([, command, rest]) =>
      flags.has(command) ? (rest.match(/(?<!\S)--[a-z][a-z\d-]*/g) ?? []).map((flag) => ({ page, command, flag })) : [],
    ),
  )
  expect(mentioned.length).toBeGreaterThan(100)
  expect(mentioned.filter(({ command, flag }) => flag !== '--help' && !flags.get(command)!.includes(flag))).toEqual([])
})
