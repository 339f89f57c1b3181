// The licences of everything that an installer holds. Electron's and Chromium's come beside the program.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../bundled-node.js'
import { withDependencies } from './packages.js'

/** Development packages that are built into the pages, or copied beside the engine. */
const builtIn = [
  'vue',
  'pinia',
  'marked',
  'uqr',
  'jspsych',
  '@jspsych/plugin-html-button-response',
  '@jspsych/plugin-survey-multi-choice',
]
const copied = ['onnxruntime-node', 'onnxruntime-common', 'node'].map((name) => `node_modules/${name}`)

const preface = `Third-party software in Likeness

Likeness itself is under the MIT licence (see LICENSE). The licences of Electron and Chromium are in
LICENSE.electron.txt and LICENSES.chromium.html, which come with the program.

eSpeak NG (GPL 3 or later) speaks the words of a chain experiment. It is a separate program, which Likeness starts, and
can be removed or replaced. Its source is at https://github.com/espeak-ng/espeak-ng. libvips and some libraries that
come with it (LGPL 3) are a shared library that can be replaced; their source is at https://github.com/lovell/sharp-libvips.
`

function textsIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice|third.?party)/i.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim())
}

function entryOf(path) {
  const folder = join(root, path)
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const licence = manifest.license?.type ?? manifest.license ?? manifest.licenses?.map(({ type }) => type).join(' or ')
  // Node's own licence comes in the package of its binary.
  const binaries =
    path === 'node_modules/node'
      ? readdirSync(join(folder, 'node_modules')).filter((name) => name.startsWith('node-'))
      : []
  const texts = [folder, ...binaries.map((name) => join(folder, 'node_modules', name))].flatMap(textsIn)
  if (!licence && texts.length === 0) throw new Error(`${manifest.name} states no licence, so it cannot be shipped.`)
  const source = manifest.repository?.url ?? manifest.repository ?? manifest.homepage
  return {
    title: `${manifest.name} ${manifest.version}${licence ? ` (${licence})` : ''}`,
    text: texts.join('\n\n') || `The package holds no licence text. Its source: ${source}`,
  }
}

export function licences(shipped) {
  const entries = [...new Set([...shipped, ...withDependencies(builtIn), ...copied])].sort().map(entryOf)
  const sections = [...Map.groupBy(entries, ({ text }) => text)].map(
    ([text, those]) => `${those.map(({ title }) => title).join('\n')}\n\n${text}\n`,
  )
  return [preface, ...sections].join(`\n${'='.repeat(100)}\n\n`)
}
