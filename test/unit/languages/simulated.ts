// Simulated languages and chains.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { chainFolders } from '../../../src-main/formats/chains/write-folders.ts'
import {
  triangleName,
  type Chain,
  type ChainDesign,
  type Chains,
  type Language,
} from '../../../src-main/model/languages.ts'
import { randomTriangle } from '../../../src-main/model/triangles.ts'
import { equilateralness } from '../../../src-main/science/language/geometry.ts'
import { seeded } from '../../../src-main/science/random.ts'

/** Each generation names more of its triangles by their shape, and fewer at random. */
export function simulatedChain(name: string, design: ChainDesign = 'transmission', generations = 4, items = 12): Chain {
  const [common, random] = [seeded(1), seeded(name.codePointAt(0)!)]
  const fixed = Array.from({ length: items }, () => randomTriangle(common.below))
  const syllable = () => 'dfkmpz'[random.below(6)] + 'aiou'[random.below(4)]
  const drawn = () => {
    const triangle = randomTriangle(random.below)
    return { item: triangleName(triangle), triangle }
  }
  const made = Array.from({ length: generations }, (_, number) => {
    const naming = (stimulus: { item: string; triangle: number[] }, at: number) => ({
      word:
        random.uniform() < number / (generations - 1)
          ? ['kiki', 'kika', 'muma', 'mumu'][Math.floor(4 * equilateralness(stimulus.triangle))]
          : syllable() + syllable() + syllable(),
      ...stimulus,
      ...(number > 0 && { time: '10:00:00', position: at + 1 }),
      ...(number > 0 && design === 'communication' && { choice: at % 3 ? { ...stimulus } : drawn() }),
    })
    const learner = () => ({
      training: [0, 1, 2],
      miniTests: [{ target: 'kiki', answer: 'kika' }],
      refusals: design === 'limited' ? number : null,
      startedAt: '2026-02-01T09:30:00',
      endedAt: '2026-02-01T10:05:00',
    })
    return {
      number,
      dynamic: fixed.map((_, at) => naming(drawn(), at)),
      static: fixed.map((triangle, at) => naming({ item: String(at), triangle }, at)),
      learners: Array.from({ length: number === 0 ? 0 : design === 'communication' ? 2 : 1 }, learner),
    }
  })
  return { name, design, generations: made }
}

export const chainsOf = (...chains: Chain[]): Chains => ({ kind: 'chains', chains, simulated: true })

export const filesOf = (chains: Chains) =>
  chainFolders(chains).map(([name, text]) => ({ name, bytes: Buffer.from(text) as Uint8Array }))

/** Three shapes in three colours, each said `uses` times. */
export function shapeLanguage(say: (shape: number, colour: number) => string, uses = 1): Language {
  const things = Array.from({ length: 9 * uses }, (_, at) => [at % 3, Math.floor(at / 3) % 3])
  return {
    kind: 'language',
    symbols: 'spaced',
    messages: things.map(([shape, colour]) => say(shape, colour)),
    items: [],
    attributes: ['shape', 'colour'].map((name, k) => ({ name, values: things.map((thing) => `${name} ${thing[k]}`) })),
  }
}

export function languageFor(items: string[], messages: string[]): Language {
  return { kind: 'language', symbols: 'letters', items, messages, attributes: [] }
}

/** The files of rating task 1 for a chain's static set. Raters go by shape, but the last one turns the scale round. */
export function raterFiles({ generations }: Chain, raters = 6) {
  const shapes = generations[0].static.map(({ triangle }) => equilateralness(triangle!))
  const random = seeded(5)
  return Array.from({ length: raters }, (_, who) => {
    const rate = (a: number, b: number) =>
      Math.round(900 * Math.abs(Number(who === raters - 1) - Math.abs(shapes[a] - shapes[b]))) + random.below(100)
    const practice = [1, 2, 3, 4, 5, 6].map((k) => (k === 4 ? [-7, -7, 0] : [-k, -k - 1, 500]))
    const trials = [...practice, ...shapes.flatMap((_, a) => shapes.slice(0, a).map((_, b) => [a, b, rate(a, b)]))]
    const lines = ['151\tL\t0.0.0.0\t1436646989', ...trials.map((trial) => `${trial.join('\t')}\t1436647084`), 'CODE']
    return { name: `task_1/simulated${who + 1}`, bytes: Buffer.from(lines.join('\n')) as Uint8Array }
  })
}

export function writeAll(folder: string, files: { name: string; bytes: Uint8Array }[]) {
  for (const { name, bytes } of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), bytes)
  }
  return folder
}
