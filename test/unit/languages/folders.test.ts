import { zipSync } from 'fflate'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { Sources } from '../../../src-main/cli/sources.ts'
import { readFolders } from '../../../src-main/formats/chains/read-folders.ts'
import { scratchFolder } from '../../support/project.ts'
import { root } from '../../support/serve.ts'
import { chainsOf, filesOf, raterFiles, simulatedChain, writeAll } from './simulated.ts'

const chains = chainsOf(simulatedChain('A'), simulatedChain('E', 'limited'), simulatedChain('I', 'communication'))
const files = filesOf(chains)
const clean = readFolders(files)
const changed = (path: RegExp, change: (text: string) => string | Buffer) =>
  files.map(({ name, bytes }) => ({ name, bytes: path.test(name) ? Buffer.from(change(String(bytes))) : bytes }))

describe('folders of chains', () => {
  it('hold all that was written to them', () => {
    expect(clean).toMatchObject({ chains, warnings: [] })
  })

  it('hold pictures, replaced words and any script', () => {
    const chain = simulatedChain('猫', 'communication', 2)
    for (const naming of chain.generations.flatMap((one) => [...one.static, ...one.dynamic])) {
      for (const stimulus of [naming, naming.choice ?? naming]) delete stimulus.triangle
    }
    Object.assign(chain.generations[1].dynamic[0], { word: 'палка', taught: 'фика', note: 'a real word' })
    expect(readFolders(filesOf(chainsOf(chain))).chains).toMatchObject(chainsOf(chain))
  })

  it.each<[string, (text: string) => string | Buffer]>([
    ['Windows line ends and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n\r\n`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a spreadsheet’s quotes and padding', (text) => text.replace(/\d+,\d+/g, '"$&"').replaceAll('\n', '\t\t\n')],
  ])('read the same with %s', (_, change) => {
    expect(readFolders(changed(/\d/, change))).toEqual(clean)
  })

  it('can be zipped, or be the loose files of one chain', () => {
    const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])))
    expect(readFolders([{ name: 'chains.zip', bytes: zip }])).toEqual(clean)
    const loose = files
      .filter(({ name }) => name.includes('/E/'))
      .map((file) => ({ ...file, name: file.name.split('/')[2] }))
    expect(readFolders(loose).chains.chains).toEqual([clean.chains.chains[1]])
  })

  it('keep chains of one name apart', () => {
    const twins = filesOf(chainsOf(simulatedChain('A'), simulatedChain('A', 'limited')))
    expect(readFolders(twins).chains.chains.map(({ name }) => name)).toEqual(['A (experiment_1)', 'A (experiment_2)'])
  })

  it('say what is left out', () => {
    expect(readFolders(files.filter(({ name }) => !name.endsWith('A/2d'))).warnings).toEqual([
      expect.stringMatching(/A\/2s.*needs words in both/),
      expect.stringMatching(/Chain A goes from generation 1 to 3/),
    ])
  })

  it('never lose a matcher’s choice in silence', () => {
    const damaged = changed(/I\/1s/, (text) => text.replace(/(:00\t\d+),/, '$1.'))
    expect(() => readFolders(damaged)).toThrow(/Line 1 of “experiment_3\/I\/1s”.*matcher’s choice/)
    const cut = changed(/I\/1s/, (text) => text.replace(/(:00)\t.*/, '$1'))
    expect(readFolders(cut).warnings).toEqual([expect.stringMatching(/Generation 1 of chain I has 1 trial without/)])
  })

  it('are refused with the place of a fault', () => {
    expect(() => readFolders(changed(/A\/1d/, (text) => text.replace(',', ';')))).toThrow(
      /Line 1 of “experiment_1\/A\/1d”/,
    )
    const sorted = changed(/A\/2s/, (text) => text.split('\n').reverse().join('\n'))
    expect(() => readFolders(sorted)).toThrow(/Row 1 of “experiment_1\/A\/2s” has another stimulus/)
    expect(() => readFolders([...files, files[0]])).toThrow(/the same file of one chain/)
    expect(() => readFolders([{ name: 'x.zip', bytes: Buffer.from('no') }])).toThrow(/could not be unzipped/)
    expect(() => readFolders(raterFiles(chains.chains[0]))).toThrow(/There is no chain/)
  })
})

describe('on the command line', () => {
  const study = () => writeAll(join(scratchFolder(), 'data'), [...files, ...raterFiles(chains.chains[0])])
  const likeness = (...words: string[]) =>
    JSON.parse(
      execFileSync(process.execPath, [join(root, 'out/engine/cli/main.js'), ...words, '--json'], { encoding: 'utf8' }),
    )

  it('chains keep their folders, and other files do not', () => {
    const folder = study()
    const first = (part: string) => new Sources().files([join(folder, part)])[0].name
    expect(['.', 'experiment_2', 'experiment_3/I/', 'task_1'].map(first)).toEqual([
      'data/experiment_1/A/0d',
      'experiment_2/E/0d',
      'I/0d',
      'simulated1',
    ])
  })

  it('chains are measured against screened ratings, and can be exported', () => {
    const folder = study()
    const { tables, warnings } = likeness(
      'chains',
      folder,
      '--meanings',
      join(folder, 'task_1'),
      '--permutations',
      '50',
    )
    expect(tables.measures).toHaveLength(12)
    expect(tables.measures[0]).toMatchObject({
      chain: 'A',
      generation: 0,
      expressivity_s: 12,
      transmission_error: null,
    })
    expect(tables.trends[0]).toMatchObject({ experiment: 1, measure: 'expressivity_s', L: expect.any(Number) })
    expect(warnings.join()).toMatch(/Left out 1 of the 6 raters.*simulated6/)

    likeness('select-chains', folder, '--chain', 'i', '--out', folder)
    const path = 'experiment_3/I/2logSubB'
    expect(readFileSync(join(folder, 'exported_chains', path))).toEqual(readFileSync(join(folder, path)))
  })
})
