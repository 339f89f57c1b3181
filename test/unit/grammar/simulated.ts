// Simulated languages for the tests.
import { structuredLanguage, structuredMessages } from '../../../src-main/science/grammar/baselines.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { storeFile } from '../../support/run.ts'

export const languageOf = (messages: string[], more: Record<string, unknown> = {}) => ({
  kind: 'language',
  symbols: 'spaced',
  messages,
  items: [],
  attributes: [],
  ...more,
})

export const stored = (files: Record<string, string | Uint8Array>) =>
  Object.entries(files).map(([name, content]) => ({ name, hash: storeFile(Buffer.from(content as string)) }))

/** The structured baseline's messages, shuffled. */
export const structured = (vocabulary: number, length: number) =>
  seeded(1)
    .shuffle(structuredMessages(structuredLanguage(vocabulary, length), seeded(1)))
    .map((symbols) => symbols.join(' '))

export function noise(count: number, vocabulary: number, lengths: number[], seed = 1) {
  const random = seeded(seed)
  const message = () => Array.from({ length: lengths[random.below(lengths.length)] }, () => random.below(vocabulary))
  return Array.from({ length: count }, () => message().join(' '))
}

export const smallPcfg = "TOP -> A A A [0.75] | B A [0.25]\nA -> '0' [0.5] | '12' [0.5]\nB -> A A [1.0]\n"
